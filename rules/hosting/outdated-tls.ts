import {
  boundEndpoints,
  choosesTls,
  infoIf,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
  unusedDoubt,
} from '../../src/rule-api.js';
import { staysOnMachine } from '../shared/endpoints.js';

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
  summary: "A site's httpRuntime target keeps its outgoing HTTPS calls at TLS 1.0.",
  why: 'Below a targetFramework of 4.6 on <httpRuntime>, .NET offers only SSL 3 and TLS 1.0, whichever framework is installed or compiled for. Most servers refuse both. Code, an AppContext switch, or SchUseStrongCrypto in the registry lifts the limit.',
  *check(config: ResolvedConfig): Iterable<Report> {
    const { code, hosting } = config.surroundings;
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
      message: `with a target of ${target.value}, this site's HTTPS calls offer nothing newer than TLS 1.0`,
      help: `set targetFramework to 4.7.2 or later, or add the appSetting "AppContext.SetSwitch:${SWITCHES[0]}" with the value false`,
      related: [related(caller.at, `${caller.label} calls over HTTPS`)],
      doubt: unusedDoubt(caller) ?? infoIf(!code?.complete, 'code that wcflint cannot see may choose the TLS version'),
    };
  },
};
