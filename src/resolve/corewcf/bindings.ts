// CoreWCF builds every <binding>, used or not, and keeps them all in one table by name.
import { ConfigElement } from '../../model/config-element.js';
import { type ElementType, elementType, stockExtensions, type TypeName } from '../../schema/table.js';
import { INT32_MAX } from '../../schema/values.js';
import { nearestWord } from '../../spelling.js';
import { listOf } from '../../wording.js';
import { attributeOf, nameSpan, valueSpan, type XmlElement } from '../../xml/nodes.js';
import type { Omission } from '../omissions.js';
import { DEFAULT_MESSAGE_LIMIT } from '../transport.js';
import { entriesOf, readElement, textOf } from './elements.js';
import {
  AUTHENTICATION_MODES,
  BINDING_ELEMENTS,
  BINDING_TYPES,
  DEFAULT_AUTHENTICATION_MODE,
  REPLACEMENTS,
} from './settings.js';

export function replacementOf(name: string, known: readonly string[], isStock: boolean): string {
  if (Object.hasOwn(REPLACEMENTS, name)) return REPLACEMENTS[name] as string;
  const guess = isStock ? undefined : nearestWord(name, known);
  return guess ? `did you mean ${guess}?` : `use ${listOf(known, 'or', known.length)}, or create the binding in code`;
}

const bindingTypeOf = (list: string): ElementType =>
  elementType(
    elementType(stockExtensions('bindingExtensions').get(list)?.type as TypeName).collection?.type as TypeName,
  );

export class BindingTable {
  /** Each binding by its name, with the type of its list. */
  readonly named = new Map<string, { readonly type: string; readonly xml: XmlElement }>();
  /** The names of the bindings that are left out because CoreWCF cannot build them. */
  readonly refused = new Set<string>();
  /** The types whose list, or whose default (unnamed) binding, is refused. */
  readonly refusedTypes = new Set<string>();

  constructor(
    private readonly omissions: Omission[],
    private readonly isUsed: (name: string) => boolean,
  ) {}

  read(section: XmlElement): XmlElement {
    return { ...section, children: section.children.flatMap((list) => this.#readList(list)) };
  }

  #refuse(omission: Omit<Omission, 'kind'>): void {
    this.omissions.push({ ...omission, kind: 'refused' });
  }

  #readList(list: XmlElement): XmlElement | [] {
    const type = list.name;
    if (BINDING_TYPES.includes(type)) {
      const read = (entry: XmlElement): XmlElement | [] =>
        entry.name === 'binding' ? this.#readBinding(entry, type) : entry;
      return { ...list, children: entriesOf(list, 'binding').flatMap(read) };
    }
    this.#refuse({
      at: nameSpan(list),
      message: `CoreWCF refuses <${type}> in <bindings>`,
      help: replacementOf(type, BINDING_TYPES, stockExtensions('bindingExtensions').has(type)),
    });
    this.refusedTypes.add(type);
    for (const binding of [list, ...list.children]) this.refused.add(textOf(binding, 'name') ?? '');
    return [];
  }

  #readBinding(written: XmlElement, type: string): XmlElement | [] {
    const name = textOf(written, 'name');
    const found: Omission[] = [];
    const binding = readElement(written, bindingTypeOf(type), found);
    if (type === 'netTcpBinding') found.push(...smallBuffer(written));
    this.omissions.push(...found.filter(({ kind }) => kind === 'refused' || (name !== '' && this.isUsed(name ?? ''))));
    const read = type === 'customBinding' ? this.#readStack(binding) : binding;
    if (name === undefined) return read ?? [];
    if (name === '') {
      this.#refuse({
        at: nameSpan(written),
        message: `CoreWCF refuses a <binding> without a name`,
        help: `give the <binding> a name, and add that name as bindingConfiguration to each ${type} endpoint`,
      });
      this.refusedTypes.add(type);
      return [];
    }
    const first = this.named.get(name);
    if (first && first.type !== type)
      this.#refuse({
        at: placeOf(written, 'name'),
        message: `CoreWCF refuses two bindings named "${name}", even under different types`,
        help: 'rename one of the bindings, and change the bindingConfiguration of its endpoints',
        related: [{ at: placeOf(first.xml, 'name'), message: `the first binding is here, under ${first.type}` }],
      });
    if (!read || (first && first.type !== type)) this.refused.add(name);
    if (!first) this.named.set(name, { type, xml: written });
    return read ?? [];
  }

  /** Undefined when CoreWCF cannot build the stack. */
  #readStack(binding: XmlElement): XmlElement | undefined {
    const before = this.omissions.length;
    const children = binding.children.map((layer) => {
      const { name } = layer;
      if (!BINDING_ELEMENTS.includes(name))
        this.#refuse({
          at: nameSpan(layer),
          message: `CoreWCF refuses <${name}> in a customBinding`,
          help: replacementOf(name, BINDING_ELEMENTS, stockExtensions('bindingElementExtensions').has(name)),
        });
      return name === 'security' ? this.#readSecurity(layer) : layer;
    });
    return this.omissions.length > before ? undefined : { ...binding, children };
  }

  #readSecurity(security: XmlElement): XmlElement {
    const mode = textOf(security, 'authenticationMode');
    if (mode && !AUTHENTICATION_MODES.includes(mode.trim()))
      this.#refuse({
        at: placeOf(security, 'authenticationMode'),
        message: `CoreWCF refuses authenticationMode="${mode}"`,
        help: `use ${listOf(AUTHENTICATION_MODES.filter((each) => each.endsWith('OverTransport')))} over TLS, on the clients too`,
      });
    const isNegotiating = (child: XmlElement): boolean =>
      child.name === 'secureConversationBootstrap' && security.name === 'security';
    const children = security.children.map((child) => (isNegotiating(child) ? this.#readSecurity(child) : child));
    if (attributeOf(security, 'authenticationMode')) return { ...security, children };
    // The default differs from WCF's, so it is spelled out. Its value points at the element's name.
    const { file, start, end } = nameSpan(security);
    const fallback = { file, start, end: end + 1, valueStart: start };
    const implied = { ...fallback, name: 'authenticationMode', value: DEFAULT_AUTHENTICATION_MODE };
    return { ...security, children, attributes: [...security.attributes, implied] };
  }
}

export function placeOf(element: XmlElement, name: string): Omission['at'] {
  const attribute = attributeOf(element, name);
  return attribute ? valueSpan(attribute) : nameSpan(element);
}

/** In WCF an unset maxBufferSize follows the message limit. CoreWCF always copies the attribute's default. */
function smallBuffer(xml: XmlElement): Omission[] {
  const binding = ConfigElement.written(xml, bindingTypeOf('netTcpBinding'), 'item');
  const { value: limit = 0, at } = binding.number('maxReceivedMessageSize');
  const buffersRequests = ['Buffered', 'StreamedResponse'].includes(binding.text('transferMode').value ?? '');
  if (limit <= DEFAULT_MESSAGE_LIMIT || !buffersRequests || binding.number('maxBufferSize').written) return [];
  return [
    {
      kind: 'ignored',
      at,
      message: `messages may be ${limit} bytes, but CoreWCF leaves maxBufferSize at ${DEFAULT_MESSAGE_LIMIT} and resets the connection above that`,
      help: `add maxBufferSize="${Math.min(limit, INT32_MAX)}"`,
    },
  ];
}
