import { rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bindings, client, config, DANGLING, endpoint, SOUND, transform, wcflint } from '../support/configs.js';
import { repository, write } from '../support/files.js';
import { RUNS, TIME_LIMIT } from '../support/generators.js';
import { commit, committed, git, stage } from '../support/git.js';
import { program, referenceTo, sdkProject } from '../support/projects.js';

const RULE = 'missing-binding-configuration';
const STAGED = ['--staged'];
const SINCE = ['--since', 'HEAD'];
const statuses = (cwd, options) => [STAGED, SINCE].map((gate) => wcflint(cwd, gate, options).status);
const orders = (name, result = 'void') => `using System.ServiceModel; namespace Shop {
  [ServiceContract] public interface IOrders { [OperationContract(IsOneWay = true)] ${result} Ping(); }
  public class ${name} : IOrders { public ${result} Ping() { throw null; } } }`;
const SVC = '<%@ ServiceHost Service="Shop.Orders, Shop" %>';

describe('whenever a plain run gains an error, both gates fail', () => {
  const settings = (more) => JSON.stringify({ baseline: 'known.json', ...more });
  const baseline = (...findings) => JSON.stringify({ version: 1, findings });
  const path = 'system.serviceModel/client/endpoint[name=old,contract=Shop.IOrders]/@bindingConfiguration';
  const old = config(client('name="old" bindingConfiguration="gone"'));
  const link = (target) => ({ target });
  /** The forms that each file may take. Undefined is no file. */
  const FORMS = {
    '.wcflintrc.json': [
      settings({ rules: { [RULE]: 'off' } }),
      settings({ ignore: ['Old'] }),
      settings({ inherits: ['machine.xml'] }),
      settings({}),
      undefined,
    ],
    'known.json': [baseline({ file: 'Old/app.config', rule: RULE, path, count: 1 }), baseline()],
    'machine.xml': [config(bindings('name="gone"')), config('')],
    'Old/app.config': [old, SOUND, undefined],
    'Other/app.config': [SOUND, old],
    'Host/app.config': [config('<client configSource="client.live" />'), DANGLING],
    'Host/app.Test.config': [undefined, transform('<bindings xdt:Transform="Insert"><no /></bindings>')],
    'Host/client.live': [
      client(),
      client('Name="a"'),
      undefined,
      ...(process.platform === 'win32' ? [] : [link('../shared/client.txt')]),
    ],
    'shared/client.txt': [client(), client('Name="a"')],
    'Host/Host.csproj': [sdkProject('', '', '<Import Project="..\\common.proj" />'), program()],
    'common.proj': ['<Project />', '<Project><PropertyGroup><OutputType>Exe</OutputType></PropertyGroup></Project>'],
    'Site/Web.config': [config('')],
    'Site/Site.csproj': [sdkProject()],
    'Site/Orders.svc': [SVC, SVC.replace('Orders', 'Sales'), undefined],
    'Site/Directory.Build.props': [`<Project><ItemGroup>${referenceTo('Shop')}</ItemGroup></Project>`, undefined],
    'Shop/Shop.csproj': [sdkProject()],
    'Shop/Orders.cs': [orders('Orders'), orders('Sales'), orders('Orders', 'int')],
  };
  const forms = Object.entries(FORMS).map(([name, all]) => [name, fc.constantFrom(...all)]);
  const edit = fc.oneof(
    ...forms.filter(([name]) => FORMS[name].length > 1).map(([name, form]) => fc.tuple(fc.constant(name), form)),
  );

  function arrange(cwd, entries) {
    for (const [name, form] of entries) {
      rmSync(join(cwd, name), { force: true });
      if (form?.target) symlinkSync(form.target, join(cwd, name));
      else if (form !== undefined) write(cwd, { [name]: form });
    }
    return cwd;
  }

  const errorsIn = (cwd) =>
    JSON.parse(wcflint(cwd, ['--quiet', '-f', 'json']).stdout).findings.map(({ file, rule }) => `${file} ${rule}`);

  test('over random changes', { timeout: TIME_LIMIT }, () => {
    let gains = 0;
    const property = fc.property(
      fc.record(Object.fromEntries(forms)),
      fc.array(edit, { minLength: 1, maxLength: 3 }),
      (files, edits) => {
        const cwd = commit(arrange(committed({ 'Host/notes.txt': '' }), Object.entries(files)));
        const before = errorsIn(cwd);
        const after = errorsIn(stage(arrange(cwd, edits)));
        // A fault that moves between a config and its fragment is not gained, so errors are compared by folder.
        const byFolder = (error) => error.replace(/\/\S+/, '');
        const count = (errors, error) => errors.filter((other) => byFolder(other) === byFolder(error)).length;
        if (after.every((error) => count(after, error) <= count(before, error))) return;
        gains++;
        expect(statuses(cwd)).toEqual([1, 1]);
      },
    );
    fc.assert(property, { ...RUNS, numRuns: Math.ceil(RUNS.numRuns / 10) });
    expect(gains).toBeGreaterThan(0);
  });
});

describe('--staged', () => {
  test('takes the settings and the baseline from the index', () => {
    const cwd = stage(committed({ 'app.config': SOUND, '.wcflintrc.json': '{}' }), { 'app.config': DANGLING });
    write(cwd, { '.wcflintrc.json': JSON.stringify({ rules: { [RULE]: 'off' } }) });
    expect(statuses(cwd)).toEqual([1, 0]);
    stage(cwd, { '.wcflintrc.json': '{ "baseline": "known.json" }' });
    wcflint(cwd, ['--update-baseline']);
    expect(wcflint(cwd, STAGED)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('known.json is not staged'),
    });
    expect(statuses(stage(cwd))).toEqual([0, 0]);
  });

  test('shows the old findings of a staged config, and fixes no other file', () => {
    const miscased = SOUND.replace('address', 'Address');
    const cwd = stage(committed({ 'a/app.config': miscased, 'b/app.config': miscased }), {
      'a/app.config': `${miscased}\n`,
    });
    expect(statuses(cwd)).toEqual([1, 0]);
    wcflint(cwd, [...STAGED, '--fix']);
    expect(git(cwd, 'diff', '--name-only')).toBe('a/app.config\n');
  });

  test('skips a file that could not be read before the change either', () => {
    const deep = '<a>'.repeat(300);
    const cwd = stage(committed({ 'a/web.config': deep }), { 'b/web.config': SOUND });
    expect(wcflint(cwd, STAGED)).toMatchObject({ status: 0, stdout: expect.stringContaining('a/web.config') });
    expect(wcflint(stage(cwd, { 'a/web.config': `${deep}\n` }), STAGED).status).toBe(2);
  });

  test('works in a hook of a linked worktree that changes folder', () => {
    const linked = join(repository(), 'linked');
    git(committed({ 'src/app.config': SOUND }), 'worktree', 'add', '-q', linked);
    const env = {
      GIT_DIR: git(stage(linked, { 'src/app.config': DANGLING }), 'rev-parse', '--absolute-git-dir').trim(),
    };
    expect(wcflint(join(linked, 'src'), [...STAGED, '-f', 'github'], { env }).stdout).toMatch(
      /^::error file=src\/app.config,[^\n]*\n$/,
    );
  });
});

describe('both gates', () => {
  test('let no deleted config or endpoint excuse a fault in one that was sound', () => {
    const cwd = committed({ 'old/app.config': DANGLING, 'site/app.config': SOUND });
    git(cwd, 'rm', '-rq', 'old');
    expect(statuses(stage(cwd, { 'site/app.config': DANGLING }))).toEqual([1, 1]);
    const calling = (...attributes) => ({
      'site/app.config': config(`<client>${attributes.map((some) => endpoint(some)).join('')}</client>`),
    });
    commit(cwd, calling('name="a" bindingConfiguration="gone"', 'name="b"'));
    expect(statuses(stage(cwd, calling('name="b" bindingConfiguration="gone"')))).toEqual([1, 1]);
  });

  test('let the baseline follow a move, but not excuse a config that was sound', () => {
    const cwd = committed({ 'old/app.config': DANGLING, 'site/app.config': SOUND });
    wcflint(cwd, ['init']);
    git(commit(cwd), 'mv', 'old', 'moved');
    expect(statuses(cwd)).toEqual([0, 0]);
    expect(statuses(stage(commit(cwd), { 'moved/app.config': `${DANGLING}\n` }))).toEqual([0, 0]);
    git(commit(cwd), 'rm', '-rq', 'moved');
    expect(statuses(stage(cwd, { 'site/app.config': DANGLING }))).toEqual([1, 1]);
  });

  test('pass when the last config is deleted', () => {
    const cwd = committed({ 'app.config': DANGLING, 'README.md': '' });
    git(cwd, 'rm', '-q', 'app.config');
    expect(statuses(cwd)).toEqual([0, 0]);
  });

  test('see a submodule move on, also with the variables of a hook', () => {
    const shop = committed({ 'Shop.csproj': sdkProject(), 'Orders.cs': orders('Orders') });
    const cwd = committed({
      'Site/Web.config': config(''),
      'Site/Orders.svc': SVC,
      'Site/Site.csproj': sdkProject('', referenceTo('Shop')),
    });
    git(cwd, '-c', 'protocol.file.allow=always', 'submodule', 'add', '-q', shop, 'Shop');
    commit(join(commit(cwd), 'Shop'), { 'Orders.cs': orders('Sales') });
    const hook = { env: { GIT_INDEX_FILE: join(cwd, '.git', 'index') } };
    expect(statuses(cwd, hook)).toEqual([0, 1]);
    expect(statuses(stage(cwd), hook)).toEqual([1, 1]);
    expect(statuses(commit(cwd), hook)).toEqual([0, 0]);
  });

  test('see what a sparse checkout leaves out', () => {
    const cwd = commit(committed({ 'a/app.config': SOUND, 'b/app.config': SOUND }), { 'a/app.config': DANGLING });
    git(cwd, 'sparse-checkout', 'set', 'b');
    expect(statuses(cwd)).toEqual([0, 0]);
    git(cwd, 'reset', '--soft', 'HEAD~1');
    expect(statuses(cwd)).toEqual([1, 1]);
  });

  test('check a tracked config that .gitignore names, under GIT_LITERAL_PATHSPECS', () => {
    const cwd = commit(committed({ 'a/app.config': SOUND }), { '.gitignore': '*.config' });
    expect(statuses(stage(cwd, { 'a/app.config': DANGLING }), { env: { GIT_LITERAL_PATHSPECS: '1' } })).toEqual([1, 1]);
  });

  test('say so when git stores a changed file through a filter', () => {
    const cwd = committed({ '.gitattributes': '*.config filter=rot13' });
    for (const step of ['clean', 'smudge']) git(cwd, 'config', `filter.rot13.${step}`, 'tr A-Za-z N-ZA-Mn-za-m');
    write(stage(commit(cwd, { 'client.config': SOUND }), { 'client.config': DANGLING }), {
      'client.config': `${SOUND}\n`,
    });
    expect(wcflint(cwd, STAGED)).toMatchObject({ status: 2, stderr: expect.stringContaining('filter "rot13"') });
    expect(wcflint(write(cwd, { 'client.config': DANGLING }), SINCE).stdout).toMatch(
      /Skipped.*old findings may show as new.*filter "rot13"/s,
    );
  });

  test('--since says what a partial clone lacks', () => {
    const origin = commit(committed({ 'app.config': DANGLING }), { 'app.config': `${DANGLING}\n` });
    git(origin, 'config', 'uploadpack.allowFilter', 'true');
    const clone = join(repository(), 'clone');
    git(origin, 'clone', '-q', '--filter=blob:none', `file://${origin}`, clone);
    expect(wcflint(clone, ['--since', 'HEAD~1']).stdout).toMatch(
      /Skipped:\n +app.config: .*this partial clone does not have the file content/,
    );
  });
});
