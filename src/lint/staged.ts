import { type Finding, identityKey } from '../engine/finding.js';
import { relativePath } from '../files/paths.js';
import { isSkippedFolder } from '../files/tree.js';
import { expandArgument, type Input, isConfigName } from '../project/discover.js';
import { isSvcName } from '../project/web-site.js';
import type { Workspace } from '../project/workspace.js';
import { type LintRequest, lint } from './lint.js';

/** Old solutions commit packages and build output. Scans skip those folders, so no baseline lists their findings. */
export const isScannedFrom = (folder: string, path: string): boolean =>
  !relativePath(folder, path).split('/').some(isSkippedFolder);

/**
 * What --staged lints: all of the index, or the folders and globs that were given. A named file is added, because a
 * hook manager names every file when it is asked to check them all and nothing is staged.
 */
export function stagedInputs(
  { files: { tree } }: Workspace,
  given: readonly Input[],
  root: string,
  cwd: string,
): Input[] {
  const scans = given.filter(({ isNamedFile }) => !isNamedFile);
  const folders = isScannedFrom(root, cwd) ? [root] : [root, cwd];
  const whole = scans.length > 0 ? scans : folders.map((folder) => expandArgument(tree, folder, '.'));
  // A hook chose these files, not the user, so a config that nothing loads gets the same lower severity as in a scan.
  const named = given
    .filter(({ isNamedFile }) => isNamedFile)
    .map((input) => ({ ...input, files: input.files.filter((path) => isScannedFrom(cwd, path)), isIndirect: true }));
  // The working directory may be untracked, and then the index has no such folder.
  const existing = whole.filter(({ isNamedFile }) => !isNamedFile);
  return [...named, ...existing.map((input) => ({ ...input, mayBeEmpty: () => true }))];
}

/** The files that are staged or named. */
export const touchedPaths = (inputs: readonly Input[], staged: readonly string[]): Set<string> =>
  new Set([...staged, ...inputs.flatMap(({ isNamedFile, files }) => (isNamedFile ? files : []))]);

/** The findings in a touched file or caused by a touched config. --staged shows them even when they are old. */
export function inTouchedFiles(
  workspace: Workspace,
  request: LintRequest,
  findings: readonly Finding[],
  touched: ReadonlySet<string>,
): Finding[] {
  const isInTouched = ({ at }: Finding): boolean => touched.has(at.file.path);
  if (findings.every(isInTouched)) return [...findings];
  const named = request.inputs.filter(({ isNamedFile }) => isNamedFile);
  const scanned = new Set(request.inputs.flatMap(({ files }) => files));
  const files = [...touched].filter((path) => (isConfigName(path) && scanned.has(path)) || isSvcName(path));
  const inputs = [...named, { argument: '--staged', isNamedFile: true, isIndirect: true, files, failures: [] }];
  const caused = new Set(lint(workspace, { ...request, inputs }).findings.map(identityKey));
  return findings.filter((finding) => isInTouched(finding) || caused.has(identityKey(finding)));
}
