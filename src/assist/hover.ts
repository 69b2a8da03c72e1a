import type { Span } from '../files/source-file.js';
import type { AttributeFacts } from '../schema/table.js';
import { describeDuration, parseTimespan } from '../schema/timespan.js';
import { listOf } from '../wording.js';
import type { XmlAttribute } from '../xml/nodes.js';
import { defaultTextOf, typeNameOf, wordsOf } from './attribute-facts.js';
import { cursorAt } from './cursor.js';
import { typeOf } from './element-types.js';
import { describeEndpoint } from './endpoint-description.js';
import type { FactSheet } from './fact-sheet.js';
import { describeNamed } from './named-description.js';
import { OpenConfig } from './open-config.js';
import type { EditorPosition } from './place.js';

export interface Description {
  readonly at: Span;
  readonly sheets: readonly FactSheet[];
}

export function describe({ workspace, path, offset }: EditorPosition): Description | undefined {
  const config = OpenConfig.at(workspace, path);
  const cursor = config && cursorAt(config.document, offset);
  if (!config || !cursor || cursor.in === 'content') return undefined;
  const { at, element } = cursor;
  const attribute = 'attribute' in cursor ? cursor.attribute : undefined;
  const named = cursor.in === 'value' ? describeNamed(config, element, cursor.attribute.name) : [];
  if (named.length > 0) return { at, sheets: named };
  const facts = attribute && typeOf(element)?.attributes.get(attribute.name);
  if (attribute) return facts && { at, sheets: [describeAttribute(attribute, facts)] };
  const sheets =
    element.name === 'endpoint' ? describeEndpoint(config, element) : describeNamed(config, element, 'name');
  return sheets.length > 0 ? { at, sheets } : undefined;
}

function describeAttribute({ name, value }: XmlAttribute, facts: AttributeFacts): FactSheet {
  const { type, min, max } = facts;
  const words = wordsOf(facts);
  const seconds = type === 'timespan' ? parseTimespan(value) : undefined;
  const range = [min !== undefined && `from ${min}`, max !== undefined && `up to ${max}`].filter(Boolean).join(' ');
  const rows = {
    type: typeNameOf(facts),
    default: defaultTextOf(facts),
    range,
    [/^(enum|flags|bool|encoding)$/.test(type) ? 'values' : 'also']: listOf(words, 'or', words.length),
    'this value': seconds === undefined ? '' : describeDuration(seconds),
  };
  return { title: name, facts: new Map(Object.entries(rows).filter(([, text]) => text !== '')) };
}
