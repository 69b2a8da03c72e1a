import { isSourceFile } from '../files/paths.js';
import type { SourceFile, Span } from '../files/source-file.js';
import type { FileFacts } from '../source/facts.js';
import { factsOf } from '../source/read.js';
import { parseXml } from '../xml/parse.js';
import { elementAfter } from './logical-path.js';

export interface Suppression {
  /** The position of the directive's name. */
  readonly at: Span;
  readonly directive: string;
  readonly rules: readonly { readonly id: string; readonly at: Span }[];
  readonly reason: string;
  /** Undefined when the directive is unknown, or nothing follows. */
  readonly covers: Span | undefined;
}

export const DIRECTIVES = ['wcflint-disable-next', 'wcflint-disable-file'] as const;

export const maySuppress = ({ text }: SourceFile): boolean => /wcflint-/i.test(text);

interface Comment {
  /** The text without the comment marks. */
  readonly text: Span;
  next(): Span | undefined;
}

function xmlComments(file: SourceFile): Comment[] {
  const { root, comments = [] } = parseXml(file.path, file.text).document ?? {};
  return comments.map(({ start, end }) => ({
    text: file.span(start + '<!--'.length, end - '-->'.length),
    next() {
      const element = root && elementAfter(root, start);
      return element && element.start > start ? file.span(element.start, element.end) : undefined;
    },
  }));
}

/** A .svc file holds one directive, so what comes next is all the rest. */
const svcComments = (file: SourceFile): Comment[] =>
  [...file.text.matchAll(/<%--(.*?)--%>/gs)].map(({ 0: whole, index }) => ({
    text: file.span(index + '<%--'.length, index + whole.length - '--%>'.length),
    next: () => file.span(index + whole.length, file.text.length),
  }));

/** The next declaration with its attributes; inside a member, the next line and what starts on it. */
function codeAfter({ file, types }: FileFacts, offset: number): Span | undefined {
  const members = types.flatMap((type) => type.members);
  const around = members.find(({ at, whole }) => at.end <= offset && offset < whole.end);
  if (!around) {
    const following = [...types, ...members].filter(({ at }) => at.start > offset);
    return following.sort((a, b) => a.at.start - b.at.start)[0]?.whole;
  }
  const line = file.line(file.position(offset).line + 1);
  const statement = around.body.find(({ at }) => at.start > offset);
  return file.span(offset, Math.max(line.end, statement?.at.end ?? 0));
}

function sourceComments(file: SourceFile): Comment[] {
  const facts = factsOf(file);
  return facts.directiveComments.map((text) => ({ text, next: () => codeAfter(facts, text.end) }));
}

function readSuppression({ text: { file, start, end }, next }: Comment): Suppression[] {
  const [, space, directive, list = '', reason = ''] =
    /^(\s*)(wcflint-[\w-]*)([^:]*)(?::(.*))?$/is.exec(file.text.slice(start, end)) ?? [];
  if (space === undefined || directive === undefined) return [];
  const at = file.span(start + space.length, start + space.length + directive.length);
  const rules = [...list.matchAll(/[^\s,]+/g)].map(({ 0: id, index }) => ({
    id,
    at: file.span(at.end + index, at.end + index + id.length),
  }));
  const wholeFile = directive === DIRECTIVES[1] ? file.span(0, file.text.length) : undefined;
  return [{ at, directive, rules, reason: reason.trim(), covers: directive === DIRECTIVES[0] ? next() : wholeFile }];
}

export function suppressionsIn(file: SourceFile): Suppression[] {
  if (!maySuppress(file)) return [];
  const commentsIn = isSourceFile(file.path) ? sourceComments : /\.svc$/i.test(file.path) ? svcComments : xmlComments;
  return commentsIn(file).flatMap(readSuppression);
}
