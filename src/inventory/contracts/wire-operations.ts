// An operation as it appears in messages. A value is undefined when it cannot be known.
import type { Codebase } from '../../source/codebase.js';
import { enumSetting, flagSetting, textSetting } from '../../source/contracts/attributes.js';
import type { Contract, Message, MessagePart, Operation } from '../../source/contracts/model.js';
import { webOperationOf } from '../../source/contracts/web.js';
import { attributeNamed } from '../../source/syntax.js';
import { inWireOrder, type WireMember, type WireType, wireTypeOf } from './wire-types.js';

export interface WireMessage {
  /** The element around the body; empty when there is none. */
  readonly wrapper: string | undefined;
  /** Undefined for a raw `Message`, and for a message contract that is not wholly in the scanned source. */
  readonly body: readonly WireMember[] | undefined;
  readonly headers: readonly WireMember[];
}

/** How a web endpoint serves an operation. */
export interface WireRoute {
  /** The verb and the URI template, without the names of its variables, which are not sent. */
  readonly path: string | undefined;
  readonly bodyStyle: string | undefined;
  readonly responseFormat: string | undefined;
  /**
   * The names in the query string, and those in a wrapped body, with their parameters. Other parameters are matched by
   * position.
   */
  readonly inputs: readonly WireMember[] | undefined;
}

export interface WireOperation {
  readonly operation: Operation;
  /** The namespace of the contract that declares the operation. */
  readonly namespace: string | undefined;
  readonly request: WireMessage;
  readonly reply: WireMessage;
  readonly faults: readonly WireType[];
  readonly knownTypes: readonly WireType[];
  readonly route: WireRoute;
}

function memberOf(code: Codebase, { serializer }: Operation, { name, type, at }: MessagePart): WireMember {
  const wireType = wireTypeOf(code, serializer, type);
  return { name, sourceName: undefined, type: wireType, isRequired: false, emitsDefault: true, at };
}

function messageOf(code: Codebase, operation: Operation, message: Message, suffix: string): WireMessage {
  const { shape, contract, values } = message;
  const membersOf = (parts: readonly MessagePart[]): WireMember[] =>
    parts.map((part) => memberOf(code, operation, part));
  if (shape === 'raw' || contract?.complete === false) return { wrapper: undefined, body: undefined, headers: [] };
  if (!contract) return { wrapper: operation.name && operation.name + suffix, body: membersOf(values), headers: [] };
  const { attribute, type, body, headers } = contract;
  const name = textSetting(code, attribute, 'WrapperName', type.name);
  const namespace = textSetting(code, attribute, 'WrapperNamespace', '');
  const wrapper = name && (namespace ? `{${namespace}}${name}` : name);
  return {
    wrapper: flagSetting(code, attribute, 'IsWrapped', true) === false ? '' : wrapper,
    body: membersOf(inWireOrder(code, body, ({ attributes }) => attributeNamed(attributes, 'MessageBodyMember'))),
    headers: membersOf(headers),
  };
}

function routeOf(code: Codebase, operation: Operation): WireRoute {
  const { verb, text, bodyStyle, attribute, body } = webOperationOf(code, operation, operation.member.attributes);
  const [path = '', query = ''] = text?.split('?') ?? [];
  const queryNames = new Map(
    [...query.matchAll(/([^&=]+)=\{([^}=]+)/g)].map(([, name = '', variable = '']) => [
      variable.toLowerCase(),
      name.toLowerCase(),
    ]),
  );
  const isWrapped = bodyStyle === 'wrapped' || bodyStyle === 'wrappedrequest';
  const inputs = operation.request.values.flatMap((part): WireMember[] => {
    const inBody = body?.includes(part) && (isWrapped || body.length > 1 ? part.name : 'body');
    const name = inBody || queryNames.get(part.name?.toLowerCase() ?? '');
    return name ? [{ ...memberOf(code, operation, part), name }] : [];
  });
  const style = bodyStyle === null ? 'default' : bodyStyle;
  return {
    path: verb && text !== undefined ? `${verb} /${path.replace(/\{[^}]*\}/g, '{}').replace(/^\//, '')}` : undefined,
    bodyStyle: style,
    responseFormat: enumSetting(code, attribute, 'ResponseFormat', 'default'),
    inputs: body && inputs,
  };
}

export function wireOperationsOf(code: Codebase, contract: Contract): WireOperation[] {
  const lineage = [contract, ...contract.parents];
  return [...contract.operations, ...contract.callbacks].map((operation) => ({
    operation,
    namespace: (lineage.find(({ type }) => type === operation.owner) ?? contract).xmlNamespace,
    request: messageOf(code, operation, operation.request, ''),
    reply: messageOf(code, operation, operation.reply, 'Response'),
    faults: operation.faults.map(({ detail }) => wireTypeOf(code, 'dataContract', detail)),
    knownTypes: [...operation.knownTypes.types, ...contract.knownTypes.types].map((use) =>
      wireTypeOf(code, operation.serializer, use),
    ),
    route: routeOf(code, operation),
  }));
}
