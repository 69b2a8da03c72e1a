import { type Fact, type Pair, type Report, related, sameIgnoringCase, type WireProfile } from '../../src/rule-api.js';

/** One thing that a client and its service must agree on. */
interface Aspect {
  readonly kind: 'format' | 'security';
  readonly of: (profile: WireProfile) => Fact<string | boolean>;
  /** Completes "the client ..." and "the service ...". */
  readonly says: (value: string) => string;
  /** Whether the call works despite the difference. */
  readonly tolerates?: (client: WireProfile, service: WireProfile) => boolean;
}

const soapText = (version: string): string =>
  version
    .replace(/^Soap1(\d)/, 'SOAP 1.$1')
    .replace('WSAddressing10', ' with WS-Addressing 1.0')
    .replace('WSAddressingAugust2004', ' with WS-Addressing 2004');
const trustOf = ({ securityVersion: { value, at } }: WireProfile): Fact => ({
  value: value && (value.includes('WSTrust13') ? '1.3' : 'February 2005'),
  at,
});
const isHttp = ({ scheme }: WireProfile): boolean => !!scheme.value?.startsWith('http');
const isWindows = ({ credential }: WireProfile): boolean =>
  credential.value === 'Windows' || credential.value === 'Ntlm';
const identityKind = ({ identity }: WireProfile): string | undefined => identity.value?.split(':')[0];

/** The aspects, in the order in which a call would fail on them. */
const ASPECTS: readonly Aspect[] = [
  {
    kind: 'format',
    of: ({ isStreamedConnection }) => isStreamedConnection,
    says: (streamed) => (streamed === 'true' ? 'streams messages' : 'buffers messages'),
  },
  { kind: 'format', of: ({ format }) => format, says: (format) => `uses ${format} encoding` },
  {
    kind: 'format',
    of: ({ messageVersion }) => messageVersion,
    says: (version) => `uses ${version === 'None' ? 'no SOAP' : soapText(version)}`,
  },
  {
    kind: 'format',
    of: ({ compression }) => compression,
    says: (format) => (format === 'None' ? 'does not compress' : `compresses with ${format}`),
    tolerates: ({ compression }) => compression.value === 'None',
  },
  {
    kind: 'security',
    of: ({ securityMode }) => securityMode,
    says: (mode) => `uses security mode ${mode}`,
    tolerates: (client, service) =>
      [client, service].every(
        ({ securityMode }) => securityMode.value === 'None' || securityMode.value === 'TransportCredentialOnly',
      ),
  },
  {
    kind: 'security',
    of: ({ credential }) => credential,
    says: (type) => (type === 'None' ? 'uses no credential' : `uses ${type} credentials`),
    // Over HTTP a client sends its credential only when asked, and Negotiate falls back to NTLM.
    tolerates: (client, service) =>
      isHttp(service) &&
      service.authenticationMode.value === 'none' &&
      (service.credential.value === 'None' ||
        service.credential.value === 'InheritedFromHost' ||
        (isWindows(client) && isWindows(service))),
  },
  {
    kind: 'security',
    of: ({ authenticationMode }) => authenticationMode,
    says: (mode) => (mode === 'none' ? 'has no message security' : `uses authentication mode ${mode}`),
  },
  {
    kind: 'security',
    of: ({ secureConversation }) => secureConversation,
    says: (on) => (on === 'true' ? 'sets up a security context' : 'sets up no security context'),
  },
  {
    kind: 'security',
    of: trustOf,
    says: (version) => `uses WS-Trust ${version}`,
    tolerates: (client) => !client.secureConversation.value && !client.authenticationMode.value?.includes('Negotiated'),
  },
  {
    kind: 'security',
    of: ({ algorithmSuite }) => algorithmSuite,
    says: (suite) => `uses the algorithm suite ${suite}`,
  },
  {
    kind: 'format',
    of: ({ reliableSession }) => reliableSession,
    says: (version) => (version === 'none' ? 'has no reliable session' : `has a ${version} session`),
  },
  {
    kind: 'security',
    of: ({ identity }) => identity,
    says: (identity) => `has the identity ${identity.replace(':', ' ')}`,
    // The project template writes dns "localhost", which says nothing about the real identity.
    tolerates: (client, service) =>
      identityKind(client) !== identityKind(service) ||
      (service.authenticationMode.value === 'none' && (isHttp(service) || service.securityMode.value === 'None')) ||
      service.identity.value === 'dns:localhost' ||
      sameIgnoringCase(client.identity.value ?? '', service.identity.value ?? ''),
  },
];

function firstDifference(client: WireProfile, service: WireProfile): Aspect | undefined {
  return ASPECTS.find(({ of, tolerates }) => {
    const [mine, theirs] = [of(client).value, of(service).value];
    return mine !== undefined && theirs !== undefined && mine !== theirs && !tolerates?.(client, service);
  });
}

export const isCompatible = (client: WireProfile, service: WireProfile): boolean => !firstDifference(client, service);

/** Reports the first difference that fails the call, if it is of this kind and no endpoint at the address matches. */
export function* disagreement({ client, service, reached }: Pair, kind: Aspect['kind']): Generator<Report> {
  const [endpoint] = reached;
  const aspect =
    endpoint && !reached.some((other) => isCompatible(client, other)) ? firstDifference(client, endpoint) : undefined;
  if (!endpoint || aspect?.kind !== kind) return;
  const [mine, theirs] = [aspect.of(client), aspect.of(endpoint)];
  yield {
    at: mine.at,
    message: `${client.label} ${aspect.says(String(mine.value))}, but ${service} ${aspect.says(String(theirs.value))}`,
    help:
      client.bindingLabel.split(' ')[0] === endpoint.bindingLabel.split(' ')[0]
        ? 'make this setting the same on both sides'
        : `give the client a binding like the service's, ${endpoint.bindingLabel}`,
    related: [
      related(theirs.at, "the service's setting"),
      related(endpoint.at, 'the endpoint that is called'),
      related(client.at, 'the client endpoint'),
    ],
  };
}
