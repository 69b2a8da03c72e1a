import { addressText } from '../inventory/rows.js';
import type { Behavior } from '../model/behavior.js';
import type { Address } from '../resolve/addresses.js';
import type { Binding } from '../resolve/binding.js';
import type { Endpoint } from '../resolve/types.js';

const UNKNOWN = 'unknown';

type Fact = readonly [label: string, text: string | undefined];

/** What an endpoint resolves to, in the order in which it is shown. */
export function endpointFacts(endpoint: Endpoint): Map<string, string> {
  const { service, address, listen, binding, behavior } = endpoint;
  const facts: Fact[] = [
    ['address', endpoint.sitePaths.join(', ') || describeAddress(endpoint, address)],
    [service ? 'listens on' : 'via', listen === address ? undefined : describeAddress(endpoint, listen)],
    ['contract', endpoint.contract ?? UNKNOWN],
    ['binding', describeBinding(endpoint)],
    ...(binding ? securityFacts(binding) : [['security', UNKNOWN] as const]),
    ['service behavior', service && describeBehavior(service.behavior)],
    ['endpoint behavior', describeBehavior(behavior)],
  ];
  return new Map(facts.flatMap(([label, text]) => (text ? [[label, text]] : [])));
}

function describeAddress({ service }: Endpoint, address: Address): string {
  const text = addressText(address);
  if (text === null) return UNKNOWN;
  if (address.uri || !service) return text || 'none';
  const base = service.hosting === 'iis' ? '~/{.svc file}' : '{base address}';
  return text ? `${base}/${text.replace(/^\//, '')}` : base;
}

function describeBinding({ bindingType, bindingConfiguration, binding, kind }: Endpoint): string {
  if (!bindingType) return kind ? `the binding of ${kind}` : UNKNOWN;
  if (bindingConfiguration?.value) return `${bindingType} "${bindingConfiguration.value}"`;
  if (!binding) return bindingType;
  return `${bindingType}, ${binding.definition.isWritten ? 'the default binding configuration' : 'with no configuration'}`;
}

function securityFacts({ security: { mode, credential, encrypted } }: Binding): Fact[] {
  const wire = encrypted === undefined ? '' : encrypted ? ', encrypted' : ', not encrypted';
  return [
    ['security', (mode ?? UNKNOWN) + wire],
    ['credential', credential.value ?? UNKNOWN],
  ];
}

function describeBehavior({ name, elements, complete }: Behavior): string {
  const parts = [...elements.keys(), ...(complete ? [] : [UNKNOWN])].join(', ') || 'none';
  return name ? `"${name}": ${parts}` : parts;
}
