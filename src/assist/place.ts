import { readSvcFile, type SvcFile } from '../model/svc-file.js';
import type { Workspace } from '../project/workspace.js';

/** Where the user asks for help. */
export interface EditorPosition {
  /** This workspace also parses incomplete XML. */
  readonly workspace: Workspace;
  /** The configs that a run over the whole folder would check. */
  readonly configs: readonly string[];
  readonly path: string;
  readonly offset: number;
}

export function svcFileAt({ workspace, path }: EditorPosition): SvcFile | undefined {
  const file = workspace.files.readText(path);
  return file && readSvcFile(file, path);
}
