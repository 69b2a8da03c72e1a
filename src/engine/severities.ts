import type { Preset, RuleLevel } from '../public-types.js';
import { lower, type Observation } from './finding.js';
import type { RuleInfo } from './rule.js';

export interface RuleLayer {
  readonly rules: Readonly<Record<string, RuleLevel>>;
  /** Undefined: every file. */
  readonly appliesTo?: (path: string) => boolean;
}

export function presetLevel(rule: RuleInfo, preset: Preset): RuleLevel {
  if (preset !== 'strict') return rule.strict ? 'off' : rule.severity;
  return rule.category === 'security' && rule.severity === 'warning' ? 'error' : rule.severity;
}

/** The preset, then each layer of the user's choices; a later layer wins. */
export class Severities {
  constructor(
    private readonly preset: Preset,
    private readonly layers: readonly RuleLayer[],
  ) {}

  mayBeOn(rule: RuleInfo): boolean {
    const index = this.layers.findLastIndex(({ rules, appliesTo }) => !appliesTo && rules[rule.id]);
    const general = this.layers[index]?.rules[rule.id] ?? presetLevel(rule, this.preset);
    return general !== 'off' || this.layers.slice(index + 1).some(({ rules }) => (rules[rule.id] ?? 'off') !== 'off');
  }

  isOn(rule: RuleInfo, path: string): boolean {
    return (this.#chosen(rule, path) ?? presetLevel(rule, this.preset)) !== 'off';
  }

  of({ rule, at, ceiling }: Observation): RuleLevel {
    const chosen = this.#chosen(rule, at.file.path);
    // Lowering a rule must not raise its hints; only "error" overrules what the rule is sure of.
    if (chosen) return chosen === 'warning' && rule.severity === 'error' ? lower(chosen, ceiling) : chosen;
    const level = presetLevel(rule, this.preset);
    return level === 'off' ? level : lower(level, ceiling);
  }

  #chosen(rule: RuleInfo, path: string): RuleLevel | undefined {
    return this.layers.findLast(({ rules, appliesTo }) => rules[rule.id] && (appliesTo?.(path) ?? true))?.rules[
      rule.id
    ];
  }
}
