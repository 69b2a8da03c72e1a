import { cached } from '../../collections.js';

const isSame = (a: unknown, b: unknown): boolean =>
  a === b ||
  (Array.isArray(a) && Array.isArray(b) && a.length === b.length && a.every((item, index) => item === b[index]));

/**
 * The questions that a computation asked about its input. Its result can be reused for any input that gives the same
 * answers.
 */
export class Questions<Input> {
  readonly #asked: [question: (input: Input) => unknown, answer: unknown][] = [];
  readonly #answers = new Map<string, Map<unknown, unknown>>();

  /** A question is asked once for each topic and subject. Answers are compared by identity, and arrays item by item. */
  ask<Answer>(input: Input, topic: string, subject: unknown, question: (input: Input) => Answer): Answer {
    const answers = cached(this.#answers, topic, () => new Map());
    return cached(answers, subject, () => {
      const answer = question(input);
      this.#asked.push([question, answer]);
      return answer;
    });
  }

  /** Stops at the first different answer, so it asks nothing that the computation itself would not have asked. */
  holdFor(input: Input): boolean {
    return this.#asked.every(([question, answer]) => isSame(question(input), answer));
  }
}
