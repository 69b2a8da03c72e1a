import { expect, test } from 'vitest';
import { isInert } from '../../src/project/transforms/inert-steps.js';
import { xdtAttribute } from '../../src/xdt/directives.js';
import { subtree } from '../../src/xml/nodes.js';
import { parseXml } from '../../src/xml/parse.js';
import { bindings, client, config, lintTree, XDT } from '../support/configs.js';

const transformOf = (inside) => `<configuration ${XDT}>${inside}</configuration>`;
const setting = (key, directives) => `<appSettings><add key="${key}" value="true" ${directives} /></appSettings>`;
const BY_KEY = 'xdt:Transform="SetAttributes" xdt:Locator="Match(key)"';

test.each([
  ['<system.web><compilation xdt:Transform="RemoveAttributes(debug)" /></system.web>', true],
  ['<system.web><compilation xdt:Transform="Remove" /></system.web>', false],
  ['<connectionStrings><add name="A" xdt:Transform="Replace" xdt:Locator="Match(name)" /></connectionStrings>', true],
  ['<connectionStrings><add xdt:Transform="Remove" xdt:Locator="XPath(//endpoint)" /></connectionStrings>', false],
  ['<connectionStrings xdt:Locator="XPath(//baseAddresses)"><add xdt:Transform="Remove" /></connectionStrings>', false],
  ['<connectionStrings><add xdt:Transform="InsertAfter(//endpoint)" /></connectionStrings>', false],
  [setting('Theme', BY_KEY), true],
  [setting('Theme', 'xdt:Transform="Insert"'), true],
  [setting('Theme', 'xdt:Transform="Replace"'), false],
  [setting('aspnet:UseTaskFriendlySynchronizationContext', BY_KEY), false],
])('%s is inert: %s', (inside, expected) => {
  const { root } = parseXml('web.Release.config', transformOf(inside)).document;
  expect(isInert(subtree(root).find((element) => xdtAttribute(element, 'Transform')))).toBe(expected);
});

test('an environment that differs only in a switch of .NET is checked', async () => {
  const key = 'AppContext.SetSwitch:Switch.System.Net.DontEnableSchUseStrongCrypto';
  const base = config(
    bindings('', '<security mode="Transport" />') + client('', 'https://shop.example.com/orders'),
    `<system.web><httpRuntime targetFramework="4.5" /></system.web>${setting(key, '').replace('true', 'false')}`,
  );
  const found = await lintTree({ 'web.config': base, 'web.Live.config': transformOf(setting(key, BY_KEY)) });
  expect(found).toEqual([expect.stringMatching(/outdated-tls \[Live\]$/)]);
});
