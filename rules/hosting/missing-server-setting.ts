import { type BoundEndpoint, type Report, type Rule, related, type WebServer } from '../../src/rule-api.js';

const UNDER_IIS = { reason: 'IIS, a proxy or the environment may set it' };

export const missingServerSetting: Rule = {
  id: 'missing-server-setting',
  category: 'hosting',
  severity: 'error',
  on: 'boundEndpoint',
  summary: 'A CoreWCF endpoint needs a Kestrel setting that the application does not set.',
  why: 'CoreWCF opens no port and checks no client certificate: it leaves that to the web server. Kestrel listens for net.tcp only after UseNetTcp, then ignores the Urls setting, and forbids the synchronous reads of a streamed binding.',
  exceptions: ['InvalidOperationException: Synchronous operations are disallowed'],
  *check(endpoint: BoundEndpoint): Iterable<Report> {
    const { service, binding, label, at } = endpoint;
    const server = service?.server;
    const { http, buffering } = binding.transport ?? {};
    if (!server?.isApplication || server.mentions('UseHttpSys')) return;
    yield* checkListener(endpoint, server);
    const usedBy = related(at, 'the endpoint is added here');
    if (http?.requireClientCertificate.value && !server.mentions('ClientCertificateMode', 'AddCertificateForwarding'))
      yield {
        at: http.requireClientCertificate.at,
        message: `${label} requires a client certificate, but Kestrel does not, so a caller without one is accepted`,
        help: 'in ConfigureHttpsDefaults, set ClientCertificateMode = ClientCertificateMode.RequireCertificate',
        related: [usedBy],
        doubt: UNDER_IIS,
      };
    const mode = http && buffering?.transferMode;
    if (mode?.value?.startsWith('Streamed') && !server.allowsSynchronousIO)
      yield {
        at: mode.at,
        message: `${label} streams over HTTP, which needs synchronous I/O, and the server forbids that`,
        help: 'in ConfigureKestrel, or in the IISServerOptions, set AllowSynchronousIO = true',
        related: [usedBy],
        doubt: server.doubt,
      };
  },
};

function* checkListener({ service, binding, address, label, at }: BoundEndpoint, server: WebServer): Generator<Report> {
  const listeners = server.listeners();
  const tcp = listeners.find(({ scheme }) => scheme === 'net.tcp');
  if (binding.scheme === 'net.tcp' && !tcp && !server.mentions('NetTcpOptions'))
    yield {
      at,
      message: `${label} uses net.tcp, and nothing listens for it`,
      help: 'call UseNetTcp(port) on the web host builder',
      doubt: server.doubt,
    };
  const hasOnlyTcp = tcp && listeners.every(({ scheme }) => scheme === 'net.tcp');
  if (hasOnlyTcp && binding.transport?.http && address.isAbsolute === false && service?.getsOtherBases)
    yield {
      at,
      message: `${label} has no ${binding.scheme} address: after UseNetTcp, Kestrel ignores the Urls setting`,
      help: 'add a listener with ListenAnyIP(port) in ConfigureKestrel, or under Kestrel:Endpoints in appsettings.json',
      related: [related(tcp.at, 'this adds a listener'), related(server.urls()[0]?.at, 'this setting is ignored')],
      doubt: { reason: 'the environment may give Kestrel other endpoints' },
    };
}
