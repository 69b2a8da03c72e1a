import {
  type EndpointNode,
  type Report,
  type ResolvedConfig,
  type Rule,
  type RuleDoubt,
  related,
  type SecondaryBinding,
  type ServiceModel,
  type Setting,
} from '../../src/rule-api.js';
import { nameOf, nearMiss } from '../shared/references.js';

export const missingBindingConfiguration: Rule = {
  id: 'missing-binding-configuration',
  category: 'references',
  severity: 'error',
  fixable: true,
  on: 'endpointElement',
  summary: 'bindingConfiguration names a binding that does not exist under that binding type.',
  why: 'Names are case-sensitive and belong to one binding type. One unknown name stops every service, or every client, of the application.',
  exceptions: [
    'ConfigurationErrorsException: does not have a configured binding named',
    'BindingNotFoundException: CoreWCF.Configuration.BindingNotFoundException',
    "XML schema warning: 'bindingConfiguration' attribute is invalid … according to its datatype … Enumeration constraint failed",
  ],
  *check({ binding, bindingConfiguration }: EndpointNode, config: ResolvedConfig): Iterable<Report> {
    yield* checkReference(config.model, binding, bindingConfiguration);
  },
  also: {
    *secondaryBinding({ type, configuration }: SecondaryBinding, config: ResolvedConfig): Iterable<Report> {
      yield* checkReference(config.model, type, configuration, {
        reason: 'WCF does not check this name, and continues without the binding',
      });
    },
  },
};

function* checkReference(
  { bindings, extensions }: ServiceModel,
  typeSetting: Setting<string>,
  name: Setting<string>,
  doubt?: RuleDoubt,
): Generator<Report> {
  const type = typeSetting.value;
  if (!type || !extensions.bindingExtensions.find(type)) return;
  const list = bindings.of(type);
  if (list.lookup(name).state !== 'dangling') return;
  const value = name.value ?? '';
  const report = {
    at: name.at,
    message: `no ${type} configuration is named "${value}"`,
    doubt,
    cause: `${type} ${value}`,
  };
  const [otherType, otherList] =
    (list.recased(value) ? undefined : [...bindings.lists].find(([, other]) => other.entries.has(value))) ?? [];
  const elsewhere = otherList?.entries.get(value);
  if (elsewhere) {
    const help = `set ${typeSetting.written?.name}="${otherType}", or define "${value}" under <${type}>`;
    yield { ...report, help, related: [related(nameOf(elsewhere), `"${value}" is defined here, under ${otherType}`)] };
  } else {
    yield { ...report, ...nearMiss(name, list, nameOf, `define <binding name="${value}"> under <bindings><${type}>`) };
  }
}
