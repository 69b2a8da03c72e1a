import { spawnSync } from 'node:child_process';

const { status } = spawnSync(process.execPath, ['../dist/wcflint.cjs', 'Shop.slnx'], { cwd: 'demo', stdio: 'inherit' });
// The demo has faults, so exit code 1 is its success.
process.exitCode = status === 1 ? 0 : 1;
