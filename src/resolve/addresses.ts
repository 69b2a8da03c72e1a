import type { Setting } from '../model/setting.js';
import { absoluteUri, appendRelative, readUri, type Uri } from '../schema/uri.js';

export type Hosting = 'iis' | 'self';

export interface BaseAddress {
  readonly setting: Setting<string>;
  /** Undefined when the address is unknown or relative. */
  readonly uri: Uri | undefined;
  /** May be known from code even when the rest of the address is not. */
  readonly scheme: string | undefined;
}

export interface Address {
  readonly setting: Setting<string>;
  /** Undefined when the text is unknown. */
  readonly isAbsolute: boolean | undefined;
  /** The full URI, when it is written out or its base is in the config. */
  readonly uri: Uri | undefined;
  /** The scheme of `uri`. May be known from code even when the rest of the address is not. */
  readonly scheme: string | undefined;
  /** For comparing within one service: `uri`, or else the address under a placeholder for the unknown base address. */
  readonly comparable: Uri | undefined;
}

const ANY_HOST = 'this-machine';

/** `start` is the known prefix of an unknown address. */
const schemeAt = (start = ''): string | undefined => /^([a-z][\w.+-]*):\/\//i.exec(start)?.[1]?.toLowerCase();

export function baseAddress(setting: Setting<string>, start?: string): BaseAddress {
  const uri = absoluteUri(setting.value?.replace(/^([^:]*:\/\/)\*/, `$1${ANY_HOST}`));
  return { setting, uri: uri?.host === ANY_HOST ? { ...uri, host: '*' } : uri, scheme: uri?.scheme ?? schemeAt(start) };
}

export function resolveAddress(
  setting: Setting<string>,
  scheme: string | undefined,
  bases: readonly BaseAddress[],
  start?: string,
): Address {
  const unplaced = { setting, uri: undefined, scheme: undefined, comparable: undefined };
  if (setting.value === undefined) {
    const known = schemeAt(start);
    return { ...unplaced, isAbsolute: known ? true : undefined, scheme: known };
  }
  const reading = readUri(setting.value);
  if (reading.kind === 'absolute') {
    const { uri } = reading;
    return { setting, isAbsolute: true, uri, scheme: uri.scheme, comparable: uri };
  }
  if (scheme === undefined) return { ...unplaced, isAbsolute: false };
  const base = bases.find((each) => each.scheme === scheme);
  const comparable = appendRelative(
    base?.uri ?? { scheme, host: '', port: undefined, path: '/site/application/service', userInfo: '', suffix: '' },
    setting.value,
  );
  return { setting, isAbsolute: false, uri: base?.uri && comparable, scheme: base?.scheme, comparable };
}
