import type { ZodType } from 'zod';
import { durationOf } from '../inventory/policy/evaluation.js';
import { type KeyType, OPEN_KEYS, policyKeys } from '../inventory/policy/keys.js';
import { libraries } from '../libraries.js';
import type { PolicyDefinition } from '../public-types.js';
import { nearestWord } from '../spelling.js';

export const POLICY_KEYS = ['name', 'message', 'severity', 'files', 'environments', 'where', 'require'];
export const TEST_KEYS = ['min', 'max', 'like', 'not'];

/** A value, a list of values, or an object with at least one of `operators` and `not`. */
function testSchema(value: ZodType, operators: Record<string, ZodType>, error: string): ZodType {
  const z = libraries.zod();
  const optional = Object.entries({ ...operators, not: z.lazy(() => test) }).map(([name, type]) => [
    name,
    type.optional(),
  ]);
  const object = z.strictObject(Object.fromEntries(optional)).refine((given) => Object.keys(given).length > 0, error);
  const test: ZodType = z.union([value, z.array(value).min(1, error), object], { error });
  return test;
}

function unknownKey(key: string): string {
  const names = [...policyKeys().keys()];
  // `nearestWord` searches only so many names, so it gets those of a similar length first.
  const similar = names.toSorted((a, b) => Math.abs(a.length - key.length) - Math.abs(b.length - key.length));
  const guess = nearestWord(key, similar) ?? names.find((name) => name.endsWith(`.${key}`));
  const advice = guess ? `did you mean "${guess}"?` : '"wcflint endpoints --detail --format json" shows the keys';
  return `unknown key "${key}"; ${advice}`;
}

function testsSchema(): ZodType {
  const z = libraries.zod();
  const ordered = (value: ZodType, example: string): ZodType =>
    testSchema(value, { min: value, max: value }, `write ${example}, a list of them, or "min", "max" or "not"`);
  const timespan = z.string().refine((text) => durationOf(text) !== undefined, 'write a time span as "00:05:00"');
  const like = z.string();
  const any = z.union([z.string(), z.number(), z.boolean()]);
  const tests: Record<KeyType, ZodType> = {
    text: testSchema(z.string(), { like }, 'write a string, a list of strings, or "like" or "not"').optional(),
    boolean: testSchema(z.boolean(), {}, 'write true or false').optional(),
    number: ordered(z.number(), 'a number').optional(),
    timespan: ordered(timespan, 'a time span such as "00:05:00"').optional(),
  };
  const side = testSchema(z.enum(['service', 'client']), {}, 'write "service" or "client"').optional();
  const keys = policyKeys();
  return z
    .object({ ...Object.fromEntries([...keys].map(([key, type]) => [key, tests[type]])), side })
    .catchall(testSchema(any, { min: any, max: any, like }, 'write a value, a list, or "min", "max", "like" or "not"'))
    .superRefine((given, context) => {
      for (const key of Object.keys(given))
        if (!keys.has(key) && !OPEN_KEYS.test(key)) context.addIssue({ code: 'custom', message: unknownKey(key) });
      if (Object.keys(given).length === 0) context.addIssue({ code: 'custom', message: 'give at least one test' });
    })
    .meta({ additionalProperties: false, patternProperties: { [OPEN_KEYS.source]: {} } });
}

export function policySchema(): ZodType<PolicyDefinition> {
  const z = libraries.zod();
  const tests = testsSchema();
  const texts = z.array(z.string().min(1)).min(1);
  return z.strictObject({
    name: z.string().min(1).describe('Shown in each finding, and stored in the baseline.'),
    message: z.string().optional().describe('Why the policy exists. It is shown in the help.'),
    severity: z.enum(['error', 'warning', 'info']).optional().describe('Default: error.'),
    files: texts.optional().describe('Patterns, as in .gitignore, for the files that the policy applies to.'),
    environments: texts
      .optional()
      .describe('The environments that the policy applies to; base is the untransformed file.'),
    where: tests.optional().describe('The policy applies to the endpoints that pass all of these tests.'),
    require: tests.describe('The tests that those endpoints must pass.'),
  }) as ZodType<PolicyDefinition>;
}
