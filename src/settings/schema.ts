import type { core, ZodType } from 'zod';
import type { RuleInfo } from '../engine/rule.js';
import { PRESETS, RULE_LEVELS, ruleNames, TARGETS } from '../engine/severities.js';
import { libraries } from '../libraries.js';
import type { PolicyDefinition, Preset, RuleLevel, Target } from '../public-types.js';
import { nearestWord } from '../spelling.js';
import { listOf } from '../wording.js';
import { POLICY_KEYS, policySchema, TEST_KEYS } from './policy-schema.js';

type RuleLevels = Record<string, RuleLevel>;

export interface SettingsFile {
  readonly preset?: Preset;
  readonly rules?: RuleLevels;
  readonly ignore?: string[];
  readonly overrides?: { readonly files: string[]; readonly rules: RuleLevels }[];
  readonly maxWarnings?: number;
  readonly baseline?: string;
  readonly inherits?: string[];
  readonly chains?: Record<string, string[]>;
  readonly target?: Target;
  readonly policies?: readonly PolicyDefinition[];
}

const KEYS = [
  'preset',
  'rules',
  'ignore',
  'overrides',
  'maxWarnings',
  'baseline',
  'inherits',
  'chains',
  'target',
  'policies',
];

/** The keys of the object at a path in the file, other than `rules`. */
function keysAt([top, , inner]: readonly PropertyKey[]): string[] {
  if (top === 'policies') return inner ? TEST_KEYS : POLICY_KEYS;
  return top ? ['files', 'rules'] : KEYS;
}

export function settingsSchema(rules: readonly RuleInfo[]): ZodType<SettingsFile> {
  const z = libraries.zod();
  const levels = z.partialRecord(z.enum(ruleNames(rules)), z.enum(RULE_LEVELS)) as ZodType<RuleLevels>;
  const paths = z.array(z.string().min(1));
  return z.strictObject({
    $schema: z.string().optional(),
    preset: z
      .enum(PRESETS)
      .optional()
      .describe('strict adds security checks for production, and reports security warnings as errors.'),
    rules: levels.optional().describe('A severity for each rule id or category.'),
    ignore: paths.optional().describe('Patterns, as in .gitignore, for files that are not checked.'),
    overrides: z
      .array(z.strictObject({ files: paths.min(1), rules: levels }))
      .optional()
      .describe('Severities for the files that match; a later entry wins.'),
    maxWarnings: z.int().min(0).optional().describe('Fail when there are more warnings than this.'),
    baseline: z.string().min(1).optional().describe('The file of known findings.'),
    inherits: paths.optional().describe('Config files to use as machine.config or a parent site, outermost first.'),
    chains: z
      .record(z.string().min(1), z.array(z.string().min(1)).min(1))
      .optional()
      .describe('For an environment, the transforms to apply, in order.'),
    target: z.enum(TARGETS).optional().describe('Report what blocks migration to CoreWCF and the .NET client.'),
    // The schema of a policy is large, so it is built only for a file that has one.
    policies: z.array(z.lazy(policySchema)).optional().describe("Your team's own rules for endpoints."),
  });
}

/** Names the invalid key, and the nearest valid one. */
export function describeIssue(issue: core.$ZodIssue, rules: readonly RuleInfo[]): string {
  const where = (path: readonly PropertyKey[]): string =>
    path
      .map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`))
      .join('')
      .replace(/^\./, '');
  if (issue.code === 'unrecognized_keys' || issue.code === 'invalid_key') {
    const [parent, key] =
      issue.code === 'invalid_key'
        ? [issue.path.slice(0, -1), String(issue.path.at(-1))]
        : [issue.path, issue.keys[0] ?? ''];
    const isRule = parent.at(-1) === 'rules';
    const valid = isRule ? ruleNames(rules) : keysAt(parent);
    const guess = nearestWord(key, valid);
    const advice = guess
      ? `did you mean "${guess}"?`
      : isRule
        ? '"wcflint rules" lists them'
        : `the keys are ${listOf(valid, 'and')}`;
    return `unknown ${isRule ? 'rule' : 'key'} "${key}"${parent.length > 0 ? ` in "${where(parent)}"` : ''}; ${advice}`;
  }
  const subject = issue.path.length > 0 ? `"${where(issue.path)}"` : 'the file';
  if (issue.code === 'invalid_value')
    return `${subject} must be ${listOf(issue.values.map((value) => `"${String(value)}"`))}`;
  return issue.code === 'invalid_type'
    ? `${subject} must be of type ${issue.expected}`
    : `${subject}: ${issue.message}`;
}
