// The files of the NuGet package, by their names in its zip.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { DIST } from '../scripts/build/bundle.mjs';

const read = (name) => readFileSync(new URL(`nuget/${name}`, import.meta.url), 'utf8');

function ruleIds() {
  const listing = execFileSync(process.execPath, [join(DIST, 'wcflint.cjs'), 'rules', '--format', 'json']);
  return JSON.parse(listing).rules.map(({ id }) => id);
}

export function nugetFiles(platforms, manifest, documents) {
  const tools = platforms.map(({ name, executable }) => [
    `tools/${name}/${basename(executable)}`,
    readFileSync(executable),
  ]);
  return {
    // NuGet 2 reads a package as an Open Packaging Conventions file, which must have these two.
    '[Content_Types].xml': read('content-types.xml'),
    '_rels/.rels': read('relationships.xml'),
    'wcflint.nuspec': read('wcflint.nuspec').replace(/\$(\w+)\$/g, (_, field) => manifest[field]),
    'build/wcflint.targets': read('wcflint.targets').replace('$rules$', ruleIds().join(' ')),
    ...documents,
    ...Object.fromEntries(tools),
  };
}
