import { spawnSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { BIN, DANGLING, wcflint } from '../support/configs.js';
import { ROOT, read, repository, write } from '../support/files.js';

test('an ordinary run loads none of the libraries that are kept for other runs', () => {
  const probe = "process.on('exit', () => console.error(JSON.stringify(Object.keys(require.cache))));";
  const cwd = repository({ 'app.config': DANGLING, 'probe.cjs': probe });
  const { stderr } = spawnSync(process.execPath, ['--require', './probe.cjs', BIN], { cwd, encoding: 'utf8' });
  expect(JSON.parse(stderr).map((path) => basename(path))).toEqual(['probe.cjs', 'wcflint.cjs']);
});

test('dist works by itself, with a code cache that another Node made', () => {
  const cwd = repository({ 'app.config': DANGLING, '.wcflintrc.json': '{ "preset": "strict" }' });
  const copy = repository();
  cpSync(join(ROOT, 'dist'), copy, { recursive: true });
  write(copy, { 'cli.cache': 'not for this Node' });
  for (const args of [[], ['explain', 'unknown-element']]) {
    const { stdout } = spawnSync(process.execPath, [join(copy, 'wcflint.cjs'), ...args], { cwd, encoding: 'utf8' });
    expect([stdout.length > 0, stdout]).toEqual([true, wcflint(cwd, args).stdout]);
  }
});

test('the licences of the bundled libraries are there', () => {
  const licences = read(ROOT, 'dist/THIRD-PARTY-LICENSES.txt');
  for (const name of ['commander', 'fast-xml-parser', 'zod', 'vscode-languageserver'])
    expect(licences).toMatch(new RegExp(`^${name} \\d.*\\n\\n.+`, 'm'));
});
