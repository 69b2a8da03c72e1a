import { type BoundEndpoint, firstWritten, INT32_MAX, type Report, type Rule, related } from '../../src/rule-api.js';

export const bufferSizeMismatch: Rule = {
  id: 'buffer-size-mismatch',
  category: 'bindings',
  severity: 'error',
  on: 'binding',
  summary: 'maxBufferSize and maxReceivedMessageSize do not fit together.',
  why: 'A buffered message is held in one buffer, so the two must be equal and at most 2 GB. When streaming, the buffer holds only the headers, and may not exceed the message limit.',
  exceptions: [
    'ArgumentException: MaxReceivedMessageSize and MaxBufferSize must be the same value',
    'ArgumentException: must not exceed MaxReceivedMessageSize',
    'ArgumentOutOfRangeException: range of an integer value',
  ],
  *check(endpoint: BoundEndpoint): Iterable<Report> {
    const { transport, definition } = endpoint.binding;
    if (!transport?.buffering) return;
    const { transferMode, maxBufferSize: buffer } = transport.buffering;
    const limit = transport.maxReceivedMessageSize;
    if (limit.value === undefined || transferMode.value === undefined) return;
    const isBuffered = transferMode.value === 'Buffered';
    if (isBuffered && limit.value > INT32_MAX) {
      const canStream = definition.has('transferMode') || !endpoint.binding.declared;
      yield {
        at: limit.at,
        message: `a buffered binding cannot take messages above ${INT32_MAX} bytes`,
        help: `lower maxReceivedMessageSize${canStream ? ', or set transferMode="Streamed"' : ''}`,
      };
      return;
    }
    // TCP and pipe clients do not compare the two.
    if (buffer.value === undefined || (endpoint.side === 'client' && !transport.http)) return;
    const other = related(limit.at, limit.written ? 'the message limit' : 'maxReceivedMessageSize is not set here');
    if (isBuffered && buffer.written && buffer.value !== limit.value) {
      const help = limit.written
        ? 'remove maxBufferSize, which then follows the message limit'
        : `set maxReceivedMessageSize="${buffer.value}" too`;
      yield {
        at: buffer.at,
        message: `maxBufferSize is ${buffer.value} but maxReceivedMessageSize is ${limit.value}; when buffered, they must be equal`,
        help,
        related: [other],
      };
    } else if (!isBuffered && buffer.value > limit.value) {
      const message = `maxBufferSize is ${buffer.value}${buffer.written ? '' : ' by default'}, above the maxReceivedMessageSize of ${limit.value}`;
      yield {
        at: firstWritten(buffer, limit),
        message,
        help: 'lower maxBufferSize, or raise maxReceivedMessageSize',
        related: [other],
      };
    }
  },
};
