import {
  type ConfigElement,
  childNames,
  hasDeploymentToken,
  keyOf,
  nameSpan,
  overrideOf,
  parseBool,
  type Report,
  type ResolvedConfig,
  type Rule,
  type ServiceModel,
  type Span,
  valueSpan,
  type XmlAttribute,
} from '../../src/rule-api.js';

export const invalidLock: Rule = {
  id: 'invalid-lock',
  category: 'syntax',
  severity: 'error',
  on: 'irregularElement',
  summary: 'A lock names something that cannot be locked, or a config changes what a parent config has locked.',
  why: 'A <location> with allowOverride="false" or overrideMode="Deny" locks its sections for the files below it. lockItem, lockAttributes and lockElements apply to every child config and <location>.',
  exceptions: [
    'ConfigurationErrorsException: is not valid in the locked list for this section',
    'ConfigurationErrorsException: configuration section cannot be used at this path',
    'ConfigurationErrorsException: has been locked in a higher level configuration',
  ],
  check: malformedLocks,
  also: { config: ({ model }: ResolvedConfig) => (model.levels.length > 1 ? brokenLocks(model) : []) },
};

const listIn = ({ value }: XmlAttribute): string[] =>
  value
    .split(/[,;:]/)
    .map((part) => part.trim())
    .filter(Boolean);

/** Lock attributes that .NET cannot read. */
function* malformedLocks(element: ConfigElement): Iterable<Report> {
  for (const lock of element.type.otherAttributes ? [] : element.locks) {
    const problem = hasDeploymentToken(lock.value) ? undefined : lockProblem(element, lock);
    if (!problem) continue;
    const lockable = lock.name.includes('Attributes') ? 'attributes' : 'children';
    const help =
      lock.name === 'lockItem' ? 'write "true" or "false"' : `list optional ${lockable} of <${element.name}>`;
    yield { at: valueSpan(lock), message: `${lock.name} ${problem}`, help };
  }
}

function lockProblem({ type }: ConfigElement, lock: XmlAttribute): string | undefined {
  const { name, value } = lock;
  if (name === 'lockItem') return parseBool(value).invalid && 'is not a boolean';
  if (value === '') return 'cannot be empty';
  const lockable = name.includes('Attributes')
    ? [...type.attributes.keys()]
    : [...childNames(type), ...(type.collection ? ['clear', 'remove'] : [])];
  for (const entry of listIn(lock)) {
    if (entry === '*' && !name.includes('Except')) continue;
    if (type.required.includes(entry)) return `names "${entry}", which is required and so cannot be locked`;
    if (!lockable.includes(entry) && !type.extensionPoint) return `names "${entry}", which this element does not have`;
  }
  return undefined;
}

/** Settings in this config that a parent configuration has locked. */
function* brokenLocks(model: ServiceModel): Iterable<Report> {
  // A locked <location> affects only other files. The locks on an element also affect deeper <location>s of its own file.
  const inOtherFiles = model.levels
    .filter((level) => !model.layout.scopes.includes(level))
    .flatMap(({ sections }) => sections);
  for (const { name, declaration } of model.levels.at(-1)?.sections ?? []) {
    const override = inOtherFiles
      .flatMap((section) => (section.name === name && overrideOf(section.container)) || [])
      .at(-1);
    if (override?.isLocked) yield broken(nameSpan(declaration), `<${name}>`, override.attribute);
  }
  for (const lower of model.ownSections)
    for (const upper of model.inheritedSections) if (upper.name === lower.name) yield* compare(upper, lower);
}

const broken = (at: Span, what: string, lock: XmlAttribute): Report => ({
  at,
  message: `${what} is locked by a parent configuration`,
  help: `move these settings to the parent configuration, or remove ${lock.name}="${lock.value}"`,
  related: [{ at: lock, message: 'locked here' }],
});

const itemLock = ({ locks }: ConfigElement): XmlAttribute | undefined =>
  locks.find(({ name, value }) => name === 'lockItem' && parseBool(value).value === true);

function lockOn({ locks }: ConfigElement, kind: 'Attributes' | 'Elements', name: string): XmlAttribute | undefined {
  return locks.find((lock) => {
    const listed = listIn(lock);
    if (lock.name === `lock${kind}`) return listed.includes(name) || listed.includes('*');
    return lock.name === `lockAll${kind}Except` && !listed.includes(name) && !hasDeploymentToken(lock.value);
  });
}

/** `upper` and `lower` are the same element in a parent and a child configuration. */
function* compare(upper: ConfigElement, lower: ConfigElement): Iterable<Report> {
  const whole = itemLock(upper);
  if (whole) {
    yield broken(lower.at, `this <${upper.name}>`, whole);
    return;
  }
  for (const { attribute, facts } of lower.role === 'remove' ? [] : lower.readings) {
    const lock = facts.required ? undefined : lockOn(upper, 'Attributes', attribute.name);
    if (lock) yield broken(nameSpan(attribute), attribute.name, lock);
  }
  // An item replaces the whole inherited item with the same key, so the locks inside the inherited item no longer apply.
  if (upper.role === 'item') return;
  const locking = upper.children.filter((child) => child.descendants().some(({ locks }) => locks.length > 0));
  for (const child of lower.children) {
    if (child.name === 'binding' && child.role === 'item') yield* lockedInBinding(upper, child);
    const lock = lockOn(upper, 'Elements', child.name);
    const removal = removesInherited(child, upper) ? lockOn(upper, 'Elements', 'remove') : undefined;
    if (lock) yield broken(child.at, `<${child.name}>`, lock);
    else if (removal) yield broken(child.at, `replacing inherited items with this <${child.name}>`, removal);
    else for (const other of locking) if (overrides(child, other)) yield* compare(other, child);
  }
}

/** `<clear>` removes the inherited items, and a binding removes the inherited binding with the same name. */
const removesInherited = (child: ConfigElement, collection: ConfigElement): boolean =>
  child.role === 'clear' ||
  (child.name === 'binding' && collection.children.some((other) => other.role === 'item' && overrides(child, other)));

/** A new binding inherits the lockAllElementsExcept of its collection. */
function* lockedInBinding(collection: ConfigElement, binding: ConfigElement): Iterable<Report> {
  for (const { name, at } of binding.children) {
    const lock = lockOn(collection, 'Elements', name);
    if (lock?.name === 'lockAllElementsExcept') yield broken(at, `<${name}>`, lock);
  }
}

function overrides(lower: ConfigElement, upper: ConfigElement): boolean {
  if (upper.role !== 'item') return upper.role !== 'clear' && upper.role !== 'remove' && lower.name === upper.name;
  return (
    lower.role === 'clear' || (lower.role !== 'child' && keyOf(upper) !== undefined && keyOf(lower) === keyOf(upper))
  );
}
