import { dirname } from 'node:path';
import { cached, groupBy } from '../collections.js';
import { applyFixes, isUnsafe } from '../engine/edits.js';
import type { Finding } from '../engine/finding.js';
import { decode, encode } from '../files/encoding.js';
import { relativePath } from '../files/paths.js';
import { isConfigName } from '../project/discover.js';
import type { Workspace } from '../project/workspace.js';
import { type DeclinedFix, FileFixer } from './file-fixer.js';
import { harmOf, keyOfFix, knownHarmOf, runTrial, whyWorse, withTexts } from './fix-trial.js';
import type { LintRequest, LintResult } from './lint.js';

export interface FixedFile {
  readonly path: string;
  readonly before: string;
  readonly after: string;
  /** What to write; undefined for text that did not come from a file's bytes. */
  readonly bytes: Buffer | undefined;
  readonly originalBytes: Buffer | undefined;
}

export interface FixPlan {
  readonly fixed: FixedFile[];
  readonly declined: DeclinedFix[];
  readonly failures: string[];
}

/** Returns a check for configs that are links to one file. A trial covers only one path, but a write changes all. */
function linkCheck({ files: { tree }, graph }: Workspace): (path: string) => string | undefined {
  const configsUnder = new Map<string, ReadonlyMap<string, readonly string[]>>();
  const realPath = (path: string): string => tree.store.realPath(path);
  return (path) => {
    const top = graph.topOf(dirname(path));
    const byFile = cached(configsUnder, top, () => groupBy(tree.walk(top).filter(isConfigName), realPath));
    const twin = byFile.get(realPath(path))?.find((other) => other !== path);
    return twin && `${relativePath(top, twin)} is the same file, through a link`;
  };
}

/** Works out the fixed text of each file. Nothing is written. */
export function planFixes(
  workspace: Workspace,
  request: LintRequest,
  { findings }: Pick<LintResult, 'findings'>,
  includesUnsafe: boolean = false,
): FixPlan {
  const plan: FixPlan = { fixed: [], declined: [], failures: [] };
  const texts = new Map<string, string>();
  const whyLinked = linkCheck(workspace);
  const wanted = findings.flatMap(({ fix = [] }) =>
    fix[0] && (includesUnsafe || !isUnsafe(fix)) ? { fix, at: fix[0].at } : [],
  );
  for (const [path, inFile] of groupBy(wanted, ({ at }) => at.file.path)) {
    if (workspace.options.isIgnored(path)) continue;
    const cause = whyLinked(path);
    if (cause) {
      plan.declined.push(...inFile.map(({ at }) => ({ at, cause })));
      continue;
    }
    const before = inFile[0].at.file.text;
    const unsafeFixes = includesUnsafe
      ? new Map(inFile.flatMap(({ fix }) => (isUnsafe(fix) ? [[keyOfFix(fix), fix]] : [])))
      : undefined;
    const fixer = new FileFixer(path, workspace.options.environment, unsafeFixes, (text) =>
      runTrial(withTexts(workspace, new Map([...texts, [path, text]])), request, path),
    );
    const { text: after, declined } = fixer.fix(before);
    plan.declined.push(...declined);
    if (after === before) continue;
    const encoding = workspace.files.tryLoad(path)?.encoding;
    const originalBytes = encoding && Buffer.from(workspace.files.tree.read(path, Number.POSITIVE_INFINITY));
    if (encoding && !originalBytes?.equals(encode(before, encoding))) {
      plan.failures.push(
        `${path}: not fixed, because some of its bytes would change if it were saved as ${encoding.name}`,
      );
      continue;
    }
    const bytes = encoding && encode(after, encoding);
    if (encoding && bytes && decode(bytes, encoding) !== after) {
      plan.failures.push(`${path}: not fixed, because a fix has a character that ${encoding.name} does not have`);
      continue;
    }
    texts.set(path, after);
    plan.fixed.push({ path, before, after, bytes, originalBytes });
  }
  return plan;
}

/** Why --fix would decline this one fix; undefined when it passes the trial. */
export function whyDeclined(workspace: Workspace, request: LintRequest, { fix = [] }: Finding): string | undefined {
  const file = fix[0]?.at.file;
  if (!file) return 'it has no fix';
  const before = runTrial(workspace, request, file.path);
  const after = runTrial(
    withTexts(workspace, new Map([[file.path, applyFixes(file.text, [fix])]])),
    request,
    file.path,
  );
  return knownHarmOf(fix, before) ?? harmOf([fix], before, after) ?? whyWorse(before, after, isUnsafe(fix));
}
