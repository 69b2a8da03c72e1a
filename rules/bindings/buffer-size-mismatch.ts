import {
  type BoundEndpoint,
  type ConfigElement,
  firstWritten,
  INT32_MAX,
  type Report,
  type Rule,
  related,
  removeAttribute,
  type Setting,
  unsafe,
} from '../../src/rule-api.js';
import { changeValue, setAttribute } from '../shared/fixes.js';

export const bufferSizeMismatch: Rule = {
  id: 'buffer-size-mismatch',
  category: 'bindings',
  severity: 'error',
  fixable: true,
  on: 'binding',
  summary: 'maxBufferSize and maxReceivedMessageSize conflict.',
  why: 'A buffered message is held in one buffer, so the two must be equal and at most 2 GB. When streaming, the buffer holds only the headers, and may not exceed the message limit. CoreWCF accepts any two sizes, and over TCP the smaller one applies.',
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
    if (endpoint.runtime.bufferSize === 'limit') {
      if (isBuffered && transport.tcp) yield* checkSmallerBuffer(buffer, limit);
      return;
    }
    if (isBuffered && limit.value > INT32_MAX) {
      const canStream = definition.has('transferMode') || !endpoint.binding.declared;
      yield {
        at: limit.at,
        message: `a buffered binding cannot receive messages larger than ${INT32_MAX} bytes`,
        help: `lower maxReceivedMessageSize${canStream ? ', or set transferMode="Streamed"' : ''}`,
      };
      return;
    }
    // TCP and pipe clients do not compare the two sizes.
    if (buffer.value === undefined || (endpoint.side === 'client' && !transport.http)) return;
    const other = related(limit.at, limit.written ? 'the message limit' : 'maxReceivedMessageSize is not set here');
    if (isBuffered && buffer.written && buffer.value !== limit.value) {
      const help = limit.written
        ? 'remove maxBufferSize, which then defaults to maxReceivedMessageSize'
        : `set maxReceivedMessageSize="${buffer.value}" too`;
      yield {
        at: buffer.at,
        message: `maxBufferSize is ${buffer.value} but maxReceivedMessageSize is ${limit.value}; when buffered, they must be equal`,
        help,
        related: [other],
        fix: limit.written ? followLimit(definition, buffer, limit.value) : raiseLimit(endpoint, buffer),
      };
    } else if (!isBuffered && buffer.value > limit.value) {
      const message = `maxBufferSize is ${buffer.value}${buffer.written ? '' : ' by default'}, above the maxReceivedMessageSize of ${limit.value}`;
      yield {
        at: firstWritten(buffer, limit),
        message,
        help: 'lower maxBufferSize, or raise maxReceivedMessageSize',
        related: [other],
        fix: buffer.written ? changeValue(buffer, `${limit.value}`) : setBeside(definition, limit, 'maxBufferSize'),
      };
    }
  },
};

/** An unset buffer size follows the message limit in code. In a config, corewcf-ignored-config reports it. */
function* checkSmallerBuffer(buffer: Setting<number>, limit: Setting<number>): Generator<Report> {
  if (
    !buffer.written ||
    buffer.value === undefined ||
    limit.value === undefined ||
    buffer.value >= Math.min(limit.value, INT32_MAX)
  )
    return;
  yield {
    at: buffer.at,
    message: `maxReceivedMessageSize is ${limit.value}, but the real limit is maxBufferSize, which is ${buffer.value}`,
    help: `set maxBufferSize="${Math.min(limit.value, INT32_MAX)}"`,
    related: [related(limit.at, 'the message limit')],
    doubt: { reason: 'only a larger message fails, with a reset connection' },
  };
}

/** The element whose own tag has the setting. Undefined when a transform or code sets it. */
const ownerOf = (definition: ConfigElement, { written }: Setting<number>): ConfigElement | undefined =>
  definition.descendants().find(({ xml }) => written && xml?.file === written.file && xml.attributes.includes(written));

/** Gives another attribute of the same element the value of `setting`. */
function setBeside(definition: ConfigElement, setting: Setting<number>, name: string): Report['fix'] {
  const owner = ownerOf(definition, setting);
  return owner && setAttribute(owner, name, `${setting.value}`);
}

/** Removes maxBufferSize. In a transform it is set to the limit instead, since removing it would restore the base file's value. */
const followLimit = (definition: ConfigElement, buffer: Setting<number>, limit: number): Report['fix'] =>
  buffer.written && ownerOf(definition, buffer)
    ? unsafe(removeAttribute(buffer.written))
    : changeValue(buffer, `${limit}`);

/** A fix must not leave a service with no limit. */
const raiseLimit = ({ side, binding }: BoundEndpoint, buffer: Setting<number>): Report['fix'] =>
  side === 'service' && buffer.value === INT32_MAX
    ? undefined
    : setBeside(binding.definition, buffer, 'maxReceivedMessageSize');
