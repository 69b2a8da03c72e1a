import type { ConfigElement } from './config-element.js';
import type { ConfigProblem } from './config-problem.js';

/** Where the configuration reader loses its place: it ends a list at `</clear>`, and skips one node after `</headers>`. */
export function misreadingOf({ xml, role, name, at, parent }: ConfigElement): ConfigProblem | undefined {
  if (xml?.endTagStart === undefined) return undefined;
  if (role === 'clear' && parent?.children.at(-1)?.xml !== xml) {
    const message = '<clear></clear> ends its list early, so the items after it are misread or skipped';
    return { at, message, help: 'write <clear />' };
  }
  if (name === 'headers' && role === 'child' && /^<[^/!]/.test(xml.file.text.slice(xml.end, xml.end + 2)))
    return {
      at,
      message: 'the tag that directly follows </headers> is skipped by .NET',
      help: 'put a line break after </headers>',
    };
  return undefined;
}
