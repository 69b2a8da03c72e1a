import {
  type Binding,
  boundEndpoints,
  type ConfigElement,
  endpointUse,
  firstWritten,
  type Report,
  type ResolvedConfig,
  type Rule,
  resolveBinding,
} from '../../src/rule-api.js';

export const bindingReferenceCycle: Rule = {
  id: 'binding-reference-cycle',
  category: 'references',
  severity: 'error',
  on: 'config',
  summary: "A token issuer's binding leads back to the binding that needs the token.",
  why: 'WCF builds the binding of an issuer while it builds the binding that names the issuer. An issuer with no bindingConfiguration gets the default (unnamed) binding of its type.',
  exceptions: ['ConfigurationErrorsException: binding reference cycle'],
  *check(config: ResolvedConfig): Iterable<Report> {
    const visited = new Set<ConfigElement>();
    for (const endpoint of boundEndpoints(config)) {
      const chain = new Set<ConfigElement>();
      for (
        let binding: Binding | undefined = endpoint.binding;
        binding?.message?.issuer && !visited.has(binding.definition);
      ) {
        visited.add(binding.definition);
        chain.add(binding.definition);
        const issuer: ConfigElement = binding.message.issuer;
        const type = issuer.text('binding');
        const configuration = issuer.text('bindingConfiguration');
        binding = type.value
          ? resolveBinding(config.model, { type: type.value, configuration, at: type.at })
          : undefined;
        if (binding && chain.has(binding.definition)) {
          yield {
            at: firstWritten(configuration, type),
            message: `circular reference: the token issuer uses ${binding.label}, which needs a token from this issuer`,
            help: 'give the issuer a binding configuration of its own',
            usedBy: endpointUse(endpoint),
          };
        }
      }
    }
  },
};
