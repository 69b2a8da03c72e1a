import { type Contract, type LoadedService, type Report, type Rule, related, repeats } from '../../src/rule-api.js';

export const duplicateContractName: Rule = {
  id: 'duplicate-contract-name',
  category: 'contracts',
  severity: 'error',
  on: 'hostedClass',
  summary: 'One service exposes two contracts of the same XML name and namespace.',
  why: "On the wire a contract has the interface's short name and the namespace http://tempuri.org/, whatever its namespace in code.",
  exceptions: [
    'InvalidOperationException: The Service contains multiple ServiceEndpoints with different ContractDescriptions which each have Name',
  ],
  *check({ contracts }: LoadedService): Iterable<Report> {
    const exposed = contracts.filter(({ endpoints }) => endpoints.length > 0);
    for (const [later, first] of repeats(exposed, ({ contract }) => qualifiedName(contract))) {
      const { type, attribute, xmlName, xmlNamespace } = later.contract;
      for (const endpoint of later.endpoints) {
        yield {
          at: attribute.at,
          message: `${type.fullName} and ${first.contract.type.fullName} are both named "${xmlName}" in the namespace "${xmlNamespace}"`,
          help: 'give one contract a different Name or Namespace in [ServiceContract]',
          related: [related(first.contract.attribute.at, 'the other contract')],
          usedBy: endpoint,
        };
      }
    }
  },
};

const qualifiedName = ({ xmlName, xmlNamespace }: Contract): string | undefined =>
  xmlName === undefined || xmlNamespace === undefined ? undefined : `${xmlName} ${xmlNamespace}`;
