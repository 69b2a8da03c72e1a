// The paths that code passes to CoreWCF's config reader.
import { memoized } from '../collections.js';
import type { Span } from '../files/source-file.js';
import type { Codebase } from './codebase.js';
import type { Expression } from './facts.js';
import { nameOf, pathOf, sameName, wordPattern } from './syntax.js';
import { callsOf } from './web-application.js';

const READER_CALL = 'AddServiceModelConfigurationManagerFile';
/** The name that the build gives to a project's app.config. */
const BUILT_APP_CONFIG = /^.*\.(dll|exe)\.config$/i;
const MOST_ALTERNATIVES = 16;
const MOST_STEPS = 8;

/** Marks a part of a path that is computed at run time. Windows allows it in no file name. */
export const ANY = '*';

export interface ConfigPath {
  /** The path with `/` as its separator, and `ANY` for each unknown part. */
  readonly pattern: string;
  /** The argument of the call. */
  readonly at: Span;
}

function joined(parts: readonly (readonly string[])[], separator: string): string[] {
  const all = parts.reduce<string[][]>(
    (starts, choices) =>
      starts.slice(0, MOST_ALTERNATIVES + 1).flatMap((start) => choices.map((end) => [...start, end])),
    [[]],
  );
  return all.length > MOST_ALTERNATIVES ? [ANY] : all.map((each) => each.join(separator));
}

/** `OpenExeConfiguration(ConfigurationUserLevel.None).FilePath`. */
function isOwnConfigPath(code: Codebase, expression: Expression): boolean {
  if (expression.kind !== 'member' || !sameName(expression.name, 'FilePath')) return false;
  const opened = code.origin(expression.target);
  return (
    opened.kind === 'call' &&
    sameName(nameOf(opened.target), 'OpenExeConfiguration') &&
    code.enumName(opened.args[0]?.value) === 'none'
  );
}

/** The values that an expression may have. */
function patternsOf(code: Codebase, expression: Expression, steps: number): string[] {
  const text = code.text(expression);
  if (text !== undefined) return [text];
  if (steps === 0) return [ANY];
  const origin = code.origin(expression);
  const inner = (part: Expression): string[] => patternsOf(code, part, steps - 1);
  if (origin.kind === 'operation') {
    const { operator, operands } = origin;
    if (operator === '+' || operator === '$') return joined(operands.map(inner), '');
    if (operator === '?:' || operator === '??') return operands.slice(-2).flatMap(inner);
  }
  if (isOwnConfigPath(code, origin)) return ['app.config'];
  if (origin.kind !== 'call') return [ANY];
  const method = pathOf(origin.target).slice(-2).join('.');
  const args = origin.args.map(({ value }) => inner(value));
  if (/^Path\.(Combine|Join)$/i.test(method)) return joined(args, '/');
  return (/^Path\.GetFullPath$/i.test(method) ? args[0] : undefined) ?? [ANY];
}

export const configPathsIn = memoized((code: Codebase): ConfigPath[] =>
  callsOf(code, READER_CALL).flatMap((found) => {
    const path = (found.args.find(({ label }) => sameName(label, 'path')) ?? found.args.at(-1))?.value;
    if (!path) return [];
    return patternsOf(code, path, MOST_STEPS).map((text) => ({
      pattern: text
        .replace(/[\\/]+/g, '/')
        .replace(/\*+/g, ANY)
        .replace(BUILT_APP_CONFIG, 'app.config'),
      at: path.at,
    }));
  }),
);

/** Whether code, rather than a comment or a string, uses one of these names, also as a type argument. */
export function usesName(code: Codebase, ...names: readonly string[]): boolean {
  const isWanted = (name: string): boolean => names.some((wanted) => sameName(name.split('.').at(-1), wanted));
  return (
    !!code.firstUseOf(...names) ||
    code
      .expressionsNear(wordPattern(...names))
      .some((found) => 'typeArgs' in found && found.typeArgs.some(({ name }) => isWanted(name)))
  );
}
