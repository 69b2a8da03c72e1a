// Usage: npm run conformance [FOLDER]   (needs the .NET SDK 10; the default folder is fixtures)
// Gives the same files to wcflint and to Microsoft's own components, and prints where they disagree.
import { spawnSync } from 'node:child_process';
import { cpSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import { ROOT } from './build/bundle.mjs';

function stop(message) {
  console.error(message);
  process.exit(2);
}

const folder = resolve(process.env.INIT_CWD ?? '.', process.argv[2] ?? join(ROOT, 'fixtures'));
if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) stop(`${folder} is not a folder.`);

const cache = join(ROOT, 'node_modules/.cache/conformance');
cpSync(join(ROOT, 'scripts/conformance/reference'), cache, { recursive: true, preserveTimestamps: true });
const compiled = spawnSync('dotnet', ['build', '--disable-build-servers', '--output', 'out'], {
  cwd: cache,
  env: { ...process.env, DOTNET_NOLOGO: '1', DOTNET_CLI_TELEMETRY_OPTOUT: '1' },
  encoding: 'utf8',
});
if (compiled.error) stop('This needs the .NET SDK 10, and there is no dotnet command on the PATH.');
if (compiled.status !== 0) stop(`The reference program did not build:\n${compiled.stdout}${compiled.stderr}`);

const outfile = join(cache, 'compare.cjs');
await build({
  entryPoints: [join(ROOT, 'scripts/conformance/compare.ts')],
  outfile,
  bundle: true,
  platform: 'node',
  packages: 'external',
  logLevel: 'error',
});
const { compareAll } = createRequire(import.meta.url)(outfile);
process.exitCode = (await compareAll(folder, join(cache, 'out/Reference.dll'))) ? 0 : 1;
