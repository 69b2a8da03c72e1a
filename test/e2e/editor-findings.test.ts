import { once } from 'node:events';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { positionAt } from '../../scripts/bench/lsp-client.mjs';
import { bindings, client, config, DANGLING, SOUND, service, transform, wcflint } from '../support/configs.js';
import { applied, code, editor, lines, PROJECT } from '../support/editor.js';
import { FIXTURES, filesUnder, read, write } from '../support/files.js';

const RULE = 'missing-binding-configuration';
const WATCHES = { capabilities: { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } } };
const PATIENCE = { timeout: 20_000 };
const codes = (diagnostics) => diagnostics.map(({ code }) => code);

function example(rule, side = 'bad') {
  const folder = join(FIXTURES, rule, side, 'example');
  return Object.fromEntries(filesUnder(folder).map((name) => [name, read(folder, name)]));
}

const onCommandLine = (root) =>
  JSON.parse(wcflint(root, ['-f', 'json']).stdout)
    .findings.map(({ file, line, rule }) => `${file}:${line} ${rule}`)
    .sort();

describe('findings', () => {
  test("link to a file with their rule's explanation, which is deleted when the server exits", async () => {
    const session = await editor({ 'app.config': DANGLING });
    const [{ codeDescription }] = await session.type('app.config');
    const page = new URL(codeDescription.href);
    expect(readFileSync(page, 'utf8')).toBe(wcflint(FIXTURES, ['explain', RULE]).stdout);
    await session.ask('shutdown');
    session.tell('exit');
    await once(session.server, 'exit');
    expect(existsSync(page)).toBe(false);
  });

  test('follow unsaved text, with help and related places, and return to the disk on closing', async () => {
    const session = await editor({ 'app.config': SOUND });
    const [finding] = await session.type(
      'app.config',
      lines(client('bindingConfiguration="main"'), bindings('name="main"', '', 'netTcpBinding')),
    );
    expect(finding).toMatchObject({ code: RULE, severity: 1, message: expect.stringMatching(/\nhelp: /) });
    expect(session.places(finding.relatedInformation.map(({ location }) => location))).toEqual(['app.config:4']);
    session.close(session.uriOf('app.config'));
    await expect.poll(session.shown, PATIENCE).toEqual([]);
  });

  test.each([
    ['a class', 'unknown-service-name'],
    ['a transform', 'unmatched-transform'],
    ['a .svc file', 'invalid-service-directive'],
    ['the other side of a pair', 'client-security-mismatch'],
    ['a parent', 'discarded-parent-setting'],
    ['a library', 'client-config-in-library'],
  ])("after each edit are the command line's for the same text: %s", async (_, rule) => {
    const session = await editor(example(rule));
    for (const side of ['good', 'bad']) {
      const copy = await editor(example(rule, side));
      for (const [name, text] of Object.entries(example(rule, side))) await session.type(name, text);
      expect(session.shown()).toEqual(onCommandLine(copy.root));
      expect(session.shown().some((finding) => finding.endsWith(rule))).toBe(side === 'bad');
    }
  });

  test('editing a class updates the closed config that names it', async () => {
    const tcp = '<endpoint address="net.tcp://shop.example.com/a" binding="netTcpBinding" contract="Shop.IOrders" />';
    const session = await editor({ 'Shop.csproj': PROJECT, 'Orders.cs': code(), 'app.config': config(service(tcp)) });
    await session.type('Orders.cs', code('Purchases'));
    await expect.poll(session.shown, PATIENCE).toContain('app.config:3 unknown-service-name');
    await session.type('Orders.cs', code());
    await expect.poll(session.shown, PATIENCE).toEqual([]);
  });

  test('obey the settings and the baseline, as these change', async () => {
    const session = await editor({ 'a/app.config': DANGLING, 'b/app.config': DANGLING }, WATCHES);
    const change = (name, text) => {
      if (text) write(session.root, { [name]: text });
      session.tell('workspace/didChangeWatchedFiles', { changes: [{ uri: session.uriOf(name), type: 2 }] });
    };
    await expect.poll(session.shown, PATIENCE).toHaveLength(2);
    change('.wcflintrc.json', '{ "ignore": ["a"] }');
    await expect.poll(session.shown, PATIENCE).toEqual([`b/app.config:3 ${RULE}`]);
    wcflint(session.root, ['--baseline', 'known.json', '--update-baseline']);
    change('.wcflintrc.json', '{ "baseline": "known.json" }');
    await expect.poll(session.shown, PATIENCE).toEqual([`a/app.config:3 ${RULE}`]);
    change('.wcflintrc.json', '{ "rule": 1 }');
    await expect.poll(() => session.messages, PATIENCE).toEqual([expect.stringContaining('.wcflintrc.json')]);
    expect(session.shown()).toHaveLength(2);
  });

  test('follow the disk when the client watches nothing', async () => {
    const session = await editor({ 'a/app.config': DANGLING });
    await expect.poll(session.shown, PATIENCE).toEqual([`a/app.config:3 ${RULE}`]);
    rmSync(join(session.root, 'a'), { recursive: true });
    write(session.root, { 'b/app.config': DANGLING });
    await expect.poll(session.shown, PATIENCE).toEqual([`b/app.config:3 ${RULE}`]);
  });

  test('each workspace folder has its own settings, and takes its findings with it', async () => {
    const off = `{ "rules": { "${RULE}": "off" } }`;
    const files = {
      'a/app.config': DANGLING,
      'a/in/app.config': DANGLING,
      'a/in/.wcflintrc.json': off,
      'b/app.config': DANGLING,
    };
    const session = await editor(files, (uriOf) => ({
      workspaceFolders: ['a', 'a/in'].map((name) => ({ name, uri: uriOf(name) })),
    }));
    await expect.poll(session.shown, PATIENCE).toEqual([`a/app.config:3 ${RULE}`]);
    const event = { added: [{ uri: session.uriOf('b') }], removed: [{ uri: session.uriOf('a') }] };
    session.tell('workspace/didChangeWorkspaceFolders', { event });
    await expect.poll(session.shown, PATIENCE).toEqual([`b/app.config:3 ${RULE}`]);
  });

  test('a file outside every folder is linted under its own URI, and one without WCF gets nothing', async () => {
    const session = await editor({}, { rootUri: null });
    expect(codes(await session.setText('file:///c%3A/My%20Shop/Web.config', DANGLING))).toEqual([RULE]);
    expect(await session.type('pom.xml', '<project><unclosed')).toEqual([]);
    expect(await session.type('app.config', '<configuration><appSettings /></configuration>')).toEqual([]);
  });

  test.each([
    ['CRLF', DANGLING.replaceAll('\n', '\r\n')],
    ['a BOM', `\uFEFF${DANGLING.replaceAll('\n', '')}`],
    ['characters beyond the BMP', DANGLING.replace('<client>', '<!-- 😀😀 --><client>')],
  ])('positions are right with %s', async (_, text) => {
    const session = await editor({});
    const [{ range }] = await session.type('app.config', text);
    const start = text.indexOf('gone');
    expect(range).toEqual({ start: positionAt(text, start), end: positionAt(text, start + 4) });
    const hover = await session.ask('textDocument/hover', {
      textDocument: { uri: session.uriOf('app.config') },
      position: range.start,
    });
    expect(hover.range).toEqual(range);
  });
});

describe('quick fixes', () => {
  const TAKES_ACTIONS = {
    textDocument: { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } } },
  };

  async function actionsIn(files, name, rule, capabilities = TAKES_ACTIONS) {
    const session = await editor(files, { capabilities });
    const finding = (await session.type(name)).find(({ code }) => code === rule);
    return { session, actions: await session.actionsFor(session.uriOf(name), finding) };
  }

  test('a client without code action literals gets commands that hold the edit', async () => {
    const text = lines(bindings(), client('bindingConfiguration="Main"'));
    const { session, actions } = await actionsIn({ 'app.config': text }, 'app.config', RULE, {});
    expect(Object.keys(actions[0])).toEqual(['title', 'command', 'arguments']);
    expect(session.after(actions[0].arguments[0])).toEqual({ 'app.config': text.replace('Main', 'main') });
  });

  test("a rule's fix comes first, and fixes the fault", async () => {
    const text = lines(bindings(), client('bindingConfiguration="Main"'));
    const { session, actions } = await actionsIn({ 'app.config': text }, 'app.config', RULE);
    expect(actions[0].isPreferred).toBe(true);
    expect(session.after(actions[0].edit)).toEqual({ 'app.config': text.replace('Main', 'main') });
  });

  test('an unsafe fix says that it changes behavior, and is never the preferred one', async () => {
    const text = lines(bindings(), client('bindingConfiguration="mian"'));
    const { session, actions } = await actionsIn({ 'app.config': text }, 'app.config', RULE);
    expect(actions[0]).toMatchObject({ kind: 'quickfix', isPreferred: false });
    expect(actions[0].title).toContain('(changes behavior)');
    expect(session.after(actions[0].edit)).toEqual({ 'app.config': text.replace('mian', 'main') });
  });

  test('a fix that would leave a transform without its match is not offered', async () => {
    const step =
      '<client><endpoint bindingConfiguration="Main" xdt:Locator="Match(bindingConfiguration)" xdt:Transform="Remove" /></client>';
    const files = {
      'app.config': lines(bindings(), client('bindingConfiguration="Main"')),
      'app.Release.config': transform(step),
    };
    const { actions } = await actionsIn(files, 'app.config', RULE);
    expect(actions.map(({ title }) => title.split(' ')[0])).toEqual(['Suppress', 'Suppress']);
  });

  test.each([
    ['a config', { 'app.config': DANGLING.replaceAll('\n', '\r\n') }, /config$/, RULE],
    ['a transform', example('unmatched-transform'), /Release/, 'unmatched-transform'],
    ['C#', example('duplicate-action'), /cs$/, 'duplicate-action'],
    ['a .svc file', example('invalid-service-directive'), /svc$/, 'invalid-service-directive'],
  ])('each suppression hides the finding in %s, and keeps its line ends', async (_, files, pattern, rule) => {
    const name = Object.keys(files).find((candidate) => pattern.test(candidate));
    const { session, actions } = await actionsIn(files, name, rule);
    const others = codes(session.diagnostics.get(session.uriOf(name))).filter((id) => id !== rule);
    const suppressions = actions.filter(({ title }) => title.startsWith(`Suppress ${rule}`));
    expect(suppressions.length).toBeGreaterThan(0);
    for (const { edit } of suppressions) {
      const text = applied(files[name], edit.changes[session.uriOf(name)]);
      expect(codes(await session.type(name, text))).toEqual(others);
      expect(new Set(text.match(/\r?\n/g)).size).toBe(1);
    }
  });
});

test('no prefix of a config makes a request fail, and the server exits 0 when told to', async () => {
  const session = await editor({});
  const text = lines(
    bindings('name="main"', '<security mode="None" />'),
    '<!-- a -->',
    client('bindingConfiguration="main"'),
  );
  const textDocument = { uri: session.uriOf('app.config') };
  for (let length = 0; length <= text.length; length++) {
    session.type('app.config', text.slice(0, length));
    const params = { textDocument, position: positionAt(text, length), context: {} };
    for (const method of ['completion', 'hover', 'definition', 'references', 'prepareRename'])
      await expect(session.ask(`textDocument/${method}`, params)).resolves.toBeDefined();
  }
  await session.ask('shutdown');
  session.tell('exit');
  expect((await once(session.server, 'exit'))[0]).toBe(0);
});
