import {
  type ConfigElement,
  type EndpointNode,
  isWebKind,
  nameSpan,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
  type Span,
} from '../../src/rule-api.js';

export const missingAttribute: Rule = {
  id: 'missing-attribute',
  category: 'syntax',
  severity: 'error',
  on: 'irregularElement',
  summary: 'A required attribute is missing.',
  why: 'An endpoint needs a binding and a contract unless its kind supplies them, and protocolMapping does not replace either.',
  exceptions: [
    'ConfigurationErrorsException: Required attribute … not found',
    'ConfigurationErrorsException: is required on element',
    'InvalidOperationException: non-empty contract name',
    'ConfigurationErrorsException: cannot be specified on element … when attribute … is not specified',
  ],
  *check(element: ConfigElement): Iterable<Report> {
    for (const name of element.type.required) {
      if (!element.setting(name).written && !element.isMisspelt(name)) yield missing(element.at, element.name, name);
    }
  },
  also: {
    config: ({ model }: ResolvedConfig) =>
      model.frame.missingAttributes().map(({ element, name }) => missing(nameSpan(element), element.name, name)),
    *endpointElement({
      element,
      kind,
      binding,
      contract,
      bindingConfiguration,
      endpointConfiguration,
    }: EndpointNode): Iterable<Report> {
      if (kind.value === '' && binding.value === '') {
        yield {
          at: binding.at,
          message: 'this endpoint has no binding',
          help: 'add a binding, such as binding="basicHttpBinding"',
        };
      } else if (binding.value === '' && bindingConfiguration.value) {
        yield {
          at: element.at,
          message: 'this endpoint has a bindingConfiguration but no binding',
          help: 'add binding="...": bindingConfiguration needs it, even with a kind',
          related: [related(bindingConfiguration.at, 'bindingConfiguration is set here')],
        };
      }
      if (contract.value === '' && (kind.value === '' || (isWebKind(kind.value ?? '') && element.has('listenUri')))) {
        yield { at: contract.at, message: 'this endpoint has no contract', help: 'add contract="Namespace.IContract"' };
      }
      if (kind.value === '' && endpointConfiguration.value) {
        yield {
          at: endpointConfiguration.at,
          message: 'this endpoint has an endpointConfiguration but no kind',
          help: 'add kind="...", or remove endpointConfiguration',
        };
      }
    },
  },
};

const missing = (at: Span, element: string, attribute: string): Report => ({
  at,
  message: `<${element}> is missing the required attribute "${attribute}"`,
  help: `add ${attribute}="..."`,
});
