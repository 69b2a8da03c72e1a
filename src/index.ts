import { resolve } from 'node:path';
import { RULES } from '../rules/index.js';
import { foldRepeats } from './engine/repeats.js';
import { PRESETS, RULE_LEVELS, Severities, TARGETS } from './engine/severities.js';
import { relativePath } from './files/paths.js';
import { reportEndpoints } from './lint/endpoints.js';
import { lint } from './lint/lint.js';
import { checkRuleId, openWorkspace, relativeFailures, relativeSkips, type Sources } from './lint/setup.js';
import type { EndpointOptions, EndpointReport, LintOptions, LintReport, Target } from './public-types.js';
import { Refusal } from './refusal.js';
import { toLintReport } from './report/json.js';
import { summarize } from './report/report.js';
import { policiesIn, validSettings } from './settings/settings.js';

export type * from './public-types.js';

function targetOf({ target }: LintOptions): Target | undefined {
  if (target === undefined || TARGETS.includes(target)) return target;
  throw new Refusal(`there is no target "${target}"; write ${TARGETS.join(' or ')}`);
}

async function lintSources(sources: Sources, options: LintOptions): Promise<LintReport> {
  const cwd = resolve(options.cwd ?? '.');
  const { preset = 'recommended' } = options;
  if (!PRESETS.includes(preset)) throw new Refusal(`there is no preset "${preset}"; write ${PRESETS.join(' or ')}`);
  for (const [id, level] of Object.entries(options.rules ?? {})) {
    checkRuleId(id, RULES);
    if (!RULE_LEVELS.includes(level)) throw new Refusal(`the level of "${id}" must be ${RULE_LEVELS.join(', ')}`);
  }
  const policies =
    options.policies && policiesIn(cwd, validSettings({ policies: options.policies }, RULES).policies ?? []);
  const { workspace, inputs } = openWorkspace(sources, options);
  const severities = new Severities(preset, [{ rules: options.rules ?? {} }], targetOf(options));
  const { findings: each, files, failures, skipped } = lint(workspace, { inputs, rules: RULES, severities, policies });
  const findings = foldRepeats(each);
  return toLintReport({
    findings,
    summary: summarize(findings, files.size),
    failures: relativeFailures(failures, cwd),
    skipped: relativeSkips(skipped, cwd),
    fromWorkingDirectory: (path) => relativePath(cwd, path),
  });
}

/** Lints files, folders and globs. The result is what `--format json` prints. */
export function lintFiles(paths: string | readonly string[], options: LintOptions = {}): Promise<LintReport> {
  return lintSources({ paths: [paths].flat() }, options);
}

/** Lints text or bytes. With `filename`, they replace that file's content, and related files are read from disk. */
export function lintText(
  text: string | Uint8Array,
  options: LintOptions & { readonly filename?: string } = {},
): Promise<LintReport> {
  return lintSources(
    { paths: [], text: { content: typeof text === 'string' ? text : Buffer.from(text), filename: options.filename } },
    options,
  );
}

/** Lists what WCF will listen on and call. The result is what `wcflint endpoints --format json` prints. */
export async function listEndpoints(
  paths: string | readonly string[],
  options: EndpointOptions = {},
): Promise<EndpointReport> {
  const cwd = resolve(options.cwd ?? '.');
  const { workspace, inputs } = openWorkspace({ paths: [paths].flat() }, options);
  const { only, compare, detail: withDetail } = options;
  return reportEndpoints(workspace, inputs, { cwd, only, compare, withDetail, target: targetOf(options) }).report;
}
