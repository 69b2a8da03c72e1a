import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const FIXTURES = fileURLToPath(new URL('../../fixtures', import.meta.url));

function filesIn(folder) {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => statSync(join(folder, name)).isFile())
    .map((name) => name.replaceAll('\\', '/'))
    .sort()
    .map((name) => ({ name, text: readFileSync(join(folder, name), 'utf8') }));
}

/** A rule's fixtures named "example": the failing files, and those that the fix changes. */
export function readExample(id) {
  const failing = filesIn(join(FIXTURES, id, 'bad', 'example'));
  const fixed = filesIn(join(FIXTURES, id, 'good', 'example')).filter(
    ({ name, text }) => !failing.some((file) => file.name === name && file.text === text),
  );
  return { failing, fixed };
}
