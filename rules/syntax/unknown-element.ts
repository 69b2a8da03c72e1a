import {
  type ConfigElement,
  type ConfigEnvelope,
  childNames,
  childTypes,
  closeMatch,
  doubtIf,
  type ElementType,
  EXTENSION_POINTS,
  elementType,
  GROUP,
  listOf,
  mayBeInMachineConfig,
  nameSpan,
  nearestWord,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
  renameElement,
  SECTIONS,
  type ServiceModel,
  sameIgnoringCase,
  unsafe,
  type XmlElement,
} from '../../src/rule-api.js';
import { isSilverlightName } from '../shared/silverlight.js';

export const unknownElement: Rule = {
  id: 'unknown-element',
  category: 'syntax',
  severity: 'error',
  fixable: true,
  on: 'irregularElement',
  summary: 'An element is misspelt, misplaced, or an extension that is not registered.',
  why: 'Element names are case-sensitive, and WCF refuses a whole section if it has one unknown element, even in a part that nothing uses.',
  exceptions: [
    'ConfigurationErrorsException: extension name … is not registered in the collection',
    'ConfigurationErrorsException: Unrecognized configuration section system.serviceModel/',
    'ConfigurationErrorsException: is not a ConfigurationElement',
    'ConfigurationErrorsException: cannot be added to this element. Verify that the extension is registered',
    'XML schema warning: has invalid child element … List of possible elements expected',
  ],
  *check(parent: ConfigElement, config: ResolvedConfig): Iterable<Report> {
    for (const stray of parent.strays)
      if (!isSilverlightName(config, stray.name)) yield describeStray(stray, parent, config.model);
  },
  also: {
    *frame(frame: ConfigEnvelope): Iterable<Report> {
      for (const stray of frame.unknownSections()) {
        const advice = adviseName(stray, [...SECTIONS.keys()], [elementType('ServiceModelSectionGroup')], [GROUP]);
        yield {
          at: nameSpan(stray),
          message: `<${GROUP}> has no section <${stray.name}>`,
          help: `use ${listOf([...SECTIONS.keys()], 'or', 14)}`,
          ...advice,
        };
      }
    },
  },
};

function describeStray(stray: XmlElement, parent: ConfigElement, model: ServiceModel): Report {
  const { name } = stray;
  const at = nameSpan(stray);
  const message = `<${name}> is not allowed in <${parent.name}>`;
  if (parent.type.attributes.has(name))
    return { at, message, help: `it is an attribute: write <${parent.name} ${name}="...">` };
  const point = parent.type.extensionPoint;
  const names = point ? model.extensions[point].names() : childNames(parent.type);
  const ancestors: ConfigElement[] = [];
  for (let element: ConfigElement | undefined = parent; element; element = element.parent) ancestors.push(element);
  const advice = mayBeInMachineConfig(name)
    ? undefined
    : adviseName(
        stray,
        names,
        ancestors.map(({ type }) => type),
        ancestors.map((element) => element.name),
      );
  if (advice) return { at, message, ...advice };
  if (!point)
    return {
      at,
      message,
      help:
        names.length > 0
          ? `use ${listOf(names.map((each) => `<${each}>`))}`
          : `remove it: <${parent.name}> cannot have child elements`,
    };
  const elsewhere = EXTENSION_POINTS.map((other) => model.extensions[other].find(name)?.element).find(Boolean);
  return {
    at,
    message: `<${name}> is not registered in <${point}>`,
    help: elsewhere
      ? `move its registration to <${point}>`
      : `register it with <extensions><${point}><add name="${name}" type="..." />`,
    related: [related(elsewhere?.at, `it is registered here, in <${elsewhere?.parent?.name}>`)],
    doubt: doubtIf(mayBeInMachineConfig(name), 'machine.config may register this name'),
    cause: `${point} ${name}`,
  };
}

/** `types` and `names` describe the parent, then the elements above it. */
function adviseName(
  stray: XmlElement,
  allowed: readonly string[],
  types: readonly ElementType[],
  names: readonly string[],
): Pick<Report, 'help' | 'fix'> | undefined {
  const guess = nearestWord(stray.name, allowed);
  if (guess && sameIgnoringCase(guess, stray.name))
    return { help: `names are case-sensitive: write <${guess}>`, fix: renameElement(stray, guess) };
  const validParents = types[0]
    ? childTypes(types[0])
        .filter(([, type]) => childNames(type).includes(stray.name))
        .map(([name]) => `<${name}>`)
    : [];
  if (validParents.length > 0) return { help: `it belongs inside ${listOf(validParents, 'or', 3)}` };
  const above = types.findIndex((type) => childNames(type).includes(stray.name));
  if (above > 0) return { help: `it belongs directly under <${names[above]}>` };
  if (!guess) return undefined;
  const isOnlyMatch = guess === closeMatch(stray.name, allowed);
  return { help: `did you mean <${guess}>?`, fix: isOnlyMatch ? unsafe(renameElement(stray, guess)) : undefined };
}
