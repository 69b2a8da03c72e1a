// Runs the recipes of docs/ci-and-hooks.md with the committed project, each in a repository of its own.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { packedTarball } from './trial/checkout.mjs';
import { tryLintStaged, tryPlainHook, tryPreCommit } from './trial/hooks.mjs';
import { config, FAULT, project, SOURCE } from './trial/orders.mjs';
import { tryAction, tryAzure, tryGitHub, tryGitLab, tryMsBuild } from './trial/pipelines.mjs';
import { addToPath, newFolder, run, write } from './trial/scratch.mjs';

const RECIPES = [
  { name: 'the plain git hook', attempt: tryPlainHook },
  { name: 'pre-commit', attempt: tryPreCommit, needs: 'pre-commit' },
  { name: 'lint-staged', attempt: tryLintStaged },
  { name: 'GitHub Actions', attempt: tryGitHub },
  { name: 'the GitHub action', attempt: tryAction },
  { name: 'Azure Pipelines', attempt: tryAzure },
  { name: 'GitLab', attempt: tryGitLab },
  { name: 'MSBuild', attempt: tryMsBuild, needs: 'dotnet' },
];

const prefix = newFolder();
run(`npm install --global --prefix "${prefix}" "${packedTarball()}"`, prefix);
addToPath(join(prefix, 'bin'));

/** A repository with a correct project, and one with an old fault. */
function newShop() {
  const shop = write(newFolder(), {
    '.gitignore': 'node_modules',
    'package.json': '{ "private": true }',
    'Orders/Orders.csproj': project(),
    'Orders/Orders.cs': SOURCE,
    'Orders/App.config': config(),
    'Billing/Billing.csproj': project(),
    'Billing/Orders.cs': SOURCE,
    'Billing/App.config': config(FAULT).replace(':9000', ':9001'),
  });
  run('git init --quiet -b main && git add . && git commit --quiet -m start', shop);
  return shop;
}

for (const { name, attempt, needs } of RECIPES) {
  if (needs && spawnSync(needs, ['--version']).error) {
    console.log(`not tried: ${name}, because ${needs} is not installed`);
  } else {
    attempt(newShop());
    console.log(`ok: ${name}`);
  }
}
