import type { Preset, RuleLevel, Target } from '../public-types.js';
import { ceilingOf, lower, type Observation } from './finding.js';
import type { RuleInfo } from './rule.js';

export const PRESETS = ['recommended', 'strict'] as const;
export const TARGETS = ['dotnet'] as const;
export const RULE_LEVELS = ['off', 'info', 'warning', 'error'] as const;

/** The rule ids and categories that settings can give a level. */
export const ruleNames = (rules: readonly RuleInfo[]): string[] => [
  ...rules.map(({ id }) => id),
  ...new Set(rules.map(({ category }) => category)),
];

export interface RuleLayer {
  /** By rule id or category; the id wins. */
  readonly rules: Readonly<Record<string, RuleLevel>>;
  /** Undefined: every file. */
  readonly appliesTo?: (path: string) => boolean;
}

export function presetLevel(rule: RuleInfo, preset: Preset): RuleLevel {
  if (rule.optIn) return 'off';
  if (preset !== 'strict') return rule.strict ? 'off' : rule.severity;
  return rule.category === 'security' && rule.severity === 'warning' ? 'error' : rule.severity;
}

/** The preset, then each layer of the user's choices; a later layer wins. */
export class Severities {
  constructor(
    private readonly preset: Preset,
    private readonly layers: readonly RuleLayer[],
    /** Without a target, the category `migration` is off whatever the layers say. */
    readonly target?: Target,
  ) {}

  mayBeOn(rule: RuleInfo): boolean {
    if (this.#lacksTarget(rule)) return false;
    const index = this.layers.findLastIndex((layer) => !layer.appliesTo && this.#levelIn(layer, rule));
    const general = this.#levelIn(this.layers[index], rule) ?? presetLevel(rule, this.preset);
    return (
      general !== 'off' || this.layers.slice(index + 1).some((layer) => (this.#levelIn(layer, rule) ?? 'off') !== 'off')
    );
  }

  isOn(rule: RuleInfo, path: string): boolean {
    return (this.#chosen(rule, path) ?? presetLevel(rule, this.preset)) !== 'off';
  }

  of(observation: Observation): RuleLevel {
    const { rule, at } = observation;
    const ceiling = ceilingOf(observation);
    const chosen = this.#chosen(rule, at.file.path);
    // Lowering a rule must not raise its infos; only "error" overrules a doubt.
    if (chosen) return chosen === 'warning' && rule.severity === 'error' ? lower(chosen, ceiling) : chosen;
    const level = presetLevel(rule, this.preset);
    return level === 'off' ? level : lower(level, ceiling);
  }

  #lacksTarget({ category }: RuleInfo): boolean {
    return category === 'migration' && !this.target;
  }

  #chosen(rule: RuleInfo, path: string): RuleLevel | undefined {
    if (this.#lacksTarget(rule)) return 'off';
    const last = this.layers.findLast((layer) => this.#levelIn(layer, rule) && (layer.appliesTo?.(path) ?? true));
    return this.#levelIn(last, rule);
  }

  /** A category does not switch on the rules that the preset leaves off. */
  #levelIn(layer: RuleLayer | undefined, rule: RuleInfo): RuleLevel | undefined {
    const ofCategory = layer?.rules[rule.category];
    return layer?.rules[rule.id] ?? (ofCategory && presetLevel(rule, this.preset) === 'off' ? 'off' : ofCategory);
  }
}
