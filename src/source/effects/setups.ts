// Finds every way in which a program sets up its hosts and clients.
import { cached, groupBy, memoized } from '../../collections.js';
import type { CodeType } from '../code-project.js';
import type { Codebase } from '../codebase.js';
import type { Member } from '../facts.js';
import { mayRun } from '../liveness.js';
import { callersOf } from '../mentions.js';
import { creationsIn, isFactoryMethod } from './creations.js';
import type { ClientSetup, ConfigView, HostSetup, Setup, TypeReference } from './effects.js';
import { OPENS } from './objects/openable.js';
import { mentionsSettings } from './run/calls.js';
import { type Outcome, Run, setupKey, usersOf } from './run/run.js';

export interface Setups {
  readonly hosts: readonly HostSetup[];
  readonly clients: readonly ClientSetup[];
}

const FARTHEST_CALLER = 3;
/** Past this, the callers of a method that only hands out a client are followed only if they touch its settings. */
const MOST_CALLERS = 24;
/** In statements. */
const LONGEST_WRAPPER = 3;
const MOST_RUNS_PER_CREATOR = 100;

/** The outcomes for the objects of one creator, when the run starts at `root`. */
interface Context {
  readonly root: Member;
  readonly creator: Member;
  /** The context of the method that `root` calls. */
  readonly callee: Context | undefined;
  outcomes: readonly Outcome[];
  /** The contexts that start at the callers of `root`. */
  callers: readonly Context[];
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
  const enqueue = (creator: Member, root: Member, callee?: Context): Context[] => {
    const contexts = cached(seen, creator, () => new Map<Member, Context>());
    if (contexts.has(root) || contexts.size > MOST_RUNS_PER_CREATOR) return [];
    const context = { root, creator, callee, outcomes: [], callers: [] };
    contexts.set(root, context);
    level.push(context);
    return [context];
  };
  const firsts = [...leads].flatMap((creator) => enqueue(creator, creator));
  for (let distance = 0; level.length > 0; distance++) {
    const current = level;
    level = [];
    for (const { root } of current) leads.add(root);
    const names = new Set([...leads].map(({ name }) => name.toLowerCase()));
    for (const [root, contexts] of groupBy(current, (context) => context.root)) {
      const run = new Run(code, config, leads);
      const byCreator = groupBy(
        run.from(root, new Set(contexts.map(({ creator }) => creator)), names),
        ({ creator }) => creator,
      );
      for (const context of contexts) context.outcomes = byCreator.get(context.creator) ?? [];
      for (const creation of distance === 0 ? (creations.get(root) ?? []) : [])
        if (!run.reached.has(creation))
          alone.push(...new Run(code, config, leads).fromCreation(root, creation).flatMap(({ setups }) => setups));
    }
    for (const context of distance < FARTHEST_CALLER ? current : [])
      context.callers = nextRoots(code, context).flatMap((root) => enqueue(context.creator, root, context));
  }
  return distinct([...firsts.flatMap(bestOf).flatMap(({ setups }) => setups), ...alone]);
}

function nextRoots(code: Codebase, { root, outcomes, callee }: Context): Member[] {
  const open = outcomes.filter(({ needsCaller }) => needsCaller);
  if (open.length === 0) return [];
  // A caller that told nothing new is followed further only if it does little but pass its arguments on.
  const keys = new Set(callee?.outcomes.flatMap(({ setups }) => setups.map(setupKey)));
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

/** What the callers found takes the place of what the method alone could tell. */
function bestOf({ root, outcomes, callers }: Context): Outcome[] {
  if (isFactoryMethod(root)) return outcomes.map((outcome) => ({ ...outcome, setups: [], isOpened: true }));
  const fromCallers = groupBy(callers.flatMap(bestOf), ({ at }) => at.start);
  return [...groupBy(outcomes, ({ at }) => at.start)].flatMap(([start, own]) => {
    const better = own.some(({ needsCaller }) => needsCaller) ? (fromCallers.get(start) ?? []) : [];
    const opened = better.filter(({ isOpened }) => isOpened);
    if (better.length === 0)
      return own.map((outcome) => (outcome.isReturned && !outcome.isOpened ? returnedTo(root, outcome) : outcome));
    const isClientOnly = own.every(({ setups }) => setups.every(isClient));
    return opened.length > 0 && !isClientOnly ? opened : better;
  });
}

function returnedTo({ name, at }: Member, outcome: Outcome): Outcome {
  const doubt = { reason: `${name} returns it to code that wcflint cannot follow`, at };
  const setups = outcome.setups.map(
    (setup): Setup => ({ ...setup, effects: [...setup.effects, { kind: 'unknown', part: 'everything', doubt }] }),
  );
  return { ...outcome, setups };
}

type Question = (config: ConfigView) => unknown;

/** The results so far, each with what it asked of the config. Environments that answer alike share a result. */
const resultsOf = memoized((_code: Codebase): { asked: [Question, string | undefined][]; setups: Setups }[] => []);

const appSettingsOf = memoized((_code: Codebase) => new Set<string>());

/** Whether the code that has been followed so far reads this key. */
export const readsAppSetting = (code: Codebase, key: string): boolean => appSettingsOf(code).has(key.toLowerCase());

export function setupsOf(code: Codebase, config: ConfigView): Setups {
  const results = resultsOf(code);
  const known = results.find(({ asked }) =>
    asked.every(([question, answer]) => JSON.stringify(question(config)) === answer),
  );
  if (known) return known.setups;
  const asked: [Question, string | undefined][] = [];
  const ask = <Answer>(question: (view: ConfigView) => Answer): Answer => {
    asked.push([question, JSON.stringify(question(config))]);
    return question(config);
  };
  const all = follow(code, {
    appSetting(key) {
      appSettingsOf(code).add(key.toLowerCase());
      return ask((view) => view.appSetting(key));
    },
    behaviorsOf: (service) => ask((view) => view.behaviorsOf(service)),
    endpointsOf: (service) => ask((view) => view.endpointsOf(service)),
  });
  const setups = { hosts: all.filter(isHost), clients: all.filter(isClient) };
  results.push({ asked, setups });
  return setups;
}

/** The hosts that IIS gets for a service, from a factory in the scanned source or else from WCF's own. */
export const activatedHosts = (
  code: Codebase,
  config: ConfigView,
  factory: CodeType | undefined,
  service: TypeReference,
): HostSetup[] =>
  distinct(new Run(code, config, new Set()).fromActivation(factory, service).flatMap(({ setups }) => setups)).filter(
    isHost,
  );
