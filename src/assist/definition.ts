import type { Span } from '../files/source-file.js';
import type { ConfigElement } from '../model/config-element.js';
import type { ProjectConfig } from '../project/project-config.js';
import type { ExtensionPoint } from '../schema/table.js';
import type { XmlElement } from '../xml/nodes.js';
import { typeNamed } from './code-names.js';
import { cursorAt } from './cursor.js';
import { typeOf } from './element-types.js';
import { type Mention, mentionAt } from './mentions.js';
import { OpenConfig } from './open-config.js';
import type { EditorPosition } from './place.js';
import { isNameMention, type NameMention } from './uses.js';

export function definitionsAt(place: EditorPosition): Span[] {
  const { mention, projectConfig } = mentionAt(place) ?? {};
  if (mention?.meaning.kind === 'code' && projectConfig) return declarationsOf(projectConfig, mention);
  const config = OpenConfig.at(place.workspace, place.path);
  const cursor = config && cursorAt(config.document, place.offset);
  if (!config || !cursor) return [];
  const { element } = cursor;
  if (mention && isNameMention(mention)) return definitionOf(config, element, mention);
  if (mention?.meaning.kind === 'extension')
    return registrationOf(config, element, mention.meaning.point, mention.name);
  const point = cursor.in === 'elementName' && element.parent ? typeOf(element.parent)?.extensionPoint : undefined;
  return point ? registrationOf(config, element, point, element.name) : [];
}

/** A partial type has several declarations. */
export function declarationsOf({ code }: ProjectConfig, { meaning, name }: Mention): Span[] {
  const type = code && meaning.kind === 'code' ? typeNamed(code, meaning.role, name) : undefined;
  return type?.parts.map(({ at }) => at) ?? [];
}

/** A name that this file's own environment lacks may be one that a transform adds, or removes. */
function definitionOf(config: OpenConfig, element: XmlElement, { name, meaning }: NameMention): Span[] {
  const environments = [config.environment, undefined, ...(config.projectConfig?.set.environments.values() ?? [])];
  for (const environment of environments) {
    const model = config.modelIn(environment, element);
    const found =
      model && meaning.list.definitions(model).filter((definition) => definition.text('name').value === name);
    if (found?.length) return found.map(nameOrElement);
  }
  return [];
}

function registrationOf(config: OpenConfig, element: XmlElement, point: ExtensionPoint, name: string): Span[] {
  const registration = config.modelAt(element)?.extensions[point].find(name)?.element;
  return registration ? [registration.text('name').at] : [];
}

/** A step that sets attributes puts its own copy of the name in place, but the element is still where it was. */
function nameOrElement(definition: ConfigElement): Span {
  const { at } = definition.text('name');
  return at.file.path === definition.at.file.path ? at : definition.at;
}
