import { expect, test } from 'vitest';
import { config, endpoint, lintTree, service, serviceBehavior } from '../support/configs.js';

const MEX = '<endpoint address="mex" binding="mexHttpBinding" contract="IMetadataExchange" />';
const common = (inside) => config(`<commonBehaviors><serviceBehaviors>${inside}</serviceBehaviors></commonBehaviors>`);

test.each([
  ['<serviceMetadata />', '', []],
  ['<serviceMetadata />', serviceBehavior('<serviceThrottling />'), []],
  ['<serviceThrottling />', '', ['web.config:3 error mex-without-metadata']],
])("a service gets machine.config's %s beneath its own behavior %s", async (inside, own, expected) => {
  const files = { 'machine.config': common(inside), 'web.config': config(service(endpoint('', '') + MEX) + own) };
  expect(await lintTree(files, 'web.config', { inherits: ['machine.config'] })).toEqual(expected);
});
