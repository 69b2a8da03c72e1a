import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

let folder: string | undefined;

/** Gives the path of the new file. */
export function writeTemporaryFile(name: string, text: string): string {
  folder ??= mkdtempSync(join(tmpdir(), 'wcflint-rules-'));
  const path = join(folder, name);
  writeFileSync(path, text);
  return path;
}

export function removeTemporaryFiles(): void {
  if (folder) rmSync(folder, { recursive: true, force: true });
}
