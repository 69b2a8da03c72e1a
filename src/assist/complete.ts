import { GROUP } from '../model/layout.js';
import { isSvcName } from '../project/web-site.js';
import { childNames, type ElementType, stockExtensions } from '../schema/table.js';
import { xdtAttribute } from '../xdt/directives.js';
import { attributeOf, childrenNamed, type XmlElement } from '../xml/nodes.js';
import { defaultTextOf, typeNameOf } from './attribute-facts.js';
import { completeDirective, completeValue } from './complete-value.js';
import { cursorAt } from './cursor.js';
import { sectionOf, typeOf } from './element-types.js';
import { OpenConfig } from './open-config.js';
import type { EditorPosition } from './place.js';
import type { Suggestion, Suggestions } from './suggestion.js';

export function complete(place: EditorPosition): Suggestions | undefined {
  if (isSvcName(place.path)) return completeDirective(place);
  const config = OpenConfig.at(place.workspace, place.path);
  const cursor = config && cursorAt(config.document, place.offset);
  if (!config || !cursor) return undefined;
  const { at, element } = cursor;
  switch (cursor.in) {
    case 'content':
      return { at, items: childrenFor(config, element) };
    case 'elementName':
      return element.parent && { at, items: childrenFor(config, element.parent, element) };
    case 'attributeName':
      // Right after a closing quote, a space has to come first.
      if (!/\s/.test(at.file.text[at.start - 1] ?? '')) return undefined;
      return { at, items: attributesFor(config, element, cursor.attribute?.name) };
    case 'value':
      return completeValue(config, element, cursor.attribute, place.offset);
  }
}

function childrenFor(config: OpenConfig, parent: XmlElement, typed?: XmlElement): Suggestion[] {
  const type = typeOf(parent);
  const holdsGroup = parent.name === 'configuration' || parent.name === 'location';
  const names = type ? allowedIn(config, parent, type) : holdsGroup ? [GROUP] : [];
  const mayRepeat = (name: string): boolean =>
    config.isTransform || name === type?.collection?.item || name === 'remove';
  return names
    .filter((name) => mayRepeat(name) || childrenNamed(parent, name).every((child) => child === typed))
    .map((name) => ({ name, kind: 'element' }));
}

function allowedIn(config: OpenConfig, parent: XmlElement, type: ElementType): string[] {
  const { extensionPoint, behaviorKind } = type;
  if (!extensionPoint) return childNames(type);
  const registered = config.modelAt(parent)?.extensions[extensionPoint].names() ?? [];
  const fits = (name: string): boolean =>
    !behaviorKind || (stockExtensions(extensionPoint).get(name)?.appliesTo?.includes(behaviorKind) ?? true);
  return [...new Set([...childNames(type), ...registered])].filter(fits);
}

function attributesFor(config: OpenConfig, element: XmlElement, typed: string | undefined): Suggestion[] {
  const section = sectionOf(element);
  const own = [...(typeOf(element)?.attributes ?? [])]
    .filter(([, { key }]) => key || element.name !== 'remove')
    .map(([name, facts]) => ({
      name,
      detail: `${typeNameOf(facts)}, ${facts.required ? 'required' : `default ${defaultTextOf(facts)}`}`,
    }));
  const directives = config.isTransform && section ? ['Transform', 'Locator'] : [];
  const others = [
    ...(section === element && element.parent ? ['configSource'] : []),
    ...directives.filter((name) => !xdtAttribute(element, name)).map((name) => `xdt:${name}`),
  ];
  return [...own, ...others.map((name) => ({ name }))]
    .filter(({ name }) => name === typed || !attributeOf(element, name))
    .map((item) => ({ ...item, kind: 'attribute' }));
}
