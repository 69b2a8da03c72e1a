import { type BoundEndpoint, listOf, type Report, type Rule, related } from '../../src/rule-api.js';
import { baseAddressDoubt } from '../shared/endpoints.js';

export const missingBaseAddress: Rule = {
  id: 'missing-base-address',
  category: 'addresses',
  severity: 'error',
  atLoad: true,
  on: 'boundEndpoint',
  summary: 'A relative address has no base address of its scheme.',
  why: 'A self-hosted endpoint uses the base address that has the same scheme as its binding. Code can pass a base address to ServiceHost, so this is an error only when the scanned code does not.',
  *check(endpoint: BoundEndpoint): Iterable<Report> {
    const { service, binding, address, listen } = endpoint;
    const relative = [address, listen].find(({ isAbsolute, scheme }) => isAbsolute === false && !scheme);
    const scheme = relative?.comparable?.scheme;
    if (!service || service.isIdle || service.getsOtherBases || !scheme) return;
    const schemes = service.bases.flatMap((base) => base.scheme ?? []);
    const isProven = service.getsOtherBases === false;
    yield {
      at: endpoint.node ? relative.setting.at : endpoint.bindingAt,
      message: `${endpoint.label} needs ${scheme.startsWith('h') ? 'an' : 'a'} ${scheme} base address, and the service has ${schemes.length > 0 ? `only ${listOf(schemes, 'and')}` : 'none'}`,
      help: `add a base address under <host><baseAddresses>, or make the address absolute${isProven ? '' : ', unless code passes one to ServiceHost'}`,
      helpInCode: 'pass a base address to the constructor of the host, or make the address absolute',
      related: [
        related(binding.transport?.scheme.at, `${binding.label} uses ${binding.scheme}`),
        isProven ? related(service.hostCode?.at, 'the host is given no base address') : undefined,
      ],
      doubt: baseAddressDoubt(service) ?? (endpoint.origin === 'default' ? endpoint.doubt : undefined),
    };
  },
};
