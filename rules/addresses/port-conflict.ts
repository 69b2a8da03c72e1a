import {
  type BoundEndpoint,
  boundEndpoints,
  doubtIf,
  isSetUpInCode,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
  repeats,
  type Service,
  type TcpOptions,
} from '../../src/rule-api.js';

type Listening = BoundEndpoint & { readonly service: Service };

export const portConflict: Rule = {
  id: 'port-conflict',
  category: 'addresses',
  severity: 'error',
  on: 'config',
  summary: 'Endpoints that share a port cannot share its listener.',
  why: 'net.tcp endpoints on one port need equal connection settings, and mexTcpBinding always has the defaults. A port also serves only one scheme.',
  exceptions: [
    'AddressAlreadyInUseException: already a listener on IP endpoint',
    'AddressAlreadyInUseException: is being used by another application',
    'AddressAlreadyInUseException: Only one usage of each socket address',
    'AddressAlreadyInUseException: TransportManager failed to listen on the supplied URI using the NetTcpPortSharing service',
  ],
  *check(config: ResolvedConfig): Iterable<Report> {
    const listening = boundEndpoints(config).filter(
      (endpoint): endpoint is Listening =>
        endpoint.service?.hosting === 'self' &&
        endpoint.node?.listenUriMode.value !== 'Unique' &&
        endpoint.listen.comparable?.scheme === endpoint.binding.scheme,
    );
    // Relative addresses under an unknown base address all share its port.
    const portOf = ({ listen, service, binding }: Listening): string | undefined =>
      binding.transport?.tcp || binding.transport?.http
        ? `${listen.uri?.port ?? `${service.name} ${binding.scheme}`} ${isSetUpInCode(service) && config.services.indexOf(service)}`
        : undefined;
    for (const [endpoint, first] of repeats(listening, portOf)) {
      const port = endpoint.listen.uri ? `port ${endpoint.listen.uri.port}` : 'one port';
      const others = [
        related(first.at, `${first.label} is on that port`),
        related(endpoint.at, `${endpoint.label} is on that port`),
      ];
      const [own, other] = [endpoint.binding.transport?.tcp, first.binding.transport?.tcp];
      if (endpoint.binding.scheme !== first.binding.scheme) {
        if (endpoint.service === first.service)
          yield {
            at: endpoint.listen.setting.at,
            message: `${first.binding.scheme} and ${endpoint.binding.scheme} cannot both listen on ${port}`,
            help: 'give each scheme its own port',
            related: others,
            doubt: { reason: 'the operating system decides whether two schemes can share a port' },
          };
      } else if (own && other) {
        const conflict = compare(own, other, port);
        if (conflict)
          yield {
            ...conflict,
            related: others,
            doubt:
              conflict.doubt ??
              endpoint.doubt ??
              doubtIf(
                endpoint.service.name !== first.service.name,
                'the two services may never run together',
                first.service.at,
              ),
          };
      }
    }
  },
};

function compare(a: TcpOptions, b: TcpOptions, port: string): Report | undefined {
  if (a.portSharing.value === undefined || b.portSharing.value === undefined) return undefined;
  const help =
    'use one binding configuration for the port, or move one endpoint to another port; for metadata, a customBinding can have the same settings';
  if (a.portSharing.value !== b.portSharing.value)
    return {
      at: (a.portSharing.value ? a : b).portSharing.at,
      message: `only some of the endpoints on ${port} use port sharing`,
      help,
      doubt: { reason: 'the operating system decides whether both listeners get the port' },
    };
  if (a.portSharing.value) return undefined;
  const conflicts = [...a.listener].flatMap(([name, mine]): Report[] => {
    const theirs = b.listener.get(name);
    if (mine.value === undefined || theirs?.value === undefined || mine.value === theirs.value) return [];
    const written = mine.written && mine.value !== 0 ? mine : theirs;
    // 0 lets WCF choose by the number of cores (a fixed 10 before .NET 4.5), which may happen to equal the other value.
    const count = Number(written.value);
    const mayBeEqual =
      (mine.value === 0 || theirs.value === 0) && (name === 'maxPendingAccepts' || count === 10 || count % 12 === 0);
    return [
      {
        at: written.at,
        message: `the endpoints on ${port} differ in ${written.written?.name ?? name}, so they cannot share a listener`,
        help,
        doubt: doubtIf(mayBeEqual, 'the default depends on the number of cores, and may equal this value'),
      },
    ];
  });
  return conflicts.find(({ doubt }) => !doubt) ?? conflicts[0];
}
