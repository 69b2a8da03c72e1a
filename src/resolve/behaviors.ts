import { Behavior } from '../model/behavior.js';
import type { Reference } from '../model/catalog.js';

export const behaviorOf = ({ state, target }: Reference<Behavior>): Behavior =>
  target ?? (state === 'default' ? Behavior.NONE : Behavior.UNKNOWN);
