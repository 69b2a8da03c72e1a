import { Refusal } from '../refusal.js';

export const LIMITS = { bytes: 16 * 1024 * 1024, depth: 256, entityCharacters: 1_000_000 } as const;

/** XML that .NET refuses. */
export class XmlSyntaxError {
  constructor(
    readonly offset: number,
    readonly message: string,
    readonly help: string,
    readonly length: number = 1,
    readonly other?: { readonly offset: number; readonly length: number; readonly message: string },
  ) {}
}

export const tooDeep = (): Refusal => new Refusal(`elements nest deeper than the limit of ${LIMITS.depth} levels`);
export const tooManyEntities = (): Refusal =>
  new Refusal(`entities expand beyond the limit of ${LIMITS.entityCharacters} characters`);
