import { type Report, type Rule, type Span, type Subjects, textSetting, typeLabel } from '../../src/rule-api.js';
import { partNames, settingAt } from '../shared/contracts.js';

export const invalidOneWayOperation: Rule = {
  id: 'invalid-one-way-operation',
  category: 'contracts',
  severity: 'error',
  on: 'operation',
  summary: 'A one-way operation has a return value, an out or ref parameter, or a fault contract.',
  why: 'A one-way operation has no reply to carry them. A host checks this on every contract of its class, exposed or not.',
  exceptions: [
    'InvalidOperationException: Operations marked with IsOneWay=true must not declare output parameters, by-reference parameters or return values',
    'InvalidOperationException: is marked IsOneWay=true and declares one or more FaultContractAttributes',
    'InvalidOperationException: One way operation … specify a reply action',
  ],
  *check({ loaded, operation }: Subjects['operation']): Iterable<Report> {
    if (!operation.isOneWay) return;
    const { member, attribute, result, outputs, faults } = operation;
    const report = (at: Span, problem: string, remedy: string): Report => ({
      at,
      message: `${member.name} is one-way, but ${problem}`,
      help: `${remedy}, or remove IsOneWay = true`,
    });
    const [output] = outputs;
    if (result) {
      const remedy = operation.form === 'task' ? 'return a Task without a result' : 'return nothing';
      yield report(result.at, `returns ${typeLabel(result.type)}`, remedy);
    } else if (output) {
      yield report(output.at, `passes ${partNames(outputs)} back to its caller`, 'pass every parameter by value');
    }
    if (faults[0]) yield report(faults[0].attribute.at, 'declares a fault', 'remove [FaultContract]');
    if (attribute && typeof textSetting(loaded.code, attribute, 'ReplyAction', null) === 'string')
      yield report(settingAt(attribute, 'ReplyAction'), 'has a ReplyAction', 'remove the ReplyAction');
  },
};
