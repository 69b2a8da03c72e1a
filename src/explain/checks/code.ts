// Legal code that fails for some values, or on some machines.
import { exposedData } from '../../resolve/exposed-data.js';
import type { Codebase } from '../../source/codebase.js';
import type { Expression, TypeUse } from '../../source/facts.js';
import type { DataMember } from '../../source/serialization/data-members.js';
import type { DataType } from '../../source/serialization/data-type.js';
import { expressionsIn, namedArgument, nameOf } from '../../source/syntax.js';
import { type Candidate, type CauseLocation, type Check, likely, possible } from '../check.js';
import type { Facts } from '../facts.js';
import { hasSession } from './binding-limits.js';
import { serviceClassIn } from './host-limits.js';

const codeCheck = (
  summary: string,
  find: (code: Codebase, candidate: Candidate, facts: Facts) => readonly CauseLocation[],
): Check => ({
  summary,
  find(candidate, facts) {
    const { code } = candidate.config.hostContext;
    return code ? find(code, candidate, facts) : [];
  },
});

/** The data types that a service sends or receives. When the text names some of them, only those. */
function dataTypesOf({ endpoint, config }: Candidate, { names }: Facts): DataType[] {
  const all = endpoint.service ? exposedData(config).types.map(({ data }) => data) : [];
  const named = all.filter(({ type }) => names.has(type.name));
  return named.length > 0 ? named : all;
}

export const UNSET_DATE = codeCheck(
  'A DateTime that was never set cannot be converted to UTC for JSON in a time zone that is ahead of UTC.',
  (code, candidate, facts) =>
    (candidate.endpoint.binding?.format.value === 'Web' || candidate.endpoint.web
      ? dataTypesOf(candidate, facts)
      : []
    ).flatMap((data) =>
      data.members
        .filter(
          ({ type, emitsDefault }) =>
            emitsDefault && !type.isNullable && code.frameworkName(type) === 'System.DateTime',
        )
        .map(({ member }) =>
          likely(
            member.at,
            `${data.type.name}.${member.name} is DateTime.MinValue until it is set`,
            'make the member nullable, always set it, or give its [DataMember] EmitDefaultValue = false',
          ),
        ),
    ),
);

export const CYCLE = codeCheck(
  'Two objects refer to each other, and the serializer finds a cycle.',
  (code, candidate, facts) => {
    const held = (use: TypeUse): unknown[] => [code.declared(use), ...use.args.flatMap(held)];
    const all = new Map<unknown, DataType>(exposedData(candidate.config).types.map(({ data }) => [data.type, data]));
    const leadsBack = (data: DataType, { type }: DataMember): boolean =>
      held(type).some((other) => all.get(other)?.members.some((back) => held(back.type).includes(data.type)));
    return dataTypesOf(candidate, facts)
      .filter(({ dataContract }) => code.constant(namedArgument(dataContract, 'IsReference')) !== true)
      .flatMap((data) =>
        data.members
          .filter((each) => leadsBack(data, each))
          .map(({ member }) =>
            likely(
              member.at,
              `${data.type.name}.${member.name} refers back to ${data.type.name}`,
              `remove one of the references, or for SOAP give ${data.type.name} [DataContract(IsReference = true)]`,
            ),
          ),
      );
  },
);

export const ENTITY_PROXIES = codeCheck(
  'Entity Framework returns proxy classes, which the serializer does not know.',
  (code, { endpoint }) =>
    !endpoint.service || code.firstUseOf('ProxyCreationEnabled')
      ? []
      : code
          .typesNear(/\bDbContext\b/)
          .filter((type) => /(?:^|\.)DbContext$/.test(code.baseClass(type)?.name ?? ''))
          .map(({ at, name }) =>
            likely(
              at,
              `${name} may create proxies of its entities`,
              'set Configuration.ProxyCreationEnabled = false in its constructor, or return data transfer objects',
            ),
          ),
);

const createdType = (expression: Expression): string => (expression.kind === 'new' && expression.type?.name) || '';

export const PLAIN_EXCEPTION = codeCheck(
  'An exception other than FaultException ends the session.',
  (code, candidate) => {
    const { binding } = candidate.endpoint;
    const isFault = (found: Expression): boolean => {
      const declared = found.kind === 'new' ? code.declared(found.type) : undefined;
      const bases = declared ? code.ancestry(declared).external.map(({ name }) => name) : [];
      return [createdType(found), ...bases].some((name) => name.endsWith('FaultException'));
    };
    return (binding && hasSession(binding) ? (serviceClassIn(candidate)?.lineage ?? []) : [])
      .flatMap(({ members }) => members.flatMap(({ body }) => expressionsIn(body)))
      .filter((found) => createdType(found).endsWith('Exception') && !isFault(found))
      .map((found) =>
        likely(
          found.at,
          `this ${createdType(found)} faults the channel when it leaves the operation`,
          'throw a FaultException, or create a new client after each failed call',
        ),
      );
  },
);

export const ONE_CALL_AT_A_TIME = codeCheck(
  'One service instance handles the calls, one call at a time.',
  (_, candidate) => {
    const service = serviceClassIn(candidate);
    const { binding } = candidate.endpoint;
    if (service?.concurrency !== 'single') return [];
    const place = likely(
      service.behavior?.at ?? service.type.at,
      `${service.type.name} has ConcurrencyMode.Single`,
      'make the class thread-safe, and set ConcurrencyMode = ConcurrencyMode.Multiple in [ServiceBehavior]',
    );
    if (service.instancing === 'single') return [place];
    return service.instancing === 'persession' && binding && hasSession(binding) ? [possible(place)] : [];
  },
);

export const NEW_INSTANCE = codeCheck('Each call gets a new instance of the service class.', (_, candidate) => {
  const service = serviceClassIn(candidate);
  const { binding, bindingAt } = candidate.endpoint;
  if (service?.instancing === 'percall')
    return [
      likely(
        service.behavior?.at ?? service.type.at,
        `${service.type.name} has InstanceContextMode.PerCall`,
        'use PerSession or Single',
      ),
    ];
  return service?.instancing === 'persession' && binding && !hasSession(binding)
    ? [
        likely(
          bindingAt,
          `this ${binding.type} has no session, so PerSession acts as PerCall`,
          'use a binding with a session, or InstanceContextMode.Single',
        ),
      ]
    : [];
});

export const CERTIFICATE_WITHOUT_KEY = codeCheck(
  'The certificate comes from a file that holds no private key.',
  (code) =>
    code.expressionsNear(/\bX509Certificate2?\b/).flatMap((found) => {
      const isCertificate = found.kind === 'new' && /(?:^|\.)X509Certificate2?$/.test(createdType(found));
      const file = isCertificate ? code.text(found.args[0]?.value) : undefined;
      return file && /\.(?:cer|crt|der)$/i.test(file)
        ? likely(
            found.at,
            'a file of this type holds only the public part of a certificate',
            "to prove this side's identity, load a .pfx file, or take the certificate from a store",
          )
        : [];
    }),
);

export const AUTHENTICATION_HANDLER = codeCheck(
  'ASP.NET Core has no handler for the scheme that the binding asks for.',
  (code) =>
    code
      .expressionsNear(/\bAdd(?:Authentication|ServiceModelServices)\b/)
      .flatMap((found) => (found.kind === 'call' ? [found.target] : []))
      .flatMap((target) => {
        const place = likely(
          target.at,
          'the services of the application are registered here',
          'register a handler under the name in the exception; for Windows credentials, call AddAuthentication().AddNegotiate()',
        );
        if (nameOf(target) === 'AddAuthentication') return place;
        return nameOf(target) === 'AddServiceModelServices' ? possible(place) : [];
      }),
);
