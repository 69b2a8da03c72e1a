// Finds every way in which a program sets up its hosts and clients.
import { cached, groupBy, memoized } from '../../collections.js';
import type { Doubt } from '../../model/doubt.js';
import type { CodeType } from '../code-project.js';
import type { Codebase } from '../codebase.js';
import type { Expression, Member } from '../facts.js';
import { mayRun } from '../liveness.js';
import { callersOf } from '../mentions.js';
import { creationsIn, isFactoryMethod } from './creations.js';
import type { ClientSetup, ConfigView, HostSetup, Setup, TypeReference } from './effects.js';
import { OPENS } from './objects/openable.js';
import { Questions } from './questions.js';
import { mentionsSettings } from './run/calls.js';
import { type ProgramFacts, ProgramView, usersOf } from './run/program-view.js';
import { lose, type Outcome, Run, setupKey, TOO_MUCH_CODE } from './run/run.js';

export interface Setups {
  readonly hosts: readonly HostSetup[];
  readonly clients: readonly ClientSetup[];
}

const FARTHEST_CALLER = 3;
/**
 * Beyond this limit, the callers of a method that only hands out a client are followed only if they touch its settings.
 */
const MOST_CALLERS = 24;
/** In statements. */
const LONGEST_WRAPPER = 3;
const MOST_RUNS_PER_CREATOR = 100;
/** In statements. */
const [BUDGET_OF_RUN, BUDGET_OF_PROGRAM] = [50_000, 300_000];
/** Callers usually add only the address of a client, which is not worth a long search. */
const BUDGET_OF_CLIENT = 4000;
const SUMMARIES_KEPT = 8;

/** What a run from one member found. */
interface Summary {
  readonly creators: readonly Member[];
  readonly budget: number;
  readonly questions: Questions<ProgramFacts>;
  readonly outcomes: ReadonlyMap<Member | undefined, readonly Outcome[]>;
  readonly unreached: readonly Expression[];
  readonly steps: number;
}

const summariesOf = memoized((_root: Member): Summary[] => []);

/** Follows a member once for all the programs and environments in which it does the same. */
function summarize(program: ProgramFacts, root: Member, creators: readonly Member[]): Summary {
  const summaries = summariesOf(root);
  const known = summaries.find(
    (summary) =>
      summary.budget === program.budget &&
      summary.creators.length === creators.length &&
      summary.creators.every((creator) => creators.includes(creator)) &&
      summary.questions.holdFor(program),
  );
  if (known) return known;
  const view = new ProgramView(program);
  view.enter(root.at);
  const run = new Run(view);
  const outcomes = groupBy(run.from(root, new Set(creators)), ({ creator }) => creator);
  const unreached = (creationsIn(program.code).get(root) ?? []).filter((creation) => !run.reached.has(creation));
  const summary = {
    creators,
    budget: program.budget,
    questions: view.questions,
    outcomes,
    unreached,
    steps: run.steps,
  };
  if (summaries.unshift(summary) > SUMMARIES_KEPT) summaries.pop();
  return summary;
}

/** The outcomes for the objects of one creator, when the run starts at `root`. */
interface Context {
  readonly root: Member;
  readonly creator: Member;
  /** The context of the method that `root` calls. */
  readonly callee: Context | undefined;
  outcomes: readonly Outcome[];
  /** The contexts that start at the callers of `root`. */
  callers: readonly Context[];
  /** A limit has kept some of those callers from being followed. */
  lacksCallers: boolean;
}

const isHost = (setup: Setup): setup is HostSetup => 'hostClass' in setup;
const isClient = (setup: Setup): setup is ClientSetup => 'usesConfig' in setup;
const distinct = (setups: readonly Setup[]): Setup[] => [
  ...new Map(setups.map((setup) => [setupKey(setup), setup])).values(),
];

/** Each creator is followed alone. Only where its result depends on its callers are they followed too, a level at a time. */
function follow(code: Codebase, config: ConfigView): Setup[] {
  const creations = creationsIn(code);
  const leads = new Set(creations.keys());
  const seen = new Map<Member, Map<Member, Context>>();
  const alone: Setup[] = [];
  let level: Context[] = [];
  let steps = 0;
  const spent = new Map<Member, number>();
  const enqueue = (creator: Member, root: Member, callee?: Context): Context[] => {
    const contexts = cached(seen, creator, () => new Map<Member, Context>());
    if (contexts.has(root)) return [];
    if (callee && contexts.size > MOST_RUNS_PER_CREATOR) {
      callee.lacksCallers = true;
      return [];
    }
    const context = { root, creator, callee, outcomes: [], callers: [], lacksCallers: false };
    contexts.set(root, context);
    level.push(context);
    return [context];
  };
  const firsts = [...leads].flatMap((creator) => enqueue(creator, creator));
  for (let distance = 0; level.length > 0; distance++) {
    const current = level;
    level = [];
    for (const { root } of current) leads.add(root);
    const leadNames = new Set([...leads].map(({ name }) => name.toLowerCase()));
    const program = (): ProgramFacts => ({
      code,
      config,
      leads,
      leadNames,
      budget: steps < BUDGET_OF_PROGRAM ? BUDGET_OF_RUN : 0,
    });
    for (const [root, contexts] of groupBy(current, (context) => context.root)) {
      const summary = summarize(
        program(),
        root,
        contexts.map(({ creator }) => creator),
      );
      steps += summary.steps;
      for (const context of contexts) {
        spent.set(context.creator, (spent.get(context.creator) ?? 0) + summary.steps);
        context.outcomes = summary.outcomes.get(context.creator) ?? [];
        if (context.callee && summary.steps >= summary.budget) context.callee.lacksCallers = true;
      }
      for (const creation of distance === 0 ? summary.unreached : []) {
        const run = new Run(new ProgramView({ ...program(), leadNames: new Set() }));
        const setups = run.fromCreation(root, creation).flatMap((outcome) => outcome.setups);
        const doubt = { reason: TOO_MUCH_CODE, at: creation.at };
        alone.push(...(summary.steps >= summary.budget ? setups.map((setup) => lose(setup, doubt)) : setups));
        steps += run.steps;
      }
    }
    for (const context of distance < FARTHEST_CALLER ? current : []) {
      const isOfHost = context.outcomes.some(({ setups }) => setups.some(isHost));
      if (!isOfHost && (spent.get(context.creator) ?? 0) > BUDGET_OF_CLIENT) context.lacksCallers = true;
      else context.callers = nextRoots(code, context).flatMap((root) => enqueue(context.creator, root, context));
    }
  }
  return distinct([...firsts.flatMap(bestOf).flatMap(({ setups }) => setups), ...alone]);
}

function nextRoots(code: Codebase, { root, outcomes, callee }: Context): Member[] {
  const open = outcomes.filter(({ needsCaller }) => needsCaller);
  if (open.length === 0) return [];
  // A caller that added nothing new is followed further only if it does little but pass its arguments on.
  const keys = new Set(callee?.outcomes.flatMap(({ setups }) => setups.map((setup) => setupKey(setup))));
  const isNoBetter = open.every(
    ({ isOpened, setups }) => isOpened && setups.every((setup) => keys.has(setupKey(setup))),
  );
  if (isNoBetter && root.body.length > LONGEST_WRAPPER) return [];
  const opens = (name: string): boolean => OPENS.test(name) || name.startsWith('createchannel');
  const openers = open.flatMap(({ isOpened, fields }) =>
    isOpened ? [] : fields.flatMap((field) => usersOf(code, field, opens)),
  );
  const all = [...new Set([...callersOf(code, root), ...openers])].filter(({ at }) => mayRun(code, at));
  const isOfHost = open.some(({ setups }) => setups.some(isHost));
  return all.filter((caller, index) => isOfHost || index < MOST_CALLERS || mentionsSettings(caller));
}

/** The results from the callers replace the result from the method alone. */
function bestOf({ root, outcomes, callers, lacksCallers }: Context): Outcome[] {
  if (isFactoryMethod(root)) return outcomes.map((outcome) => ({ ...outcome, setups: [], isOpened: true }));
  const fromCallers = groupBy(callers.flatMap(bestOf), ({ at }) => at.start);
  return [...groupBy(outcomes, ({ at }) => at.start)].flatMap(([start, own]) => {
    const better = own.some(({ needsCaller }) => needsCaller) ? (fromCallers.get(start) ?? []) : [];
    const opened = better.filter(({ isOpened }) => isOpened);
    const unfollowed = lacksCallers ? own.filter(({ needsCaller }) => needsCaller) : [];
    const lost = unfollowed.map((outcome) => loseAll(outcome, { reason: TOO_MUCH_CODE, at: root.at }));
    const returned = {
      reason: `${root.name} returns the host or client to code that wcflint cannot follow`,
      at: root.at,
    };
    if (better.length === 0)
      return [
        ...own
          .filter((outcome) => !unfollowed.includes(outcome))
          .map((outcome) => (outcome.isReturned && !outcome.isOpened ? loseAll(outcome, returned) : outcome)),
        ...lost,
      ];
    const isClientOnly = own.every(({ setups }) => setups.every(isClient));
    return [...(opened.length > 0 && !isClientOnly ? opened : better), ...lost];
  });
}

const loseAll = (outcome: Outcome, doubt: Doubt): Outcome => ({
  ...outcome,
  setups: outcome.setups.map((setup) => lose(setup, doubt)),
});

/**
 * The results so far, each with what it asked of the config. Environments that give the same answers share a result.
 */
const resultsOf = memoized((_code: Codebase): { questions: Questions<ConfigView>; setups: Setups }[] => []);

const appSettingsOf = memoized((_code: Codebase) => new Set<string>());

/** Whether the code that has been followed so far reads this key. */
export const readsAppSetting = (code: Codebase, key: string): boolean => appSettingsOf(code).has(key.toLowerCase());

export function setupsOf(code: Codebase, config: ConfigView): Setups {
  const results = resultsOf(code);
  const known = results.find(({ questions }) => questions.holdFor(config));
  if (known) return known.setups;
  const questions = new Questions<ConfigView>();
  const ask = <Answer>(topic: string, subject: unknown, question: (view: ConfigView) => Answer): Answer => {
    questions.ask(config, topic, subject, (view) => JSON.stringify(question(view)));
    return question(config);
  };
  const all = follow(code, {
    appSetting(key) {
      appSettingsOf(code).add(key.toLowerCase());
      return ask('appSetting', key, (view) => view.appSetting(key));
    },
    behaviorsOf: (service) => ask('behaviors', service, (view) => view.behaviorsOf(service)),
    endpointsOf: (service) => ask('endpoints', service, (view) => view.endpointsOf(service)),
  });
  const setups = { hosts: all.filter(isHost), clients: all.filter(isClient) };
  results.push({ questions, setups });
  return setups;
}

/** The hosts that IIS gets for a service, from a factory in the scanned source or else from WCF's own. */
export const activatedHosts = (
  code: Codebase,
  config: ConfigView,
  factory: CodeType | undefined,
  service: TypeReference,
): HostSetup[] =>
  distinct(
    new Run(new ProgramView({ code, config, leads: new Set(), leadNames: new Set(), budget: BUDGET_OF_RUN }))
      .fromActivation(factory, service)
      .flatMap(({ setups }) => setups),
  ).filter(isHost);
