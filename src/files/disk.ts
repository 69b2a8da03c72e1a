import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { messageOf, Refusal } from '../refusal.js';
import { type Files, type Listing, tooLarge } from './files.js';
import { childPath } from './paths.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  ELOOP: 'its symbolic links form a loop',
  EISDIR: 'it is a folder',
  ENOTDIR: 'no such file or folder',
  EBUSY: 'another program has locked it',
  ENOSPC: 'the disk is full',
};

export const causeOf = (error: unknown): string =>
  CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);

function kindOf(path: string): 'file' | 'folder' | undefined {
  try {
    const stats = statSync(path);
    return stats.isDirectory() ? 'folder' : stats.isFile() ? 'file' : undefined;
  } catch {
    return undefined;
  }
}

function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

function read(path: string, limit: number): Buffer {
  try {
    const stats = statSync(path);
    // Opening a pipe would wait for a writer.
    if (!stats.isFile()) throw new Error(stats.isDirectory() ? CAUSES.EISDIR : 'it is not a regular file');
    if (stats.size > limit) throw tooLarge(limit);
    return readFileSync(path);
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal(`cannot read it: ${causeOf(error)}`);
  }
}

function list(folder: string): Listing {
  const files: string[] = [];
  const folders: string[] = [];
  const others: string[] = [];
  const links: string[] = [];
  try {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      if (entry.isSymbolicLink()) links.push(entry.name);
      if (entry.isDirectory()) folders.push(entry.name);
      else if (entry.isFile() || (entry.isSymbolicLink() && kindOf(childPath(folder, entry.name)) === 'file'))
        files.push(entry.name);
      else others.push(entry.name);
    }
    // Each system lists a folder in an order of its own.
    return { files: files.sort(), folders: folders.sort(), others: others.sort(), links: links.sort() };
  } catch (error) {
    return { files, folders, others, failure: causeOf(error) };
  }
}

export const disk = { list, kindOf, read, realPath } satisfies Files;
