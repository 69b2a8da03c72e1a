// What the scripts that try the product outside the checkout have in common.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { ROOT } from '../build/bundle.mjs';

const scratch = mkdtempSync(join(tmpdir(), 'wcflint-trial-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export const newFolder = (name = 'folder') => mkdtempSync(join(scratch, `${name}-`));

export function write(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

const env = {
  ...process.env,
  GIT_AUTHOR_NAME: 'trial',
  GIT_AUTHOR_EMAIL: 'trial@example.com',
  GIT_COMMITTER_NAME: 'trial',
  GIT_COMMITTER_EMAIL: 'trial@example.com',
  PRE_COMMIT_HOME: join(scratch, 'pre-commit'),
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_prefer_offline: 'true',
};

export function addToPath(folder) {
  env.PATH = `${folder}${delimiter}${process.env.PATH}`;
}

/** Runs a shell command, which must exit with `exit`. Returns all that it printed. */
export function run(command, cwd, { exit = 0, variables = {} } = {}) {
  const options = { cwd, env: { ...env, ...variables }, shell: true, encoding: 'utf8' };
  const { status, stdout, stderr } = spawnSync(command, options);
  assert.equal(status, exit, `${command} exited ${status}\n${stdout}${stderr}`);
  return stdout + stderr;
}

/** The first code block under a heading of the manual, so that what is tried is what is documented. */
export function recipe(page, heading) {
  const text = readFileSync(join(ROOT, 'docs', page), 'utf8');
  const start = text.indexOf(`# ${heading}\n`);
  assert.ok(start >= 0, `${page} has no heading "${heading}"`);
  return /```\w+\n(.*?)```/s.exec(text.slice(start))[1];
}

export function tryEach(trials) {
  for (const [name, trial] of Object.entries(trials)) {
    trial();
    console.log(`ok: ${name}`);
  }
}
