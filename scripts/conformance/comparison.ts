/** What the reference program says about one input. It gives an error when the component refuses the input. */
export type Answer<Value> = { readonly value: Value } | { readonly error: string };

/** One input: a file, or a config and its transform. */
export type Input = readonly [string, ...string[]];

export interface Comparison<Value> {
  /** As the reference program names it. */
  readonly component: string;
  inputsAmong(files: readonly string[]): Input[];
  /** Empty when the two agree. Undefined when they cannot be compared. */
  differences(input: Input, answer: Answer<Value>): string[] | undefined | Promise<string[] | undefined>;
}

export const filesLike =
  (pattern: RegExp) =>
  (files: readonly string[]): Input[] =>
    files.filter((path) => pattern.test(path)).map((path) => [path]);

export function verdictDifferences(theirError: string | undefined, ourError: string | undefined): string[] {
  if (theirError !== undefined && ourError === undefined) return [`only Microsoft refuses it: ${theirError}`];
  return theirError === undefined && ourError !== undefined ? [`only wcflint refuses it: ${ourError}`] : [];
}

export function onlyIn(side: string, items: readonly string[], others: readonly string[]): string[] {
  const known = new Set(others);
  return items.filter((item) => !known.has(item)).map((item) => `only ${side} has ${item}`);
}
