import {
  attributeNamed,
  contractOf,
  customAttributes,
  isSettled,
  type LoadedContract,
  type LoadedService,
  operationMark,
  type Report,
  type Rule,
} from '../../src/rule-api.js';

export const misplacedContractAttribute: Rule = {
  id: 'misplaced-contract-attribute',
  category: 'contracts',
  severity: 'error',
  on: 'hostedClass',
  summary: "[OperationContract] is on the service class, or [OperationBehavior] on the contract's interface.",
  why: 'The contract says what an operation is, and the class says how it runs. WCF allows each attribute only in its own place.',
  exceptions: [
    'InvalidOperationException: are only valid on methods that are declared in a type that has ServiceContractAttribute',
    'InvalidOperationException: OperationBehaviorAttribute can only go on the service class',
  ],
  check: checkClass,
  also: {
    *contract({ code, contract }: LoadedContract): Iterable<Report> {
      const types = [contract.type, contract.callback && code.declared(contract.callback)];
      for (const member of types.flatMap((type) => (type?.kind === 'interface' ? type.members : []))) {
        const attribute = attributeNamed(member.attributes, 'OperationBehavior');
        if (!attribute || !isSettled(member)) continue;
        yield {
          at: attribute.at,
          message: `${member.name} has [OperationBehavior] in the contract's interface`,
          help: 'move the attribute to the method that implements it',
        };
      }
    },
  },
};

function* checkClass(service: LoadedService): Generator<Report> {
  const { code, serviceClass } = service;
  const { type, lineage, certain, attributes } = serviceClass;
  if (!certain || lineage.some((each) => contractOf(code, each))) return;
  if (service.contracts.length === 0 && customAttributes(code, attributes).length > 0) return;
  // WCF sees what the class inherits, which leaves out private and overridden methods.
  const overridden = new Set<string>();
  for (const owner of lineage) {
    for (const member of owner.members) {
      const attribute = attributeNamed(member.attributes, 'OperationContract');
      const isSeen = owner === type || (member.access !== 'private' && !overridden.has(member.name));
      if (member.modifiers.has('override')) overridden.add(member.name);
      if (!attribute || !isSeen || !operationMark(member) || !isSettled(member)) continue;
      yield {
        at: attribute.at,
        message: `${member.name} has [OperationContract], but its class ${owner.name} is not a contract`,
        help:
          service.contracts.length > 0
            ? "keep the attribute on the method of the contract's interface only"
            : `add [ServiceContract] to ${type.name}`,
      };
    }
  }
}
