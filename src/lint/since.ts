import { dirname } from 'node:path';
import { groupBy } from '../collections.js';
import type { Finding } from '../engine/finding.js';
import {
  appliesToEnvironment,
  type Fingerprint,
  fingerprintOf,
  isSameFingerprint,
  matchFingerprints,
} from '../engine/fingerprints.js';
import { hasElement, shapeOf } from '../engine/logical-path.js';
import type { Snapshot } from '../files/git-snapshots.js';
import { isInside, isSourceFile, withSlashes } from '../files/paths.js';
import { FileTree } from '../files/tree.js';
import { expandArgument, type Input, isConfigName } from '../project/discover.js';
import { isProjectFile } from '../project/project-file.js';
import { isSvcName } from '../project/web-site.js';
import { Workspace } from '../project/workspace.js';
import { isScannedFrom } from './staged.js';

/** A change may remove the last WCF config of a folder, which is then no mistake in the argument. */
export function allowingRemoval(inputs: readonly Input[], earlier: Snapshot): Input[] {
  const tree = new FileTree(earlier);
  const heldWcf = (path: string): boolean =>
    isSvcName(path) ||
    ((isConfigName(path) || isSourceFile(path)) && /servicemodel/i.test(tree.tryReadText(path)?.text ?? ''));
  return inputs.map((input) => {
    const { folder, isNamedFile } = input;
    const mayBeEmpty = (): boolean =>
      earlier.changed.some((path) => (folder === undefined || isInside(folder, path)) && heldWcf(path));
    return isNamedFile ? input : { ...input, mayBeEmpty };
  });
}

/** The same run over an earlier state. It includes files that were deleted since, because they may have moved. */
export function earlierRun(
  workspace: Workspace,
  inputs: readonly Input[],
  earlier: Snapshot,
  options = workspace.options,
): { workspace: Workspace; inputs: Input[] } {
  const tree = new FileTree(earlier);
  // For a new transform, fragment or source file, take the configs that it belongs to.
  const filesThen = (path: string): string[] =>
    earlier.kindOf(path) ? [path] : workspace.subjectsFor(path).filter((subject) => earlier.kindOf(subject));
  const kept = inputs.map((input): Input => {
    const { folder } = input;
    const wasFolder = folder !== undefined && earlier.kindOf(folder) === 'folder';
    const then = wasFolder ? expandArgument(tree, folder, '.') : { ...input, files: input.files.flatMap(filesThen) };
    return { ...then, argument: input.argument, excluded: [], mayBeEmpty: () => true };
  });
  const isScanned = (path: string): boolean =>
    inputs.some(({ folder }) => folder !== undefined && isInside(folder, path));
  const gone: Input = {
    argument: '',
    isNamedFile: true,
    isIndirect: inputs.every(({ isNamedFile, isIndirect }) => !isNamedFile || isIndirect),
    files: earlier.changed.filter(
      (path) =>
        (isConfigName(path) || isProjectFile(path)) &&
        workspace.files.tree.store.kindOf(path) === undefined &&
        !isScanned(path) &&
        isScannedFrom(workspace.graph.topOf(dirname(path)), path),
    ),
    failures: [],
  };
  return { workspace: new Workspace(tree, options), inputs: [...kept, gone] };
}

/** One state of the files, with its findings. */
export interface State {
  readonly workspace: Workspace;
  readonly findings: readonly Finding[];
}

// A finding that has become more severe is new.
const entriesOf = ({ findings }: State): Fingerprint[] =>
  findings.map((finding) => ({ ...fingerprintOf(finding, withSlashes), severity: finding.severity }));

const pathIn = ({ workspace }: State, file: string): string | undefined => workspace.files.tree.find(file, file);

function containsElement(state: State, file: string, element: string): boolean {
  const { files } = state.workspace;
  const path = pathIn(state, file);
  const source = path && (isSourceFile(path) ? files.readText(path) : files.tryLoad(path)?.file);
  return !!source && hasElement(source, element);
}

/** The findings of `now` that `before` has too. */
export function oldFindings(now: State, before: State): Set<Finding> {
  const [current, known] = [entriesOf(now), entriesOf(before)];
  const { matches, movedTo } = matchFingerprints(current, known, {
    isGone: (file) => pathIn(now, file) === undefined,
    isNew: (file) => pathIn(before, file) === undefined,
  });
  const used = new Set([...matches.values()].flat());
  const movedFrom = new Map([...movedTo].map(([from, to]) => [to, from]));
  const homeOf = ({ file }: Fingerprint): string => movedTo.get(file.toLowerCase()) ?? file;

  // An element that was renamed, or moved to another file, is gone from its old place and new in the other.
  const departed = known.filter((old) => !used.has(old) && !containsElement(now, homeOf(old), old.path));
  const arrived = current.filter(
    (entry) => !matches.has(entry) && !containsElement(before, movedFrom.get(entry.file) ?? entry.file, entry.path),
  );
  const follow = (keysOfOld: (old: Fingerprint) => string[], keysOfNew: (entry: Fingerprint) => string[]): void => {
    const waiting = departed
      .filter((old) => !used.has(old))
      .flatMap((old) => keysOfOld(old).map((key) => ({ key, old })));
    const byKey = groupBy(waiting.reverse(), ({ key, old }) => `${old.rule} ${old.value} ${key}`);
    for (const entry of arrived.filter((entry) => !matches.has(entry))) {
      const continues = (old: Fingerprint): boolean =>
        !used.has(old) &&
        isSameFingerprint(old, entry) &&
        (entry.environments ?? [undefined]).every((name) => appliesToEnvironment(old, name));
      for (const key of keysOfNew(entry)) {
        const candidates = byKey.get(`${entry.rule} ${entry.value} ${key}`) ?? [];
        const index = candidates.findLastIndex(({ old }) => continues(old));
        const [found] = index < 0 ? [] : candidates.splice(index, 1);
        if (!found) continue;
        used.add(found.old);
        matches.set(entry, [found.old]);
        break;
      }
    }
  };
  const asRenamed = (file: string, { path }: Fingerprint): string[] => [`${file} ${shapeOf(file, path)}`];
  follow(
    (old) => asRenamed(homeOf(old), old),
    (entry) => asRenamed(entry.file, entry),
  );
  follow(
    (old) => asMoved(before, old),
    (entry) => asMoved(now, entry),
  );
  return new Set(now.findings.filter((_, index) => matches.has(current[index] as Fingerprint)));
}

/** A declaration may move to any source file. An element may move only between a config and its own files. */
function asMoved(state: State, { file, path }: Fingerprint): string[] {
  if (path === '') return [];
  if (isSourceFile(file)) return [path];
  const { workspace } = state;
  const own = pathIn(state, file) ?? file;
  // The path in a configSource file starts below its section.
  const inSection =
    workspace.files.tryLoad(own)?.kind === 'fragment' ? path : path.replace(/^.*?system\.serviceModel\/\w+\//, '');
  return workspace.subjectsFor(own).map((config) => `${config} ${inSection}`);
}
