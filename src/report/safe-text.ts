import { codePoint } from '../wording.js';

/** Control characters, and marks that are invisible or reorder text. */
export const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Cs}\u2028\u2029]/gu;
const LOG_COMMAND = /##(?=vso\[|\[)/gi;

/** Azure Pipelines and GitHub run logging commands that appear anywhere in a line of output. */
export const withoutLogCommands = (text: string): string => text.replace(LOG_COMMAND, '## ');

/** Text from a linted file, made safe for one line of a terminal or a CI log. */
export function safeLine(text: string): string {
  return /^[ !$-~]*$/.test(text)
    ? text
    : withoutLogCommands(text.replace(UNPRINTABLE, (character) => `<${codePoint(character)}>`));
}

/** GitHub reads `::` at the start of a line as a command. */
export const safeStart = (line: string): string => line.replace(/^(\s*)::/, '$1: :');

/** JSON that parses to the same value, and that no terminal or CI runner takes for a command. */
export function safeJson(value: unknown): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${JSON.stringify(value, undefined, 2).replace(/[\u007F-\u009F\u200B-\u200F\u2028-\u202E\u2066-\u2069]|#(?=#(?:vso)?\[)/gi, escaped)}\n`;
}
