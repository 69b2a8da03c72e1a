import { InvalidArgumentError } from 'commander';
import { RULES } from '../../rules/index.js';
import { RULE_LEVELS } from '../engine/severities.js';
import { checkRuleId } from '../lint/setup.js';
import type { Preset, RuleLevel, Target } from '../public-types.js';
import { FORMATS } from '../report/formats.js';
import { listOf } from '../wording.js';

export interface Output {
  readonly format: string;
  /** Undefined: standard output. */
  readonly file: string | undefined;
}

export interface CommonFlags {
  readonly config?: string;
  readonly env?: string;
  readonly envOrBase?: string;
  readonly source: boolean;
  readonly color?: boolean;
  readonly stdinFilename?: string;
  readonly staged?: boolean;
  readonly since?: string;
  readonly target?: Target;
}

export interface LintFlags extends CommonFlags {
  readonly format?: readonly Output[];
  readonly preset?: Preset;
  readonly rule?: Readonly<Record<string, RuleLevel>>;
  readonly maxWarnings?: number;
  readonly quiet?: boolean;
  readonly verbose?: boolean;
  readonly statistics?: boolean;
  readonly baseline?: string;
  readonly updateBaseline?: boolean;
  readonly fix?: boolean;
  readonly unsafeFixes?: boolean;
  readonly dryRun?: boolean;
}

export function addOutput(text: string, earlier: readonly Output[] = []): Output[] {
  // Only the first colon separates: a Windows path has one too.
  const [, format = '', file] = /^([^:]*)(?::(.*))?$/s.exec(text) ?? [];
  if (!FORMATS.has(format)) throw new InvalidArgumentError(`The formats are ${listOf([...FORMATS.keys()], 'and')}.`);
  if (file === '') throw new InvalidArgumentError('A file name must follow the colon.');
  return [...earlier, { format, file: file === '-' ? undefined : file }];
}

export function addRuleLevel(
  text: string,
  earlier: Readonly<Record<string, RuleLevel>> = {},
): Record<string, RuleLevel> {
  const [id = '', written] = text.split(/=(.*)/s);
  const level = RULE_LEVELS.find((candidate) => candidate === written);
  if (!level) throw new InvalidArgumentError(`Write ID=${RULE_LEVELS.join('|')}.`);
  checkRuleId(id, RULES);
  return { ...earlier, [id]: level };
}

export function parseCount(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Write a whole number, 0 or more.');
  return Number(text);
}
