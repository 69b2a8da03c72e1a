import { both, either, not, type Truth } from '../../source/truth.js';

export interface ConditionContext {
  expand(text: string): string | undefined;
  exists(path: string): Truth;
}

const PROPERTY = String.raw`[$@%]\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)`;
const TOKEN = new RegExp(String.raw`'(?:${PROPERTY}|[^'$@%]|[$@%](?!\())*'|${PROPERTY}|[=!<>]=|[\w.]+|\S`, 'g');
const COMPARISON = /^([=!<>]=|[<>])$/;
const LONGEST_CONDITION = 2000;

function truthOf(value: string | undefined): Truth {
  const [, negation, word] = /^(!?)(?:(true|on|yes)|false|off|no)$/i.exec(value ?? '') ?? [];
  return negation === undefined ? undefined : (word !== undefined) === (negation === '');
}

const numberOf = (text: string): number => (/^[+-]?[\d.]+$|^0x[\da-f]+$/i.test(text) ? Number(text) : Number.NaN);

/** MSBuild compares two numbers as numbers and two booleans as booleans, so 'yes' equals 'true'. */
function compare(left: string | undefined, operator: string, right: string | undefined): Truth {
  if (left === undefined || right === undefined) return undefined;
  const difference = numberOf(left) - numberOf(right);
  if (operator === '==' || operator === '!=') {
    const [a, b] = [left, right].map((text) => truthOf(text) ?? text.toLowerCase());
    return (difference === 0 || a === b) === (operator === '==');
  }
  if (Number.isNaN(difference)) return undefined;
  return difference === 0 ? operator.endsWith('=') : difference < 0 === operator.startsWith('<');
}

/** Evaluates a `Condition` attribute. `and` binds tighter than `or`. */
export function evaluateCondition(condition: string, context: ConditionContext): Truth {
  if (condition.length > LONGEST_CONDITION) return undefined;
  const tokens = condition.match(TOKEN) ?? [];
  if (tokens.length === 0) return true;
  let next = 0;
  const take = (word: string): boolean => tokens[next]?.toLowerCase() === word && ++next > 0;
  const operand = (): string | undefined => context.expand((tokens[next++] ?? '').replace(/^'(.*)'$/s, '$1'));

  const call = (name: string): Truth => {
    next += 2;
    const argument = operand();
    if (!take(')') || argument === undefined) return undefined;
    if (name === 'hastrailingslash') return /[\\/]$/.test(argument);
    return name === 'exists' ? argument.trim() !== '' && context.exists(argument) : undefined;
  };
  const factor = (): Truth => {
    if (take('!')) return not(factor());
    if (take('(')) {
      const inner = disjunction();
      return take(')') ? inner : undefined;
    }
    if (tokens[next + 1] === '(') return call(tokens[next]?.toLowerCase() ?? '');
    const left = operand();
    return COMPARISON.test(tokens[next] ?? '') ? compare(left, tokens[next++] ?? '', operand()) : truthOf(left);
  };
  const conjunction = (): Truth => {
    let truth = factor();
    while (take('and')) truth = both(truth, factor());
    return truth;
  };
  const disjunction = (): Truth => {
    let truth = conjunction();
    while (take('or')) truth = either(truth, conjunction());
    return truth;
  };

  const truth = disjunction();
  return next === tokens.length ? truth : undefined;
}
