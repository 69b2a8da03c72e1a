import { hasDeploymentToken } from '../schema/values.js';
import { sameIgnoringCase } from '../spelling.js';
import { listOf } from '../wording.js';
import { attributeOf, nameSpan, replaceValue, valueSpan, type XmlAttribute, type XmlElement } from '../xml/nodes.js';
import type { ConfigProblem } from './config-problem.js';

/** Unlike a section's booleans, these values are case-sensitive. */
const CHOICES = new Map([
  ['allowOverride', ['true', 'false']],
  ['inheritInChildApplications', ['true', 'false']],
  ['overrideMode', ['Allow', 'Deny', 'Inherit']],
]);

export const LOCATION_ATTRIBUTES = ['path', ...CHOICES.keys()];

/** Whether a `<location>` locks or unlocks its sections for child configs; undefined when it does neither. */
export function overrideOf(container: XmlElement): { isLocked: boolean; attribute: XmlAttribute } | undefined {
  const attribute = attributeOf(container, 'overrideMode') ?? attributeOf(container, 'allowOverride');
  const isLocked = attribute?.value === 'Deny' || attribute?.value === 'false';
  return attribute && (isLocked || attribute.value === 'Allow') ? { isLocked, attribute } : undefined;
}

export function* locationProblems(location: XmlElement): Generator<ConfigProblem> {
  for (const attribute of location.attributes) {
    const { name, value } = attribute;
    if (hasDeploymentToken(value)) continue;
    const at = valueSpan(attribute);
    const problem = name === 'path' ? pathProblem(value) : undefined;
    if (problem)
      yield {
        at,
        message: `the location path "${value}" ${problem}`,
        help: 'write it as in path="Services/Orders.svc"',
      };
    const choices = CHOICES.get(name);
    if (!choices || choices.includes(value)) continue;
    const meant = choices.find((choice) => sameIgnoringCase(choice, value.trim()));
    yield {
      at,
      message: `${name}="${value}" is not valid on a <location>`,
      help: meant ? `write "${meant}", in exactly that letter case` : `write ${listOf(choices)}`,
      fix: meant === undefined ? undefined : replaceValue(attribute, meant),
    };
  }
  const [first, second] = location.attributes.filter(({ name }) => name === 'allowOverride' || name === 'overrideMode');
  if (first && second)
    yield {
      at: nameSpan(second),
      message: 'a <location> cannot have both allowOverride and overrideMode',
      help: 'keep one of the two',
    };
}

function pathProblem(path: string): string | undefined {
  if (path === '' || path === '.') return undefined;
  if (path !== path.trim()) return 'starts or ends with a space';
  if (/^[/\\.]|[/\\.]$/.test(path)) return 'starts or ends with a slash or a dot';
  const forbidden = /[\\?:*"<>|]/.exec(path)?.[0];
  return forbidden && `contains the character ${forbidden}`;
}
