import {
  type Codebase,
  type CodeType,
  carriedBy,
  createdData,
  dataOperations,
  dataTypeOf,
  itemType,
  knownTypesFor,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
  repliedValues,
  travelsAs,
  typeLabel,
} from '../../src/rule-api.js';

export const missingKnownType: Rule = {
  id: 'missing-known-type',
  category: 'contracts',
  severity: 'warning',
  on: 'code',
  summary: 'An object is sent in the place of a base class, an interface or object, and is not a known type.',
  why: 'DataContractSerializer handles a derived type only if [KnownType], [ServiceKnownType] or the config has named it. The reply fails while it is being written, so the caller sees only a closed connection.',
  exceptions: [
    'SerializationException: with data contract name … is not expected … known types',
    'SerializationException: deserializer has no knowledge of any type that maps to this',
    'InvalidOperationException: Instances of abstract classes cannot be created',
  ],
  *check(_: Codebase, config: ResolvedConfig): Iterable<Report> {
    const reportedBases = new Set<CodeType | undefined>();
    yield* derivedInReplies(config, reportedBases);
    yield* abstractInSignatures(config, reportedBases);
  },
};

const helpFor = (base: CodeType | undefined, derived: string): string =>
  base?.kind === 'class'
    ? `put [KnownType(typeof(${derived}))] on "${base.name}"`
    : `put [ServiceKnownType(typeof(${derived}))] on the service contract`;

function* derivedInReplies(config: ResolvedConfig, reportedBases: Set<CodeType | undefined>): Iterable<Report> {
  const reported = new Set<CodeType>();
  for (const { declared, value, origin } of repliedValues(config, [])) {
    const { code } = origin.exposed;
    const sent = createdData(code, value);
    if (!sent || reported.has(sent.type) || !travelsAs(sent, declared)) continue;
    if (knownTypesFor(config, origin)?.has(sent.type) !== false) continue;
    const base = code.declared(declared);
    reported.add(sent.type);
    reportedBases.add(base);
    yield {
      at: sent.type.at,
      message: `"${sent.type.name}" is sent as "${typeLabel(declared)}", but is not a known type`,
      help: helpFor(base, sent.type.name),
      related: [related(value.at, 'created here'), ...carriedBy(origin)],
    };
  }
}

/** A value declared as an abstract class or an interface always has a derived type, which must be a known type. */
function* abstractInSignatures(config: ResolvedConfig, reportedBases: Set<CodeType | undefined>): Iterable<Report> {
  for (const source of dataOperations(config)) {
    const { code } = source.exposed;
    const { request, reply } = source.operation;
    for (const { type, at } of [...request.serialized, ...reply.serialized]) {
      const base = code.declared(itemType(code, type) ?? type);
      if (!base || reportedBases.has(base) || !dataTypeOf(code, base).isAbstract) continue;
      const known = knownTypesFor(config, source);
      if (!known || [...known].some((other) => !other || code.ancestry(other).types.includes(base))) continue;
      reportedBases.add(base);
      yield {
        at: base.at,
        message: `"${base.name}" is ${base.kind === 'interface' ? 'an interface' : 'abstract'} and none of its implementations is a known type, so only null can be sent`,
        help: `${helpFor(base, 'T')}, for each class T that is sent`,
        related: carriedBy({ ...source, at }),
      };
    }
  }
}
