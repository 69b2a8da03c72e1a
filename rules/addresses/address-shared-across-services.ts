import {
  formatUri,
  isSetUpInCode,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
  repeats,
  type Service,
  uriIdentity,
} from '../../src/rule-api.js';

export const addressSharedAcrossServices: Rule = {
  id: 'address-shared-across-services',
  category: 'addresses',
  severity: 'warning',
  on: 'config',
  summary: 'Two self-hosted services use the same address.',
  why: 'The second host fails to open while the first is running. Sharing only an http base address also fails, because both services publish their help page there.',
  exceptions: [
    'AddressAlreadyInUseException: Another application has already registered this URL with HTTP.SYS',
    'AddressAlreadyInUseException: Cannot listen on pipe name … another pipe endpoint is already listening',
  ],
  *check({ services }: ResolvedConfig): Iterable<Report> {
    const claims =
      services.length < 2
        ? []
        : services
            .filter((service) => service.hosting === 'self' && !isSetUpInCode(service))
            .flatMap((service) => {
              const hasHelpPage =
                service.host?.style !== 'web' &&
                service.behavior.complete &&
                service.behavior.get('serviceDebug')?.flag('httpHelpPageEnabled').value !== false;
              const pages = service.bases
                .filter(({ uri }) => hasHelpPage && uri?.scheme === 'http')
                .map(({ uri, setting }) => ({ uri, setting, table: 'page' }));
              const listened = service.endpoints
                .filter(
                  ({ node, binding }) => node?.listenUriMode.value === 'Explicit' && binding?.transport?.buffering,
                )
                .map(({ listen }) => ({ ...listen, table: 'listener' }));
              return [...pages, ...listened].map((claim) => ({ ...claim, service }));
            });
    const reported = new Set<Service>();
    for (const [claim, first] of repeats(claims, ({ uri, table }) => uri && `${table} ${uriIdentity(uri)}`)) {
      if (claim.service.name === first.service.name || !claim.uri || reported.has(claim.service)) continue;
      reported.add(claim.service);
      yield {
        at: claim.setting.at,
        message: `${claim.service.name} and ${first.service.name} both listen at ${formatUri(claim.uri)}`,
        help: 'give each service its own path, unless they never run together',
        related: [related(first.setting.at, 'the other service uses the address here')],
      };
    }
  },
};
