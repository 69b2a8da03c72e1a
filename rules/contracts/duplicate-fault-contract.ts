import {
  type CodeType,
  type DeclaredFault,
  namedArgument,
  type Report,
  type Rule,
  related,
  repeats,
  type Subjects,
  typeLabel,
} from '../../src/rule-api.js';

export const duplicateFaultContract: Rule = {
  id: 'duplicate-fault-contract',
  category: 'contracts',
  severity: 'error',
  on: 'operation',
  summary: 'An operation declares the same fault twice.',
  why: 'A client identifies a fault by its detail type, so WCF does not load an operation that declares the same type twice.',
  exceptions: ['InvalidOperationException: more than one fault is declared with detail type'],
  *check({ loaded: { code }, operation: { member, faults } }: Subjects['operation']): Iterable<Report> {
    const identity = ({ detail, attribute }: DeclaredFault): CodeType | string | undefined => {
      const isPlain = !namedArgument(attribute, 'Name') && detail.args.length + detail.ranks.length === 0;
      return isPlain && !detail.isNullable ? (code.declared(detail) ?? code.frameworkName(detail)) : undefined;
    };
    for (const [later, first] of repeats(faults, identity)) {
      yield {
        at: later.attribute.at,
        message: `${member.name} declares the fault ${typeLabel(later.detail)} twice`,
        help: 'remove one of the two [FaultContract] attributes',
        related: [related(first.attribute.at, 'the first declaration')],
      };
    }
  },
};
