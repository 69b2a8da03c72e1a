import { cpSync, existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import {
  bindings,
  brief,
  client,
  config,
  DANGLING,
  endpoint,
  SOUND,
  service,
  serviceBehavior,
  transform,
  wcflint,
} from '../support/configs.js';
import { filesUnder, read, repository, write } from '../support/files.js';
import { commit, committed, git, stage, unborn } from '../support/git.js';
import { program } from '../support/projects.js';

const RULE = 'missing-binding-configuration';
const MISCASED = SOUND.replace('address', 'Address');

const json = (cwd, ...args) => JSON.parse(wcflint(cwd, [...args, '-f', 'json']).stdout);
const errors = (cwd, ...args) => brief(json(cwd, ...args, '--quiet'));

describe('--staged', () => {
  test('checks the index, from a subfolder, with any path, and before the first commit', () => {
    const cwd = write(stage(unborn(), { 'Bücher/app.config': DANGLING, 'docs/a.md': '' }), {
      'Bücher/app.config': SOUND,
    });
    expect(errors(join(cwd, 'docs'), '--staged')).toEqual([`../Bücher/app.config:3 error ${RULE}`]);
    expect(errors(write(stage(cwd), { 'Bücher/app.config': DANGLING }), '--staged')).toEqual([]);
  });

  test('leaves out what the change cannot affect, unless a file is named', () => {
    const cwd = stage(committed({ 'a/app.config': DANGLING }), { 'README.md': '' });
    expect(wcflint(cwd, ['--staged'])).toMatchObject({
      status: 0,
      stdout: 'No new findings in 1 file (1 from before the change)\n',
      stderr: '',
    });
    expect(wcflint(cwd, ['--staged', 'a/app.config']).status).toBe(1);
    stage(cwd, { 'b/app.config': DANGLING.replaceAll('Orders', 'Sales').replace('orders', 'sales') });
    expect([wcflint(cwd, ['--staged', 'a']).status, wcflint(cwd, ['--staged', 'b']).status]).toEqual([0, 1]);
  });

  test('sees neither an untracked file nor an edit that git was told to overlook, but does see an ignored file', () => {
    const owner = config('<client configSource="client.config" />');
    const rules = (cwd) => json(cwd, '--staged', 'app.config').findings.map(({ rule }) => rule);
    const cwd = write(committed({ 'app.config': owner }), { 'client.config': client() });
    expect(rules(cwd)).toEqual(['missing-config-source']);
    expect(rules(write(cwd, { '.gitignore': 'client.config' }))).toEqual([]);
    git(cwd, 'update-index', '--skip-worktree', 'app.config');
    expect(rules(write(cwd, { 'app.config': DANGLING }))).toEqual([]);
  });

  test("finds a pair that the change breaks, and none of the other side's own faults", () => {
    const served = config(service(endpoint()));
    const calling = config(`<client>${endpoint()}\n${endpoint('name="b" bindingConfiguration="gone"')}</client>`);
    const cwd = committed({ 'service/app.config': served, 'client/app.config': calling });
    const pairs = () => json(cwd, '--staged').findings.filter(({ file }) => file.startsWith('client'));
    const changed = served.replace('wsHttp', 'basicHttp');
    stage(cwd, { 'service/app.config': changed });
    expect([...new Set(pairs().map(({ category }) => category))]).toEqual(['pairing']);
    stage(commit(cwd), { 'service/app.config': changed.replace('<system', '<appSettings /><system') });
    expect(pairs()).toEqual([]);
  });

  test('leaves out committed packages and build output, as a scan does', () => {
    const cwd = stage(unborn(), { 'packages/lib/app.config': DANGLING, 'bin/app.config': DANGLING });
    expect(errors(cwd, '--staged', 'bin/app.config')).toEqual([]);
  });

  test('checks a config that is tracked although .gitignore names it, as --since and a plain scan do', () => {
    const cwd = write(committed({ 'site/app.config': SOUND }), {
      '.gitignore': '*.config',
      'site/app.config': DANGLING,
    });
    stage(cwd);
    expect([errors(cwd, '--staged', 'site'), errors(cwd, '--since', 'HEAD'), errors(cwd)]).toEqual(
      Array(3).fill([`site/app.config:3 error ${RULE}`]),
    );
  });

  test('reads a file that git recodes as it is checked out', () => {
    const wide = (text) => Buffer.from(`\ufeff<?xml version="1.0" encoding="utf-16"?>${text}`, 'utf16le');
    const cwd = stage(unborn(), {
      '.gitattributes': '*.config text working-tree-encoding=UTF-16',
      'app.config': wide(DANGLING),
    });
    expect(errors(write(cwd, { 'app.config': wide(SOUND) }), '--staged')).toEqual([`app.config:3 error ${RULE}`]);
  });

  test('the baseline entries of a project that was only read in passing are not stale', () => {
    const cwd = write(unborn(), {
      'a/a.csproj': program('<ProjectReference Include="gone.csproj" />'),
      'a/app.config': SOUND,
      'b/b.csproj': program(),
      'b/app.config': SOUND,
    });
    wcflint(cwd, ['init']);
    expect(read(commit(cwd), 'wcflint-baseline.json')).toContain('a/a.csproj');
    expect(wcflint(stage(cwd, { 'b/New.cs': 'class New {}' }), ['--staged'])).toMatchObject({ status: 0, stderr: '' });
  });

  test('works in a worktree', () => {
    const linked = join(repository(), 'linked');
    git(committed({ 'app.config': SOUND }), 'worktree', 'add', '-q', linked);
    expect(errors(write(stage(linked, { 'app.config': DANGLING }), { 'app.config': SOUND }), '--staged')).toHaveLength(
      1,
    );
  });

  test('--fix keeps CRLF under core.autocrlf, leaves a file with unstaged changes alone, and still fails', () => {
    const crlf = (text) => text.replaceAll('\n', '\r\n');
    const cwd = unborn();
    git(cwd, 'config', 'core.autocrlf', 'true');
    stage(cwd, { 'a/app.config': crlf(MISCASED), 'b/app.config': MISCASED });
    write(cwd, { 'a/app.config': crlf(MISCASED), 'b/app.config': `${MISCASED}<!-- more -->` });
    expect(wcflint(cwd, ['--staged', '--fix'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('b/app.config is not fixed'),
    });
    expect([read(cwd, 'a/app.config'), read(cwd, 'b/app.config')]).toEqual([crlf(SOUND), `${MISCASED}<!-- more -->`]);
    expect(git(cwd, 'show', ':a/app.config')).toBe(MISCASED);
  });
});

describe('--since', () => {
  const named = (...names) =>
    config(
      `<client>\n${names.map((name) => endpoint(`name="${name}" bindingConfiguration="gone"`)).join('\n')}\n</client>`,
    );

  test('follows a moved project and shifted lines, also when only the new folder is named; a copy is new', () => {
    const cwd = committed({ 'old/app.config': named('a') });
    git(cwd, 'mv', 'old', 'new');
    write(cwd, { 'new/app.config': `<!-- moved -->\n${named('a', 'b')}` });
    expect([errors(cwd, '--since', 'main'), errors(cwd, 'new', '--since', 'main')]).toEqual(
      Array(2).fill([`new/app.config:6 error ${RULE}`]),
    );
    cpSync(join(commit(cwd), 'new'), join(cwd, 'copy'), { recursive: true });
    expect(errors(cwd, '--since', 'HEAD').map((line) => line.split('/')[0])).toEqual(['copy']);
  });

  test('follows a renamed element, and one that moved to a fragment, but not a fault that went to its sibling', () => {
    const sibling = (text) => text.replace('</client>', `${endpoint('name="b"')}\n</client>`);
    const cwd = committed({ 'app.config': sibling(named('a')) });
    expect(errors(write(cwd, { 'app.config': sibling(named('renamed')) }), '--since', 'HEAD')).toEqual([]);
    const swapped = named('b').replace('</client>', `${endpoint('name="a"')}\n</client>`);
    expect(errors(write(cwd, { 'app.config': swapped }), '--since', 'HEAD')).toEqual([`app.config:4 error ${RULE}`]);
    write(cwd, {
      'app.config': config('<client configSource="c.config" />'),
      'c.config': client('name="a" bindingConfiguration="gone"'),
    });
    expect(errors(cwd, '--since', 'HEAD')).toEqual([]);
  });

  test('follows a renamed type, but not a fault that went to another operation', () => {
    const project = (contract, oneWay, other) => ({
      'shop.csproj': program(),
      'app.config': config(client().replace('IOrders', contract)),
      'Orders.cs': `using System.ServiceModel; namespace Shop { [ServiceContract] interface ${contract} {
        [OperationContract(IsOneWay = true)] int ${oneWay}(); [OperationContract] int ${other}(); }
        class Program { static void Main() { new ChannelFactory<${contract}>("*").CreateChannel(); } } }`,
    });
    const cwd = committed(project('IOrders', 'Get', 'Put'));
    expect(errors(write(cwd, project('IShop', 'Get', 'Put')), '--since', 'HEAD')).toEqual([]);
    expect(errors(write(cwd, project('IOrders', 'Put', 'Get')), '--since', 'HEAD')).toEqual([
      'Orders.cs:2 error invalid-one-way-operation',
    ]);
  });

  test.each(['app.Test.config', 'New.cs'])('naming a new %s does not make the faults of its config new', (name) => {
    const cwd = committed({ 'app.config': DANGLING, 'shop.csproj': program() });
    write(cwd, { 'app.Test.config': transform(''), 'New.cs': 'class New {}' });
    expect([errors(cwd, name).length, errors(cwd, name, '--since', 'HEAD')]).toEqual([1, []]);
  });

  test('during a merge, the faults that the other side brings are not new', () => {
    const cwd = committed({ 'app.config': SOUND });
    git(cwd, 'branch', 'topic');
    git(commit(cwd, { 'app.config': DANGLING }), 'checkout', '-q', 'topic');
    git(commit(cwd), 'merge', '--no-commit', 'main');
    expect([errors(cwd, '--staged').length, errors(cwd, '--staged', '--since', 'main')]).toEqual([1, []]);
  });

  test('starts at the merge base, and writes nothing', () => {
    const cwd = committed({ 'app.config': DANGLING });
    git(cwd, 'branch', 'topic');
    git(commit(cwd, { 'app.config': SOUND }), 'checkout', '-q', 'topic');
    const state = () => filesUnder(cwd).map((name) => [name, read(cwd, name)]);
    write(cwd, { 'app.config': DANGLING });
    const before = state();
    expect(wcflint(cwd, ['--since', 'main'])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('1 from before the change'),
    });
    expect(state()).toEqual(before);
  });

  test('before the first commit, all is new', () => {
    expect(errors(write(unborn(), { 'app.config': DANGLING }), '--since', 'HEAD')).toHaveLength(1);
  });

  test('names the cause when it cannot run', () => {
    const origin = commit(committed({ 'app.config': SOUND }));
    git(origin, 'branch', 'first', 'HEAD~1');
    const shallow = join(repository(), 'clone');
    git(origin, 'clone', '-q', '--depth=1', '--no-single-branch', `file://${origin}`, shallow);
    const plain = repository({ 'app.config': SOUND });
    rmSync(join(plain, '.git'), { recursive: true });
    const refusal = (cwd, args, env) => {
      const { status, stderr } = wcflint(cwd, args, { env });
      return `${status} ${stderr}`;
    };
    expect(refusal(origin, ['--since', 'develop'])).toMatch(/^2 .*git fetch origin develop/);
    expect(refusal(shallow, ['--since', 'origin/first'])).toMatch(/^2 .*git fetch --unshallow/);
    expect(refusal(shallow, ['--since', 'HEAD~1'])).toMatch(/^2 .*"HEAD~1"; this clone is shallow/);
    expect(refusal(origin, ['--since', 'first..main'])).toMatch(/^2 .*not a range/);
    expect(refusal(shallow, ['--since', 'first'])).toMatch(/^2 .*did you mean "origin\/first"/);
    expect(refusal(origin, ['--since=--output=made'])).toMatch(/^2 .*cannot find the commit "--output=made"/);
    expect(existsSync(join(origin, 'made'))).toBe(false);
    expect(refusal(plain, ['--staged'])).toMatch(/^2 .*need a git repository/);
    expect(refusal(origin, ['--staged'], { PATH: '' })).toMatch(/^2 .*not on the PATH/);
  });
});

describe('endpoints --since', () => {
  const hosting = (attributes = '', security = '') =>
    config(
      bindings(`name="main" ${attributes}`, security) +
        service(['a', 'b'].map((path) => endpoint('bindingConfiguration="main"', `http://shop/${path}`)).join('\n')),
    );
  const told = (cwd, ...args) => wcflint(cwd, ['endpoints', '--since', 'HEAD', ...args]).stdout;

  test('an edit of a shared binding shows on each endpoint that it reaches, by environment', () => {
    const cwd = committed({ 'app.config': hosting(), 'app.Release.config': transform('') });
    const step = bindings(
      'maxReceivedMessageSize="2147483647" sendTimeout="00:09:00" xdt:Transform="SetAttributes"',
      '<security mode="None" xdt:Transform="Insert" />',
    );
    write(cwd, { 'app.Release.config': transform(step) });
    const { changes } = json(cwd, 'endpoints', '--since', 'HEAD');
    expect(changes.map(({ environment, before, after }) => [environment, before.address, after.encrypted])).toEqual([
      ['Release', 'http://shop/a', false],
      ['Release', 'http://shop/b', false],
    ]);
    expect(told(cwd)).toMatch(
      /Release: Shop.Orders at http:\/\/shop\/a.*\n +security from Message to None;.*limit from 64 KB to 2 GB; sendTimeout from the default to 00:09:00/,
    );
  });

  test('a moved file, a moved line, a renamed binding and a written default are no change', () => {
    const cwd = committed({ 'old/app.config': hosting() });
    git(cwd, 'mv', 'old', 'new');
    write(cwd, { 'new/app.config': `\n${hosting('sendTimeout="00:01:00"').replaceAll('"main"', '"other"')}` });
    expect(told(cwd)).toBe('No endpoint has changed\n');
  });

  test('the settings of a behavior that can no longer be found are unknown, not defaults', () => {
    const behavior = serviceBehavior('<serviceMetadata httpGetEnabled="true" />', 'name="main"');
    const using = (name) => ({
      'app.config': config(service(endpoint(), `behaviorConfiguration="${name}"`) + behavior),
    });
    expect(told(write(committed(using('main')), using('gone')))).toMatch(/behaviors from known to unknown\n$/);
  });

  test('shows added and removed endpoints, and in Markdown keeps text as text', () => {
    const cwd = committed({ 'a/app.config': hosting(), 'b/app.config': SOUND });
    rmSync(join(cwd, 'a'), { recursive: true });
    write(cwd, {
      'b/app.config': SOUND.replace(
        '</client>',
        `${endpoint('name="![x](http://e/) | &lt;b> @all `"', 'http://new/')}</client>`,
      ),
    });
    const rows = told(cwd, '-f', 'markdown')
      .split('\n')
      .filter((line) => line.startsWith('| base'));
    expect(
      rows.map(
        (row) =>
          row
            .split(/(?<!\\)\|/)[3]
            .trim()
            .split(':')[0],
      ),
    ).toEqual(['added', 'removed', 'removed']);
    expect(rows[0]).toContain('`` ![x](http://e/) \\| <b> @all ` ``');
  });
});

describe('init', () => {
  test('makes an old solution pass, says what it found, and overwrites nothing', () => {
    const cwd = repository({ 'app.config': DANGLING, 'azure-pipelines.yml': '' });
    const { status, stdout } = wcflint(cwd, ['init']);
    expect([status, wcflint(cwd, []).status]).toEqual([0, 0]);
    expect(stdout).toMatch(new RegExp(`1 +error +${RULE}.*wcflint --staged.*--format azure`, 's'));
    expect(stdout).not.toMatch(/GitHub|gitlab/);
    const stored = () => [read(cwd, '.wcflintrc.json'), read(cwd, 'wcflint-baseline.json')];
    const before = stored();
    wcflint(write(cwd, { 'app.config': MISCASED }), ['init']);
    expect(stored()).toEqual(before);
  });

  test('keeps settings that name no baseline, and says what to add', () => {
    const cwd = repository({ 'src/app.config': DANGLING, 'src/.wcflintrc.json': '{}', '.pre-commit-config.yaml': '' });
    expect(wcflint(join(cwd, 'src'), ['init']).stdout).toMatch(
      /Add "baseline"[\s\S]*args: \[--config, "src\/.wcflintrc.json", "src"\]/,
    );
    expect(read(cwd, 'src/.wcflintrc.json')).toBe('{}');
  });

  test('in a subfolder, its lines gate that folder alone, since the baseline knows no other', () => {
    const cwd = repository({ 'src/app.config': DANGLING, 'other/app.config': DANGLING });
    expect(wcflint(join(cwd, 'src'), ['init']).stdout).toContain('wcflint --config "src/.wcflintrc.json" "src"\n');
    expect(wcflint(cwd, ['--config', 'src/.wcflintrc.json', 'src']).status).toBe(0);
  });

  test('writes nothing where there is no WCF', () => {
    const cwd = repository({ 'app.config': '<configuration />' });
    expect([wcflint(cwd, ['init']).status, filesUnder(cwd)]).toEqual([2, ['app.config']]);
  });
});
