import { type Endpoint, isNcName, type Report, type Rule, readUri } from '../../src/rule-api.js';

export const invalidEndpointName: Rule = {
  id: 'invalid-endpoint-name',
  category: 'addresses',
  severity: 'error',
  atLoad: true,
  on: 'endpoint',
  summary: "A service endpoint's name or bindingNamespace is not valid in WSDL.",
  why: 'The name becomes an XML name, so it cannot contain a space or a colon, or start with a digit. The namespace must be a URI.',
  exceptions: ['ArgumentException: cannot be included in a name', 'ArgumentException: Name cannot begin with'],
  *check({ node, side, kind }: Endpoint): Iterable<Report> {
    if (!node || (side === 'client' && !kind)) return;
    const { name, bindingNamespace } = node;
    if (name.value && !isNcName(name.value)) {
      yield {
        at: name.at,
        message: `"${name.value}" is not a valid name for this endpoint`,
        help: `use letters, digits, "_", "-" and ".", starting with a letter, as in "${name.value.replace(/[^\w.-]/g, '_').replace(/^(?![a-z_])/i, '_')}"`,
      };
    }
    if (bindingNamespace.value && readUri(bindingNamespace.value).kind === 'invalid') {
      yield {
        at: bindingNamespace.at,
        message: `the bindingNamespace "${bindingNamespace.value}" is not a URI`,
        help: 'write a URI such as "https://example.com/orders"',
      };
    }
  },
};
