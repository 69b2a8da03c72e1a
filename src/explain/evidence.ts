// From the possible causes of a text to the places in the user's files.
import { groupBy, once } from '../collections.js';
import type { Finding } from '../engine/finding.js';
import { messageMask } from '../engine/masking.js';
import type { RuleInfo } from '../engine/rule.js';
import { listOf } from '../wording.js';
import { type Candidate, type CauseLocation, type Check, FIT } from './check.js';
import type { Diagnosis } from './diagnose.js';
import { factsIn } from './facts.js';
import { ownerFinder } from './ownership.js';
import { wordsOf } from './pasted-text.js';
import { selectEndpoints } from './selection.js';

/** A possible cause, with what the user's files show of it. */
export interface Cause {
  readonly summary: string;
  readonly rule: RuleInfo | undefined;
  /** The likeliest first. */
  readonly places: readonly CauseLocation[];
  /** Settings that were checked, and whose values do not fit. */
  readonly ruledOut: readonly CauseLocation[];
}

export interface Evidence {
  /** The likeliest first. */
  readonly causes: readonly Cause[];
  /** The text has a URL, and no endpoint in the files can have it. */
  readonly isAboutOtherEndpoint: boolean;
}

type OwnedPlace = CauseLocation & { readonly owner: Candidate };

const LOAD_CATEGORIES: readonly RuleInfo['category'][] = ['syntax', 'references'];
const QUOTED_NAME = /"[^"]+"/g;

const inEnvironments = (names: readonly string[] | undefined): string => (names ? ` (in ${listOf(names, 'and')})` : '');

const byFit = (a: CauseLocation, b: CauseLocation): number => b.fit - a.fit || (a.limit ?? 0) - (b.limit ?? 0);

/** One place for all the endpoints and environments that share a setting. */
function merged(places: readonly OwnedPlace[]): CauseLocation[] {
  const groups = groupBy(places.toSorted(byFit), ({ at }) => `${at.start} ${at.file.path}`);
  return [...groups.values()].map((group) => {
    const [{ at, message, help, fit }] = group;
    const environments = group.map(({ owner }) => owner.environment);
    const names = environments.every((name) => name !== undefined) ? [...new Set(environments)] : undefined;
    const mask = messageMask([at]);
    return { at, fit, message: mask(message + inEnvironments(names)), help: help && mask(help) };
  });
}

function checkedCause({ summary }: Check, found: readonly OwnedPlace[]): Cause {
  const places = merged(found.filter(({ fit }) => fit > FIT.ruledOut));
  return { summary, rule: undefined, places, ruledOut: places.length > 0 ? [] : merged(found) };
}

function ruleCause(rule: RuleInfo, findings: readonly Finding[], text: string): Cause {
  const pasted = new Set(wordsOf(text));
  const namesSame = ({ message }: Finding): boolean =>
    (message.match(QUOTED_NAME) ?? []).some((name) => wordsOf(name).every((word) => pasted.has(word)));
  const fitOf = (finding: Finding): number =>
    finding.severity === 'info' ? FIT.possible : FIT.proven + Number(namesSame(finding));
  const places = findings
    .toSorted((a, b) => fitOf(b) - fitOf(a))
    .flatMap((finding): CauseLocation[] => [
      {
        at: finding.at,
        message: finding.message + inEnvironments(finding.environments),
        help: finding.help,
        fit: fitOf(finding),
      },
      ...finding.related.map((other) => ({ ...other, fit: FIT.possible })),
    ]);
  return { summary: rule.summary, rule, places, ruledOut: [] };
}

/** The endpoints and findings of one scan, which can be asked about many texts. */
export class ScannedFiles {
  readonly #ownersOf = once(() => ownerFinder(this.candidates));

  constructor(
    private readonly candidates: readonly Candidate[] = [],
    private readonly findings: readonly Finding[] = [],
  ) {}

  /** Every finding of a rule that the user named. */
  evidenceOfRule(rule: RuleInfo): Evidence {
    return { causes: [ruleCause(rule, this.findings, '')], isAboutOtherEndpoint: false };
  }

  evidence(text: string, { symptom, causes }: Diagnosis<RuleInfo>): Evidence {
    const facts = factsIn(text);
    const selected = selectEndpoints(this.candidates, facts);
    const applications = selected.filter(({ endpoint }) => !endpoint.isSystem);
    const placesOf = (check: Check): OwnedPlace[] =>
      (check.includesSystemEndpoints ? selected : applications).flatMap((owner) =>
        check.find(owner, facts).map((place) => ({ ...place, owner })),
      );
    const found = new Map(causes.flatMap((cause) => ('find' in cause ? [[cause, placesOf(cause)] as const] : [])));

    // A number in the text selects endpoints too.
    const proven = [...found.values()].flat().filter(({ fit }) => fit === FIT.proven);
    const failed = proven.length > 0 ? proven.map(({ owner }) => owner) : selected;
    const isRelevant = this.#concerns(failed, symptom ? !!symptom.stopsHost : true);
    const findingsOf = ({ id }: RuleInfo): Finding[] =>
      this.findings.filter((finding) => finding.rule.id === id && isRelevant(finding));
    return {
      causes: causes
        .map((cause) =>
          'find' in cause ? checkedCause(cause, found.get(cause) ?? []) : ruleCause(cause, findingsOf(cause), text),
        )
        .sort((a, b) => (b.places[0]?.fit ?? 0) - (a.places[0]?.fit ?? 0)),
      isAboutOtherEndpoint: selected.length === 0 && this.candidates.length > 0,
    };
  }

  /** A finding that belongs to no endpoint counts when it is not in the config of other endpoints only. */
  #concerns(failed: readonly Candidate[], isWholeHost: boolean): (finding: Finding) => boolean {
    const failedSet = new Set(failed);
    const hosts = new Set(isWholeHost ? failed.flatMap(({ endpoint }) => endpoint.service ?? []) : []);
    const isFailed = (candidate: Candidate): boolean =>
      failedSet.has(candidate) || (!!candidate.endpoint.service && hosts.has(candidate.endpoint.service));
    return (finding) => {
      // A config that does not load stops every endpoint in it.
      const stopsFile = isWholeHost && finding.severity === 'error' && LOAD_CATEGORIES.includes(finding.rule.category);
      const owners = stopsFile ? [] : this.#ownersOf()(finding);
      const inFile = ({ endpoint }: Candidate): boolean => endpoint.at.file.path === finding.at.file.path;
      const concerned = owners.length > 0 ? owners : this.candidates.filter(inFile);
      return concerned.length === 0 || concerned.some(isFailed);
    };
  }
}
