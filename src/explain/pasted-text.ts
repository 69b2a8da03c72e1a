import { maskProse, maskText, withShortMasks } from '../engine/masking.js';

// What pasting from a trace log, a web page or JSON leaves in a message.
const ESCAPED_QUOTE = /\\'|\\u0027|&(?:apos|#39|#x27);|[‘’]/g;
const ESCAPES = /&#?\w{1,8};|\\u[\da-f]{4}|\\r\\n|\\[nt](?=[\s\\A-Z-])/g;
export const STACK_FRAME = /\bat [\w.`<>+[\],|$]{1,300}\([^()\n]{0,600}\)/g;
const INNER_EXCEPTION = /(?:-{2,4}|[–—]) ?(?:>|&gt;)|\binner ?exception\b/i;
/** ASP.NET's error page puts each exception in brackets, and the innermost first. */
const ERROR_PAGE_ENTRY = /\[(?=\w{1,60}Exception\b)/;

/** `*` and `''` are words too: they are the values that tell some messages apart. */
export const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\d]+|'\*?'(?= |$)/gu) ?? [];

/** The words of each exception in a pasted text, the innermost first and without stack frames. */
export function exceptionsIn(text: string): string[][] {
  const messages = text.replace(STACK_FRAME, ' ');
  const [heading = '', ...entries] = messages.split(ERROR_PAGE_ENTRY);
  const innermostFirst = entries.length > 1 ? [...entries, heading] : messages.split(INNER_EXCEPTION).reverse();
  return innermostFirst.map((message) =>
    wordsOf(message.replace(ESCAPED_QUOTE, "'").replace(ESCAPES, ' ').replace(/\s+/g, ' ')),
  );
}

const LONGEST_SHOWN = 600;
/** Enough to see the whole of any secret that starts in the part that is shown. */
const LONGEST_MASKED = 4000;
/** The forms of a secret that logs have, and configs do not: a header, a JSON or log field, and a SOAP element. */
const LOGGED_SECRET =
  /((?:\b(?:Basic|Bearer|Negotiate|NTLM) (?=[\w+/.=-]{12})|(?:password|pwd|secret|token|api-?key|cookie)['"]? ?(?::|is|was| ) ?['"]|(?:password|pwd|secret|api-?key|cookie): ?|<[\w:]{0,40}(?:Password|Secret|Token)\b[^<>]{0,300}>))(?:(?<=['"])[^'"]*|(?<=>)[^<]*|\S+)/gi;

/** A pasted text as it may be shown: on one line, without stack frames, and with its secrets masked. */
export function shownText(text: string): string {
  const message = text.slice(0, LONGEST_MASKED).replace(STACK_FRAME, ' ').replace(LOGGED_SECRET, '$1***');
  const masked = withShortMasks(maskProse(maskText(message)))
    .replace(/\s+/g, ' ')
    .trim();
  return masked.length > LONGEST_SHOWN ? `${masked.slice(0, LONGEST_SHOWN)}…` : masked;
}
