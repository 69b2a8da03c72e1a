// The body of action.yml. Inputs come through the environment, so that no shell ever reads them as code.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const input = (name) => process.env[`WCFLINT_${name.toUpperCase().replaceAll('-', '_')}`]?.trim();
const flags = ['preset', 'config', 'env', 'baseline', 'max-warnings']
  .filter(input)
  .map((name) => `--${name}=${input(name)}`);
const formats = ['--format=github', ...(input('sarif') ? [`--format=sarif:${input('sarif')}`] : [])];
const paths = (input('paths') || '.')
  .split(/\s*[\r\n]\s*/)
  .map((path) => (/^(endpoints|explain|rules|-)$/.test(path) ? `./${path}` : path));

const command = fileURLToPath(new URL('../dist/wcflint.cjs', import.meta.url));
process.exitCode =
  spawnSync(process.execPath, [command, ...flags, ...formats, '--', ...paths], { stdio: 'inherit' }).status ?? 2;
