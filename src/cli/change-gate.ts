// --staged and --since lint two whole states and compare the findings, so no change can go unnoticed.
import { isAbsolute } from 'node:path';
import { RULES } from '../../rules/index.js';
import { once } from '../collections.js';
import type { Finding } from '../engine/finding.js';
import { commitOf, type Snapshot } from '../files/git-snapshots.js';
import type { Skip } from '../files/skip.js';
import { FileTree } from '../files/tree.js';
import type { BaselineFile } from '../lint/baseline-file.js';
import { type LintRequest, lint } from '../lint/lint.js';
import { earlierRun, oldFindings, type State } from '../lint/since.js';
import { inTouchedFiles, touchedPaths } from '../lint/staged.js';
import { orRefusal, Refusal } from '../refusal.js';
import { loadSettings } from '../settings/settings.js';
import type { LintFlags } from './flags.js';
import type { Inputs } from './inputs.js';
import { checksOf, openBaseline } from './lint-setup.js';
import { withProgress } from './terminal.js';

interface EarlierState extends State {
  /** All findings, including those that the baseline hides. */
  readonly allFindings: readonly Finding[];
  readonly failures: readonly string[];
}

/** Separates new findings from existing ones. Without --staged and --since, every finding is new. */
export class ChangeGate {
  /** Files that could not be compared. Linting an earlier state adds to this list. */
  readonly skipped: Skip[] = [];
  readonly #mergeBase: (() => EarlierState) | undefined;
  readonly #head: (() => EarlierState) | undefined;
  /** The files that are staged or named. */
  readonly touched: () => ReadonlySet<string>;

  constructor(
    private readonly run: Inputs,
    private readonly flags: LintFlags,
    private readonly request: LintRequest,
    private readonly baseline: BaselineFile | undefined,
  ) {
    const { repository, earlier, inputs } = run;
    this.touched = once(() => touchedPaths(inputs, repository?.stagedPaths() ?? []));
    this.#mergeBase = earlier && once(() => this.#lint(earlier));
    this.#head =
      repository && flags.staged ? once(() => this.#lint(commitOf(repository, repository.commit('HEAD')))) : undefined;
  }

  newFindings(findings: readonly Finding[]): readonly Finding[] {
    if (findings.length === 0) return findings;
    const now = { workspace: this.run.workspace, findings };
    const needsHead = this.flags.staged && findings.some(({ at }) => !this.touched().has(at.file.path));
    const head = needsHead ? this.#head?.() : undefined;
    const old = head ? oldFindings(now, head) : new Set<Finding>();
    if (old.size > 0)
      for (const finding of inTouchedFiles(now.workspace, this.request, [...old], this.touched())) old.delete(finding);
    if (this.#mergeBase) for (const finding of oldFindings(now, this.#mergeBase())) old.add(finding);
    return findings.filter((finding) => !old.has(finding));
  }

  /** The baseline treats a deleted file and the same finding in another file as a move. Git history can disprove that. */
  notMoved(moved: readonly Finding[]): Finding[] {
    const earlier = moved.length > 0 ? (this.#mergeBase ?? this.#head)?.() : undefined;
    if (!earlier) return [];
    const old = oldFindings(
      { workspace: this.run.workspace, findings: moved },
      { ...earlier, findings: earlier.allFindings },
    );
    return moved.filter((finding) => !old.has(finding));
  }

  /** Under --staged, a file that could not be read before the change must not block every commit. It counts as skipped. */
  newFailures(failures: readonly string[]): string[] {
    return failures.filter((failure) => {
      const skip = asSkip(failure);
      const isOld = !!this.#head && !!skip && !this.touched().has(skip.path) && this.#head().failures.includes(failure);
      if (isOld) this.skipped.push(skip);
      return !isOld;
    });
  }

  /** Uses the settings and the baseline of that state, since a change to those can reveal a finding too. */
  #lint(snapshot: Snapshot): EarlierState {
    const { run, flags } = this;
    const stored = new FileTree(snapshot);
    const loaded = orRefusal(() => loadSettings(stored, run.cwd, flags.config, RULES));
    const settings = loaded instanceof Refusal ? run.settings : loaded;
    const opened = orRefusal(() => openBaseline({ ...run, stored, settings }, { ...flags, updateBaseline: false }));
    const baseline = opened instanceof Refusal ? this.baseline : opened;
    const { inherits = [], chains = {}, isIgnored = () => false } = settings;
    const { workspace, inputs } = earlierRun(run.workspace, run.inputs, snapshot, {
      ...run.workspace.options,
      inherits,
      chains,
      isIgnored,
    });
    const result = withProgress((progress) => lint(workspace, { inputs, ...checksOf(settings, flags), progress }));
    const { tree } = workspace.files;
    const unreadable = [...stored.unreadable, ...tree.unreadable].filter(
      ([path]) => !run.workspace.files.tree.unreadable.has(path),
    );
    for (const { path, reason } of [...snapshot.skipped, ...unreadable.map(([path, reason]) => ({ path, reason }))])
      this.skipped.push({
        path,
        reason: `its earlier version was not compared, so old findings may show as new (${reason})`,
      });
    return {
      workspace,
      findings: baseline?.compare(result, tree).fresh ?? result.findings,
      allFindings: result.findings,
      failures: result.failures,
    };
  }
}

/** Undefined for a failure that is not about one file. */
function asSkip(failure: string): Skip | undefined {
  const [, path = '', reason = ''] = /^(.*?): (.*)$/s.exec(failure) ?? [];
  return isAbsolute(path) ? { path, reason } : undefined;
}
