// Reading the sections of IIS and .NET, for which there is no schema table.
import { hasDeploymentToken } from '../schema/values.js';
import { attributeOf, valueSpan, type XmlElement } from '../xml/nodes.js';
import type { Setting } from './setting.js';

/** Whether part of a section is in another file, encrypted, or filled in by a builder. */
export const isUnreadable = ({ attributes }: XmlElement): boolean =>
  attributes.some(({ name }) => name.startsWith('config') || name === 'file');

/** The attribute's value from the last (innermost) element that has it. */
export function lastWritten<T>(
  elements: readonly XmlElement[],
  name: string,
  convert: (text: string) => T | undefined,
): Setting<T> | undefined {
  const written = elements.map((element) => attributeOf(element, name)).findLast((attribute) => attribute);
  if (!written) return undefined;
  const value = hasDeploymentToken(written.value) ? undefined : convert(written.value);
  return { value, written, at: valueSpan(written) };
}
