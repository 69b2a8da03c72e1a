import {
  type Behavior,
  type BoundEndpoint,
  INT32_MAX,
  type Report,
  type Rule,
  type Setting,
  streaming,
} from '../../src/rule-api.js';

const THROTTLES = ['maxConcurrentCalls', 'maxConcurrentSessions', 'maxConcurrentInstances'] as const;

export const unboundedLimit: Rule = {
  id: 'unbounded-limit',
  category: 'security',
  severity: 'warning',
  strict: true,
  development: true,
  cwe: 770,
  on: 'boundEndpoint',
  summary: "A service's limit or throttle is set to its maximum.",
  why: 'These limits keep one caller from using up the memory or the threads of the host.',
  *check({ side, binding }: BoundEndpoint): Iterable<Report> {
    if (side !== 'service' || !binding.transport) return;
    // A streamed message is not held in memory; only its headers are.
    const size = streaming(binding)
      ? binding.transport.buffering?.maxBufferSize
      : binding.transport.maxReceivedMessageSize;
    yield* unbounded(
      [
        size,
        binding.encoder?.readerQuotas.number('maxDepth'),
        binding.transport.tcp?.listener.get('maxPendingConnections') as Setting<number> | undefined,
      ].filter((setting) => setting !== undefined),
    );
  },
  also: {
    *behavior(behavior: Behavior): Iterable<Report> {
      const throttling = behavior.get('serviceThrottling');
      if (throttling) yield* unbounded(THROTTLES.map((name) => throttling.number(name)));
    },
  },
};

const unbounded = (settings: readonly Setting<number>[]): Report[] =>
  settings
    .filter(({ value, written }) => written && (value ?? 0) >= INT32_MAX)
    .map(({ at, written }) => ({
      at,
      message: `${written?.name} sets no real limit`,
      help: 'use the highest value that the service really needs',
    }));
