import { dirname } from 'node:path';
import { cached } from '../collections.js';
import { distinct, type Finding } from '../engine/finding.js';
import { EditedFiles } from '../files/edited.js';
import { isInside } from '../files/paths.js';
import type { FileChanges } from '../files/remembered.js';
import { LiveLint, type LiveResult } from '../lint/live.js';
import { setUp } from '../lint/live-setup.js';

/** The workspace folders and open files of one editor. Each folder is a run, and so is each file outside them. */
export class Session {
  readonly #files = new EditedFiles();
  readonly #runs = new Map<string, LiveLint>();
  #folders: readonly string[] = [];

  changeFolders(added: readonly string[], removed: readonly string[]): void {
    const folders = new Set([...this.#folders.filter((folder) => !removed.includes(folder)), ...added]);
    this.#folders = [...folders].sort((a, b) => b.length - a.length);
  }

  /** Undefined closes the file. */
  setText(path: string, text: string | undefined): void {
    this.#forget(this.#files.setText(path, text));
  }

  /** `changedPaths` come from the client. Returns whether anything has changed. */
  checkDisk(changedPaths?: readonly string[]): boolean {
    const changes = this.#files.checkDisk(changedPaths);
    this.#forget(changes);
    return changes.isRearranged || changes.edited.length > 0;
  }

  runFor(path: string): LiveLint {
    return this.#run(this.#rootOf(path));
  }

  /** Undefined when `isOutOfTime` ended it early. What was done is kept for the next call. */
  lint(isOutOfTime: () => boolean): LiveResult | undefined {
    const open = this.#files.openPaths();
    const roots = new Set([...this.#folders, ...open.map((path) => this.#rootOf(path))]);
    for (const root of this.#runs.keys()) if (!roots.has(root)) this.#runs.delete(root);
    const outcomes: LiveResult[] = [];
    for (const root of roots) {
      const own = open.filter((path) => this.#rootOf(path) === root);
      const outcome = this.#run(root).lint(own, isOutOfTime);
      if (!outcome) return undefined;
      // When folders are nested, the inner folder's run reports the findings in its files.
      const isOwn = ({ at: { file } }: Finding): boolean =>
        !isInside(root, file.path) || this.#rootOf(file.path) === root;
      outcomes.push({ ...outcome, findings: outcome.findings.filter(isOwn) });
    }
    return {
      findings: [...distinct(outcomes.flatMap(({ findings }) => findings)).values()],
      problems: outcomes.flatMap(({ problems }) => problems),
      failures: outcomes.flatMap(({ failures }) => failures),
    };
  }

  #rootOf(path: string): string {
    return this.#folders.find((folder) => isInside(folder, path)) ?? path;
  }

  #run(root: string): LiveLint {
    const cwd = this.#folders.includes(root) ? root : dirname(root);
    const { store } = this.#files;
    return cached(this.#runs, root, () => new LiveLint(store, setUp(store, cwd, root)));
  }

  #forget({ edited, isRearranged }: FileChanges): void {
    for (const [root, run] of this.#runs) {
      if (isRearranged || edited.some((path) => run.setup.read.has(path))) this.#runs.delete(root);
      else run.forget(edited);
    }
  }
}
