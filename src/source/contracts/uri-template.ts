// System.UriTemplate, as far as it decides whether a host opens.
import { repeats } from '../../collections.js';

export interface UriTemplate {
  readonly pathVariables: readonly string[];
  readonly queryVariables: readonly string[];
  /** The same for equivalent paths: without variable names, letter case and escapes. */
  readonly path: string;
  /** By key in lower case. A variable's value is undefined, and that of a key without `=` is null. */
  readonly query: ReadonlyMap<string, string | null | undefined>;
}

/** What .NET refuses in a template, worded to follow the template in a sentence. */
export class TemplateError {
  constructor(
    readonly problem: string,
    readonly help: string,
  ) {}
}

interface Variable {
  readonly name: string;
  readonly fallback: string | undefined;
}

interface Segment {
  readonly shape: string;
  readonly variables: readonly Variable[];
}

const VARIABLE = /\{([^{}]+)\}/;
const ONLY_VARIABLE = /^\{([^{}]+)\}$/;

function refuse(problem: string, help: string): never {
  throw new TemplateError(problem, help);
}

function cut(text: string, mark: string): [before: string, after: string | undefined] {
  const at = text.indexOf(mark);
  return at < 0 ? [text, undefined] : [text.slice(0, at), text.slice(at + 1)];
}

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function refuseBraces(literal: string): void {
  if (/[{}]/.test(literal)) refuse('has a brace that encloses no variable', 'write each variable as {name}');
}

function refuseWildcard(text: string): void {
  if (text.includes('*'))
    refuse('has a * that is not the whole of its last path segment', 'end the path with /* or /{*rest}');
}

function readVariable(declaration: string): Variable {
  const [name, fallback] = cut(declaration, '=');
  if (name === '' || fallback === '' || fallback?.includes('='))
    refuse(`has the malformed variable {${declaration}}`, 'write {name} or {name=default}');
  refuseWildcard(name);
  return { name, fallback };
}

function readSegment(text: string, isLast: boolean): Segment {
  if (isLast && text === '*') return { shape: '*', variables: [] };
  if (text === '.' || text === '..')
    refuse(`has the path segment "${text}"`, 'remove it: a template starts at its endpoint');
  const rest = isLast ? /^\{\*([^{}]+)\}$/.exec(text)?.[1] : undefined;
  const pieces = rest ? ['', rest, ''] : text.split(VARIABLE);
  const literals = pieces.filter((_, index) => index % 2 === 0);
  const variables = pieces.filter((_, index) => index % 2 === 1).map(readVariable);
  for (const literal of literals) {
    refuseBraces(literal);
    refuseWildcard(literal);
  }
  if (literals.slice(1, -1).includes(''))
    refuse('has two variables with nothing between them', 'put a / or another character between them');
  const defaulted = variables.find(({ fallback }) => fallback !== undefined);
  if (defaulted && (rest || !ONLY_VARIABLE.test(text)))
    refuse(`gives {${defaulted.name}} a default`, 'remove it: only a variable that is one whole segment may have one');
  const shapes = literals.map((literal) => JSON.stringify(unescaped(literal).toLowerCase()));
  return { shape: rest ? '*' : shapes.join('{}'), variables };
}

const defaultsToNull = ({ variables }: Segment): boolean => variables[0]?.fallback?.toLowerCase() === 'null';

function readPath(path: string): Segment[] {
  const texts = path.split('/');
  const segments = texts.map((text, index) => readSegment(text, index === texts.length - 1));
  const named = path.endsWith('/') ? segments.slice(0, -1) : segments;
  const firstNull = named.findIndex(defaultsToNull);
  if (firstNull >= 0 && !named.slice(firstNull).every(defaultsToNull))
    refuse('continues after a variable whose default is null', 'move the variables that default to null to the end');
  return segments;
}

function readQuery(text: string): Pick<UriTemplate, 'query' | 'queryVariables'> {
  const query = new Map<string, string | null | undefined>();
  const queryVariables: string[] = [];
  const decoded = (part: string): string => unescaped(part.replaceAll('+', ' '));
  for (const pair of text ? text.split('&') : []) {
    const [written, value] = cut(pair, '=');
    if (written === '') refuse('has a query part without a name', 'remove the stray & or name the part');
    if (/[{}]/.test(written)) refuse('has a variable where a query name belongs', 'write each part as name={variable}');
    const key = decoded(written).toLowerCase();
    if (query.has(key)) refuse(`has the query name "${written}" twice`, 'give each query part its own name');
    const declaration = ONLY_VARIABLE.exec(value ?? '')?.[1];
    if (declaration === undefined) {
      if (VARIABLE.test(value ?? ''))
        refuse(`mixes a variable with other text in "${pair}"`, 'write name={variable}, and join the parts with &');
      refuseBraces(value ?? '');
      query.set(key, value === undefined ? null : decoded(value));
      continue;
    }
    const { name, fallback } = readVariable(declaration);
    if (fallback !== undefined)
      refuse(`gives the query variable {${name}} a default`, 'remove it: an absent query value is null or 0');
    query.set(key, undefined);
    queryVariables.push(name);
  }
  return { query, queryVariables };
}

export function parseUriTemplate(text: string): UriTemplate | TemplateError {
  const [address] = cut(text.replace(/^\//, ''), '#');
  const [path, queryText = ''] = cut(address, '?');
  try {
    const segments = readPath(path);
    const pathVariables = segments.flatMap(({ variables }) => variables.map(({ name }) => name));
    const { query, queryVariables } = readQuery(queryText);
    const [repeat] = repeats([...pathVariables, ...queryVariables], (name) => name.toLowerCase());
    if (repeat) refuse(`has the variable {${repeat[0]}} twice`, 'give each variable its own name');
    return { pathVariables, queryVariables, path: segments.map(({ shape }) => shape).join('/'), query };
  } catch (error) {
    if (error instanceof TemplateError) return error;
    throw error;
  }
}

/** They match the same requests, whatever their variables are called. */
export const areEquivalent = (a: UriTemplate, b: UriTemplate): boolean =>
  a.path === b.path &&
  a.query.size === b.query.size &&
  [...a.query].every(([key, value]) => b.query.has(key) && b.query.get(key) === value);

/** The query names that have a literal value in every template, which alone can tell those of one path apart. */
export function sharedLiteralKeys(templates: readonly UriTemplate[]): string[] {
  const keys = [...(templates[0]?.query.keys() ?? [])];
  return keys.filter((key) => templates.every(({ query }) => query.get(key) !== undefined));
}
