import type { Rule } from '../engine/rule.js';
import { Severities } from '../engine/severities.js';
import type { Candidate } from '../explain/check.js';
import { ScannedFiles } from '../explain/evidence.js';
import type { Input } from '../project/discover.js';
import type { Workspace } from '../project/workspace.js';
import { lint } from './lint.js';
import { traverse, type Visitor } from './traversal.js';

export interface Scan {
  readonly scanned: ScannedFiles;
  readonly files: number;
  readonly failures: readonly string[];
}

/** Resolves the endpoints of every environment, and runs the rules that may be causes, also those that are off. */
export function scanForCauses(
  workspace: Workspace,
  inputs: readonly Input[],
  rules: readonly Rule[],
  progress: Visitor['progress'],
): Scan {
  const severities = new Severities('recommended', []);
  const { findings, files, failures } = lint(workspace, { inputs, rules, severities, progress });
  const candidates: Candidate[] = [];
  traverse(workspace, inputs, {
    loose: () => undefined,
    projectConfig(projectConfig) {
      const { names, checksBase } = projectConfig.environments;
      for (const environment of checksBase ? [projectConfig.wanted, ...names] : names)
        for (const config of projectConfig.resolveIn(environment))
          for (const endpoint of config.endpoints) candidates.push({ endpoint, config, environment });
    },
  });
  return { scanned: new ScannedFiles(candidates, findings), files: files.size, failures };
}
