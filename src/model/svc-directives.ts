import type { SourceFile, Span } from '../files/source-file.js';
import { hasDeploymentToken } from '../schema/values.js';
import { valueSpan } from '../xml/nodes.js';
import type { Setting } from './setting.js';

export interface DirectiveAttribute {
  /** Lower case: directives ignore letter case. */
  readonly name: string;
  readonly nameAt: Span;
  /** Empty when the attribute is written without one. */
  readonly value: Setting<string>;
}

/** Spans from `<%` to `%>`, or as far as it can be read. */
export interface SvcDirective extends Span {
  /** Lower case; empty when it starts with an attribute. */
  readonly name: string;
  readonly nameAt: Span;
  readonly attributes: readonly DirectiveAttribute[];
  /** WCF ignores a directive that is not closed, like any other text. */
  readonly isClosed: boolean;
}

const OPENING = /<%\s*@/g;
const NAME = /\s*(\w[\w:]*)(?![\w:]|\s*=)/dy;
const ATTRIBUTE = /\s*(\w[\w:]*)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'%>]*)(?=[\s%])))?/dy;
const CLOSING = /\s*%>/y;

/** Every `<%@ ... %>` of a .svc file. WCF does not support comments, so a directive inside `<%-- --%>` counts too. */
export function readDirectives(file: SourceFile): SvcDirective[] {
  const directives: SvcDirective[] = [];
  for (const opening of file.text.matchAll(OPENING)) {
    const isInsideLast = opening.index < (directives.at(-1)?.end ?? 0);
    if (!isInsideLast)
      directives.push(readDirective(file, file.span(opening.index, opening.index + opening[0].length)));
  }
  return directives;
}

function readDirective(file: SourceFile, opening: Span): SvcDirective {
  let { end } = opening;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = end;
    const match = pattern.exec(file.text);
    if (match) end = pattern.lastIndex;
    return match;
  };
  const name = take(NAME);
  const nameAt = name ? file.span(end - (name[1]?.length ?? 0), end) : opening;
  const attributes: DirectiveAttribute[] = [];
  for (let match = take(ATTRIBUTE); match; match = take(ATTRIBUTE)) attributes.push(toAttribute(file, match));
  const isClosed = take(CLOSING) !== null;
  return { file, start: opening.start, end, name: name?.[1]?.toLowerCase() ?? '', nameAt, attributes, isClosed };
}

function toAttribute(file: SourceFile, { indices = [] }: RegExpExecArray): DirectiveAttribute {
  const [start = 0, nameEnd = 0] = indices[1] ?? [];
  const [valueStart, valueEnd] = indices[2] ?? indices[3] ?? indices[4] ?? [nameEnd, nameEnd];
  const name = file.text.slice(start, nameEnd);
  const value = file.text.slice(valueStart, valueEnd);
  const nameAt = file.span(start, nameEnd);
  const written = { file, start, end: valueEnd + 1, name, value, valueStart };
  const at = value === '' ? nameAt : valueSpan(written);
  return {
    name: name.toLowerCase(),
    nameAt,
    value: { value: hasDeploymentToken(value) ? undefined : value.trim(), written, at },
  };
}
