import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { repository, write } from './files.js';

/** A git repository whose one commit holds `before`, and whose working copy has `after` on top. Null deletes a file. */
export function edited(before, after) {
  const cwd = repository(before);
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=a', '-c', 'user.email=a@example.com', ...args], { cwd, stdio: 'pipe' });
  git('init', '-q');
  git('add', '-A');
  git('commit', '-qm', 'before');
  for (const [name, content] of Object.entries(after)) {
    if (content === null) rmSync(join(cwd, name));
    else write(cwd, { [name]: content });
  }
  return { cwd, git };
}
