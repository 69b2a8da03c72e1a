// What a run knows of the program around the code that it follows.
import { memoized } from '../../../collections.js';
import type { Span } from '../../../files/source-file.js';
import type { Codebase } from '../../codebase.js';
import type { Member } from '../../facts.js';
import { mayRun } from '../../liveness.js';
import { extensionMethods, mentionsOf, writersOf } from '../../mentions.js';
import { parentsIn } from '../../syntax.js';
import type { ConfiguredEndpoint, ConfigView, TypeReference } from '../effects.js';
import { Questions } from '../questions.js';

export interface ProgramFacts {
  readonly code: Codebase;
  readonly config: ConfigView;
  /** The members that create hosts or clients, and those that are known to call them. */
  readonly leads: ReadonlySet<Member>;
  /** The names of those members, in lower case. */
  readonly leadNames: ReadonlySet<string>;
  /** How many statements one run may follow. */
  readonly budget: number;
}

/** For each member that uses a field: the members of the field's value that it uses, or `*` if it passes the value on. */
const usesOf = memoized((code: Codebase, field: Member): Map<Member, Set<string>> => {
  const uses = new Map<Member, Set<string>>();
  const holders = new Set([field]);
  for (const holder of holders) {
    for (const mention of mentionsOf(code, holder)) {
      const user = code.memberAt(mention.at);
      const parent = user && parentsIn(user.body).get(mention);
      if (!user || !parent || parent.kind === 'operation' || (parent.kind === 'assign' && parent.target === mention))
        continue;
      if (parent.kind === 'return' && user.parameters.length === 0) holders.add(user);
      else
        uses.set(
          user,
          (uses.get(user) ?? new Set<string>()).add(parent.kind === 'member' ? parent.name.toLowerCase() : '*'),
        );
    }
  }
  return uses;
});

/** The members that use a field's value in a way that passes the test. */
export const usersOf = (code: Codebase, field: Member, matters: (name: string) => boolean): Member[] =>
  [...usesOf(code, field)].flatMap(([user, names]) => ([...names].some(matters) && mayRun(code, user.at) ? user : []));

/**
 * Programs that share a library share the runs through it, as long as they answer these questions in the same way.
 * So a run must ask here for anything that depends on the config or on projects that its code does not reference.
 */
export class ProgramView implements ConfigView {
  readonly questions = new Questions<ProgramFacts>();
  readonly code: Codebase;
  readonly budget: number;

  constructor(private readonly program: ProgramFacts) {
    this.code = program.code;
    this.budget = program.budget;
  }

  /** The run relies on what the names in this file mean. */
  enter(at: Span): void {
    this.#ask('file', at.file, ({ code }) => code.seenFrom(at));
  }

  isLead(member: Member): boolean {
    return this.#ask('lead', member, ({ leads }) => leads.has(member));
  }

  isLeadName(name: string): boolean {
    return this.#ask('leadName', name, ({ leadNames }) => leadNames.has(name));
  }

  get leadCount(): number {
    return this.#ask('leadCount', undefined, ({ leads }) => leads.size);
  }

  isOverridden(member: Member): boolean {
    return this.#ask('overrides', member, ({ code }) => code.overridesOf(member).length > 0);
  }

  extensionMethods(name: string): readonly Member[] {
    return this.#ask('extensions', name, ({ code }) => extensionMethods(code).get(name) ?? []);
  }

  writersOf(field: Member, isOwn: boolean): Member[] {
    return this.#ask('writers', field, ({ code }) => writersOf(code, field, isOwn));
  }

  usersOf(field: Member, matters: (name: string) => boolean): Member[] {
    return this.#ask('users', matters, ({ code }) => usersOf(code, field, matters));
  }

  appSetting(key: string): string | undefined {
    return this.#ask('appSetting', key, ({ config }) => config.appSetting(key));
  }

  behaviorsOf(service: TypeReference): readonly string[] | undefined {
    return this.#ask('behaviors', service, ({ config }) => config.behaviorsOf(service));
  }

  endpointsOf(service: TypeReference): readonly ConfiguredEndpoint[] | undefined {
    this.#ask('endpoints', service, ({ config }) => JSON.stringify(config.endpointsOf(service)));
    return this.program.config.endpointsOf(service);
  }

  #ask<Answer>(topic: string, subject: unknown, question: (program: ProgramFacts) => Answer): Answer {
    return this.questions.ask(this.program, topic, subject, question);
  }
}
