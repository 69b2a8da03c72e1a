import { dirname, resolve } from 'node:path';
import { type BaselineEntry, formatBaseline, parseBaseline } from '../engine/baseline.js';
import { BASE_ENVIRONMENT } from '../engine/environments.js';
import type { Finding } from '../engine/finding.js';
import { fingerprintOf, matchFingerprints } from '../engine/fingerprints.js';
import { disk } from '../files/disk.js';
import { relativePath } from '../files/paths.js';
import { FileTree } from '../files/tree.js';
import { whileLocked, writeAtomically } from '../files/write.js';
import { messageOf, Refusal } from '../refusal.js';
import type { LintResult } from './lint.js';

export interface BaselineVerdict {
  /** The findings that no entry hides. */
  readonly fresh: readonly Finding[];
  /** The findings that an entry of another file hides, because that file is gone and may have moved here. */
  readonly moved: readonly Finding[];
  /** How many entries of the linted files hide nothing. */
  readonly stale: number;
  /** What an update stores. */
  readonly updated: readonly BaselineEntry[];
}

export class BaselineFile {
  #entries: readonly BaselineEntry[];
  readonly #nameOf = (path: string): string => relativePath(dirname(this.path), path);

  /** Reads the file at once, so that a broken one stops the run before anything is written. */
  constructor(
    tree: FileTree,
    readonly path: string,
    readonly shownPath: string,
    mayBeAbsent = false,
  ) {
    if (!mayBeAbsent && tree.store.kindOf(path) === undefined)
      throw new Refusal(`the baseline ${shownPath} does not exist; create it with --update-baseline`);
    this.#entries = this.#read(tree);
  }

  /** `tree` holds the files that were linted. */
  compare(result: LintResult, tree: FileTree): BaselineVerdict {
    const folder = dirname(this.path);
    const find = (file: string): string | undefined => tree.find(folder, file);
    const current = result.findings.map((finding) => this.#entryOf(finding, result));
    const { matches, movedTo } = matchFingerprints(current, this.#entries, {
      isGone: (file) => find(file) === undefined,
    });
    const used = new Set([...matches.values()].flat());

    // A file that is gone counts as seen where the run scanned its folder.
    const wasScanned = (file: string): boolean => {
      const path = find(file);
      return path ? result.files.has(path) : result.scanned(resolve(folder, file));
    };
    const wasChecked = ({ file, rule, peer }: BaselineEntry): boolean => {
      const path = find(file);
      if (path === undefined) return wasScanned(file);
      if (!result.ranInFull(rule, path)) return false;
      if (peer !== undefined) return wasScanned(peer) && (result.files.has(path) || !result.needsPeer(rule));
      if (result.needsPeer(rule)) return result.scanned(folder);
      // Source outside the scan may have been read only to learn which configs it affects.
      return result.files.has(path) || (result.sources.has(path) && result.scanned(path));
    };
    const unmatched = this.#entries.filter((entry) => !used.has(entry));
    // A run of one environment sees only part of a finding, so the entry is kept, and only a moved file is updated.
    const renewed = current.flatMap((entry) => {
      const known = result.environment === undefined ? undefined : matches.get(entry);
      return known ? [...new Set(known)].map((old) => ({ ...old, file: entry.file })) : [entry];
    });
    const arrivals = new Set(movedTo.values());
    return {
      moved: result.findings.filter(
        (finding, index) =>
          arrivals.has(this.#nameOf(finding.at.file.path)) && matches.has(current[index] as BaselineEntry),
      ),
      fresh: result.findings.filter((_, index) => !matches.has(current[index] as BaselineEntry)),
      stale: unmatched.filter((entry) => find(entry.file) !== undefined && wasChecked(entry)).length,
      updated: [...renewed, ...unmatched.filter((entry) => !wasChecked(entry))],
    };
  }

  /** Reads the file again under a lock, so that another run's update is never lost. Returns how many findings it holds. */
  update(result: LintResult, tree: FileTree): Promise<number> {
    return whileLocked(this.path, () => {
      this.#entries = this.#read(new FileTree(disk));
      this.#entries = this.compare(result, tree).updated;
      writeAtomically(this.path, formatBaseline(this.#entries));
      return this.#entries.length;
    });
  }

  #read(tree: FileTree): BaselineEntry[] {
    try {
      return tree.store.kindOf(this.path) === undefined ? [] : parseBaseline(tree.readText(this.path).text);
    } catch (error) {
      throw new Refusal(`the baseline ${this.shownPath}: ${messageOf(error)}`);
    }
  }

  #entryOf(finding: Finding, { files, environment, needsPeer }: LintResult): BaselineEntry {
    const own = finding.at.file.path;
    const others = finding.related.map(({ at }) => at.file.path).filter((path) => path !== own && files.has(path));
    const peer = needsPeer(finding.rule.id) ? (others[0] ?? own) : files.has(own) ? undefined : others[0];
    return {
      ...fingerprintOf(finding, this.#nameOf),
      // With one environment chosen, a finding that names none is in a config without that transform.
      environments: finding.environments ?? (environment === undefined ? undefined : [BASE_ENVIRONMENT]),
      peer: peer && this.#nameOf(peer),
    };
  }
}
