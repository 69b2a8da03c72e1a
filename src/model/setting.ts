import type { Span } from '../files/source-file.js';
import type { XmlAttribute } from '../xml/nodes.js';

/** One value of the configuration, and where it comes from. */
export interface Setting<T> {
  /** Undefined when it cannot be known: a deployment token, an invalid value, or a part that cannot be read. */
  readonly value: T | undefined;
  /** Undefined when a default applies. */
  readonly written: XmlAttribute | undefined;
  /** The written value, else the nearest element where it would be written. */
  readonly at: Span;
}

/** A value that follows from other settings rather than from an attribute of its own. */
export const implied = <T>(value: T | undefined, at: Span): Setting<T> => ({ value, written: undefined, at });

/** Converts the value of a setting, and keeps its location. */
export const derive = <From, To>(source: Setting<From>, convert: (value: From) => To | undefined): Setting<To> => ({
  value: source.value === undefined ? undefined : convert(source.value),
  written: source.written,
  at: source.at,
});

/** The place of the first setting that is written, since that is where a user will look. */
export const firstWritten = (first: Setting<unknown>, ...others: Setting<unknown>[]): Span =>
  ([first, ...others].find((setting) => setting.written) ?? first).at;
