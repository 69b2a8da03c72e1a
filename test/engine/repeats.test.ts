import { expect, test } from 'vitest';
import { lintText } from '../../src/index.js';
import { config, endpoint, service, wcflint } from '../support/configs.js';
import { repository } from '../support/files.js';

const naming = (...names) =>
  names.map((name, index) => endpoint(`bindingConfiguration="${name}"`, `e${index}`)).join('\n');
const summary = ({ findings }) =>
  findings.map(({ line, message, related }) => [line, message, related.map((place) => place.line)]);

test('endpoints that name one missing binding give one finding', async () => {
  expect(summary(await lintText(config(service(naming('gone', 'lost', 'gone', 'gone')))))).toEqual([
    [3, 'no wsHttpBinding configuration is named "gone" (and 2 more like it)', [5, 6]],
    [4, 'no wsHttpBinding configuration is named "lost"', []],
  ]);
});

test('a setting that strikes several endpoints gives one finding', async () => {
  const behavior = '<behaviors><endpointBehaviors><behavior><webHttp /></behavior></endpointBehaviors></behaviors>';
  const { findings } = await lintText(config(`${behavior}\n${service(naming('', ''))}`), {
    filename: 'web.config',
    cwd: repository(),
  });
  expect(findings.map(({ rule, line, related }) => [rule, line, related.map((place) => place.line)])).toEqual([
    ['web-behavior-mismatch', 3, [4, 5]],
  ]);
});

test('a suppression hides only its own place', async () => {
  const comment = '<!-- wcflint-disable-next missing-binding-configuration: known -->';
  expect(summary(await lintText(config(service(comment + naming('gone', 'gone')))))).toEqual([
    [4, 'no wsHttpBinding configuration is named "gone"', []],
  ]);
});

test('--fix fixes every place', () => {
  const bindings = '<bindings><wsHttpBinding><binding name="main" /></wsHttpBinding></bindings>';
  const cwd = repository({ 'web.config': config(bindings + service(naming('Main', 'Main'))) });
  expect(wcflint(cwd, ['--fix']).status).toBe(0);
});
