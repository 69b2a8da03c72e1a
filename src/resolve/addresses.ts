import type { Setting } from '../model/setting.js';
import { absoluteUri, appendRelative, readUri, type Uri } from '../schema/uri.js';

export type Hosting = 'iis' | 'self';

export interface BaseAddress {
  readonly setting: Setting<string>;
  /** Undefined when it is unknown or not absolute. */
  readonly uri: Uri | undefined;
}

export interface Address {
  readonly setting: Setting<string>;
  /** Undefined when the text is unknown. */
  readonly isAbsolute: boolean | undefined;
  /** The full URI, when it is written out or its base is in the config. */
  readonly uri: Uri | undefined;
  /** For comparing within one service: `uri`, or else the address under a stand-in for the unseen base. */
  readonly comparable: Uri | undefined;
}

const ANY_HOST = 'this-machine';

export function baseAddress(setting: Setting<string>): BaseAddress {
  const uri = absoluteUri(setting.value?.replace(/^([^:]*:\/\/)\*/, `$1${ANY_HOST}`));
  return { setting, uri: uri?.host === ANY_HOST ? { ...uri, host: '*' } : uri };
}

export function resolveAddress(
  setting: Setting<string>,
  scheme: string | undefined,
  bases: readonly BaseAddress[],
): Address {
  if (setting.value === undefined) return { setting, isAbsolute: undefined, uri: undefined, comparable: undefined };
  const reading = readUri(setting.value);
  if (reading.kind === 'absolute') return { setting, isAbsolute: true, uri: reading.uri, comparable: reading.uri };
  if (scheme === undefined) return { setting, isAbsolute: false, uri: undefined, comparable: undefined };
  const base = bases.find(({ uri }) => uri?.scheme === scheme)?.uri;
  const comparable = appendRelative(
    base ?? { scheme, host: '', port: undefined, path: '/site/application/service', userInfo: '', suffix: '' },
    setting.value,
  );
  return { setting, isAbsolute: false, uri: base && comparable, comparable };
}
