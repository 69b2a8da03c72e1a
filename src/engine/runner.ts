import { forEachTerm } from '../resolve/terms.js';
import { cached, groupBy } from '../text/collections.js';
import { messageOf } from '../text/refusal.js';
import { maskInline } from '../text/secrets.js';
import type { Span } from '../text/source-file.js';
import type { Observation } from './finding.js';
import type { Report, Rule, RuleInfo, RuleOn, Subjects } from './rule.js';

const LONGEST_TEXT = 600;

/** A span may be a node; a copy lets the node's tree be freed. */
const plain = ({ file, start, end }: Span): Span => ({ file, start, end });

function presentable(text: string): string {
  const masked = maskInline(text);
  return masked.length > LONGEST_TEXT
    ? `${masked.slice(0, LONGEST_TEXT / 2)}…${masked.slice(-LONGEST_TEXT / 2)}`
    : masked;
}

function observe(rule: RuleInfo, { at, message, help, related = [], fix, sure, hint }: Report): Observation {
  const elsewhere = related
    .filter((place) => place !== undefined)
    .filter((place) => place.at.file !== at.file || place.at.start !== at.start);
  return {
    rule,
    at: plain(at),
    message: presentable(message),
    help: presentable(help),
    related: elsewhere.map((place) => ({ at: plain(place.at), message: presentable(place.message) })),
    fix,
    ceiling: hint ? 'info' : sure === false ? 'warning' : 'error',
  };
}

export class Runner {
  readonly #always: Map<keyof Subjects, Rule[]>;
  readonly #byTerm = new Map<string, Rule[]>();

  /** A rule that throws is passed to `onFailure`, and the others go on. */
  constructor(
    rules: readonly Rule[],
    private readonly onFailure: (message: string) => void,
  ) {
    this.#always = groupBy(rules, ({ on, when }) => (when ? undefined : on));
    for (const rule of rules) for (const term of rule.when ?? []) cached(this.#byTerm, term, () => []).push(rule);
  }

  has(subject: Exclude<keyof Subjects, 'config'>): boolean {
    return this.#always.has(subject);
  }

  run<Subject extends keyof Subjects>(
    on: Subject,
    subject: Subjects[Subject],
    path: string,
    into: Observation[] = [],
  ): Observation[] {
    const runRule = (rule: Rule): void => {
      try {
        for (const report of (rule as unknown as RuleOn<Subject>).check(subject)) into.push(observe(rule, report));
      } catch (error) {
        this.onFailure(`${path}: internal error in rule ${rule.id}: ${messageOf(error)}`);
      }
    };
    this.#always.get(on)?.forEach(runRule);
    if (on === 'config') this.#awokenBy(subject as Subjects['config']).forEach(runRule);
    return into;
  }

  #awokenBy(config: Subjects['config']): Set<Rule> {
    const rules = new Set<Rule>();
    const add = (rule: Rule): unknown => rules.add(rule);
    forEachTerm(config, (term) => this.#byTerm.get(term)?.forEach(add));
    return rules;
  }
}
