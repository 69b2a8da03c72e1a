import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { filesUnder, ROOT, read } from './support/files.js';

/** A folder may import from itself and from those before it. */
const LAYERS = [
  'src/public-types.ts',
  'src/collections.ts',
  'src/refusal.ts',
  'src/spelling.ts',
  'src/close-match.ts',
  'src/wording.ts',
  'src/libraries.ts',
  'src/files',
  'src/xml',
  'src/xdt',
  'src/schema',
  'src/model',
  'src/source',
  'src/resolve',
  'src/engine',
  'src/inventory',
  'src/rule-api.ts',
  'rules',
  'src/explain',
  'src/project',
  'src/settings',
  'src/lint',
  'src/assist',
  'src/report',
  'src/lsp',
  'src/cli',
  'src/index.ts',
];

const sources = new Map(
  ['src', 'rules'].flatMap((top) =>
    filesUnder(`${ROOT}/${top}`)
      .filter((name) => name.endsWith('.ts'))
      .map((name) => [`${top}/${name}`, read(ROOT, top, name)]),
  ),
);
const layerOf = (path) => LAYERS.findIndex((layer) => path.startsWith(layer));
const importsOf = (path) =>
  [...sources.get(path).matchAll(/from '(\.[^']*)\.js'/g)].map(([, target]) =>
    posix.join(posix.dirname(path), `${target}.ts`),
  );
const using = (pattern) =>
  [...new Set([...sources].filter(([, text]) => pattern.test(text)).map(([path]) => LAYERS[layerOf(path)]))].sort();

test('imports run one way through the folders', () => {
  expect(
    [...sources.keys()].flatMap((path) =>
      importsOf(path)
        .filter((target) => layerOf(target) > layerOf(path) || layerOf(target) < 0)
        .map((target) => `${path} -> ${target}`),
    ),
  ).toEqual([]);
});

test('no files import each other in a cycle', () => {
  const cycles = [];
  const done = new Set();
  const visit = (path, trail) => {
    if (trail.includes(path)) cycles.push([...trail.slice(trail.indexOf(path)), path].join(' -> '));
    else if (!done.has(path)) for (const target of importsOf(path)) visit(target, [...trail, path]);
    done.add(path);
  };
  for (const path of sources.keys()) visit(path, []);
  expect(cycles).toEqual([]);
});

test('only cli touches the process, only cli and files the disk, and nothing the network', () => {
  expect(using(/\bprocess\.[a-z]/)).toEqual(['src/cli']);
  expect(using(/'node:fs/)).toEqual(['src/cli', 'src/files']);
  expect(using(/'node:(net|https?|dns|dgram)|\bfetch\(/)).toEqual([]);
  expect(using(/childProcess\(|from 'node:child_process/)).toEqual(['src/files']);
});
