import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../scripts/build/bundle.mjs';

/** The manual and the settings schema, by their paths in the repository, so that the links between them work. */
export function manualFiles() {
  const pages = readdirSync(join(ROOT, 'docs'), { recursive: true })
    .map((name) => `docs/${name.replaceAll('\\', '/')}`)
    .filter((path) => statSync(join(ROOT, path)).isFile());
  const paths = ['README.md', 'CONTRIBUTING.md', 'LICENSE', 'wcflintrc.schema.json', ...pages];
  return Object.fromEntries(paths.map((path) => [path, readFileSync(join(ROOT, path))]));
}
