import { cached, groupBy } from '../collections.js';
import type { Span } from '../files/source-file.js';
import type { Behavior } from '../model/behavior.js';
import { changedSettings } from '../model/changes.js';
import type { ConfigElement } from '../model/config-element.js';
import type { Doubt } from '../model/doubt.js';
import type { ChildName } from '../schema/table.js';
import { isDiscoveryKind } from './endpoint.js';
import type { ResolvedConfig, Service } from './types.js';
import { isUnreferenced } from './usage.js';

/** Something that a service clearly needs from its behavior, and that the behavior lacks. */
export interface Need {
  readonly service: Service;
  readonly what: 'metadata' | 'certificate' | 'validation' | 'discovery' | 'routing';
  /** How a message names the missing setting. */
  readonly setting: string;
  /** What shows the need. */
  readonly at: Span;
  readonly reason: string;
  /** Another behavior that has the setting, and is not applied with the service's. */
  readonly definedIn: { readonly behavior: Behavior; readonly element: ConfigElement } | undefined;
}

interface Want extends Omit<Need, 'service' | 'definedIn'> {
  find(behavior: Behavior): ConfigElement | undefined;
}

const credentials =
  (name: ChildName) =>
  (behavior: Behavior): ConfigElement | undefined => {
    const element = behavior.get('serviceCredentials')?.child(name);
    return element && (element.opaque || changedSettings(element).length > 0) ? element : undefined;
  };

const VALIDATION: Record<string, ChildName> = {
  UserName: 'userNameAuthentication',
  Basic: 'userNameAuthentication',
  Certificate: 'clientCertificate',
  IssuedToken: 'issuedTokenAuthentication',
};

function* wantsOf({ endpoints, name, at }: Service): Generator<Want> {
  if (name === 'System.ServiceModel.Routing.RoutingService')
    yield {
      what: 'routing',
      setting: '<routing>',
      at,
      reason: 'the routing service needs it',
      find: (behavior) => behavior.get('routing'),
    };
  for (const { isMetadata, isSystem, kind, node, binding, label } of endpoints) {
    if (isMetadata && node) {
      yield {
        what: 'metadata',
        setting: '<serviceMetadata>',
        at: (kind ? node.kind : node.contract).at,
        reason: 'the metadata endpoint needs it',
        find: (behavior) => behavior.get('serviceMetadata'),
      };
    }
    if (isDiscoveryKind(kind) && isSystem && node) {
      yield {
        what: 'discovery',
        setting: '<serviceDiscovery>',
        at: node.kind.at,
        reason: 'the discovery endpoint needs it',
        find: (behavior) => behavior.get('serviceDiscovery'),
      };
    }
    const certificateAt = binding?.security.serviceCertificateAt;
    if (certificateAt)
      yield {
        what: 'certificate',
        setting: '<serviceCertificate>',
        at: certificateAt,
        reason: `${label} needs a service certificate`,
        find: credentials('serviceCertificate'),
      };
    const credential = binding?.security.credential;
    const validation = VALIDATION[credential?.value ?? ''];
    if (credential && validation)
      yield {
        what: 'validation',
        setting: `<${validation}>`,
        at: credential.at,
        reason: `${label} uses ${credential.value} credentials`,
        find: credentials(validation),
      };
  }
}

export function unmetNeeds(config: ResolvedConfig): Need[] {
  const spare = new Map<string, Need['definedIn']>();
  const isSpare = ({ name }: Behavior): boolean => name === '' || isUnreferenced(config, 'behavior', name);
  const findElsewhere = ({ setting, find }: Want): Need['definedIn'] =>
    cached(spare, setting, () => {
      const behavior = config.model.behaviors.service.values().find((other) => find(other) && isSpare(other));
      const element = behavior && find(behavior);
      return behavior && element && { behavior, element };
    });
  return config.services.flatMap((service) => {
    const wants = service.behavior.complete ? [...groupBy(wantsOf(service), ({ setting }) => setting).values()] : [];
    return wants
      .filter(([want]) => !want.find(service.behavior))
      .map(([want]) => ({ ...want, service, definedIn: findElsewhere(want) }));
  });
}

/** The service has a behavior, and the setting is in a second behavior: the `unmerged-behaviors` rule reports these. */
export const isUnmerged = ({ service, definedIn }: Need): boolean => !!definedIn && !!service.behavior.definition;

/** Why the host may open anyway. A custom host or a behavior attribute can add metadata early enough. */
export function doubtOfNeed({ what, service, setting }: Need): Doubt | undefined {
  const { host, behavior, type, at } = service;
  if (what !== 'metadata' && what !== 'discovery') return { reason: `code may supply ${setting}`, at };
  if (what === 'discovery' && service.doubt) return service.doubt;
  if (host?.style === 'unknown') return { reason: `a custom host may add ${setting}`, at };
  if (behavior.opaque) return { reason: `a custom behavior may add ${setting}`, at: behavior.at ?? at };
  const attribute = type?.attributes.find(({ name }) => /Metadata|Mex|Discovery/i.test(name));
  return attribute && { reason: `[${attribute.name}] may add ${setting}`, at: attribute.at };
}
