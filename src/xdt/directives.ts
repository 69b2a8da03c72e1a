import { localName, namespaceOf, prefixOf, subtree, type XmlAttribute, type XmlElement } from '../xml/nodes.js';

export const XDT_NAMESPACE = 'http://schemas.microsoft.com/XML-Document-Transform';

/** A parsed `xdt:Transform` or `xdt:Locator` value, such as `Match(name)`. */
export interface XdtDirective {
  readonly attribute: XmlAttribute;
  readonly name: string;
  readonly args: readonly string[];
}

/** Stops one transform element and everything inside it. */
export class StepFailure {
  constructor(
    readonly kind: 'invalid' | 'unsupported',
    readonly attribute: XmlAttribute,
    readonly message: string,
    readonly help: string,
  ) {}
}

export const inXdtNamespace = (element: XmlElement, name: string): boolean =>
  name.includes(':') && namespaceOf(element, prefixOf(name)) === XDT_NAMESPACE;

export const xdtAttribute = (element: XmlElement, name: string): XmlAttribute | undefined =>
  element.attributes.find((attribute) => localName(attribute.name) === name && inXdtNamespace(element, attribute.name));

/** The attributes that a transform copies: neither XDT's own nor its namespace declaration. */
export const payloadOf = (element: XmlElement): XmlAttribute[] =>
  element.attributes.filter(
    ({ name, value }) => !inXdtNamespace(element, name) && !(name.startsWith('xmlns:') && value === XDT_NAMESPACE),
  );

export const declaresXdt = (root: XmlElement): boolean =>
  root.file.text.includes('xmlns:') &&
  subtree(root).some(({ attributes }) =>
    attributes.some(
      ({ name, value }) => name === 'xmlns:xdt' || (name.startsWith('xmlns:') && value === XDT_NAMESPACE),
    ),
  );

export function readDirective(element: XmlElement, kind: 'Transform' | 'Locator'): XdtDirective | undefined {
  const attribute = xdtAttribute(element, kind);
  if (!attribute) return undefined;
  const match = /^(\w+)\s*(?:\((.*)\))?$/s.exec(attribute.value.trim());
  if (!match)
    throw new StepFailure(
      'invalid',
      attribute,
      `"${attribute.value}" is not a valid xdt:${kind}`,
      'write it as Name or Name(arguments)',
    );
  return { attribute, name: match[1] ?? '', args: splitArguments(match[2] ?? '') };
}

/** XDT splits at every comma outside parentheses, even inside quotes. Without a comma, it trims nothing. */
function splitArguments(text: string): string[] {
  if (!text.includes(',')) return text === '' ? [] : [text];
  const args = [''];
  let depth = 0;
  for (const character of text) {
    if (character === '(') depth++;
    if (character === ')') depth--;
    if (character === ',' && depth === 0) args.push('');
    else args[args.length - 1] += character;
  }
  return args.map((arg) => arg.trim());
}

export function onlyArgument({ attribute, name, args }: XdtDirective): string {
  if (args.length === 1 && args[0]) return args[0];
  const help =
    args.length > 1
      ? 'XDT splits arguments at commas, even inside quotes: avoid the comma'
      : `write ${name}(expression)`;
  throw new StepFailure('invalid', attribute, `${name} takes one argument, but has ${args.length}`, help);
}
