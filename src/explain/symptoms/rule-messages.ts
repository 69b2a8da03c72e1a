import type { Check } from '../check.js';
import { CLIENT_ADDRESS, PORT_IN_USE, SERVICE_ADDRESS } from '../checks/addresses.js';
import { IDLE_TIMEOUT, INACTIVITY_TIMEOUT } from '../checks/binding-limits.js';
import {
  CERTIFICATE_LOOKUP,
  CLIENT_CREDENTIAL,
  IDENTITY,
  MESSAGE_SECURITY,
  SERVICE_CREDENTIAL,
} from '../checks/security.js';
import { FORMAT } from '../checks/settings.js';

/**
 * Further causes of a rule's own messages. The rule needs both sides in the files, or a fact about the machine, and
 * these show the setting on the side that is there.
 */
export const CHECKS_BY_RULE: Readonly<Record<string, readonly Check[]>> = {
  'absolute-address-in-iis': [SERVICE_ADDRESS],
  'address-shared-across-services': [PORT_IN_USE],
  'client-address-mismatch': [CLIENT_ADDRESS],
  'client-format-mismatch': [FORMAT],
  'client-security-mismatch': [MESSAGE_SECURITY, CLIENT_CREDENTIAL, IDENTITY, SERVICE_CREDENTIAL],
  'conflicting-timeouts': [IDLE_TIMEOUT, INACTIVITY_TIMEOUT],
  'iis-authentication-mismatch': [SERVICE_CREDENTIAL],
  'iis-ssl-mismatch': [SERVICE_CREDENTIAL],
  'invalid-certificate-lookup': [CERTIFICATE_LOOKUP],
  'missing-certificate': [CLIENT_CREDENTIAL],
  'missing-user-name': [CLIENT_CREDENTIAL],
  'port-conflict': [PORT_IN_USE],
  'stale-service-reference': [CLIENT_ADDRESS],
};
