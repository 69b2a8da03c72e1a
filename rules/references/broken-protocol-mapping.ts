import {
  baseSchemes,
  type ConfigElement,
  infoIf,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
  resolveBinding,
} from '../../src/rule-api.js';
import { nameOf, nearExtension, nearMiss } from '../shared/references.js';

export const brokenProtocolMapping: Rule = {
  id: 'broken-protocol-mapping',
  category: 'references',
  severity: 'warning',
  fixable: true,
  on: 'element',
  names: ['protocolMapping'],
  summary: 'A protocolMapping entry cannot create a default endpoint.',
  why: 'WCF reads an entry only when a service has no endpoints, so a mistake in it stays hidden until then.',
  exceptions: ['ConfigurationErrorsException: binding for scheme … specified in the protocol mapping'],
  *check(_section: ConfigElement, { model, services }: ResolvedConfig): Iterable<Report> {
    const withoutEndpoints = services.filter(
      ({ node, getsOtherEndpoints }) => !node?.endpoints.length && !getsOtherEndpoints,
    );
    if (services.length > 0 && withoutEndpoints.length === 0) return;
    for (const [scheme, { element, binding: type }] of model.protocolMapping.entries) {
      if (!element || !type || !model.owns(element)) continue;
      const user = withoutEndpoints.find((service) => baseSchemes(model, service).includes(scheme));
      const common = {
        related: [user && related(user.at, `${user.name} has no endpoints, so it relies on this entry`)],
        doubt: infoIf(!user, 'no service is known to rely on this entry'),
      };
      const registry = model.extensions.bindingExtensions;
      const configuration = element.text('bindingConfiguration');
      const { at } = element.text('binding');
      const binding = resolveBinding(model, { type, configuration, at });
      if (scheme !== scheme.toLowerCase()) {
        yield {
          at: element.text('scheme').at,
          message: `the scheme "${scheme}" never matches a base address`,
          help: 'write the scheme in lower case',
        };
      } else if (!registry.find(type)) {
        if (registry.complete)
          yield {
            at,
            message: `there is no binding type "${type}"`,
            ...nearExtension(element.text('binding'), registry),
            ...common,
          };
      } else if (model.bindings.of(type).lookup(configuration).state === 'dangling') {
        yield {
          at: configuration.at,
          message: `no ${type} configuration is named "${configuration.value}"`,
          ...nearMiss(configuration, model.bindings.of(type), nameOf, `define it under <${type}>`),
          ...common,
        };
      } else if (binding?.scheme && binding.scheme !== scheme && (user?.host?.style ?? 'soap') === 'soap') {
        yield {
          at,
          message: `${scheme} is mapped to ${binding.label}, which uses ${binding.scheme}`,
          help: `map it to a binding whose security mode gives ${scheme}`,
          ...common,
          // The endpoint uses the base address of the binding's scheme, so this mapping is a way to require TLS.
          doubt:
            common.doubt ??
            infoIf(
              binding.scheme === 'https' &&
                user &&
                (user.hosting === 'iis' || baseSchemes(model, user).includes('https')),
              'this mapping may be meant to force TLS',
            ),
        };
      }
    }
  },
};
