import {
  type Endpoint,
  type ExposedContract,
  isFrameworkType,
  isKnownType,
  type Report,
  type Rule,
  typeLabel,
} from '../../src/rule-api.js';
import { certainOperations, unmetBindingRequirement } from '../shared/contracts.js';

export const invalidMsmqIntegrationOperation: Rule = {
  id: 'invalid-msmq-integration-operation',
  category: 'contracts',
  severity: 'error',
  on: 'exposedContract',
  summary: 'An operation on msmqIntegrationBinding takes something other than one MsmqMessage<T>.',
  why: 'The binding carries plain MSMQ messages, with no SOAP envelope to hold parameters.',
  exceptions: [
    'InvalidOperationException: The MsmqIntegrationBinding validation failed … does not support the method signature for the service operation',
  ],
  *check(exposed: ExposedContract): Iterable<Report> {
    const { code, contract, endpoint, service } = exposed;
    // A host checks only its first msmqIntegration endpoint.
    if ((service?.endpoints ?? [endpoint]).find(isIntegration) !== endpoint) return;
    for (const { member, request } of certainOperations(contract)) {
      const [first, second] = request.contract ? request.serialized : request.values;
      if (!first || request.shape === 'unknown') continue;
      if (!second && (!isKnownType(code, first.type) || isFrameworkType(code, first.type, MSMQ_MESSAGE))) continue;
      yield unmetBindingRequirement(
        exposed,
        member.at,
        `${member.name} must take one MsmqMessage<T> to be used on msmqIntegrationBinding`,
        second
          ? 'put the values in one class T, and take an MsmqMessage<T>'
          : `take an MsmqMessage<${typeLabel(first.type)}>`,
        'does not use SOAP',
      );
    }
  },
};

const MSMQ_MESSAGE = 'System.ServiceModel.MsmqIntegration.MsmqMessage`1';

const isIntegration = ({ binding }: Endpoint): boolean => binding?.transport?.name === 'msmqIntegration';
