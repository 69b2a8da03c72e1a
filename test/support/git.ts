import { execFileSync } from 'node:child_process';
import { repository, write } from './files.js';

export const git = (cwd, ...args) =>
  execFileSync('git', ['-c', 'user.name=a', '-c', 'user.email=a@example.com', ...args], {
    cwd,
    encoding: 'utf8',
    stdio: 'pipe',
  });

export function stage(cwd, files = {}) {
  git(write(cwd, files), 'add', '-A');
  return cwd;
}

export function commit(cwd, files = {}) {
  git(stage(cwd, files), 'commit', '--allow-empty', '-qm', 'change');
  return cwd;
}

export function unborn() {
  const cwd = repository();
  git(cwd, 'init', '-qb', 'main');
  return cwd;
}

export const committed = (files) => commit(unborn(), files);
