import { derive, implied, type Setting } from '../model/setting.js';
import type { SettingValue } from '../schema/parsed.js';
import { INT32_MAX } from '../schema/values.js';
import { isBound } from './queries.js';
import { readerQuotasOf, receivesStreams } from './reader-quotas.js';
import type { Endpoint } from './types.js';

/** The reader quotas that `readerQuotasOf` leaves out, with their defaults. */
const STRUCTURE_QUOTAS = [
  { name: 'maxDepth', buffered: 128, streamed: 32 },
  { name: 'maxBytesPerRead', buffered: INT32_MAX, streamed: 4096 },
  { name: 'maxNameTableCharCount', buffered: INT32_MAX, streamed: 16_384 },
] as const;

const THROTTLES = ['maxConcurrentCalls', 'maxConcurrentSessions', 'maxConcurrentInstances'] as const;

type NamedSetting = readonly [name: string, setting: Setting<SettingValue>];

/** The default throttles depend on the number of processors, so they are unknown. */
function defaultThrottles({ service }: Endpoint): NamedSetting[] {
  const element = service?.behavior.get('serviceThrottling');
  if (!element) return [];
  return THROTTLES.filter((name) => !element.number(name).written).map((name) => [
    `serviceThrottling.${name}`,
    implied<number>(undefined, element.at),
  ]);
}

/** The settings of an endpoint whose value in effect may differ from what their element says, by their dotted names. */
export function valuesInEffect(endpoint: Endpoint): NamedSetting[] {
  const settings = defaultThrottles(endpoint);
  if (!isBound(endpoint)) return settings;
  const { declared, transport, encoder } = endpoint.binding;
  // A custom binding has these settings on its layers.
  const add = (layer: { name: string }, name: string, setting: Setting<SettingValue>): void =>
    void settings.push([declared ? name : `${layer.name}.${name}`, setting]);

  if (declared) settings.push(['security.mode', declared.mode]);
  if (transport) settings.push(['maxReceivedMessageSize', transport.maxReceivedMessageSize]);
  if (transport?.buffering && !transport.buffering.maxBufferSize.written) {
    const { transferMode, maxBufferSize } = transport.buffering;
    const following = derive(transport.maxReceivedMessageSize, (size) => Math.min(size, INT32_MAX));
    add(transport, 'maxBufferSize', transferMode.value === 'Buffered' ? following : maxBufferSize);
  }
  if (!encoder) return settings;
  const limits = readerQuotasOf(endpoint);
  for (const name of ['maxStringContentLength', 'maxArrayLength'])
    add(encoder, `readerQuotas.${name}`, limits.find((limit) => limit.name === name) ?? implied(INT32_MAX, encoder.at));
  for (const { name, buffered, streamed } of STRUCTURE_QUOTAS) {
    const setting = encoder.readerQuotas.number(name);
    // Zero means the default.
    const byDefault = implied(receivesStreams(endpoint) ? streamed : buffered, setting.at);
    add(encoder, `readerQuotas.${name}`, setting.value === 0 ? byDefault : setting);
  }
  return settings;
}
