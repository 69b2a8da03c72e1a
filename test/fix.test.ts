import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { BIN, bindings, client, config, SOUND, service, serviceBehavior, wcflint } from './support/configs.js';
import { filesUnder, read, repository } from './support/files.js';

const RIGHT = config(
  `<!-- café -->\r\n${bindings('name="Main"', '<security mode="None"></security>')}\r${client("bindingConfiguration='Main'")}`,
);
const WRONG = RIGHT.replaceAll('security', 'Security')
  .replace('mode="None"', 'Mode="none"')
  .replace("'Main'", "'main'");
const onPosix = test.skipIf(process.platform === 'win32');

test.each([
  ['utf-8', false],
  ['utf-8', true],
  ['utf-16le', true],
  ['utf-16be', true],
  ['windows-1252', false],
])('keeps every other byte of %s, BOM %s', (encoding, addBOM) => {
  const bytes = (text) =>
    iconv.encode(`<?xml version="1.0" encoding="${encoding.replace(/[lb]e$/, '')}"?>${text}`, encoding, { addBOM });
  const cwd = repository({ 'app.config': bytes(WRONG) });
  expect(wcflint(cwd, ['--fix']).status).toBe(0);
  expect(readFileSync(join(cwd, 'app.config'))).toEqual(bytes(RIGHT));
});

test('mends a fragment in its own file', () => {
  const cwd = repository({
    'app.config': config('<client configSource="c.config" />'),
    'c.config': client().replace('address', 'Address'),
  });
  wcflint(cwd, ['app.config', '--fix']);
  expect(read(cwd, 'c.config')).toBe(client());
});

test('--dry-run shows a diff with secrets masked, and writes nothing', () => {
  const text = SOUND.replace('address="http://', 'Address="http://me:hunter2@');
  const cwd = repository({ 'app.config': text });
  const { status, stdout } = wcflint(cwd, ['--fix', '--dry-run']);
  expect([status, read(cwd, 'app.config')]).toEqual([1, text]);
  expect(stdout).toMatch(/^--- a\/app\.config\n[\s\S]*\n-<client><endpoint Address=.*\n\+<client><endpoint address=/);
  expect(stdout).not.toContain('hunter2');
  expect(JSON.parse(wcflint(cwd, ['--fix', '--dry-run', '-f', 'json']).stdout).summary.errors).toBe(1);
});

test.each([
  ['a guess', SOUND.replace('address', 'adress')],
  [
    'a name that fits two',
    config(
      `<bindings><wsHttpBinding><binding name="Main" /><binding name="MAIN" /></wsHttpBinding></bindings>${client('bindingConfiguration="main"')}`,
    ),
  ],
  [
    'a change of security',
    config(service() + serviceBehavior('<serviceDebug includeExceptionDetailInFaults="true" />')),
  ],
  ['a fix that uncovers more errors', config(bindings('', '<Security a="1" b="2" />') + client())],
  [
    'a suppressed finding',
    `<!-- wcflint-disable-file unknown-attribute: why -->${SOUND.replace('address', 'Address')}`,
  ],
])('leaves %s alone', (_, text) => {
  const cwd = repository({ 'web.config': text });
  wcflint(cwd, ['--fix']);
  expect(read(cwd, 'web.config')).toBe(text);
});

test('applies the harmless fixes when another would make things worse', () => {
  const harmful = bindings('', '<Security a="1" b="2" c="3" />');
  const cwd = repository({ 'app.config': config(harmful + client().replace('address', 'Address')) });
  wcflint(cwd, ['--fix']);
  expect(read(cwd, 'app.config')).toBe(config(harmful + client()));
});

onPosix('keeps the file mode and a symbolic link, and refuses a read-only file', () => {
  const cwd = repository({ 'real.xml': WRONG, 'b/app.config': WRONG });
  chmodSync(join(cwd, 'real.xml'), 0o664);
  chmodSync(join(cwd, 'b/app.config'), 0o444);
  symlinkSync('real.xml', join(cwd, 'app.config'));
  expect(wcflint(cwd, ['--fix'])).toMatchObject({ status: 2, stderr: expect.stringContaining('read-only') });
  expect([read(cwd, 'real.xml'), read(cwd, 'b/app.config')]).toEqual([RIGHT, WRONG]);
  expect([statSync(join(cwd, 'real.xml')).mode & 0o777, lstatSync(join(cwd, 'app.config')).isSymbolicLink()]).toEqual([
    0o664,
    true,
  ]);
});

onPosix('an interruption leaves each file old or new, and nothing beside them', async () => {
  const names = Array.from({ length: 300 }, (_, index) => `p${index}/app.config`);
  const cwd = repository(Object.fromEntries(names.map((name) => [name, WRONG])));
  const child = spawn(process.execPath, [BIN, '--fix'], { cwd, stdio: ['ignore', 'ignore', 'pipe'] });
  child.stderr.once('data', () => child.kill('SIGINT'));
  await once(child, 'close');
  expect(filesUnder(cwd)).toEqual(names.toSorted());
  expect(names.filter((name) => ![WRONG, RIGHT].includes(read(cwd, name)))).toEqual([]);
});
