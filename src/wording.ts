/** "a, b or c", cut short when the list would make the message too long. */
export function listOf(names: readonly string[], conjunction = 'or', most = 12): string {
  if (names.length > most) return `${names.slice(0, most).join(', ')} ${conjunction} ${names.length - most} more`;
  return names.length < 2 ? names.join('') : `${names.slice(0, -1).join(', ')} ${conjunction} ${names.at(-1)}`;
}

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export const codePoint = (character: string): string =>
  `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;

export const capitalized = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);
