import {
  doubtIf,
  type IisModule,
  listOf,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
  type Service,
  type Span,
  type WebHost,
  webHostOf,
} from '../../src/rule-api.js';

const MODULES: Record<string, IisModule> = {
  Anonymous: 'anonymous',
  Basic: 'basic',
  Digest: 'digest',
  Negotiate: 'windows',
  Ntlm: 'windows',
};

export const iisAuthenticationMismatch: Rule = {
  id: 'iis-authentication-mismatch',
  category: 'hosting',
  severity: 'error',
  on: 'service',
  summary: "IIS has disabled the authentication scheme that an endpoint's binding uses.",
  why: 'WCF compares each binding with the settings of IIS when it activates the service. Message credentials, certificates and no security at all are Anonymous to IIS.',
  exceptions: [
    'NotSupportedException: not enabled for the IIS application',
    'NotSupportedException: Security settings for this service require … Authentication',
    'NotSupportedException: IIS specified authentication schemes … only supports specification of exactly one authentication scheme',
  ],
  *check(service: Service, config: ResolvedConfig): Iterable<Report> {
    if (service.hosting !== 'iis') return;
    const { host, exact } = webHostOf(config, service, (candidate) => candidate.setsAccessRules);
    for (const endpoint of host.setsAccessRules ? service.endpoints : []) {
      const authentication = endpoint.binding?.transport?.http?.authentication;
      const schemes = authentication?.value ?? [];
      // Metadata endpoints, and those that a web host adds, adapt to IIS.
      if (!authentication || schemes.length === 0 || endpoint.isMetadata || (!endpoint.node && endpoint.kind)) continue;
      const obstacles = schemes.map((scheme) => obstacle(host, scheme));
      const [first] = obstacles;
      if (!first || obstacles.includes(undefined)) continue;
      yield {
        at: first.at,
        message: `${endpoint.label} needs ${listOf(schemes)} authentication, ${first.problem}`,
        help: `${first.remedy}, or change the binding's clientCredentialType`,
        related: [
          related(authentication.at, `${endpoint.binding?.label} uses ${listOf(schemes)}`),
          related(endpoint.at, endpoint.label),
        ],
        doubt:
          endpoint.doubt ??
          doubtIf(!exact, 'a <location> or a deeper config may change the IIS settings of this service') ??
          doubtIf(!obstacles.every((each) => each?.isWritten), 'the scheme may be enabled in IIS, outside this file'),
      };
    }
  },
};

function obstacle(
  host: WebHost,
  scheme: string,
): { at: Span; problem: string; remedy: string; isWritten: boolean } | undefined {
  const module = MODULES[scheme] ?? 'anonymous';
  const enabled = host.authentication(module);
  const remedy = `set <${module}Authentication enabled="true" />`;
  if (enabled?.value === false) return { at: enabled.at, problem: 'which IIS has disabled', remedy, isWritten: true };
  const providers = module === 'windows' ? host.windowsProviders() : undefined;
  if (providers && !providers.names.has(scheme.toLowerCase())) {
    return {
      at: providers.at,
      problem: 'which is not one of the Windows authentication providers in IIS',
      remedy: `add <add value="${scheme.replace('Ntlm', 'NTLM')}" />`,
      isWritten: true,
    };
  }
  // All schemes except anonymous are off by default. A file that enables other schemes is probably where they are all managed.
  const other = (['basic', 'digest', 'windows'] as const)
    .map((name) => host.authentication(name))
    .find((setting) => setting?.value);
  return !enabled && module !== 'anonymous' && other
    ? { at: other.at, problem: 'and this file enables only other schemes', remedy, isWritten: false }
    : undefined;
}
