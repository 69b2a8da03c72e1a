import {
  type BehaviorName,
  type Endpoint,
  type Need,
  type Report,
  type ResolvedConfig,
  related,
  type Service,
} from '../../src/rule-api.js';

export const CLIENT_ONLY_BEHAVIORS: readonly BehaviorName[] = [
  'clientCredentials',
  'clientVia',
  'callbackDebug',
  'callbackTimeouts',
];

/** The pages that a service serves over GET, by the attributes that configure each. */
export const GET_PAGES = [
  { element: 'serviceMetadata', scheme: 'http', prefix: 'httpGet' },
  { element: 'serviceMetadata', scheme: 'https', prefix: 'httpsGet' },
  { element: 'serviceDebug', scheme: 'http', prefix: 'httpHelpPage' },
  { element: 'serviceDebug', scheme: 'https', prefix: 'httpsHelpPage' },
] as const;

/** Whether a custom behavior, a credentials class, WIF's section or code could supply what the service's credentials lack. */
export const credentialsMayBeSupplied = ({ behavior, doubt }: Service, { model }: ResolvedConfig): boolean =>
  behavior.opaque ||
  !!doubt ||
  (behavior.get('serviceCredentials')?.text('type').value ?? '') !== '' ||
  (!!behavior.get('serviceCredentials')?.flag('useIdentityConfiguration').value && model.runtime.hasIdentityModel);

/** Help that explains that the default (unnamed) endpoint behavior applies to more endpoints than users expect. */
export const scopeAdvice = ({ behavior }: Endpoint, otherwise: string): string =>
  behavior.definition && !behavior.definition.isFromCode && behavior.name === ''
    ? 'the default (unnamed) behavior applies to every endpoint without a behaviorConfiguration: give it a name, and reference it only where it belongs'
    : otherwise;

/** Help for a missing behavior setting, when the cause is not that two behaviors should be merged. */
export function adviceFor({
  service,
  setting,
  definedIn,
}: Need): Pick<Report, 'help' | 'helpInCode' | 'related' | 'cause'> {
  if (definedIn)
    return {
      help: `set behaviorConfiguration="${definedIn.behavior.name}" on the service`,
      related: [related(definedIn.element.at, `${setting} is here, in a behavior that nothing references`)],
    };
  const helpInCode = `add ${setting} to the host before it opens`;
  if (!service.behavior.definition || service.behavior.definition.isFromCode)
    return { help: `give the service a behavior with ${setting}`, helpInCode };
  return {
    help: `add ${setting} to ${service.behavior.label}`,
    cause: `${setting} ${service.behavior.label}`,
    related: [related(service.behavior.at, 'the service uses this behavior')],
  };
}
