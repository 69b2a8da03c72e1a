import { expect, test } from 'vitest';
import { bindings, lintTree, SOUND, transform } from '../support/configs.js';
import { oldProject } from '../support/projects.js';

const ADDS = transform(bindings().replace('<bindings', '<bindings xdt:Transform="Insert"'));
const NEEDS = transform('<bindings><netTcpBinding xdt:Transform="Insert" /></bindings>');

test.each([
  ['Common', 'Release', 'info'],
  ['Common', 'Live', 'info'],
  ['Staging', 'Live', 'error'],
  ['Release', 'Debug', 'error'],
])('a step that needs what %s adds is, in %s, an %s', async (first, second, severity) => {
  const files = { 'A.csproj': oldProject(), 'web.config': SOUND };
  const found = await lintTree({ ...files, [`web.${first}.config`]: ADDS, [`web.${second}.config`]: NEEDS });
  expect(found.filter((finding) => finding.includes('invalid-transform'))).toEqual([
    `web.${second}.config:3 ${severity} invalid-transform [${second}]`,
  ]);
});
