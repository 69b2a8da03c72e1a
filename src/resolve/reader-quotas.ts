import { implied, type Setting } from '../model/setting.js';
import type { BoundEndpoint } from './queries.js';

/** The limits of .NET 4.0, which generated configs write out. Since 4.5 they hold by default only for streamed reads. */
const ORIGINAL_LIMITS = { maxStringContentLength: 8192, maxArrayLength: 16384 } as const;

export interface ReaderQuota extends Setting<number> {
  readonly name: keyof typeof ORIGINAL_LIMITS;
  /** The value is the small default limit, which nobody set on purpose. */
  readonly isOriginal: boolean;
}

export function receivesStreams({ side, binding }: BoundEndpoint): boolean {
  const mode = binding.transport?.buffering?.transferMode.value;
  return mode === 'Streamed' || mode === (side === 'service' ? 'StreamedRequest' : 'StreamedResponse');
}

/** The limits on one string and one array of a received message. A quota that sets no limit is left out. */
export function readerQuotasOf(endpoint: BoundEndpoint): ReaderQuota[] {
  const element = endpoint.binding.encoder?.readerQuotas;
  if (!element) return [];
  return (['maxStringContentLength', 'maxArrayLength'] as const).flatMap((name) => {
    const setting = element.number(name);
    // Zero means the default.
    if (setting.value === 0 && !receivesStreams(endpoint)) return [];
    const limit = setting.value === 0 ? implied(ORIGINAL_LIMITS[name], setting.at) : setting;
    return { ...limit, name, isOriginal: limit.value === ORIGINAL_LIMITS[name] };
  });
}
