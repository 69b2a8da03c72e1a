/** All text is plain. It may quote a config, and secrets are not masked yet. */
export interface FactSheet {
  readonly title: string;
  readonly facts: ReadonlyMap<string, string>;
}
