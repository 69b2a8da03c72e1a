import type { Document, Element } from '@xmldom/xmldom';
import { libraries } from '../libraries.js';
import { plural } from '../wording.js';
import { localName, namespaceOf, prefixOf, type XmlElement } from './nodes.js';

export type PrefixResolver = (prefix: string) => string | undefined;

/** The library exports its compiler, but its type declarations leave it out. */
interface XPathCompiler {
  parse(expression: string): { select(options: { node: unknown; namespaces: PrefixResolver }): unknown[] };
}

const compile = (expression: string): ReturnType<XPathCompiler['parse']> =>
  (libraries.xpath() as unknown as XPathCompiler).parse(expression);

export function isValidXPath(expression: string): boolean {
  try {
    compile(expression);
    return true;
  } catch {
    return false;
  }
}

const withoutLiterals = (expression: string): string => expression.replace(/"[^"]*"|'[^']*'/g, '""');

/** The functions of XPath 1.0, by the fewest and the most arguments that they take. */
const FUNCTIONS: readonly (readonly [names: RegExp, fewest: number, most: number])[] = [
  [/^(last|position|true|false|node|text|comment)$/, 0, 0],
  [/^(local-name|namespace-uri|name|string|string-length|normalize-space|number|processing-instruction)$/, 0, 1],
  [/^(count|id|boolean|not|lang|sum|floor|ceiling|round)$/, 1, 1],
  [/^(starts-with|contains|substring-before|substring-after)$/, 2, 2],
  [/^substring$/, 2, 3],
  [/^translate$/, 3, 3],
  [/^concat$/, 2, Infinity],
];

/** Why .NET cannot compile an expression. The library finds a wrong call only if it evaluates that call. */
export function xpathProblem(expression: string): string | undefined {
  if (!isValidXPath(expression)) return 'this is not a valid XPath 1.0 expression';
  const code = withoutLiterals(expression);
  if (code.includes('$')) return 'this XPath uses a variable, and none is defined';
  const open: { name: string; count: number }[] = [];
  for (const [token, name = '', isEmpty] of code.matchAll(/(?<![\w.-])([A-Za-z_][\w.-]*)\s*\((?=(\s*\)?))|[(),]/g)) {
    const call = open.at(-1);
    if (token.endsWith('(')) open.push({ name, count: isEmpty?.endsWith(')') ? 0 : 1 });
    else if (token === ',' && call) call.count++;
    else if (open.pop() && call && !/^(|and|or|div|mod)$/.test(call.name)) {
      const [known, fewest = 0, most = 0] = FUNCTIONS.find(([names]) => names.test(call.name)) ?? [];
      if (!known) return `XPath 1.0 has no function ${call.name}()`;
      if (call.count < fewest || call.count > most)
        return `${call.name}() cannot take ${plural(call.count, 'argument')}`;
    }
  }
  return undefined;
}

/** The namespace prefixes that an expression uses. */
export function xpathPrefixes(expression: string): string[] {
  const code = withoutLiterals(expression).replaceAll('::', ' ');
  return [...code.matchAll(/(?<![\w.-])([A-Za-z_][\w.-]*):(?=[\w*])/g)].map((match) => match[1] ?? '');
}

/** A DOM copy of a tree, for the XPath library to walk. It has to be told of each change to the tree. */
export class XPathView {
  readonly #document: Document;
  readonly #copies = new Map<XmlElement, Element>();
  readonly #originals = new Map<unknown, XmlElement>();

  constructor(root: XmlElement) {
    this.#document = new (libraries.xmldom().DOMImplementation)().createDocument(null, '');
    this.#document.appendChild(this.#copy(root));
  }

  /** Throws when the expression cannot be evaluated. A selected node that is not an element is undefined. */
  select(expression: string, from: XmlElement | undefined, namespaces: PrefixResolver): (XmlElement | undefined)[] {
    const node = from ? this.#copies.get(from) : this.#document;
    return compile(expression)
      .select({ node, namespaces })
      .map((found) => this.#originals.get(found));
  }

  insert(element: XmlElement, parent: XmlElement, next: XmlElement | undefined): void {
    this.#copies.get(parent)?.insertBefore(this.#copy(element), (next && this.#copies.get(next)) ?? null);
  }

  remove(element: XmlElement): void {
    const copy = this.#copies.get(element);
    copy?.parentNode?.removeChild(copy);
  }

  updateAttributes(element: XmlElement): void {
    const copy = this.#copies.get(element);
    if (!copy) return;
    for (const attribute of [...copy.attributes]) copy.removeAttributeNode(attribute);
    for (const { name, value } of element.attributes) if (!name.startsWith('xmlns')) copy.setAttribute(name, value);
  }

  #copy(element: XmlElement): Element {
    const namespace = namespaceOf(element, prefixOf(element.name)) || null;
    const copy = this.#document.createElementNS(namespace, namespace ? element.name : localName(element.name));
    if (element.text) copy.appendChild(this.#document.createTextNode(element.text.value));
    for (const child of element.children) copy.appendChild(this.#copy(child));
    this.#copies.set(element, copy);
    this.#originals.set(copy, element);
    this.updateAttributes(element);
    return copy;
  }
}
