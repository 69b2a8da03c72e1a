import {
  type BoundEndpoint,
  type ChildName,
  infoIf,
  isUnmerged,
  type Need,
  type Report,
  type ResolvedConfig,
  type Rule,
} from '../../src/rule-api.js';
import { adviceFor, credentialsMayBeSupplied } from '../shared/behaviors.js';

export const missingCertificate: Rule = {
  id: 'missing-certificate',
  category: 'behaviors',
  severity: 'warning',
  on: 'need',
  summary: 'A binding needs a certificate that the config does not specify.',
  why: 'Message security without Windows credentials, and TLS over TCP, take the service certificate from serviceCredentials. Code may set it instead.',
  exceptions: [
    'InvalidOperationException: client certificate is not provided',
    'InvalidOperationException: not provided for target',
    'InvalidOperationException: issuer is not specified',
    'InvalidOperationException: service certificate is not provided for target',
  ],
  *check(need: Need, config: ResolvedConfig): Iterable<Report> {
    if (need.what !== 'certificate' || isUnmerged(need) || credentialsMayBeSupplied(need.service, config)) return;
    yield {
      at: need.at,
      message: `${need.reason}, but ${need.service.name} has none configured`,
      ...adviceFor({ ...need, setting: '<serviceCredentials><serviceCertificate>' }),
    };
  },
  also: {
    *boundEndpoint(endpoint: BoundEndpoint, config: ResolvedConfig): Iterable<Report> {
      const lacking = endpoint.side === 'client' && !endpoint.behavior.opaque ? lackingOnClient(endpoint) : undefined;
      if (!lacking || endpoint.callers?.mayGetCredentials) return;
      const [what, where] = lacking;
      const isProven = !!config.hostContext.code?.complete && !!endpoint.callers?.clients.length;
      yield {
        at: endpoint.bindingAt,
        message: `${endpoint.label} needs ${what}, but none is configured`,
        help: `add ${where}, unless code sets it`,
        doubt: infoIf(!isProven, 'code that wcflint cannot see may set it'),
        cause: `${what} ${endpoint.behavior.label}`,
      };
    },
  },
};

function lackingOnClient({ binding, behavior, node }: BoundEndpoint): [what: string, where: string] | undefined {
  const credentials = behavior.get('clientCredentials');
  if (credentials && (credentials.text('type').value !== '' || credentials.damaged)) return undefined;
  const has = (name: ChildName): boolean =>
    !!credentials
      ?.descendants()
      .some(
        (element) =>
          element.name === name && element.descendants().some(({ readings, opaque }) => opaque || readings.length > 0),
      );
  const { message, security, transport } = binding;
  if (security.credential.value === 'Certificate' && !transport?.peerSecurity && !has('clientCertificate'))
    return ['a client certificate', '<clientCredentials><clientCertificate> to its behavior'];
  const knowsService =
    has('defaultCertificate') ||
    has('scopedCertificates') ||
    node?.identity.opaque ||
    node?.identity.children.some(({ name }) => name.startsWith('certificate'));
  if (/ForCertificate|^MutualCertificate/.test(message?.mode.value ?? '') && !knowsService)
    return ["the service's certificate", '<serviceCertificate><defaultCertificate>, or a certificate <identity>'];
  return message?.issuer && !message.issuer.isWritten && !message.issuer.opaque && !has('localIssuer')
    ? ['a token issuer', '<issuer> to the binding, or a <localIssuer>']
    : undefined;
}
