// An attribute's settings. Each is its default when the attribute or the setting is absent, and undefined when unknown.
import type { Span } from '../../files/source-file.js';
import type { CodeType } from '../code-project.js';
import type { Codebase } from '../codebase.js';
import type { CodeAttribute, Declaration, Expression } from '../facts.js';
import { wordSet } from '../reading/cursor.js';
import { namedArgument, sameName } from '../syntax.js';
import { classLineage } from './type-uses.js';

type Optional = CodeAttribute | undefined;

export function flagSetting(code: Codebase, attribute: Optional, name: string, absent: boolean): boolean | undefined {
  const written = namedArgument(attribute, name);
  const value = written ? code.constant(written) : absent;
  return typeof value === 'boolean' ? value : undefined;
}

export function textSetting<Absent>(
  code: Codebase,
  attribute: Optional,
  name: string,
  absent: Absent,
): string | Absent | undefined {
  const written = namedArgument(attribute, name);
  const value = written ? code.constant(written) : null;
  if (value === null) return absent;
  return typeof value === 'string' ? value : undefined;
}

/** Where a setting is written as an empty string or as null. */
export function emptySetting(code: Codebase, attribute: Optional, name: string): Span | undefined {
  const written = attribute?.isConditional ? undefined : namedArgument(attribute, name);
  const value = code.constant(written);
  return value === '' || value === null ? written?.at : undefined;
}

/** The members of WCF's enums. Any other name is that of a constant outside the scanned source. */
const ENUM_MEMBERS = wordSet(`allowed notallowed required mandatory single reentrant multiple persession percall
  bare wrapped wrappedrequest wrappedresponse xml json document rpc literal encoded none sign encryptandsign`);

/** An enum member's name, in lower case. */
export function enumMember(code: Codebase, written: Expression | undefined): string | undefined {
  const name = code.enumName(written);
  return name && ENUM_MEMBERS.has(name) ? name : undefined;
}

export function enumSetting<Absent>(
  code: Codebase,
  attribute: Optional,
  name: string,
  absent: Absent,
): string | Absent | undefined {
  const written = namedArgument(attribute, name);
  return written ? enumMember(code, written) : absent;
}

export const attributesNamed = (attributes: readonly CodeAttribute[], name: string): CodeAttribute[] =>
  attributes.filter((attribute) => sameName(attribute.name, name)).flatMap((first) => [first, ...first.repeats]);

/** Whether the member and its attributes are free of undecided `#if` branches. */
export const isSettled = ({ isConditional, attributes }: Declaration): boolean =>
  !isConditional && !attributes.some((attribute) => attribute.isConditional);

/** Whether a type's header is free of undecided `#if` branches. Its members are not considered. */
export const hasSettledHeader = (code: Codebase, type: CodeType): boolean =>
  type.parts.every((part) => isSettled(part) && code.factsAt(part.at)?.isBalanced);

const STOCK_ATTRIBUTES = new Set(
  `ServiceContract OperationContract ServiceBehavior OperationBehavior CallbackBehavior FaultContract ServiceKnownType
  TransactionFlow DeliveryRequirements XmlSerializerFormat DataContractFormat ReceiveContextEnabled MessageParameter
  WebGet WebInvoke AspNetCompatibilityRequirements AspNetCacheProfile JavascriptCallbackBehavior MessageContract
  DataContract KnownType Serializable XmlRoot XmlType XmlInclude SoapInclude WebMethod WebService WebServiceBinding
  ScriptService ScriptMethod PrincipalPermission PermissionSet SecurityPermission SecuritySafeCritical SecurityCritical
  Obsolete Description Browsable EditorBrowsable GeneratedCode CompilerGenerated DebuggerStepThrough DebuggerNonUserCode
  SuppressMessage ExcludeFromCodeCoverage CLSCompliant ComVisible Guid MethodImpl Flags`
    .toLowerCase()
    .split(/\s+/),
);

/** The scanned classes that an attribute may refer to. */
export const attributeClasses = (code: Codebase, { name }: CodeAttribute): CodeType[] =>
  [`${name}Attribute`, name].flatMap((spelling) => code.typesNamed(spelling));

/** The attributes that may be behaviors, or project-wide aliases of WCF's own. */
export function customAttributes(code: Codebase, attributes: readonly CodeAttribute[]): CodeAttribute[] {
  const mayBeBehavior = (type: CodeType): boolean =>
    code.ancestry(type).external.some(({ name }) => /Behavior$/i.test(name)) ||
    !classLineage(code, { type, args: [] }).complete;
  return attributes.filter((attribute) => {
    if (STOCK_ATTRIBUTES.has(attribute.name.toLowerCase())) return false;
    const classes = attributeClasses(code, attribute);
    return classes.length === 0 || classes.some(mayBeBehavior);
  });
}
