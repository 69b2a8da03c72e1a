import { customAttributes, type ExposedContract, operationMark, type Report, type Rule } from '../../src/rule-api.js';

export const emptyContract: Rule = {
  id: 'empty-contract',
  category: 'contracts',
  severity: 'error',
  on: 'exposedContract',
  summary: 'An exposed contract has no operation.',
  why: 'Only a method with [OperationContract], [WebGet] or [WebInvoke] is an operation, and an endpoint needs at least one.',
  exceptions: ['InvalidOperationException: has zero operations; a contract must have at least one operation'],
  *check({ code, contract }: ExposedContract): Iterable<Report> {
    if (contract.methods.length > 0 || !contract.complete) return;
    const members = code.ancestry(contract.type).types.flatMap((type) => type.members);
    // invalid-contract-inheritance reports operations in an unmarked parent. An unknown attribute may be an alias.
    if (members.some((member) => operationMark(member) || customAttributes(code, member.attributes).length > 0)) return;
    yield {
      at: contract.type.at,
      message: `${contract.type.name} has no operation`,
      help: 'mark its methods with [OperationContract], or remove the endpoint',
    };
  },
};
