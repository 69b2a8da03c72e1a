// Installs the committed project by each documented route, outside the checkout, and lints with the result.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from './build/bundle.mjs';
import { freshClone, packedTarball } from './trial/checkout.mjs';
import { config, FAULT, project, SOURCE } from './trial/orders.mjs';
import { newFolder, run, tryEach, write } from './trial/scratch.mjs';

const LIBRARY_USE = `import { lintFiles, lintText, listEndpoints, type LintFinding } from 'wcflint';

async function main() {
  const findings: readonly LintFinding[] = (await lintFiles(['App.config'], { preset: 'strict' })).findings;
  const { summary } = await lintText('<configuration><system.serviceModel><Client /></system.serviceModel></configuration>');
  const { endpoints } = await listEndpoints('App.config');
  console.log(JSON.stringify([findings.some(({ rule }) => rule === 'missing-binding-configuration'), summary.errors, endpoints.length]));
}
main();
`;

const newProject = () =>
  write(newFolder(), {
    'package.json': '{ "private": true }',
    'App.config': config(FAULT),
    'Orders.csproj': project(),
    'Orders.cs': SOURCE.replaceAll('IOrders', 'IPurchases'),
  });

function lintsWith(command, folder) {
  const report = run(command, folder, { exit: 1 });
  assert.match(report, /error\[missing-binding-configuration\]/);
  assert.match(report, /error\[unknown-contract\]/);
  run(`${command} --no-source --rule missing-binding-configuration=off`, folder);
  assert.match(run(`${command} explain unknown-element`, folder), /Why it matters/);
}

function installsLocally(what) {
  const folder = newProject();
  run(`npm install --save-dev ${what}`, folder);
  lintsWith('npx --no -- wcflint', folder);
  return folder;
}

function installsGlobally(what) {
  const prefix = newFolder();
  run(`npm install --global --prefix "${prefix}" ${what}`, prefix);
  lintsWith(`"${join(prefix, process.platform === 'win32' ? '' : 'bin', 'wcflint')}"`, newProject());
}

function usesLibrary(folder) {
  write(folder, { 'use.mts': LIBRARY_USE, 'use.cts': LIBRARY_USE });
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  run(`node "${tsc}" --strict --module node16 --target es2022 use.mts use.cts`, folder);
  for (const file of ['use.mjs', 'use.cjs']) assert.equal(run(`node ${file}`, folder).trim(), '[true,1,1]');
  run(`node -e "require('wcflint/wcflintrc.schema.json')"`, folder);
  assert.ok(existsSync(join(folder, 'node_modules/wcflint/docs/rules/unknown-element.md')));
}

const tarball = `"${packedTarball()}"`;
const fromGit = `--allow-git=all "git+${pathToFileURL(freshClone())}"`;

tryEach({
  'a tarball, into a project, with the library and the manual': () => usesLibrary(installsLocally(tarball)),
  'a tarball, globally': () => installsGlobally(tarball),
  'git, into a project': () => installsLocally(fromGit),
  'git, globally': () => installsGlobally(`--install-links ${fromGit}`),
});
