import { groupBy } from '../collections.js';
import { maskFile, maskValue } from '../engine/masking.js';
import { NAMES_SECRET } from '../engine/secrets-in-values.js';
import type { Span } from '../files/source-file.js';
import type { ConfigElement } from '../model/config-element.js';
import { isSecretName } from '../model/secrets.js';
import type { Setting } from '../model/setting.js';
import type { SettingValue } from '../schema/parsed.js';
import type { AttributeFacts, ChildName } from '../schema/table.js';
import { valueText } from '../schema/value-text.js';
import { hasDeploymentToken } from '../schema/values.js';
import { attributeOf, valueSpan, type XmlElement } from '../xml/nodes.js';

export interface EffectiveSetting {
  /** `int`, `long` and `timespan` values are numbers, and so have an order. A time span is in seconds. */
  readonly type: AttributeFacts['type'];
  /** Undefined when it is unknown. It is not masked: compare it, and print `text`. */
  readonly value: SettingValue | undefined;
  /** The value as a config writes it, with secrets masked. An unknown value has the text that is written, if any. */
  readonly text: string;
  /** Undefined for WCF's default. */
  readonly origin: Span | undefined;
}

export type NamedSetting = readonly [name: string, setting: EffectiveSetting];

/** `changed` leaves out defaults, whether or not they are written. */
export type Selection = 'all' | 'changed';

const MASK = '***';

function maskedText(name: string, text: string, origin: Span | undefined): string {
  if (!origin || text === '') return text;
  if (isSecretName(name)) return MASK;
  // Only their place in the file shows some values to be secret.
  const inFile = maskFile(origin.file).slice(origin.start, origin.end);
  const masked = inFile === origin.file.text.slice(origin.start, origin.end) ? maskValue(text) : inFile;
  return masked === text ? text : masked.replace(/\*+/g, MASK);
}

export function effectiveSetting(
  name: string,
  type: AttributeFacts['type'],
  { value, written, at }: Setting<SettingValue>,
): EffectiveSetting {
  const origin = written ? at : undefined;
  if (value === undefined)
    return { type, value, origin, text: maskedText(name, origin ? at.file.text.slice(at.start, at.end) : '', origin) };
  const text = valueText(type, value);
  return { type, value, origin, text: type === 'string' || type === 'uri' ? maskedText(name, text, origin) : text };
}

/** Nothing says what the attributes of a custom extension mean, so each one whose name suggests a secret is masked. */
function customSettings(xml: XmlElement, prefix: string): NamedSetting[] {
  const isKeyOfPair = (name: string): boolean => name === 'key' && !!attributeOf(xml, 'value');
  const own = xml.attributes.map((attribute): NamedSetting => {
    const { name, value } = attribute;
    const origin = valueSpan(attribute);
    const text = NAMES_SECRET.test(name) && !isKeyOfPair(name) ? MASK : maskedText('', value, origin);
    return [prefix + name, { type: 'string', value: hasDeploymentToken(value) ? undefined : value, text, origin }];
  });
  const inner = [...groupBy(xml.children, ({ name }) => name)].flatMap(([name, children]) =>
    children.flatMap((child, index) => customSettings(child, `${prefix}${name}.${index > 0 ? `${index + 1}.` : ''}`)),
  );
  return [...own, ...inner];
}

/** The settings of an element and of those in it, by dotted names such as `security.mode`. List items are numbered. */
export function elementSettings(element: ConfigElement, prefix: string, selection: Selection): NamedSetting[] {
  if (element.role === 'custom') return element.xml ? customSettings(element.xml, prefix) : [];
  const settings: NamedSetting[] = [];
  for (const [name, { type }] of element.type.attributes) {
    if (selection === 'all' || element.changes(name))
      settings.push([prefix + name, effectiveSetting(name, type, element.setting(name))]);
  }
  const defaults = selection === 'all' ? [...element.type.children.keys()] : [];
  const unwritten = defaults.filter((name) => element.children.every((child) => child.name !== name));
  const children = [...element.children, ...unwritten.map((name) => element.child(name as ChildName))];
  return settings.concat(
    children.flatMap((child, index) =>
      elementSettings(child, `${prefix}${child.role === 'item' ? index + 1 : child.name}.`, selection),
    ),
  );
}
