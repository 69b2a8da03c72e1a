import type { Pair, Report, Rule } from '../../src/rule-api.js';
import { disagreement } from '../shared/pairing.js';

export const clientFormatMismatch: Rule = {
  id: 'client-format-mismatch',
  category: 'pairing',
  severity: 'warning',
  on: 'pair',
  summary: 'A client and its service differ in SOAP version, encoding, streaming or reliable session.',
  why: 'Each config is valid alone, and the first call is refused. wcflint compares the binding elements, so a custom binding matches a standard binding that has the same elements.',
  exceptions: [
    'ProtocolException: framing mode … is not supported',
    'ProtocolException: Content Type … was sent to a service expecting',
    'ProtocolException: envelope version of the incoming message … does not match that of the encoder',
    'ProtocolException: Addressing Version … is not supported',
    'ProtocolException: service that does not support .Net Framing',
    'ProtocolException: remote endpoint has responded to a CreateSequence request',
    'FaultException: message with Action … CreateSequence … cannot be processed at the receiver, due to a ContractFilter mismatch',
    'ProtocolException: Error creating a reader for the MTOM message',
    'InvalidOperationException: Client found response content type of … but expected',
    'CommunicationException: Unrecognized message version',
    'FaultException: SOAP action specified on the message … does not match the HTTP SOAP Action',
  ],
  check: (pair: Pair): Iterable<Report> => disagreement(pair, 'format'),
};
