// Rules use config names in their messages. For a setting made in code, this file translates them to .NET API names.

import { once } from '../collections.js';
import { isSourceFile } from '../files/paths.js';
import type { Span } from '../files/source-file.js';
import type { Endpoint } from '../resolve/types.js';
import { attributeNames, childTypes, type ElementType, elementType } from '../schema/table.js';
import { classOfElement } from '../source/effects/classes.js';
import { languageOf } from '../source/read.js';
import { capitalized } from '../wording.js';
import type { RuleInfo } from './rule.js';

/** One or more tags in a row, an attribute with its value, quoted text, or a word in camel case. */
const CONFIG_NAME =
  /((?<!\w)(?:<\w+(?: \w+="[^"]*")*(?: ?\/)?>)+)|(\w+="[^"]*")|"[^"]*"|(?<![\w./:])([a-z][a-z\d]*[A-Z]\w*)(?![\w./:]\w)/g;
const PROPERTY_OF_ELEMENT: Readonly<Record<string, string>> = {
  serviceCredentials: 'Credentials',
  identity: 'EndpointIdentity',
  transport: 'Security.Transport',
  message: 'Security.Message',
};

const settings = once(() => new Set(attributeNames()));

/** The enum of an attribute at or below a type. `owner` is the element that has the attribute, where the text names it. */
function enumOf(
  type: ElementType,
  attribute: string,
  owner: string | undefined,
  seen = new Set<ElementType>(),
): string | undefined {
  if (seen.has(type)) return undefined;
  seen.add(type);
  const own = owner ? undefined : type.attributes.get(attribute)?.enum;
  return (
    own ??
    childTypes(type).reduce<string | undefined>(
      (found, [name, child]) => found ?? enumOf(child, attribute, name === owner ? undefined : owner, seen),
      undefined,
    )
  );
}

/** Undefined when the finding is about settings of a config, whose names are then the right ones. */
export function wordingFor(
  at: Span,
  endpoint: Endpoint | undefined,
  { category, on }: RuleInfo & { on?: string },
): ((text: string) => string) | undefined {
  const isAtCode = isSourceFile(at.file.path);
  const definition = endpoint?.binding?.definition;
  const isOfCode = endpoint
    ? (definition?.isFromCode && (isAtCode || !definition.xml)) ||
      endpoint.origin === 'code' ||
      (isAtCode && !!endpoint.behavior.definition?.isFromCode)
    : isAtCode && category !== 'contracts' && category !== 'source' && on !== 'endpointElement';
  if (!isOfCode) return undefined;
  const isVb = languageOf(isAtCode || !endpoint ? at.file : endpoint.bindingAt.file) === 'vb';

  const assignment = (text: string, owner?: string): string => {
    const [, name = '', value = ''] = /^(\w+)="(.*)"$/s.exec(text) ?? [];
    // A finding about a whole service has no binding, and gets the enums that most bindings share.
    const type = [definition?.type ?? elementType('WSHttpBindingElement'), elementType('BehaviorsSection')]
      .map((each) => each && enumOf(each, name, owner))
      .find(Boolean);
    const literal = /^(true|false)$/.test(value)
      ? isVb
        ? capitalized(value)
        : value
      : /^-?\d+$/.test(value)
        ? value
        : `"${value}"`;
    return `${capitalized(name)} = ${type && /^\w+$/.test(value) ? `${type}.${value}` : literal}`;
  };
  const path = (tags: string): string => {
    const elements = [...tags.matchAll(/<(\w+)/g)].map(([, name = '']) => name);
    const [first = '', ...inner] = elements;
    const attributes = tags.match(/\w+="[^"]*"/g) ?? [];
    const isLayer = first === 'security' && endpoint?.bindingType === 'customBinding';
    const head =
      (inner.length > 0 || !classOfElement(first) ? PROPERTY_OF_ELEMENT[first] : undefined) ??
      (isLayer ? 'SecurityBindingElement' : classOfElement(first));
    const members = [head ?? capitalized(first), ...inner.map(capitalized)].join('.');
    return attributes.length === 0
      ? members
      : attributes.map((each) => `${members}.${assignment(each, elements.at(-1))}`).join(' and ');
  };
  return (text) =>
    text
      .replace(CONFIG_NAME, (whole, tags?: string, attribute?: string, word?: string) => {
        if (tags) return path(tags);
        if (attribute) return whole.startsWith('mode=') ? path(`<security ${whole}>`) : assignment(whole);
        return (word && (classOfElement(word) ?? (settings().has(word) ? capitalized(word) : undefined))) || whole;
      })
      .replace(/(?<=Behavior) behavior\b/g, '')
      .replace(/\bunless code\b/g, 'unless other code');
}
