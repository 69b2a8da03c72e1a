import { type Endpoint, endpointUse, type Report, type Rule } from '../../src/rule-api.js';
import { CLIENT_ONLY_BEHAVIORS, scopeAdvice } from '../shared/behaviors.js';

export const clientBehaviorOnService: Rule = {
  id: 'client-behavior-on-service',
  category: 'behaviors',
  severity: 'error',
  on: 'endpoint',
  summary: 'A service endpoint gets a behavior element that only clients can have.',
  why: 'clientCredentials, clientVia, callbackDebug and callbackTimeouts cause an exception on a service. In the default (unnamed) endpoint behavior they apply to the services of the same file too.',
  exceptions: [
    'InvalidOperationException: cannot be used on the server side',
    'InvalidOperationException: binding parameters already contains a SecurityCredentialsManager',
  ],
  *check(endpoint: Endpoint): Iterable<Report> {
    for (const name of endpoint.service ? CLIENT_ONLY_BEHAVIORS : []) {
      const element = endpoint.behavior.get(name);
      if (element)
        yield {
          at: element.at,
          message: `<${name}> is for clients, but ${endpoint.behavior.label} applies to a service endpoint`,
          help: scopeAdvice(endpoint, 'move it to a behavior that only clients reference'),
          usedBy: endpointUse(endpoint),
        };
    }
  },
};
