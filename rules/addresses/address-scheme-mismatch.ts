import {
  type Binding,
  type BoundEndpoint,
  doubtIf,
  hasLayer,
  MIXED,
  needsRelativeAddress,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
  unusedDoubt,
} from '../../src/rule-api.js';

export const addressSchemeMismatch: Rule = {
  id: 'address-scheme-mismatch',
  category: 'addresses',
  severity: 'error',
  on: 'boundEndpoint',
  summary: "The scheme of an address does not match the endpoint's binding.",
  why: 'The binding type and its security mode decide the scheme. On HTTP bindings only Transport and TransportWithMessageCredential mean https.',
  *check(endpoint: BoundEndpoint, config: ResolvedConfig): Iterable<Report> {
    const { binding, listen, side } = endpoint;
    const given = listen.scheme;
    // An HTTP client treats ws and wss as http and https.
    const scheme = side === 'client' && binding.transport?.http ? given?.replace(/^ws(s?)$/, 'http$1') : given;
    if (
      !scheme ||
      !binding.scheme ||
      scheme === binding.scheme ||
      binding.hasCustomLayer ||
      hasLayer(binding, 'discoveryClient') ||
      needsRelativeAddress(config, endpoint)
    )
      return;
    // An address such as urn:orders is only an identifier, and code often adds the real address (the via).
    const isLogical = side === 'client' && scheme === 'urn';
    if (isLogical && endpoint.doubt) return;
    const mode = binding.transport?.http && binding.declared?.mode;
    const cause = mode ? `security mode ${mode.value}${mode.written ? '' : ', the default,'}` : `its transport`;
    yield {
      at: listen.setting.at,
      cause: `${binding.label} ${scheme}`,
      message: `the address uses ${given}, but ${binding.label} uses ${binding.scheme}`,
      help:
        scheme === 'urn'
          ? `give the real address in ${side === 'client' ? '<clientVia>' : 'listenUri'}`
          : `change the address to ${binding.scheme}${alternative(binding, scheme)}`,
      related: [related(binding.transport?.scheme.at, `${cause} means ${binding.scheme}`)],
      doubt:
        unusedDoubt(endpoint) ??
        doubtIf(isLogical, 'code often supplies the real address (the via) for a urn: address'),
    };
  },
};

function alternative({ type, transport, declared, security }: Binding, scheme: string): string {
  if (!transport?.http || !scheme.startsWith('http')) return `, or use a binding for ${scheme}`;
  if (!declared) return `, or use <${scheme}Transport>`;
  if (/^mex|Https|Dual/.test(type)) return `, or use a binding for ${scheme}`;
  if (scheme === 'https') return `, or set <security mode="${security.mode === 'Message' ? MIXED : 'Transport'}">`;
  return ', or use a security mode without TLS';
}
