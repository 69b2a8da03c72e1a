import { cached, firstIndex } from '../collections.js';
import type { SourceFile, Span } from '../files/source-file.js';
import { type Suppression, suppressionsIn } from './suppression-comments.js';

export interface SuppressionUse {
  readonly suppression: Suppression;
  readonly knownRules: readonly string[];
  /** The rules in the comment that ran completely on this file, and had no finding for the comment to hide. */
  readonly unused: ReadonlySet<string>;
}

interface Region {
  readonly start: number;
  readonly end: number;
  readonly suppression: Suppression;
  readonly outer: Region | undefined;
}

/** The regions that comments cover, in file order, so that a finding is compared only with the regions around it. */
function nest(suppressions: readonly Suppression[]): Region[] {
  const regions: Region[] = [];
  for (const suppression of suppressions.toSorted((a, b) => (a.covers?.start ?? 0) - (b.covers?.start ?? 0))) {
    if (!suppression.covers) continue;
    const { start, end } = suppression.covers;
    let outer = regions.at(-1);
    while (outer && outer.end <= start) outer = outer.outer;
    regions.push({ start, end, suppression, outer });
  }
  return regions;
}

/** The suppression comments of a run, and which of them hid something. */
export class Suppressions {
  readonly #byPath = new Map<string, Suppression[]>();
  readonly #regions = new Map<Suppression[], Region[]>();
  readonly #used = new Map<Suppression, Set<string>>();

  add(file: SourceFile): void {
    cached(this.#byPath, file.path, () => suppressionsIn(file));
  }

  hides({ rule, at }: { readonly rule: { readonly id: string }; readonly at: Span }): boolean {
    const inFile = this.#byPath.get(at.file.path);
    if (!inFile?.length) return false;
    const regions = cached(this.#regions, inFile, () => nest(inFile));
    let region = regions[firstIndex(regions, ({ start }) => start > at.start) - 1];
    while (region && (region.end <= at.start || !region.suppression.rules.some(({ id }) => id === rule.id)))
      region = region.outer;
    const covering = region?.suppression;
    if (covering) cached(this.#used, covering, () => new Set()).add(rule.id);
    return covering !== undefined;
  }

  /** Call after every finding has been through `hides`. */
  *uses(knownRules: readonly string[], ranInFull: (id: string, path: string) => boolean): Generator<SuppressionUse> {
    for (const [path, suppressions] of this.#byPath) {
      for (const suppression of suppressions) {
        const unused = suppression.rules.filter(
          ({ id }) => suppression.covers && !this.#used.get(suppression)?.has(id) && ranInFull(id, path),
        );
        yield { suppression, knownRules, unused: new Set(unused.map(({ id }) => id)) };
      }
    }
  }
}
