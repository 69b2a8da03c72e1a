import {
  type ExposedContract,
  isFrameworkType,
  isKnownType,
  isRawMessage,
  isUnfitForQuery,
  listOf,
  type MessagePart,
  type Report,
  type Rule,
  type Subjects,
  sameName,
  typeLabel,
  type WebOperation,
} from '../../src/rule-api.js';

export const uriVariableMismatch: Rule = {
  id: 'uri-variable-mismatch',
  category: 'contracts',
  severity: 'error',
  on: 'webOperation',
  summary: 'A variable of a UriTemplate has no matching parameter, or the parameter has an unsupported type.',
  why: 'A path variable must be a string. A query variable must have a type that QueryStringConverter supports: primitives, enums, dates, Guid, Uri and byte[], but no nullable, array or class. A GET without a template takes all of its parameters from the query.',
  exceptions: [
    "InvalidOperationException: Variables for UriTemplate path segments must have type 'string'",
    'InvalidOperationException: Variables for UriTemplate query values must have types that can be converted by',
    'InvalidOperationException: has a UriTemplate that expects a parameter named … but there is no input parameter with that name on the operation',
    'InvalidOperationException: UriTemplate parameters are incompatible',
  ],
  *check({ exposed, web }: Subjects['webOperation']): Iterable<Report> {
    if (exposed.dispatch === 'web') yield* checkVariables(exposed, web);
  },
};

function* checkVariables(exposed: ExposedContract, { operation, template, body, at }: WebOperation): Generator<Report> {
  if (!template || !body) return;
  const { code } = exposed;
  const { member, request } = operation;
  const variables = [...template.pathVariables, ...template.queryVariables];
  const [lone] = body.length === 1 && variables.length > 0 ? body : [];
  if (lone && (request.contract || isRawMessage(code, lone))) {
    const message = `${member.name} takes the whole message ${typeLabel(lone.type)}, so its UriTemplate can have no variables`;
    yield { at, message, help: 'use ordinary parameters, with a Stream for a raw body' };
    return;
  }
  for (const variable of variables) {
    const parameter = request.values.find(({ name = '' }) => sameName(name, variable));
    if (parameter) {
      yield* checkType(exposed, member.name, parameter, template.pathVariables.includes(variable));
      continue;
    }
    const spare = body.length > 0 ? `rename the variable to ${listOf(body.map(({ name = '' }) => name))}, or ` : '';
    const message = `${member.name} has no parameter for the variable {${variable}} of its UriTemplate`;
    yield { at, message, help: `${spare}add the parameter` };
  }
}

function* checkType(exposed: ExposedContract, method: string, part: MessagePart, isPath: boolean): Generator<Report> {
  const { code } = exposed;
  const { name, type, at } = part;
  if (isPath && isKnownType(code, type) && !isFrameworkType(code, type, 'System.String')) {
    yield {
      at,
      message: `${method} takes ${name} from the path, so it must be a string and not ${typeLabel(type)}`,
      help: `make it a string and parse it, or move it to the query as ?${name}={${name}}`,
    };
  } else if (!isPath && isUnfitForQuery(code, type)) {
    yield {
      at,
      message: `${method} takes ${name} from the query, where WCF cannot read ${typeLabel(type)}`,
      help: type.isNullable
        ? 'make it a string and parse it, or make it non-nullable: a missing value arrives as the default value'
        : 'make it a string and parse it, or send it in the body of a [WebInvoke]',
    };
  }
}
