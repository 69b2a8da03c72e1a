import type { Span } from '../files/source-file.js';
import { MEX_CONTRACT } from '../resolve/endpoint.js';
import { type AttributeFacts, stockExtensions } from '../schema/table.js';
import { inXdtNamespace } from '../xdt/directives.js';
import { OPERATIONS } from '../xdt/operations.js';
import { attributeOf, localName, type XmlAttribute, type XmlElement } from '../xml/nodes.js';
import { wordsOf } from './attribute-facts.js';
import { namesInCode } from './code-names.js';
import { betweenQuotes, textOf, touches } from './cursor.js';
import { typeOf } from './element-types.js';
import { type CodeRole, meaningOf } from './meanings.js';
import { inSvcFile } from './mentions.js';
import { bindingList, type NameList } from './name-lists.js';
import { type OpenConfig, projectConfigsOf } from './open-config.js';
import { type EditorPosition, svcFileAt } from './place.js';
import type { Suggestion, Suggestions } from './suggestion.js';

const asKind = (kind: Suggestion['kind'], names: Iterable<string>): Suggestion[] =>
  [...new Set(names)].map((name) => ({ name, kind }));

export function completeValue(
  config: OpenConfig,
  element: XmlElement,
  attribute: XmlAttribute,
  offset: number,
): Suggestions {
  const at = betweenQuotes(attribute);
  if (inXdtNamespace(element, attribute.name)) return { at, items: asKind('value', directivesFor(element, attribute)) };
  const facts = typeOf(element)?.attributes.get(attribute.name);
  if (facts && facts.type !== 'string')
    return { at: facts.type === 'flags' ? itemAround(at, offset) : at, items: wordsFor(facts) };
  return { at, items: namesFor(config, element, attribute.name) };
}

/** Completes a type name in the `ServiceHost` directive of a .svc file. */
export function completeDirective(place: EditorPosition): Suggestions | undefined {
  const svc = svcFileAt(place);
  const mention = svc && inSvcFile(svc).find(({ at }) => touches(at, place.offset));
  const code = mention && projectConfigsOf(place.workspace, place.path)[0]?.code;
  if (!code || mention.meaning.kind !== 'code') return undefined;
  return { at: mention.at, items: asKind('type', namesInCode(code, mention.meaning.role)) };
}

function namesFor(config: OpenConfig, element: XmlElement, attribute: string): Suggestion[] {
  const meaning = meaningOf(element, attribute, () => config.targetsOf(element));
  switch (meaning?.kind) {
    case 'name':
      // A definition needs a new name, so nothing is suggested. A transform step selects an existing name.
      return meaning.defines && !config.isTransform ? [] : definedIn(config, element, meaning.list);
    case 'code':
      return asKind('type', typesFor(config, element, meaning.role));
    case 'extension':
      return asKind(
        'value',
        config.modelAt(element)?.extensions[meaning.point].names() ?? stockExtensions(meaning.point).keys(),
      );
    default: {
      // No binding is chosen yet, so the configurations of all bindings are suggested.
      const types = attribute === 'bindingConfiguration' ? config.modelAt(element)?.bindings.lists.keys() : undefined;
      return [...(types ?? [])].flatMap((type) => definedIn(config, element, bindingList(type)));
    }
  }
}

function definedIn(config: OpenConfig, element: XmlElement, list: NameList): Suggestion[] {
  const model = config.modelAt(element);
  return (model ? list.definitions(model) : []).flatMap((definition) => {
    const name = definition.text('name').value;
    return name ? [{ name, kind: 'reference', detail: list.label }] : [];
  });
}

function typesFor({ projectConfig }: OpenConfig, { parent }: XmlElement, role: CodeRole): string[] {
  const isInService = parent?.name === 'service';
  const service = isInService ? attributeOf(parent, 'name')?.value : undefined;
  const names = projectConfig?.code ? namesInCode(projectConfig.code, role, service) : [];
  return role === 'contract' && isInService ? [...names, MEX_CONTRACT] : names;
}

function wordsFor(facts: AttributeFacts): Suggestion[] {
  const standard = facts.default === undefined ? undefined : String(facts.default);
  return [...new Set([...wordsOf(facts), ...(standard && facts.type !== 'flags' ? [standard] : [])])].map((name) => ({
    name,
    kind: 'value',
    detail: name === standard ? 'default' : undefined,
  }));
}

function directivesFor(step: XmlElement, { name }: XmlAttribute): Iterable<string> {
  if (localName(name) === 'Transform') return OPERATIONS.keys();
  const keys = step.attributes.filter((attribute) => typeOf(step)?.attributes.get(attribute.name)?.key);
  return localName(name) === 'Locator' ? keys.map((key) => `Match(${key.name})`) : [];
}

/** The item at an offset in a comma-separated list. */
function itemAround(list: Span, offset: number): Span {
  const before = /[^,\s]*$/.exec(textOf(list.file.span(list.start, offset)))?.[0] ?? '';
  const after = /^[^,\s]*/.exec(textOf(list.file.span(offset, list.end)))?.[0] ?? '';
  return list.file.span(offset - before.length, offset + after.length);
}
