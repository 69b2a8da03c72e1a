import { RULES } from '../../rules/index.js';
import type { Rule } from '../engine/rule.js';
import { Severities } from '../engine/severities.js';
import { type Diagnosis, diagnose } from '../explain/diagnose.js';
import { byEvidence } from '../explain/evidence.js';
import { readExample } from '../files/examples.js';
import { relativePath } from '../files/paths.js';
import { type LintResult, lint } from '../lint/lint.js';
import { checkRuleId, relativeFailures } from '../lint/setup.js';
import { Refusal } from '../refusal.js';
import { causeList, evidenceText } from '../report/causes.js';
import { explanation } from '../report/rule-text.js';
import { isRuleLike, isSolutionFolder, textAndPaths } from './explain-inputs.js';
import type { CommonFlags } from './flags.js';
import { openInputs } from './inputs.js';
import { type CommandHost, withColor } from './shared-options.js';
import { complain, EXIT, print, stdoutDisplay, withProgress } from './terminal.js';

export function addExplainCommand({ program, inherited, finish }: CommandHost): void {
  withColor(program.command('explain').description('explain a rule, or find the causes of a WCF exception'))
    .argument('<rule-or-text>', 'a rule id, the text of an exception, or - to read it from standard input')
    .argument('[paths...]', 'where to look for the causes (default: . if it holds a solution or project)')
    .option('-c, --config <file>', 'settings file (default: the nearest .wcflintrc.json)')
    .option('--env <name>', 'take only what this transform produces')
    // An inner exception starts with "--->".
    .allowUnknownOption()
    .action((first: string, rest: string[], flags: object) => finish(explainCommand(first, rest, inherited(flags))));
}

async function explainCommand(first: string, rest: readonly string[], flags: CommonFlags): Promise<number> {
  const cwd = process.cwd();
  const { text, paths } = await textAndPaths(first, rest);
  const { symptom, causes: rules } = isRuleLike(text) ? namedRule(text) : pastedException(text);
  const isAsked = paths.length > 0;
  const result = isAsked ? await lookFor(rules, paths, flags) : await lookAround(isRuleLike(text) ? [] : rules, flags);

  const causes = byEvidence(rules, result?.findings ?? [], text);
  const [likeliest] = causes;
  const display = stdoutDisplay(flags.color);
  const fromWorkingDirectory = (path: string): string => relativePath(cwd, path);
  const sections = [
    (symptom || causes.length > 1) && causeList(symptom, causes, display),
    result?.files.size && evidenceText(causes, result.files.size, { fromWorkingDirectory }, display),
    likeliest && !symptom && explanation(likeliest.rule, readExample(likeliest.rule.id), display),
    likeliest &&
      symptom &&
      `"wcflint explain ${likeliest.rule.id}" shows an example${result ? '' : '; add a path to look for these causes there'}.\n`,
  ];
  print(sections.filter(Boolean).join('\n'));
  if (!isAsked || !result) return EXIT.passed;
  for (const failure of relativeFailures(result.failures, cwd)) complain(failure);
  return result.failures.length > 0 ? EXIT.couldNotRun : EXIT.passed;
}

function namedRule(id: string): Diagnosis<Rule> {
  checkRuleId(id, RULES);
  return { symptom: undefined, causes: RULES.filter((rule) => rule.id === id) };
}

function pastedException(text: string): Diagnosis<Rule> {
  const diagnosis = diagnose(text, RULES);
  if (diagnosis) return diagnosis;
  throw new Refusal('no rule explains that text; try the innermost exception, in English, or see "wcflint rules"');
}

/** A fault is a cause even where the team has switched its rule off or put it in the baseline. */
async function lookFor(rules: readonly Rule[], paths: readonly string[], flags: CommonFlags): Promise<LintResult> {
  const { workspace, inputs } = await openInputs(paths, flags);
  const severities = new Severities('recommended', []);
  return withProgress((progress) => lint(workspace, { inputs, rules, severities, progress }));
}

/** Nobody asked for this look, so its failure must not withhold the explanation. */
async function lookAround(rules: readonly Rule[], flags: CommonFlags): Promise<LintResult | undefined> {
  if (rules.length === 0 || !isSolutionFolder(process.cwd())) return undefined;
  try {
    return await lookFor(rules, ['.'], flags);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    complain(`this folder was not checked: ${error.message}`);
    return undefined;
  }
}
