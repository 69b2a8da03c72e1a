import { compareText, groupBy } from '../collections.js';
import { messageOf, Refusal } from '../refusal.js';
import type { Fingerprint } from './fingerprints.js';
import { remasked } from './logical-path.js';

/** Version 1 is the same without `value`, `with`, `environments` and `peer`. */
const VERSIONS = [1, 2];

/** One known finding. `file` is relative to the baseline's folder. */
export interface BaselineEntry extends Fingerprint {
  /** The other config that a run must lint to see the finding, such as a client's service. */
  readonly peer?: string;
}

/** Identical entries share one line of the file. */
type Line = BaselineEntry & { readonly count: number };

/** Limits memory use: each counted entry becomes an object, and no real run has more findings in one place. */
const HIGHEST_COUNT = 100_000;

function isLine(line: unknown): line is Line {
  const { file, rule, path, count, value = '', peer = '', environments = [] } = (line ?? {}) as Record<string, unknown>;
  return (
    Array.isArray(environments) &&
    [file, rule, path, value, peer, ...environments].every((text) => typeof text === 'string') &&
    Number.isInteger(count) &&
    Number(count) > 0
  );
}

const stored = ({ file, rule, path, value, with: cited, environments, peer }: BaselineEntry): BaselineEntry => ({
  file,
  rule,
  path,
  value,
  with: cited,
  environments,
  peer,
});

export function parseBaseline(text: string): BaselineEntry[] {
  let data: { version?: unknown; findings?: unknown } | null;
  try {
    data = JSON.parse(text);
  } catch (error) {
    throw new Refusal(
      /^<{7}/m.test(text) ? 'it contains a merge conflict marker' : `it is not valid JSON: ${messageOf(error)}`,
    );
  }
  if (typeof data?.version !== 'number' || !Array.isArray(data.findings))
    throw new Refusal('it is not a wcflint baseline: "version" or "findings" is missing');
  if (!VERSIONS.includes(data.version))
    throw new Refusal(
      `it has format version ${data.version}, and this wcflint reads up to version ${VERSIONS.at(-1)}; upgrade wcflint`,
    );
  return data.findings.flatMap((line: unknown, index) => {
    if (!isLine(line)) throw new Refusal(`entry ${index + 1} needs "file", "rule", "path" and a positive "count"`);
    const path = remasked(line.path);
    return Array.from({ length: Math.min(line.count, HIGHEST_COUNT) }, () => stored({ ...line, path }));
  });
}

/** One sorted line for each entry, so that a change is easy to review and to merge. */
export function formatBaseline(entries: readonly BaselineEntry[]): string {
  const lines = [...groupBy(entries.map(stored), (entry) => JSON.stringify(entry)).values()]
    .map((alike) => `\n    ${JSON.stringify({ ...alike[0], count: alike.length })}`)
    .sort((a, b) => compareText(a.toLowerCase(), b.toLowerCase()));
  return `{\n  "version": ${VERSIONS.at(-1)},\n  "findings": [${lines.join(',')}${lines.length > 0 ? '\n  ' : ''}]\n}\n`;
}
