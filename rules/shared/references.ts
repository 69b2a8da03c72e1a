import {
  type Catalog,
  type ConfigElement,
  doubtIf,
  listOf,
  mayBeInMachineConfig,
  nearestWord,
  type Registry,
  type Report,
  related,
  replaceValue,
  type Setting,
  type Span,
  sameIgnoringCase,
} from '../../src/rule-api.js';
import { correctSpelling } from './fixes.js';

/** Help for an undefined name, with a similar name if there is one. The fix is safe when only the letter case differs. */
export function nearMiss<T>(
  name: Setting<string>,
  list: Catalog<T>,
  placeOf: (target: T) => Span | undefined,
  otherwise: string,
): Pick<Report, 'help' | 'related' | 'fix'> {
  const written = name.value ?? '';
  const guess = list.nearest(written);
  const target = guess === undefined ? undefined : list.entries.get(guess);
  if (guess === undefined || target === undefined) {
    const names =
      list.entries.size > 5
        ? []
        : [...list.entries.keys()].filter((key) => key && !key.startsWith('\0')).map((key) => `"${key}"`);
    return { help: names.length > 0 ? `${otherwise}, or use ${listOf(names)}` : otherwise };
  }
  const places = [related(placeOf(target), `"${guess}" is defined here`)];
  if (list.recased(written) === undefined)
    return {
      help: `did you mean "${guess}"?`,
      related: places,
      fix: correctSpelling(name, guess, [...list.entries.keys()]),
    };
  const difference = sameIgnoringCase(guess, written) ? 'names are case-sensitive' : 'spaces count in names';
  return {
    help: `${difference}: write "${guess}"`,
    related: places,
    fix: name.written && replaceValue(name.written, guess),
  };
}

export const nameOf = (element: ConfigElement): Span => element.text('name').at;

/** Like `nearMiss`, for a name that must be a registered extension. */
export function nearExtension(name: Setting<string>, registry: Registry): Pick<Report, 'help' | 'fix' | 'doubt'> {
  const written = name.value ?? '';
  const guess = mayBeInMachineConfig(written) ? undefined : nearestWord(written, registry.names());
  if (guess === undefined)
    return {
      help: `correct the name, or register it under <extensions><${registry.point}>`,
      doubt: doubtIf(mayBeInMachineConfig(written), 'machine.config may register this name'),
    };
  if (!sameIgnoringCase(guess, written.trim()))
    return { help: `did you mean "${guess}"?`, fix: correctSpelling(name, guess, registry.names()) };
  return { help: `names are case-sensitive: write "${guess}"`, fix: name.written && replaceValue(name.written, guess) };
}
