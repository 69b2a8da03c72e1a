import {
  type CodeAttribute,
  contractDoubt,
  contractInCode,
  type Endpoint,
  endpointUse,
  groupBy,
  isRoutedInstead,
  type Member,
  namedArgument,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
  type Service,
  webAttributeOf,
} from '../../src/rule-api.js';

interface WebMethod {
  readonly member: Member;
  readonly attribute: CodeAttribute;
}

export const webContractMismatch: Rule = {
  id: 'web-contract-mismatch',
  category: 'source',
  severity: 'error',
  on: 'service',
  summary: 'A contract with [WebGet] or [WebInvoke] is served in a way that ignores or rejects these attributes.',
  why: 'A SOAP endpoint ignores the web attributes, so plain HTTP requests get 400 or 415. enableWebScript does not allow a UriTemplate.',
  exceptions: ["InvalidOperationException: Endpoints using 'UriTemplate' cannot be used with"],
  *check(service: Service, config: ResolvedConfig): Iterable<Report> {
    if (!config.hostContext.code) return;
    for (const endpoints of groupBy(service.endpoints, ({ contract }) => contract).values()) {
      const methods = (contractInCode(config, endpoints[0])?.operations ?? []).flatMap(({ member }) => {
        const attribute = webAttributeOf(member.attributes);
        return attribute ? { member, attribute } : [];
      });
      yield* checkScript(endpoints, methods);
      if (methods[0] && isSoapOnly(config, service, endpoints)) yield ignored(endpoints[0], methods[0]);
    }
  },
};

function* checkScript(endpoints: readonly Endpoint[], methods: readonly WebMethod[]): Generator<Report> {
  const templated = methods.find(({ attribute }) => namedArgument(attribute, 'UriTemplate'));
  const scripted = endpoints.find(({ web, binding }) => web?.isScript && binding);
  if (!templated || !scripted?.web) return;
  yield {
    at: scripted.web.at,
    message: `${templated.member.name} has a UriTemplate, which ${scripted.web.name} does not support`,
    help: 'use <webHttp /> instead, or remove the UriTemplate',
    related: [related(templated.attribute.at, 'the UriTemplate')],
    doubt: contractDoubt(scripted),
    usedBy: endpointUse(scripted),
  };
}

function isSoapOnly(config: ResolvedConfig, service: Service, endpoints: readonly [Endpoint, ...Endpoint[]]): boolean {
  const [{ node, contract }] = endpoints;
  if (service.getsOtherEndpoints || (!node && !service.host)) return false;
  return (
    endpoints.every(({ binding, web }) => !web && binding?.messageVersion.value?.startsWith('Soap')) &&
    // Nobody expects plain HTTP requests to reach a TCP endpoint or a pipe.
    endpoints.some(({ binding }) => binding?.transport?.http) &&
    // A second service often offers the same contract to SOAP clients on purpose.
    !config.endpoints.some((other) => other.side === 'service' && other.web && other.contract === contract) &&
    !isRoutedInstead(config, service)
  );
}

const ignored = ({ node, at, contract }: Endpoint, { attribute }: WebMethod): Report => ({
  at: node?.binding.at ?? at,
  message: `${contract} has web operations, but is served only over SOAP${node ? '' : ', by a default endpoint'}`,
  help: 'add a webHttpBinding endpoint with a <webHttp /> behavior, or use WebServiceHost',
  related: [related(attribute.at, 'this attribute is ignored')],
  doubt: { reason: 'the host opens, and SOAP clients can still call it' },
});
