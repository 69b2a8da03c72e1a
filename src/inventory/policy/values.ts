// The value that a policy's key has for one endpoint.
import { once } from '../../collections.js';
import type { Span } from '../../files/source-file.js';
import { ConfigElement } from '../../model/config-element.js';
import type { Setting } from '../../model/setting.js';
import type { EndpointRow } from '../../public-types.js';
import { isBound } from '../../resolve/queries.js';
import type { Endpoint, ResolvedConfig } from '../../resolve/types.js';
import type { SettingValue } from '../../schema/parsed.js';
import { stockExtensions } from '../../schema/table.js';
import { valueText } from '../../schema/value-text.js';
import { detailOf } from '../detail.js';
import { type EffectiveSetting, elementSettings } from '../element-settings.js';
import { FIELDS, type Field } from './keys.js';

export interface KeyValue extends EffectiveSetting {
  readonly isDefault: boolean;
}

/** Undefined when the endpoint has no such setting. */
export type ValueLookup = (key: string) => KeyValue | undefined;

const UNKNOWN: KeyValue = { type: 'string', value: undefined, text: '', origin: undefined, isDefault: false };

const writtenAt = (...settings: readonly (Setting<unknown> | undefined)[]): Span | undefined =>
  settings.find((setting) => setting?.written)?.at;

const securityOrigin = ({ binding }: Endpoint): Span | undefined =>
  binding?.declared
    ? writtenAt(binding.declared.mode)
    : (binding?.message ?? binding?.stream ?? binding?.transport)?.at;

const ORIGINS: Partial<Record<Field, (endpoint: Endpoint) => Span | undefined>> = {
  name: ({ node }) => writtenAt(node?.name),
  contract: ({ node }) => writtenAt(node?.contract),
  address: ({ address }) => writtenAt(address.setting),
  listenUri: ({ listen }) => writtenAt(listen.setting),
  binding: ({ bindingAt }) => bindingAt,
  bindingConfiguration: ({ bindingConfiguration }) => writtenAt(bindingConfiguration),
  securityMode: securityOrigin,
  encrypted: securityOrigin,
  credential: ({ binding }) => writtenAt(binding?.security.credential),
};

function fieldValue(field: Field, row: EndpointRow, endpoint: Endpoint): KeyValue | undefined {
  if (field === 'service' && row.side === 'client') return undefined;
  const value: SettingValue | null = row[field];
  const address = field === 'address' ? endpoint.address : field === 'listenUri' ? endpoint.listen : undefined;
  // The host or code completes such an address.
  const isPartial = address && !address.isAbsolute && !address.uri;
  if (value === null || isPartial) return UNKNOWN;
  const text = typeof value === 'object' && value.length === 0 ? '' : valueText('string', value);
  return { type: 'string', value, text, origin: ORIGINS[field]?.(endpoint), isDefault: false };
}

/** A service runs with the defaults of the service behaviors that it lacks, and a client with default credentials. */
function absentBehaviorValue(key: string, name: string, { side, at }: Endpoint): KeyValue | undefined {
  const stock = stockExtensions('behaviorExtensions').get(name);
  if (!stock || !name.startsWith(side) || name === 'clientVia') return undefined;
  // The default throttles depend on the number of processors.
  if (name === 'serviceThrottling') return UNKNOWN;
  const setting = new Map(elementSettings(ConfigElement.absent(name, stock.type, at), `${name}.`, 'all')).get(key);
  return setting && { ...setting, isDefault: true };
}

export function valuesOf(endpoint: Endpoint, row: EndpointRow, { model }: ResolvedConfig): ValueLookup {
  const detail = once(() => detailOf(endpoint, model));
  const { binding, behavior, service } = endpoint;
  // A custom binding has these settings on its layers, and a standard binding has them on its own element.
  const prefixes = ['', ...(binding && !binding.declared ? binding.layers.map(({ name }) => `${name}.`) : [])];
  return (key) => {
    if (Object.hasOwn(FIELDS, key) && key !== 'maxReceivedMessageSize') return fieldValue(key as Field, row, endpoint);
    const setting = prefixes.map((prefix) => detail().get(prefix + key)).find(Boolean);
    if (setting) return { ...setting, isDefault: !setting.origin };
    if (key === 'security.mode') return fieldValue('securityMode', row, endpoint);
    const [first = ''] = key.split('.');
    if (first === 'identity') return endpoint.node?.identity.damaged ? UNKNOWN : undefined;
    if (!stockExtensions('behaviorExtensions').has(first))
      return isBound(endpoint) && endpoint.binding.transport ? undefined : UNKNOWN;
    return behavior.complete && service?.behavior.complete !== false
      ? absentBehaviorValue(key, first, endpoint)
      : UNKNOWN;
  };
}
