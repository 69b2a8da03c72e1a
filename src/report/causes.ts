import { type CauseLocation, FIT } from '../explain/check.js';
import type { Cause, Evidence } from '../explain/evidence.js';
import type { Symptom } from '../explain/symptom.js';
import { plural } from '../wording.js';
import { excerpt } from './code-frame.js';
import { type Display, placeText, startOf } from './report.js';
import { paragraph, proseWidth } from './rule-text.js';
import { safeJson, safeLine, safeStart } from './safe-text.js';
import { wrap } from './text-layout.js';

export interface ExplainedProblem extends Evidence {
  /** With its secrets masked. */
  readonly text: string;
  readonly count: number;
  readonly symptom: Symptom | undefined;
  readonly isGuess: boolean;
}

export interface Explanation {
  readonly problems: readonly ExplainedProblem[];
  /** How many exceptions of a log are not among the problems. */
  readonly omitted: number;
  /** How many files were scanned. */
  readonly files: number;
  fromWorkingDirectory(path: string): string;
}

const MOST_PROBLEMS = 10;
const MOST_CAUSES_FOUND = 4;
const MOST_CAUSES = 8;
const MOST_PLACES = 3;
const INDENT = 5;

const titleOf = ({ rule, summary }: Cause): string => (rule ? `${rule.id}: ${summary}` : summary);
const prose = (text: string, indent: number, display: Display): string =>
  safeStart(paragraph(safeLine(text), indent, display));

function placeBlock(
  { at, message, help }: CauseLocation,
  { fromWorkingDirectory }: Explanation,
  display: Display,
): string {
  const { palette } = display;
  const margin = ' '.repeat(INDENT);
  const number = String(startOf(at).line);
  const frame = excerpt(at, Math.max(24, proseWidth(display) - INDENT - number.length - 3));
  const lines = [
    `${margin}${palette.faint('-->')} ${safeLine(placeText(fromWorkingDirectory(at.file.path), at))}`,
    `${margin}${palette.faint(`${number} |`)} ${frame.text}`,
    `${margin}${palette.faint(`${' '.repeat(number.length)} |`)} ${' '.repeat(frame.column)}${palette.warning('^'.repeat(frame.width))}`,
    prose(message, INDENT, display),
    help && `${margin}${palette.strong('help:')} ${wrap(safeLine(help), proseWidth(display), INDENT + 6, INDENT + 6)}`,
  ];
  return lines.filter(Boolean).join('\n');
}

function causeBlock(cause: Cause, index: number, explanation: Explanation, display: Display): string {
  const { places, ruledOut } = cause;
  const rest = places.length - MOST_PLACES;
  const ruledOutLine = ({ at, message }: CauseLocation): string =>
    prose(`Not at ${placeText(explanation.fromWorkingDirectory(at.file.path), at)}: ${message}`, INDENT, display);
  return [
    `  ${index + 1}. ${wrap(titleOf(cause), proseWidth(display), INDENT, INDENT)}`,
    ...places.slice(0, MOST_PLACES).map((place) => placeBlock(place, explanation, display)),
    ...(rest > 0
      ? [
          prose(
            `and ${plural(rest, 'more place')}; add the stack trace, the URL or the contract to select one`,
            INDENT,
            display,
          ),
        ]
      : []),
    ...ruledOut.slice(0, MOST_PLACES).map(ruledOutLine),
  ].join('\n');
}

function nothingFound({ isAboutOtherEndpoint }: ExplainedProblem, files: number): string {
  const reason = isAboutOtherEndpoint ? ' No endpoint there has the address in the text.' : '';
  return `No cause was found in the ${plural(files, 'file')} checked.${reason}`;
}

/** What a problem means, the causes that the files show, and then the others. */
export function problemText(problem: ExplainedProblem, explanation: Explanation, display: Display): string {
  const { symptom, causes } = problem;
  const { strong } = display.palette;
  if (!symptom && causes.length === 0) return 'wcflint does not know a cause of this exception.\n';
  const found = causes.filter(({ places }) => places.length > 0);
  // When a cause is proven, causes that are only possible are hidden.
  const least = (found[0]?.places[0]?.fit ?? 0) >= FIT.proven ? FIT.likely : FIT.possible;
  const shown = found.filter(({ places }) => (places[0]?.fit ?? 0) >= least).slice(0, MOST_CAUSES_FOUND);
  const others = causes
    .filter(({ places }) => places.length === 0)
    .sort((a, b) => Math.sign(b.ruledOut.length) - Math.sign(a.ruledOut.length))
    .slice(0, found.length > 0 ? 0 : MOST_CAUSES);
  const blocks = (list: readonly Cause[]): string[] =>
    list.map((cause, index) => causeBlock(cause, index, explanation, display));
  const sections = [
    problem.isGuess && 'wcflint does not know this exact message. This is the closest match.',
    symptom && paragraph(symptom.meaning, 0, display),
    shown.length > 0 && `${strong('Causes in your files, most likely first')}\n${blocks(shown).join('\n\n')}`,
    found.length > shown.length &&
      `  and ${plural(found.length - shown.length, 'more cause')}, which --format json lists`,
    explanation.files > 0 &&
      found.length === 0 &&
      strong(paragraph(nothingFound(problem, explanation.files), 0, display)),
    others.length > 0 && `${strong('Possible causes, most likely first')}\n${blocks(others).join('\n')}`,
    symptom?.otherwise && `${strong('What the files cannot show')}\n${paragraph(symptom.otherwise, 2, display)}`,
  ];
  return `${sections.filter(Boolean).join('\n\n')}\n`;
}

/** The problems of a log, each under its count and its text. */
export function logText(explanation: Explanation, display: Display): string {
  const { problems, omitted } = explanation;
  if (problems.length === 0) return 'The trace contains no exception.\n';
  const blocks = problems.slice(0, MOST_PROBLEMS).map((problem) => {
    const heading = display.palette.strong(prose(`${plural(problem.count, 'time')}: ${problem.text}`, 0, display));
    return `${heading}\n\n${problemText(problem, explanation, display)}`;
  });
  const rest = problems.length - MOST_PROBLEMS;
  if (rest > 0) blocks.push(`and ${plural(rest, 'more problem')}, which --format json lists\n`);
  if (omitted > 0)
    blocks.push(
      `Not shown, because the log has too many different exceptions: ${plural(omitted, 'rare exception')}.\n`,
    );
  return blocks.join(`\n${display.palette.faint('-'.repeat(proseWidth(display)))}\n\n`);
}

export function explanationJson({ problems, omitted, fromWorkingDirectory }: Explanation): string {
  const placeJson = ({ at, message, help }: CauseLocation): object => ({
    file: fromWorkingDirectory(at.file.path),
    ...startOf(at),
    message: help ? `${message}; ${help}` : message,
  });
  return safeJson({
    version: 1,
    problems: problems.map(({ text, count, symptom, isGuess, causes }) => ({
      text,
      count,
      guess: isGuess,
      meaning: symptom?.meaning ?? null,
      otherwise: symptom?.otherwise ?? null,
      causes: causes.map(({ summary, rule, places, ruledOut }) => ({
        summary,
        rule: rule?.id ?? null,
        places: places.map(placeJson),
        ruledOut: ruledOut.map(placeJson),
      })),
    })),
    omitted,
  });
}
