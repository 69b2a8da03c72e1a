import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { DANGLING, SOUND } from '../support/configs.js';
import { ROOT, read, repository, write } from '../support/files.js';

const git = (cwd, ...args) =>
  execFileSync('git', ['-c', 'user.name=a', '-c', 'user.email=a@example.com', ...args], { cwd, stdio: 'pipe' });

/** One commit of a branch that makes the change, and has run ahead of a main with one old fault. */
function shallowCheckout(change, commitsAhead = 1) {
  const origin = repository({ 'old/app.config': DANGLING, 'new/app.config': SOUND });
  git(origin, 'init', '-b', 'main');
  git(origin, 'add', '.');
  git(origin, 'commit', '-m', 'start');
  git(origin, 'checkout', '-b', 'topic');
  write(origin, change);
  for (let made = 0; made < commitsAhead; made++) git(origin, 'commit', '--allow-empty', '-am', 'change');
  const parent = repository();
  git(parent, 'clone', '--depth=1', pathToFileURL(origin).href, 'checkout');
  return join(parent, 'checkout');
}

function onPullRequest(cwd, inputs = {}) {
  const summary = join(repository({ 'summary.md': '' }), 'summary.md');
  const env = { ...process.env, GITHUB_BASE_REF: 'main', GITHUB_STEP_SUMMARY: summary, ...inputs };
  const { status, stdout } = spawnSync(process.execPath, [join(ROOT, 'scripts/action.mjs')], { cwd, env });
  const annotated = [...String(stdout).matchAll(/^::error file=(\w+)/gm)].map(([, folder]) => folder);
  return { status, annotated, log: String(stdout), summary: read(summary) };
}

test('a pull request fails on its own fault, while the SARIF report keeps the old one', () => {
  const cwd = shallowCheckout({ 'new/app.config': DANGLING });
  const { status, annotated, summary } = onPullRequest(cwd, { WCFLINT_SARIF: 'out.sarif' });
  expect([status, annotated]).toEqual([1, ['new']]);
  expect(summary).toContain('missing-binding-configuration');
  expect(read(cwd, 'out.sarif')).toContain('old/app.config');
});

test('the summary shows what a passing change does to an endpoint, however far back the base is', () => {
  const cwd = shallowCheckout({ 'new/app.config': SOUND.replace('/orders', '/purchases') }, 60);
  expect(onPullRequest(cwd)).toMatchObject({ status: 0, summary: expect.stringContaining('purchases') });
});

test('every finding counts when asked, and when the base cannot be fetched', () => {
  const cwd = shallowCheckout({});
  expect(onPullRequest(cwd, { WCFLINT_SINCE: 'none' })).toMatchObject({ status: 1, annotated: ['old'] });
  git(cwd, 'remote', 'remove', 'origin');
  expect(onPullRequest(cwd)).toMatchObject({
    status: 1,
    annotated: ['old'],
    log: expect.stringMatching(/^::notice::.*fetch-depth/),
  });
});

test('a revision that was named and is not there stops the run', () => {
  expect(onPullRequest(shallowCheckout({}), { WCFLINT_SINCE: 'nowhere' }).status).toBe(2);
});
