import {
  appendFileSync,
  chmodSync,
  chownSync,
  closeSync,
  fsyncSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { libraries } from '../libraries.js';
import { Refusal } from '../refusal.js';
import { causeOf, disk } from './disk.js';

/** Windows reports a file that another program holds open in any of these ways. */
const HELD_OPEN = ['EPERM', 'EACCES', 'EBUSY'];
const OPEN_DESCRIPTOR = /^\/(dev|proc\/\w+)\/fd\//;
const TEMPORARY = '.wcflint-tmp';
const ABANDONED_AFTER_MS = 60_000;
const RETRY_PAUSES_MS = [20, 50, 100, 200, 400, 800];
const LOCK_WAIT = { retries: 60, minTimeout: 20, maxTimeout: 500, randomize: true };

/** Writes beside the file and renames, so that an interruption leaves the old content or the new, never half. */
export function writeAtomically(path: string, content: Buffer | string): void {
  const target = disk.realPath(path);
  // Each run has its own temporary file, so that none can rename what another has only half written.
  const temporary = join(
    dirname(target),
    `.${basename(target)}.${libraries.crypto().randomBytes(6).toString('hex')}${TEMPORARY}`,
  );
  try {
    const old = statSync(target, { throwIfNoEntry: false });
    // A device, a pipe or a descriptor that the shell opened cannot be replaced, only written to.
    if (old && (!old.isFile() || OPEN_DESCRIPTOR.test(path))) {
      appendFileSync(path, content);
      return;
    }
    if (old && (old.mode & 0o200) === 0) throw new Refusal('it is read-only');
    mkdirSync(dirname(target), { recursive: true });
    removeLeftovers(target);
    const handle = openSync(temporary, 'wx', old?.mode);
    try {
      writeFileSync(handle, content);
      fsyncSync(handle);
    } finally {
      closeSync(handle);
    }
    if (old) keepOwnerAndMode(temporary, old);
    replace(target, temporary);
  } catch (error) {
    attempt(() => rmSync(temporary, { force: true }));
    throw new Refusal(`cannot write ${path}: ${causeOf(error)}`);
  }
}

/** A run that was killed leaves its temporary file. A recent one may still be in use. */
function removeLeftovers(target: string): void {
  const folder = dirname(target);
  const names = disk
    .list(folder)
    .files.filter((name) => name.startsWith(`.${basename(target)}.`) && name.endsWith(TEMPORARY));
  for (const path of names.map((name) => join(folder, name)))
    attempt(() => {
      if (Date.now() - statSync(path).mtimeMs > ABANDONED_AFTER_MS) rmSync(path);
    });
}

/** Retries, because a virus scanner or IIS usually releases a file quickly. */
function replace(target: string, temporary: string, [pause, ...later]: readonly number[] = RETRY_PAUSES_MS): void {
  try {
    renameSync(temporary, target);
  } catch (error) {
    if (!HELD_OPEN.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
    if (pause === undefined)
      throw new Refusal('another program has the file open, or you do not have permission to replace it');
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    replace(target, temporary, later);
  }
}

/** Keeps other runs of wcflint from changing the file meanwhile. */
export async function whileLocked<Result>(path: string, action: () => Result): Promise<Result> {
  attempt(() => mkdirSync(dirname(path), { recursive: true }));
  const target = disk.realPath(path);
  const release = await libraries
    .lockfile()
    .lock(target, { realpath: false, retries: LOCK_WAIT })
    .catch((error: NodeJS.ErrnoException) => {
      const cause = error.code === 'ELOCKED' ? `another run holds ${basename(target)}.lock; try again` : causeOf(error);
      throw new Refusal(`cannot write ${path}: ${cause}`);
    });
  try {
    return action();
  } finally {
    await release();
  }
}

function keepOwnerAndMode(path: string, { uid, gid, mode }: { uid: number; gid: number; mode: number }): void {
  // Only root can change the owner. For other users the file becomes theirs, as with any editor.
  attempt(() => chownSync(path, uid, gid));
  chmodSync(path, mode);
}

function attempt(action: () => void): void {
  try {
    action();
  } catch {
    // These steps are optional, so a failure is ignored.
  }
}
