import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const FIXTURES = join(ROOT, 'fixtures');

export function write(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** A repository of its own, so that nothing above it can be taken for a parent. It goes when the test ends. */
export function repository(files = {}) {
  const folder = realpathSync.native(mkdtempSync(join(tmpdir(), 'wcflint-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  mkdirSync(join(folder, '.git'));
  return write(folder, files);
}

export const filesUnder = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => statSync(join(folder, name)).isFile())
    .map((name) => name.replaceAll('\\', '/'))
    .sort();

export const read = (...path) => readFileSync(join(...path), 'utf8');

/** Every fixture folder, as [rule, side, name]. */
export const fixtureCases = () =>
  readdirSync(FIXTURES).flatMap((rule) =>
    ['bad', 'good'].flatMap((side) => readdirSync(join(FIXTURES, rule, side)).map((name) => [rule, side, name])),
  );
