import {
  attributeNamed,
  contractInCode,
  type Endpoint,
  namedArgument,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
} from '../../src/rule-api.js';

export const defaultBindingNamespace: Rule = {
  id: 'default-binding-namespace',
  category: 'source',
  severity: 'info',
  on: 'endpoint',
  summary: 'A service sets its XML namespaces in code, but its binding stays in tempuri.org.',
  why: 'The WSDL has three namespaces: those of the contract, the service and the binding. The last is set only by bindingNamespace on the endpoint.',
  *check(endpoint: Endpoint, config: ResolvedConfig): Iterable<Report> {
    const { service, node, binding } = endpoint;
    if (
      !service?.type ||
      node?.bindingNamespace.value !== '' ||
      !binding?.messageVersion.value?.startsWith('Soap') ||
      !service.behavior.get('serviceMetadata') ||
      endpoint.doubt
    )
      return;
    const behavior = attributeNamed(service.type.attributes, 'ServiceBehavior');
    const namespace = namedArgument(behavior, 'Namespace');
    const uri = config.hostContext.code?.text(namespace);
    const isShared = service.endpoints.some(
      (other) => other.node?.bindingNamespace.value && other.bindingInstance === endpoint.bindingInstance,
    );
    if (
      !namespace ||
      isShared ||
      uri?.includes('tempuri.org') ||
      !namedArgument(contractInCode(config, endpoint)?.attribute, 'Namespace')
    )
      return;
    yield {
      at: endpoint.at,
      message: `the WSDL of ${service.name} still puts the binding in the default namespace http://tempuri.org/`,
      help: `add bindingNamespace="${uri ?? '...'}"`,
      related: [related(behavior?.at, 'the service sets its own namespace')],
    };
  },
};
