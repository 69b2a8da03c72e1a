import {
  attributeNamed,
  attributesNamed,
  type CodeAttribute,
  type ExposedContract,
  enumSetting,
  flagSetting,
  namedArgument,
  type Report,
  type Rule,
  typeArgument,
} from '../../src/rule-api.js';
import { settingAt, unmetBindingRequirement } from '../shared/contracts.js';

export const unmetDeliveryRequirement: Rule = {
  id: 'unmet-delivery-requirement',
  category: 'contracts',
  severity: 'error',
  on: 'exposedContract',
  summary: '[DeliveryRequirements] or [ReceiveContextEnabled] requires a feature that the binding does not provide.',
  why: 'Only TCP, named pipes and an ordered reliable session keep messages in order, and only MSMQ queues them and lets an operation confirm each one.',
  exceptions: [
    'InvalidOperationException: specifies a QueuedDeliveryRequirements value of NotAllowed',
    'InvalidOperationException: DeliveryRequirementsAttribute requires QueuedDelivery',
    'InvalidOperationException: DeliveryRequirementsAttribute disallows QueuedDelivery',
    'InvalidOperationException: DeliveryRequirementsAttribute … RequireOrderedDelivery',
    'InvalidOperationException: ReceiveContextEnabledAttribute … IReceiveContextSettings',
  ],
  *check(exposed: ExposedContract): Iterable<Report> {
    const { code, contract, binding } = exposed;
    const attribute = requirementsOf(exposed);
    if (!binding?.transport || binding.hasCustomLayer) return;
    if (!binding.transport.msmq) yield* checkReceiveContext(exposed);
    if (!attribute) return;
    const report = (setting: string, demand: string, help: string, lack: string): Report =>
      unmetBindingRequirement(exposed, settingAt(attribute, setting), `${contract.type.name} ${demand}`, help, lack);
    const { transport, reliableSession } = binding;
    const isOrdered = reliableSession ? reliableSession.ordered : /^(tcp|namedPipe)/.test(transport.name);
    if (flagSetting(code, attribute, 'RequireOrderedDelivery', false) && isOrdered === false) {
      yield report(
        'RequireOrderedDelivery',
        'requires ordered delivery, but is used on a binding that does not keep messages in order',
        'turn on an ordered <reliableSession>, use TCP, or remove RequireOrderedDelivery',
        'does not keep messages in order',
      );
    }
    const queuing = enumSetting(code, attribute, 'QueuedDeliveryRequirements', 'allowed');
    if (queuing === (transport.msmq ? 'notallowed' : 'required')) {
      yield report(
        'QueuedDeliveryRequirements',
        transport.msmq
          ? 'forbids queued delivery, but is used on a queued binding'
          : 'requires queued delivery, but is used on a binding that is not queued',
        `use ${transport.msmq ? 'another binding' : 'netMsmqBinding'}, or remove QueuedDeliveryRequirements`,
        transport.msmq ? 'is queued' : 'is not queued',
      );
    }
  },
};

function* checkReceiveContext(exposed: ExposedContract): Generator<Report> {
  for (const { member, certain } of exposed.service ? exposed.contract.operations : []) {
    const attribute = certain && attributeNamed(member.attributes, 'ReceiveContextEnabled');
    if (!attribute) continue;
    yield unmetBindingRequirement(
      exposed,
      attribute.at,
      `${member.name} needs a receive context, which only a queued binding provides`,
      'use an MSMQ binding, or remove [ReceiveContextEnabled]',
      'is not queued',
    );
  }
}

/** The attribute on the service class overrides the one on the contract. */
function requirementsOf({ code, contract, serviceClass }: ExposedContract): CodeAttribute | undefined {
  const onClass = attributesNamed(serviceClass?.attributes ?? [], 'DeliveryRequirements').filter((attribute) => {
    const target = typeArgument(namedArgument(attribute, 'TargetContract'));
    return !target || code.declared(target) === contract.type;
  });
  const attribute = onClass[0] ?? attributeNamed(contract.type.attributes, 'DeliveryRequirements');
  return attribute?.isConditional ? undefined : attribute;
}
