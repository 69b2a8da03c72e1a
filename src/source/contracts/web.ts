import type { Span } from '../../files/source-file.js';
import type { Codebase } from '../codebase.js';
import type { CodeAttribute, TypeUse } from '../facts.js';
import { attributeNamed, namedArgument, pathOf, sameName } from '../syntax.js';
import { enumSetting, textSetting } from './attributes.js';
import type { MessagePart, Operation } from './model.js';
import { webAttributeOf } from './operations.js';
import { classLineage, isValueType } from './type-uses.js';
import { parseUriTemplate, TemplateError, type UriTemplate } from './uri-template.js';

/** An operation as a web endpoint sees it. A value is undefined when it cannot be known. */
export interface WebOperation {
  readonly operation: Operation;
  /** Undefined when the operation has neither `[WebGet]` nor `[WebInvoke]`, which makes it a POST to its name. */
  readonly attribute: CodeAttribute | undefined;
  /** A `[WebInvoke]` beside a `[WebGet]`. */
  readonly rival: CodeAttribute | undefined;
  readonly verb: string | undefined;
  /** The operation's `UriTemplate`; null when it has none. */
  readonly written: string | null | undefined;
  /** The written template, else the one that WCF makes of its name. */
  readonly text: string | undefined;
  /** The written template, else the method. */
  readonly at: Span;
  /** Also undefined when the template is invalid. */
  readonly template: UriTemplate | undefined;
  readonly fault: TemplateError | undefined;
  /** In lower case; null when the endpoint decides. */
  readonly bodyStyle: string | null | undefined;
  /** The inputs that the template leaves for the body. */
  readonly body: readonly MessagePart[] | undefined;
}

function defaultTemplate({ name, request }: Operation, verb: string | undefined): string | undefined {
  if (verb === undefined || name === undefined) return undefined;
  if (verb !== 'GET' || request.shape === 'raw' || request.shape === 'contract') return name;
  const names = request.values.map((part) => part.name);
  if (names.includes(undefined)) return undefined;
  return names.length === 0 ? name : `${name}?${names.map((each) => `${each}={${each}}`).join('&')}`;
}

function verbOf(code: Codebase, attribute: CodeAttribute | undefined): string | undefined {
  const written = namedArgument(attribute, 'Method');
  const stock = written && /\bWebRequestMethods\.Http\.(\w+)$/i.exec(pathOf(code.origin(written)).join('.'));
  return stock?.[1]?.toUpperCase() ?? textSetting(code, attribute, 'Method', 'POST');
}

function bodyOf({ request: { values } }: Operation, template: UriTemplate): MessagePart[] | undefined {
  if (values.some(({ name }) => name === undefined)) return undefined;
  const variables = [...template.pathVariables, ...template.queryVariables];
  return values.filter(({ name = '' }) => !variables.some((variable) => sameName(variable, name)));
}

/** `behaviors` are the attributes of the operation and of the method that implements it. */
export function webOperationOf(
  code: Codebase,
  operation: Operation,
  behaviors: readonly CodeAttribute[],
): WebOperation {
  const attribute = webAttributeOf(behaviors);
  const isGet = !!attributeNamed(behaviors, 'WebGet');
  const rival = isGet ? attributeNamed(behaviors, 'WebInvoke') : undefined;
  const verb = isGet ? 'GET' : verbOf(code, attribute);
  const written = textSetting(code, attribute, 'UriTemplate', null);
  const text = written === null ? defaultTemplate(operation, verb) : written;
  const parsed = text === undefined || rival ? undefined : parseUriTemplate(text);
  const template = parsed instanceof TemplateError ? undefined : parsed;
  return {
    operation,
    attribute,
    rival,
    verb,
    written,
    text,
    at: namedArgument(attribute, 'UriTemplate')?.at ?? operation.member.at,
    template,
    fault: parsed instanceof TemplateError ? parsed : undefined,
    bodyStyle: enumSetting(code, attribute, 'BodyStyle', null),
    body: template && bodyOf(operation, template),
  };
}

const NEVER_CONVERTED = /^System\.(Collections\.|IO\.\w*Stream$|Tuple`|Xml\.|Data\.Data(Set|Table)$)/;

/** Only true when WCF's own QueryStringConverter is known to refuse the type. */
export function isUnfitForQuery(code: Codebase, use: TypeUse): boolean {
  const resolved = code.resolve(use);
  if (use.ranks.length > 0) {
    const mayBeByte = resolved.kind === 'parameter' || code.frameworkName(use) === 'System.Byte';
    return !mayBeByte || use.isNullable || use.ranks.join() !== '1';
  }
  if (use.isNullable && isValueType(code, use)) return true;
  if (resolved.kind === 'framework') return NEVER_CONVERTED.test(resolved.fullName);
  if (resolved.kind !== 'declared' || resolved.type.kind === 'enum') return false;
  const { classes } = classLineage(code, { type: resolved.type, args: [] });
  const base = code.baseClass(classes.at(-1)?.type ?? resolved.type);
  // [TypeConverter] is inherited, so any base class that we do not know may bring one.
  if (base && !NEVER_CONVERTED.test(code.frameworkName(base) ?? '') && code.frameworkName(base) !== 'System.Object')
    return false;
  const types = [resolved.type, ...classes.map(({ type }) => type)];
  return types.every(({ certain, attributes }) => certain && !attributeNamed(attributes, 'TypeConverter'));
}
