import type { MarkupContent } from 'vscode-languageserver';
import type { FactSheet } from '../assist/fact-sheet.js';
import { maskProse } from '../engine/masking.js';
import { safeLine } from '../report/safe-text.js';

/** A longer label does not push the values of all the others to the right. */
const WIDEST_LABEL = 44;

const shown = (text: string): string => safeLine(maskProse(text));

export function hoverText(sheets: readonly FactSheet[], takesMarkdown: boolean): MarkupContent {
  const lines = ({ title, facts }: FactSheet): string[] => {
    const width = Math.max(0, ...[...facts.keys()].map(({ length }) => (length > WIDEST_LABEL ? 0 : length)));
    return [shown(title), ...[...facts].map(([label, text]) => `  ${shown(label).padEnd(width)}  ${shown(text)}`)];
  };
  const text = sheets.map((sheet) => lines(sheet).join('\n')).join('\n\n');
  if (!takesMarkdown) return { kind: 'plaintext', value: text };
  // Inside a fence that it cannot close, no text from a config can become a link, an image or markup.
  const fence = '`'.repeat(Math.max(2, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return { kind: 'markdown', value: `${fence}text\n${text}\n${fence}` };
}
