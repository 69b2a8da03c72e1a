// Counts the exceptions of a log, in bounded memory.
import { parseTimespan } from '../schema/timespan.js';

/** One exception, or one message, of a log. */
export interface LogEntry {
  /** The messages of the exception and its inner ones. */
  readonly message: string;
  /** What identifies the endpoint: stack frames, an action, a URL. */
  readonly context: readonly string[];
  /** Any other entry is reported only when its message is a known symptom. */
  readonly isException: boolean;
}

export interface Problem extends LogEntry {
  readonly count: number;
}

const MOST_PROBLEMS = 2000;
const LONGEST_MESSAGE = 16_000;
const MOST_CONTEXT_LINES = 40;
const LONGEST_CONTEXT_LINE = 300;
/** What differs between two occurrences of one exception: ids, dates, positions and the port of the caller. */
const VARYING =
  /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}(?:-\d+)?|\d{1,4}[-/.]\d\d?[-/.]\d{2,4}[T ]\d\d?:\d\d:\d\d[.,\d]*|\b(?:line|position) \d+|\bchannel\/\d+/gi;
const DURATION = /\b\d\d:\d\d:\d\d\.\d{1,7}\b/g;

const keyOf = (message: string): string =>
  message
    .replace(VARYING, '#')
    .replace(/\b\d\d:\d\d:\d\d\b(?!\.\d)/g, '$&.0')
    .replace(DURATION, (time) => String(Math.ceil((parseTimespan(time) ?? 0) / 5)))
    .replace(/\s+/g, ' ')
    .trim();

/** V8 keeps the whole of a string for as long as a slice of it lives. */
export const detached = (slice: string): string => Buffer.from(slice).toString();

export class ProblemCounter {
  readonly #problems = new Map<string, Problem & { count: number; context: string[] }>();
  /** How many entries were dropped, because there were too many different ones. */
  omitted = 0;

  add(entry: LogEntry): void {
    const message = entry.message.slice(0, LONGEST_MESSAGE);
    const key = keyOf(message);
    let problem = this.#problems.get(key);
    if (!problem) {
      if (this.#problems.size >= MOST_PROBLEMS) this.#dropRarest();
      // The first entry may be the only one, such as a whole error page.
      const kept = this.#problems.size === 0 ? entry.message : message;
      problem = { message: detached(kept), context: [], isException: entry.isException, count: 0 };
      this.#problems.set(detached(key), problem);
    }
    problem.count++;
    for (const whole of entry.context) {
      if (problem.context.length >= MOST_CONTEXT_LINES) break;
      const line = whole.slice(0, LONGEST_CONTEXT_LINE);
      if (!problem.context.includes(line)) problem.context.push(detached(line));
    }
  }

  /** The most frequent first. */
  problems(): Problem[] {
    return [...this.#problems.values()].sort((a, b) => b.count - a.count);
  }

  #dropRarest(): void {
    const ranked = [...this.#problems].sort(
      ([, a], [, b]) => Number(b.isException) - Number(a.isException) || b.count - a.count,
    );
    for (const [key, { count, isException }] of ranked.slice(MOST_PROBLEMS / 2)) {
      this.#problems.delete(key);
      if (isException) this.omitted += count;
    }
  }
}
