import {
  boundEndpoints,
  type Codebase,
  choosesTls,
  infoIf,
  listOf,
  pinsOldTls,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
  unusedDoubt,
} from '../../src/rule-api.js';
import { httpClientOf, staysOnMachine } from '../shared/endpoints.js';

const BEFORE_4_6 = /^v?4\.[0-5](\.\d+)*$/i;
const SWITCHES = [
  'Switch.System.Net.DontEnableSchUseStrongCrypto',
  'Switch.System.Net.DontEnableSystemDefaultTlsVersions',
];

export const outdatedTls: Rule = {
  id: 'outdated-tls',
  category: 'hosting',
  severity: 'warning',
  on: 'config',
  summary: 'Outgoing HTTPS calls are limited to TLS 1.0 or older.',
  why: 'Below a targetFramework of 4.6 on <httpRuntime>, .NET offers only SSL 3 and TLS 1.0, whichever framework is installed or compiled for. Most servers refuse both. Code, an AppContext switch, or SchUseStrongCrypto in the registry removes the limit.',
  *check(config: ResolvedConfig): Iterable<Report> {
    const { code, hosting } = config.hostContext;
    if (hosting !== 'iis') return;
    const { runtime } = config.model;
    const target = runtime.targetFramework();
    if (!target?.value || !BEFORE_4_6.test(target.value)) return;
    const callers = boundEndpoints(config).filter(
      (endpoint) => endpoint.side === 'client' && endpoint.binding.scheme === 'https' && !staysOnMachine(endpoint),
    );
    const caller = callers.find((endpoint) => !endpoint.callers?.isUnused) ?? callers[0];
    const mayBeLifted = SWITCHES.map((name) => runtime.appContextSwitch(name)).some((flag) => flag && !flag.value);
    if (!caller || mayBeLifted || (code && choosesTls(code))) return;
    yield {
      at: target.at,
      message: `with a targetFramework of ${target.value}, this site's HTTPS calls offer nothing newer than TLS 1.0`,
      help: `set targetFramework to 4.7.2 or later, or add the appSetting "AppContext.SetSwitch:${SWITCHES[0]}" with the value false`,
      related: [related(caller.at, `${caller.label} calls over HTTPS`)],
      doubt: unusedDoubt(caller) ?? infoIf(!code?.complete, 'code that wcflint cannot see may choose the TLS version'),
    };
  },
  also: {
    *code(code: Codebase, config: ResolvedConfig): Iterable<Report> {
      const caller = httpClientOf(config);
      for (const { at, protocols } of caller ? pinsOldTls(code) : [])
        yield {
          at,
          message: `every HTTPS call of this program is limited to ${listOf(protocols, 'and')}, which servers no longer accept`,
          help: 'remove the assignment, so that .NET 4.7 and later choose the version, or add SecurityProtocolType.Tls12',
          related: [related(caller?.at, `${caller?.label} calls over HTTP`)],
        };
    },
  },
};
