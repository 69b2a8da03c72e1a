import { expect, test } from 'vitest';
import { RuntimeSettings } from '../../src/model/runtime-settings.js';
import { parseXml } from '../../src/xml/parse.js';

const settings = (...levels) =>
  new RuntimeSettings(levels.map((text) => parseXml('web.config', `<c>${text}</c>`).document.root));
const answer = (setting) => (setting ? (setting.value ?? 'unknown') : 'silent');
const runtime = (attributes) => `<system.web><httpRuntime ${attributes} /></system.web>`;
const ROW = '<add key="appcontext.setswitch:Switch.A" value="False" />';

test.each([
  [[runtime('targetFramework="4.5"'), runtime('maxRequestLength="1"')], '4.5'],
  [[runtime('targetFramework="4.5"'), runtime('targetFramework="4.8"')], '4.8'],
  [[runtime('configSource="runtime.config"')], 'unknown'],
  [[''], 'silent'],
])('the target framework of %j is %s', (levels, expected) =>
  expect(answer(settings(...levels).targetFramework())).toBe(expected),
);

test.each([
  [`<appSettings>${ROW}</appSettings>`, false],
  [`<appSettings>${ROW}<clear /></appSettings>`, 'silent'],
  ['<appSettings file="more.config" />', 'unknown'],
  ['<runtime><AppContextSwitchOverrides value="Switch.B=false;Switch.A=true" /></runtime>', true],
  ['<runtime><AppContextSwitchOverrides value="Switch.B=false" /></runtime>', 'silent'],
])('the switch in %s is %s', (text, expected) =>
  expect(answer(settings(text).appContextSwitch('Switch.A'))).toBe(expected),
);
