interface File {
  readonly name: string;
  readonly text: string;
}

export interface StoredExample {
  readonly failing: File[];
  readonly fixed: File[];
}

/** A rule's fixtures named "example", which the build gathers into one file. */
export function readExample(id: string): StoredExample {
  const examples: Record<string, StoredExample> = require('#examples');
  return examples[id] ?? { failing: [], fixed: [] };
}
