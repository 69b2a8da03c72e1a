import {
  type BehaviorKind,
  type EndpointNode,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
  type ServiceModel,
  type ServiceNode,
  type Setting,
} from '../../src/rule-api.js';
import { nearMiss } from '../shared/references.js';

export const missingBehaviorConfiguration: Rule = {
  id: 'missing-behavior-configuration',
  category: 'references',
  severity: 'error',
  fixable: true,
  on: 'serviceElement',
  summary: 'behaviorConfiguration names a behavior that does not exist in the right list.',
  why: 'A <service> takes its behavior from <serviceBehaviors> and an <endpoint> from <endpointBehaviors>. Names are case-sensitive.',
  exceptions: [
    'ConfigurationErrorsException: no service behavior named',
    'ConfigurationErrorsException: no endpoint behavior named',
    "XML schema warning: 'behaviorConfiguration' attribute is invalid … according to its datatype … Enumeration constraint failed",
  ],
  *check({ behaviorConfiguration }: ServiceNode, { model }: ResolvedConfig): Iterable<Report> {
    yield* checkReference(model, 'service', behaviorConfiguration);
  },
  also: {
    *endpointElement({ behaviorConfiguration }: EndpointNode, { model }: ResolvedConfig): Iterable<Report> {
      yield* checkReference(model, 'endpoint', behaviorConfiguration);
    },
  },
};

function* checkReference({ behaviors }: ServiceModel, kind: BehaviorKind, name: Setting<string>): Generator<Report> {
  if (behaviors[kind].lookup(name).state !== 'dangling') return;
  const value = name.value ?? '';
  const otherKind = kind === 'service' ? 'endpoint' : 'service';
  const report = { at: name.at, message: `no ${kind} behavior is named "${value}"`, cause: `${kind} ${value}` };
  const elsewhere = behaviors[kind].recased(value) ? undefined : behaviors[otherKind].entries.get(value);
  if (elsewhere) {
    const help = `put this behaviorConfiguration on the <${otherKind}>, or define "${value}" under <${kind}Behaviors>`;
    yield {
      ...report,
      help,
      related: [related(elsewhere.at, `"${value}" is defined here, under ${otherKind}Behaviors`)],
    };
  } else {
    yield {
      ...report,
      ...nearMiss(
        name,
        behaviors[kind],
        ({ at }) => at,
        `define <behavior name="${value}"> under <behaviors><${kind}Behaviors>`,
      ),
    };
  }
}
