// Runs each service's recipe in a clone shaped like that service's checkout.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { freshClone } from './checkout.mjs';
import { dotnetVariables } from './dotnet.mjs';
import { config, FAULT, project } from './orders.mjs';
import { newFolder, recipe, run, write } from './scratch.mjs';

const PAGE = 'ci-and-hooks.md';
const HARMLESS = config().replace('1000000', '2000000');
const read = (...path) => readFileSync(join(...path), 'utf8');
const captures = (text, pattern) => [...text.matchAll(pattern)].map(([, captured]) => captured);

/** Clones the merge of a branch that gives Orders this config. */
function pullRequest(shop, text, depth) {
  run('git checkout --quiet -B topic main', shop);
  run('git commit --quiet -am change', write(shop, { 'Orders/App.config': text }));
  run('git checkout --quiet -B merge main && git merge --quiet --no-ff -m merge topic', shop);
  const clone = newFolder();
  run(`git clone --quiet --single-branch ${depth ? `--depth ${depth}` : ''} "${pathToFileURL(shop)}" .`, clone);
  return clone;
}

/** `job` runs a pipeline, as for a pull request or not. The old fault in Billing must fail it only when it is not. */
function failsOnNewFaultsOnly(shop, depth, job) {
  const faulty = job(pullRequest(shop, config(FAULT), depth), true, 1);
  assert.match(faulty, /Orders\/App\.config/);
  assert.doesNotMatch(faulty, /Billing/);
  const clone = pullRequest(shop, HARMLESS, depth);
  assert.match(job(clone, false, 1), /Billing/);
  job(clone, true, 0);
  return clone;
}

export function tryAction(shop) {
  const action = freshClone();
  const steps = captures(read(action, 'action.yml'), /^ +run: (.*)/gm).join(' && ');
  const clone = failsOnNewFaultsOnly(shop, 1, (cwd, isPullRequest, exit) => {
    const variables = {
      GITHUB_ACTION_PATH: action,
      GITHUB_BASE_REF: isPullRequest ? 'main' : '',
      GITHUB_STEP_SUMMARY: join(write(cwd, { 'summary.md': '' }), 'summary.md'),
      WCFLINT_SARIF: 'wcflint.sarif',
    };
    return run(steps, cwd, { exit, variables });
  });
  assert.match(read(clone, 'summary.md'), /Orders/);
  assert.match(read(clone, 'wcflint.sarif'), /Billing/);
}

/** A recipe with one step for pull requests, and one for all other builds. */
function tryTwoSteps(shop, heading) {
  const text = recipe(PAGE, heading);
  const [onPullRequest, otherwise] = captures(text, /- (?:script|run): (.*)/g);
  return failsOnNewFaultsOnly(shop, /depth: (\d+)/i.exec(text)[1], (cwd, isPullRequest, exit) =>
    run(isPullRequest ? onPullRequest : otherwise, cwd, { exit }),
  );
}

export function tryGitHub(shop) {
  tryTwoSteps(shop, 'GitHub Actions');
}

export function tryAzure(shop) {
  const clone = tryTwoSteps(shop, 'Azure Pipelines');
  assert.match(read(clone, 'wcflint.xml'), /<testsuites/);
}

export function tryGitLab(shop) {
  const [, script] = /script:\n(.*)artifacts:/s.exec(recipe(PAGE, 'GitLab'));
  const commands = ['set -e', ...captures(script, /^ +- (.*)/gm)].join('\n');
  const clone = failsOnNewFaultsOnly(shop, undefined, (cwd, isPullRequest, exit) =>
    run(commands, cwd, { exit, variables: { TARGET: isPullRequest ? 'main' : '' } }),
  );
  assert.match(read(clone, 'wcflint.json'), /Billing/);
}

export function tryMsBuild(shop) {
  const withTarget = project().replace('</Project>', () => `${recipe(PAGE, 'MSBuild')}</Project>`);
  write(shop, { 'Orders/Orders.csproj': withTarget, 'Billing/Billing.csproj': withTarget });
  const variables = dotnetVariables();
  const build = (folder, exit) =>
    run(`dotnet msbuild -tl:off -nr:false -p:UseSharedCompilation=false ${folder}`, shop, { exit, variables });
  build('Orders', 0);
  assert.match(build('Billing', 1), /App\.config\(6,.*: error missing-binding/);
}
