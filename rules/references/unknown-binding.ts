import {
  type EndpointNode,
  isUnsafe,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
  type SecondaryBinding,
  type Setting,
} from '../../src/rule-api.js';
import { changeValue, setAttribute, together } from '../shared/fixes.js';
import { nameOf, nearExtension } from '../shared/references.js';
import { isSilverlightName } from '../shared/silverlight.js';

export const unknownBinding: Rule = {
  id: 'unknown-binding',
  category: 'references',
  severity: 'error',
  fixable: true,
  on: 'endpointElement',
  summary: 'binding names a type that is neither built in nor registered.',
  why: 'binding takes the case-sensitive name of a binding type. The name of a configuration goes in bindingConfiguration.',
  exceptions: ['ConfigurationErrorsException: Configuration binding extension … could not be found'],
  check: (node: EndpointNode, config: ResolvedConfig) => checkType(node.binding, config, node),
  also: { secondaryBinding: ({ type }: SecondaryBinding, config: ResolvedConfig) => checkType(type, config) },
};

function* checkType(type: Setting<string>, config: ResolvedConfig, node?: EndpointNode): Generator<Report> {
  const { bindings, extensions } = config.model;
  const registry = extensions.bindingExtensions;
  const name = type.value;
  if (!name || !registry.complete || registry.find(name) || isSilverlightName(config, name)) return;
  const report = { at: type.at, message: `there is no binding type "${name}"`, cause: name };
  const owners = [...bindings.lists].filter(([, other]) => other.entries.has(name));
  const [owner, list] = owners[0] ?? [];
  const configuration = list?.entries.get(name);
  const advice = nearExtension(type, registry);
  if (!configuration || (advice.fix && !isUnsafe(advice.fix))) yield { ...report, ...advice };
  else
    yield {
      ...report,
      help: `write binding="${owner}" bindingConfiguration="${name}"`,
      related: [related(nameOf(configuration), `"${name}" is a configuration of ${owner}`)],
      fix:
        owners.length === 1 && node?.bindingConfiguration.value === ''
          ? together(changeValue(type, owner), setAttribute(node.element, 'bindingConfiguration', name))
          : undefined,
    };
}
