import { type LoadedService, listOf, type Report, type Rule } from '../../src/rule-api.js';

export const ambiguousWebHost: Rule = {
  id: 'ambiguous-web-host',
  category: 'contracts',
  severity: 'error',
  on: 'hostedClass',
  summary: 'A web host must add the endpoint itself, but the class implements several contracts.',
  why: 'WebServiceHost and WebScriptServiceHost add one endpoint, so they need a class with one contract. A parent contract counts as a second contract.',
  exceptions: [
    'InvalidOperationException: implements multiple ServiceContract types, and no endpoints are defined in the configuration file',
  ],
  *check({ serviceClass, contracts, opening, addsWebEndpoint }: LoadedService): Iterable<Report> {
    if (!addsWebEndpoint || contracts.length < 2) return;
    const { name, at } = serviceClass.type;
    const names = contracts.map(({ contract }) => contract.type.name);
    yield {
      at,
      message: `${name} implements ${listOf(names, 'and')}, so its web host cannot choose a contract for the endpoint`,
      help: 'configure a webHttpBinding <endpoint> for each contract to expose, or implement only one',
      usedBy: opening,
    };
  },
};
