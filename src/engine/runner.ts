import { cached } from '../collections.js';
import { isSourceFile } from '../files/paths.js';
import type { Span } from '../files/source-file.js';
import { messageOf } from '../refusal.js';
import type { ResolvedConfig } from '../resolve/types.js';
import { wordingFor } from './code-wording.js';
import { type Observation, withDoubt } from './finding.js';
import type { Report, Rule, RuleInfo, Subjects } from './rule.js';
import { CONFIG_SUBJECTS, type ConfigSubjects, loaderContext, type SubjectKind } from './subjects.js';

/** A rule's check of one subject. The `Rule` type has already matched the check's parameters to that subject. */
interface Check {
  readonly rule: RuleInfo;
  readonly run: (subject: unknown, config: ResolvedConfig | undefined) => Iterable<Report>;
}

/** The checks of one subject. */
interface Dispatch {
  readonly on: string;
  readonly kind: SubjectKind<unknown> | undefined;
  readonly always: Check[];
  /** The checks that run only on elements with a given name. */
  readonly byName: Map<string, Check[]>;
}

/** A span may be a node; a copy lets the node's tree be freed. */
const plain = ({ file, start, end }: Span): Span => ({ file, start, end });

/** Undefined when the subject's runtime does not have the problem. */
function observe(
  rule: RuleInfo,
  report: Report,
  kind: Dispatch['kind'],
  subject: unknown,
  config: ResolvedConfig | undefined,
): Observation | undefined {
  const { at, related = [], fix, doubt, usedBy, atLoad = rule.atLoad ?? false, cause } = report;
  const context = usedBy && 'place' in usedBy ? loaderContext(usedBy) : (usedBy ?? kind?.contextOf?.(subject, atLoad));
  const runtime = context?.endpoint?.runtime ?? context?.runtime ?? config?.runtime;
  if (runtime?.allows.has(rule.id)) return undefined;
  const tolerance = runtime?.tolerates[rule.id];
  const inCode = wordingFor(at, context?.endpoint, rule);
  let observation: Observation = {
    rule,
    at: plain(at),
    message: inCode?.(report.message) ?? report.message,
    help: runtime?.advice[rule.id] ?? inCode?.(report.helpInCode || report.help) ?? report.help,
    related: [...related, ...(context?.places ?? [])]
      .filter((place) => place !== undefined)
      .filter((place) => place.at.file !== at.file || place.at.start !== at.start)
      .map((place) => ({
        at: plain(place.at),
        message: (isSourceFile(place.at.file.path) && inCode?.(place.message)) || place.message,
      })),
    fix: fix?.some((edit) => isSourceFile(edit.at.file.path)) ? undefined : fix,
    cause,
  };
  // A subject's doubt is about whether WCF fails, and only an error claims that it does.
  for (const each of [
    tolerance ? { reason: tolerance, at } : undefined,
    doubt,
    rule.severity === 'error' ? context?.doubt : undefined,
  ])
    if (each) observation = withDoubt(observation, { ...each, at: plain(each.at ?? at) });
  return observation;
}

export class Runner {
  readonly #bySubject = new Map<string, Dispatch>();

  /** A rule that throws is passed to `onFailure`, and the others go on. */
  constructor(
    rules: readonly Rule[],
    private readonly onFailure: (message: string) => void,
  ) {
    for (const rule of rules) {
      for (const [on, run] of Object.entries({ [rule.on]: rule.check, ...rule.also }))
        this.#add(
          on,
          { rule, run: run as Check['run'] },
          on === 'element' || on === 'behaviorElement' ? rule.names : undefined,
        );
    }
  }

  has(subject: Exclude<keyof Subjects, 'config'>): boolean {
    return this.#bySubject.has(subject);
  }

  /** For a `config`, it also runs the rules on each part of that config. */
  run<Subject extends keyof Subjects>(
    on: Subject,
    subject: Subjects[Subject],
    path: string,
    into: Observation[] = [],
  ): Observation[] {
    if (on === 'config') this.#runOnParts(subject as ResolvedConfig, path, into);
    else this.#runChecks(this.#bySubject.get(on)?.always ?? [], undefined, subject, undefined, path, into);
    return into;
  }

  #add(on: string, check: Check, names?: readonly string[]): void {
    const { always, byName } = cached(this.#bySubject, on, () => ({
      on,
      kind: CONFIG_SUBJECTS[on as keyof ConfigSubjects] as Dispatch['kind'],
      always: [],
      byName: new Map(),
    }));
    if (names) for (const name of names) cached(byName, name, (): Check[] => []).push(check);
    else always.push(check);
  }

  #runOnParts(config: ResolvedConfig, path: string, into: Observation[]): void {
    for (const { on, kind, always, byName } of this.#bySubject.values()) {
      if (!kind) continue;
      try {
        for (const subject of kind.list(config)) {
          if (always.length > 0) this.#runChecks(always, kind, subject, config, path, into);
          const named = byName.size > 0 && byName.get((subject as ConfigSubjects['element']).name);
          if (named) this.#runChecks(named, kind, subject, config, path, into);
        }
      } catch (error) {
        this.onFailure(`${path}: internal error in the ${on} rules: ${messageOf(error)}`);
      }
    }
  }

  #runChecks(
    checks: readonly Check[],
    kind: Dispatch['kind'],
    subject: unknown,
    config: ResolvedConfig | undefined,
    path: string,
    into: Observation[],
  ): void {
    for (const { rule, run } of checks) {
      try {
        for (const report of run(subject, config)) {
          const observation = observe(rule, report, kind, subject, config);
          if (observation) into.push(observation);
        }
      } catch (error) {
        this.onFailure(`${path}: internal error in rule ${rule.id}: ${messageOf(error)}`);
      }
    }
  }
}
