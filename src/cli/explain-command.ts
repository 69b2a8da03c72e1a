import { RULES } from '../../rules/index.js';
import type { Rule } from '../engine/rule.js';
import { type Diagnosis, diagnose } from '../explain/diagnose.js';
import { ScannedFiles } from '../explain/evidence.js';
import type { Log } from '../explain/logs.js';
import { shownText } from '../explain/pasted-text.js';
import type { Problem } from '../explain/problems.js';
import { readExample } from '../files/examples.js';
import { relativePath } from '../files/paths.js';
import { type Scan, scanForCauses } from '../lint/explain.js';
import { checkRuleId, relativeFailures } from '../lint/setup.js';
import { Refusal } from '../refusal.js';
import { type ExplainedProblem, type Explanation, explanationJson, logText, problemText } from '../report/causes.js';
import { explanation as ruleText } from '../report/rule-text.js';
import { isRuleLike, isSolutionFolder, logAndPaths } from './explain-inputs.js';
import type { CommonFlags } from './flags.js';
import { openInputs } from './inputs.js';
import { type CommandHost, formatOption, withColor } from './shared-options.js';
import { EXIT, print, printError, stdoutDisplay, withProgress } from './terminal.js';

type ExplainFlags = CommonFlags & { readonly format: string };

const NOTHING_SCANNED: Scan = { scanned: new ScannedFiles(), files: 0, failures: [] };

export function addExplainCommand({ program, inherited, finish }: CommandHost): void {
  withColor(program.command('explain').description('find the line that causes a WCF exception, or explain a rule'))
    .argument(
      '<rule-text-or-file>',
      'a rule id, an exception, a symptom in plain words, a log or .svclog file, or - for standard input',
    )
    .argument('[paths...]', 'where to look for the causes (default: . if it contains a solution or project)')
    .addOption(formatOption(['pretty', 'json']))
    .option('-c, --config <file>', 'settings file (default: the nearest .wcflintrc.json)')
    .option('--env <name>', 'check only this environment (a transform such as Release)')
    // An inner exception starts with "--->".
    .allowUnknownOption()
    .action((first: string, rest: string[], flags: { format: string }) =>
      finish(
        isRuleLike(first) ? explainRule(first, rest, inherited(flags)) : explainText(first, rest, inherited(flags)),
      ),
    );
}

async function explainRule(id: string, paths: readonly string[], flags: ExplainFlags): Promise<number> {
  checkRuleId(id, RULES);
  const rule = RULES.find((each) => each.id === id) as Rule;
  const scan = paths.length > 0 ? await scanPaths([rule], paths, flags) : NOTHING_SCANNED;
  const problem = { text: id, count: 1, symptom: undefined, isGuess: false, ...scan.scanned.evidenceOfRule(rule) };
  const explanation = explanationOf([problem], 0, scan);
  const display = stdoutDisplay(flags.color);
  const found = scan.files > 0 ? `${problemText(problem, explanation, display)}\n` : '';
  print(flags.format === 'json' ? explanationJson(explanation) : found + ruleText(rule, readExample(id), display));
  return exitCodeOf(scan);
}

async function explainText(first: string, rest: readonly string[], flags: ExplainFlags): Promise<number> {
  const { log, paths } = await logAndPaths(first, rest);
  const diagnosed = diagnoseAll(log);
  const rules = RULES.filter((rule) => diagnosed.some(({ diagnosis }) => diagnosis.causes.includes(rule)));
  const scan = paths.length > 0 ? await scanPaths(rules, paths, flags) : await scanWorkingDirectory(rules, flags);
  const problems = diagnosed.map(({ message, count, whole, diagnosis }) => ({
    text: shownText(message),
    count,
    symptom: diagnosis.symptom,
    isGuess: diagnosis.isGuess,
    ...scan.scanned.evidence(whole, diagnosis),
  }));
  const explanation = explanationOf(problems, log.omitted, scan);
  print(
    flags.format === 'json'
      ? explanationJson(explanation)
      : prettyText(explanation, log.isTrace, paths.length > 0, flags),
  );
  return paths.length > 0 ? exitCodeOf(scan) : EXIT.passed;
}

function prettyText(explanation: Explanation, isTrace: boolean, hasPaths: boolean, flags: ExplainFlags): string {
  const display = stdoutDisplay(flags.color);
  const [first, second] = explanation.problems;
  const isLog = isTrace || !first || second || first.count > 1;
  const rule = first?.causes[0]?.rule;
  const tips = [
    rule && !isLog && `"wcflint explain ${rule.id}" shows an example.\n`,
    first && !hasPaths && explanation.files === 0 && 'Add the path of your solution to find the line to change.\n',
  ];
  const text = isLog ? logText(explanation, display) : problemText(first, explanation, display);
  return [text, tips.filter(Boolean).join('')].filter(Boolean).join('\n');
}

const explanationOf = (problems: readonly ExplainedProblem[], omitted: number, { files }: Scan): Explanation => ({
  problems,
  omitted,
  files,
  fromWorkingDirectory: (path) => relativePath(process.cwd(), path),
});

function exitCodeOf({ failures }: Scan): number {
  for (const failure of relativeFailures(failures, process.cwd())) printError(failure);
  return failures.length > 0 ? EXIT.couldNotRun : EXIT.passed;
}

async function scanPaths(rules: readonly Rule[], paths: readonly string[], flags: CommonFlags): Promise<Scan> {
  const { workspace, inputs } = await openInputs(paths, flags);
  return withProgress((progress) => scanForCauses(workspace, inputs, rules, progress));
}

/** The user did not ask for this scan, so the explanation is printed even if the scan fails. */
async function scanWorkingDirectory(rules: readonly Rule[], flags: CommonFlags): Promise<Scan> {
  if (!isSolutionFolder(process.cwd())) return NOTHING_SCANNED;
  try {
    return await scanPaths(rules, ['.'], flags);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    printError(`this folder was not checked: ${error.message}`);
    return NOTHING_SCANNED;
  }
}

interface Diagnosed extends Problem {
  /** The message and its context. */
  readonly whole: string;
  readonly diagnosis: Diagnosis<Rule>;
}

/** The problems of a log that are worth showing: all exceptions, and the other entries that are known symptoms. */
function diagnoseAll({ problems, isTrace }: Log): Diagnosed[] {
  if (problems.length === 0 && !isTrace) throw new Refusal('there is no text to explain: the input is empty');
  const isOnlyEntry = problems.length === 1 && !isTrace;
  const all = problems.map((problem) => {
    const whole = [problem.message, ...problem.context].join('\n');
    // Log entries can contain words such as "timeout" by chance, so only WCF's own messages are matched in them.
    return { ...problem, whole, diagnosis: diagnose(whole, RULES, { isLogEntry: !isOnlyEntry }) };
  });
  if (!isTrace && all.every(({ diagnosis }) => !diagnosis))
    throw new Refusal(
      'no cause is known for that text; try the innermost exception, in English, or see "wcflint rules"',
    );
  return all
    .filter(({ diagnosis, isException }) => diagnosis || isException)
    .map((each) => ({ ...each, diagnosis: each.diagnosis ?? { symptom: undefined, causes: [], isGuess: false } }));
}
