import { hasDeploymentToken } from '../schema/values.js';
import { attributeOf } from '../xml/nodes.js';
import { isValidXPath, xpathPrefixes, xpathProblem } from '../xml/xpath.js';
import type { ConfigElement } from './config-element.js';
import type { ConfigProblem } from './config-problem.js';

/** The prefixes that WCF's message filters know without a declaration. */
const BUILT_IN_PREFIXES = ['s11', 's12', 'wsa10', 'wsaAugust2004', 'sm', 'tempuri', 'ser', 'xml'];

export const undeclaredPrefix = (expression: string, isDeclared: (prefix: string) => boolean): string | undefined =>
  xpathPrefixes(expression).find((prefix) => !BUILT_IN_PREFIXES.includes(prefix) && !isDeclared(prefix));

/** Why WCF cannot compile a filter. Calls are not checked if one has a prefix, as WCF's own functions do. */
export const filterXPathProblem = (expression: string): string | undefined =>
  /\w:[\w-]+\s*\(/.test(expression) && isValidXPath(expression) ? undefined : xpathProblem(expression);

/** Checks a message logging filter, whose expression is the text of its element. */
export function loggingFilterProblem({ type, xml, name, at: elementAt }: ConfigElement): ConfigProblem | undefined {
  if (type.text !== 'xpath' || !xml) return undefined;
  const expression = xml.text?.value.trim() ?? '';
  const at = xml.text ?? elementAt;
  if (hasDeploymentToken(expression)) return undefined;
  const message = expression ? filterXPathProblem(expression) : 'this filter has no XPath expression';
  if (message) return { at, message, help: 'write an XPath 1.0 expression between the tags' };
  const prefix = undeclaredPrefix(expression, (used) => !!attributeOf(xml, `xmlns:${used}`));
  if (prefix === undefined) return undefined;
  return {
    at,
    message: `this filter uses the undeclared prefix "${prefix}"`,
    help: `add xmlns:${prefix}="..." to this <${name}>`,
  };
}

/** Whether an XPath goes into the body of a message: `named` through Body or body(), `searched` by looking everywhere. */
export function bodyAccessOf(expression: string): 'named' | 'searched' | undefined {
  const code = expression.replace(/local-name\(\)\s*=\s*(["'])Body\1\s*\]/g, ':Body').replace(/"[^"]*"|'[^']*'/g, '""');
  if (/(:Body|\bsm:body\(\s*\))\s*[/[]/.test(code)) return 'named';
  return /(^|[(|=,]|\s(and|or)\s|:Envelope)\s*\/\//.test(code) ? 'searched' : undefined;
}
