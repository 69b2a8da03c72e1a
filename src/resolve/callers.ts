import { once } from '../collections.js';
import type { Doubt } from '../model/doubt.js';
import type { ClientSetup } from '../source/effects/effects.js';
import type { Address } from './addresses.js';

export interface CallerFacts {
  /** The clients that are known to use the endpoint as it is resolved here. */
  readonly clients: readonly ClientSetup[];
  /** A client that may use the endpoint gets its credentials from code that cannot be followed. */
  readonly mayGetCredentials: boolean;
  /** The configured address, when code replaces it with one that is not known. It still shows which service is meant. */
  readonly replacedAddress?: Address;
}

/** What the application's code does with one client endpoint. The costly answers are worked out at their first use. */
export class Callers implements CallerFacts {
  readonly clients: readonly ClientSetup[];
  readonly mayGetCredentials: boolean;
  readonly replacedAddress: Address | undefined;
  readonly #isUnused: () => boolean;
  readonly #doubt: () => Doubt | undefined;

  constructor(
    facts: CallerFacts,
    isUnused: () => boolean = () => false,
    doubt: () => Doubt | undefined = () => undefined,
  ) {
    this.clients = facts.clients;
    this.mayGetCredentials = facts.mayGetCredentials;
    this.replacedAddress = facts.replacedAddress;
    this.#isUnused = once(isUnused);
    this.#doubt = once(doubt);
  }

  /**
   * The code shows that nothing uses this endpoint: its contract is gone, or all its clients are created without it.
   */
  get isUnused(): boolean {
    return this.#isUnused();
  }

  /** Why code that was not followed may change the endpoint. */
  get doubt(): Doubt | undefined {
    return this.#doubt();
  }
}

/** Whether code gives the client a user name, or may. */
export const maySetUserName = ({ effects }: ClientSetup): boolean =>
  effects.some((effect) => {
    if (effect.kind === 'unknown') return effect.part !== 'identity' && effect.part !== 'dispatch';
    if (effect.kind !== 'addBehavior') return false;
    const { name, effects: changes } = effect.behavior;
    return (
      name !== 'clientCredentials' ||
      changes.some((change) => change.kind !== 'changeChild' || change.child.name === 'username')
    );
  });
