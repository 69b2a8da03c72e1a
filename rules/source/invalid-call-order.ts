import { doubtIf, type OrderMistake, type Report, type Rule, related } from '../../src/rule-api.js';

const OPENED = 'it is opened here';

const WORDING: Readonly<
  Record<OrderMistake['kind'], (name?: string) => [message: string, help: string, other: string]>
> = {
  endpointAfterOpen: () => [
    'an endpoint cannot be added to a host that is open',
    'add the endpoint before calling Open',
    OPENED,
  ],
  behaviorAfterOpen: () => [
    'a behavior that is added after the host is open has no effect',
    'add the behavior before calling Open',
    OPENED,
  ],
  credentialsAfterOpen: () => [
    'the credentials of a client are read-only once it is open',
    'set the credentials before the first call',
    OPENED,
  ],
  endpointBeforeService: (name) => [
    `an endpoint is added before its service ${name}`,
    'call AddService first',
    'the service is added here',
  ],
  openedTwice: () => [
    'Open is called on a host that is already open',
    'remove one call of Open, or create a new host',
    OPENED,
  ],
  behaviorAddedTwice: (name) => [
    `the host already has a ${name}, from ${name === 'ServiceDebugBehavior' ? 'WCF itself' : 'its config or from earlier code'}`,
    'get the existing behavior with Behaviors.Find, and change it',
    'the first behavior is added here',
  ],
  metadataAddedLate: () => [
    'a metadata endpoint needs a ServiceMetadataBehavior, but the behavior is added after the endpoint',
    'add the behavior before the endpoint',
    'the behavior is added here',
  ],
};

export const invalidCallOrder: Rule = {
  id: 'invalid-call-order',
  category: 'source',
  severity: 'error',
  on: 'orderMistake',
  summary: 'Code changes a host or a client too early, too late or twice.',
  why: 'A host applies its config in its constructor, checks each endpoint as it is added, and reads everything else when it opens. After that, a change throws or is ignored.',
  exceptions: [
    'InvalidOperationException: Endpoints cannot be added after the ServiceHost has been opened',
    'InvalidOperationException: cannot be modified while it is in the … state',
    'ArgumentException: could not be added to the collection, as the collection already contains an item of the same type',
    'ArgumentException: Could not find service … in configured services',
    'InvalidOperationException: Object is read-only',
  ],
  *check({ kind, name, at, other }: OrderMistake): Iterable<Report> {
    const [message, help, place] = WORDING[kind](name);
    const doubt = doubtIf(kind === 'behaviorAfterOpen', 'WCF throws nothing, and runs without the behavior');
    yield { at, message, help, related: [related(other, place)], doubt };
  },
};
