import type { AttributeName, BehaviorName, BindingElementName, BindingName, ChildName } from '../schema/table.js';
import type { ResolvedConfig } from './types.js';

/** An element or attribute that is written at some level, a binding type in use, or a fact about the surroundings. */
export type Term =
  | AttributeName
  | ChildName
  | BehaviorName
  | BindingElementName
  | BindingName
  | '#code'
  | '#svc'
  | '#self-hosted'
  | '#iis-hosted';

/** Calls `found` with each term of a config, some of them more than once. */
export function forEachTerm(
  { model, surroundings, services, endpoints }: ResolvedConfig,
  found: (term: string) => void,
): void {
  model.names.forEach(found);
  for (const { bindingType } of endpoints) if (bindingType) found(bindingType);
  if (surroundings.code) found('#code');
  if (surroundings.svcFiles.length > 0) found('#svc');
  if (services.length > 0) found(surroundings.hosting === 'iis' ? '#iis-hosted' : '#self-hosted');
}
