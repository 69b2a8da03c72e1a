import {
  clientsOfContract,
  findContract,
  isNamedByApplication,
  Program,
  type Report,
  type Rule,
  related,
  type Subjects,
} from '../../src/rule-api.js';
import { clientsWithoutEndpoint } from '../shared/clients.js';

export const clientConfigInLibrary: Rule = {
  id: 'client-config-in-library',
  category: 'source',
  severity: 'warning',
  on: 'library',
  keepsSeverityIfUnloaded: true,
  summary: "A class library's client has no endpoint in the config of the program that runs it.",
  why: "At run time .NET reads only the config of the program or site. A library's own config is never loaded, so its endpoints must be copied there.",
  *check({ config, applications }: Subjects['library']): Iterable<Report> {
    const clients = config.endpoints.filter(
      ({ side, origin, contract }) => side === 'client' && origin === 'config' && contract,
    );
    for (const { name, at, model, code } of clients.length > 0 ? applications() : []) {
      if (model?.clients.complete === false) continue;
      const program = new Program(code, model ?? config.model);
      for (const endpoint of clients) {
        const contract = findContract(code, endpoint.contract ?? '');
        if (
          !contract ||
          model?.clients.values().some((node) => (node.contract.value ?? contract.name) === contract.name)
        )
          continue;
        const site = clientsOfContract(program, endpoint.contract ?? '').find(
          ({ endpointName, at: created }) =>
            (endpointName === '*' || endpointName === endpoint.node?.name.value) && isNamedByApplication(code, created),
        );
        if (!site) continue;
        yield {
          at: endpoint.at,
          message: `${name} uses this class library, but its config has no endpoint for ${contract.name}`,
          help: `copy this endpoint and its binding into the config of ${name}`,
          related: [
            related(at, 'the application that uses the library'),
            related(site.at, 'the client is created here'),
          ],
        };
      }
    }
  },
  also: { code: (code, config) => clientsWithoutEndpoint(code, config, 'library') },
};
