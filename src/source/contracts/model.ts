// A service contract as WCF describes it. A value is undefined when it cannot be known, unless its comment says otherwise.
import type { Span } from '../../files/source-file.js';
import type { CodeType } from '../code-project.js';
import type { CodeAttribute, Member, TypeUse } from '../facts.js';

/** One value in a message: a parameter, a result, or a member of a message contract. */
export interface MessagePart {
  /** The value's name on the wire. */
  readonly name: string | undefined;
  /** The type without its `Task<T>`, and with the type arguments of a generic parent contract filled in. */
  readonly type: TypeUse;
  readonly attributes: readonly CodeAttribute[];
  readonly at: Span;
}

export interface MessageContract {
  readonly type: CodeType;
  readonly attribute: CodeAttribute;
  /** Includes inherited members. */
  readonly body: readonly MessagePart[];
  /** A header's type is what is serialized: the T of `MessageHeader<T>`, or the item of a header array. */
  readonly headers: readonly MessagePart[];
  /** False when a base class outside the scanned source, or an `#if`, could change its members. */
  readonly complete: boolean;
}

export interface Message {
  readonly action: string | undefined;
  /** As the method declares them: a request's inputs, or a reply's result and then its `out` and `ref` parameters. */
  readonly values: readonly MessagePart[];
  /**
   * `raw` is a lone `Message`. A lone value of a type outside the scanned source may be a message contract, so it is
   * `unknown`.
   */
  readonly shape: 'empty' | 'values' | 'contract' | 'raw' | 'unknown';
  /** Defined when the shape is `contract`. */
  readonly contract: MessageContract | undefined;
  /** What the serializer gets: the values, or the message contract's body and headers; nothing when raw. */
  readonly serialized: readonly MessagePart[];
}

export interface KnownTypes {
  readonly types: readonly TypeUse[];
  /** False when a method supplies them. */
  readonly complete: boolean;
}

export interface DeclaredFault {
  readonly detail: TypeUse;
  readonly attribute: CodeAttribute;
}

/** A method with `[OperationContract]`, `[WebGet]` or `[WebInvoke]`. */
export interface Operation {
  readonly name: string | undefined;
  readonly member: Member;
  readonly form: 'plain' | 'task' | 'begin';
  /** The members that are named like the End method of a `begin` form. WCF wants exactly one. */
  readonly ends: readonly Member[];
  /** The interface or class that holds the method. */
  readonly owner: CodeType;
  /** `[OperationContract]`; undefined when a web attribute is used instead. */
  readonly attribute: CodeAttribute | undefined;
  readonly isCallback: boolean;
  readonly isOneWay: boolean | undefined;
  readonly request: Message;
  /** What the method gives back, whether or not the operation is one-way. */
  readonly reply: Message;
  /** The messages that are sent: the request, and the reply when the operation is known to have one. */
  readonly messages: readonly Message[];
  /** The method's `out` and `ref` parameters. */
  readonly outputs: readonly MessagePart[];
  /** Undefined for `void` and `Task`. */
  readonly result: MessagePart | undefined;
  readonly faults: readonly DeclaredFault[];
  /** From `[ServiceKnownType]` on the method; the contract has more. */
  readonly knownTypes: KnownTypes;
  readonly serializer: 'dataContract' | 'xml';
  /** The `[XmlSerializerFormat]` or `[DataContractFormat]` that applies, from the method or else from its contract. */
  readonly format: CodeAttribute | undefined;
  /** The format attribute that applies, if it is `[XmlSerializerFormat]`. */
  readonly xmlFormat: CodeAttribute | undefined;
  /** False when an undecided `#if` touches the method or its attributes. */
  readonly certain: boolean;
}

export interface Contract {
  readonly type: CodeType;
  readonly attribute: CodeAttribute;
  /** The type arguments of a generic contract, where a service class gives them. */
  readonly typeArgs: readonly TypeUse[];
  /** What `contract="..."` must say. */
  readonly name: string | undefined;
  readonly xmlName: string | undefined;
  readonly xmlNamespace: string | undefined;
  /** `required`, `allowed` or `notallowed`. */
  readonly session: string | undefined;
  /** The contracts that this contract extends, directly or indirectly. */
  readonly parents: readonly Contract[];
  /** As written; undefined when it names none. */
  readonly callback: TypeUse | undefined;
  /** Every operation method, inherited and callback ones too, before methods of the same name are merged. */
  readonly methods: readonly Operation[];
  /** One for each name, inherited ones too: the plain form, else the task, else Begin/End. */
  readonly operations: readonly Operation[];
  /** One operation for each name in the callback contract. */
  readonly callbacks: readonly Operation[];
  /** A callback contract without operations requires nothing from the binding. */
  readonly isDuplex: boolean;
  /** From `[ServiceKnownType]` on the contract, on its parents and on its callback contract. */
  readonly knownTypes: KnownTypes;
  /** False when an undecided `#if` touches its header or its attributes, or its file does not parse. */
  readonly certain: boolean;
  /** False when a parent or callback outside the scanned source, or an `#if`, could add an operation. */
  readonly complete: boolean;
}
