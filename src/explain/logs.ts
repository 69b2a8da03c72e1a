// Splits a .svclog trace or a text log into entries. Neither is ever held whole.
import { stripVTControlCharacters } from 'node:util';
import { detached, type LogEntry, type Problem, ProblemCounter } from './problems.js';

const LONGEST_RECORD = 256 * 1024;
const MOST_ACTIVITIES = 5000;
const RECORD_END = '</E2ETraceEvent>';

/** Frames of .NET itself tell nothing, except those that show which side was reading. */
const TELLING_FRAME =
  /^(?!\S+ (?:System|Microsoft|CoreWCF)\.)|Http(?:Channel|RequestContext)|HostedHttp|Deserialize|ConnectionReader/;
const FRAME = /^\S{1,12} [\p{L}\d_.`<>+[\],|$]+\(.*\)/u;

const ENTITIES: Readonly<Record<string, string>> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };
const unescaped = (text: string): string =>
  text.replace(
    /&(?:(lt|gt|amp|quot|apos)|#x([\da-f]{1,4})|#(\d{1,4}));/gi,
    (whole, name?: string, hex?: string, decimal?: string) =>
      name ? (ENTITIES[name] ?? whole) : String.fromCharCode(hex ? Number.parseInt(hex, 16) : Number(decimal)),
  );

/** The pieces between the separators. Of a long piece only the start is kept. */
class Splitter {
  #piece = '';

  constructor(
    private readonly separator: string,
    private readonly onPiece: (piece: string) => void,
  ) {}

  write(chunk: string): void {
    const pieces = (this.#piece + chunk).split(this.separator);
    const rest = pieces.pop() ?? '';
    for (const piece of pieces) this.onPiece(piece.slice(0, LONGEST_RECORD));
    // The last characters may be the start of a separator.
    const tail = this.separator.length;
    this.#piece = rest.length > LONGEST_RECORD + tail ? rest.slice(0, LONGEST_RECORD) + rest.slice(-tail) : rest;
  }

  end(): void {
    this.onPiece(this.#piece);
  }
}

interface LogReader {
  write(chunk: string): void;
  end(): void;
}

/**
 * A trace is a series of XML fragments without a root, and its last one is cut off while the service runs. So the few
 * elements that matter are found by pattern.
 */
function traceReader(add: (entry: LogEntry) => void): LogReader {
  // The action and the URL of a call are in earlier records of the same activity.
  const calls = new Map<string, string>();
  return new Splitter(RECORD_END, (record) => {
    const activity = /\bActivityID="\{?(?!0{8})([\da-f-]{36})/i.exec(record)?.[1] ?? '';
    const action = /(?:<(?:\w+:)?Action\b[^<>]{0,200}>|Process action ')([^<']{1,300})/.exec(record)?.[1];
    const url = /<(?:(?:\w+:)?To|Via|RemoteAddress)\b[^<>]{0,200}>([^<]{1,300})/.exec(record)?.[1];
    const call = [url && `sent to ${url}`, action && `action '${action}'`].filter(Boolean).join(' ');
    if (call && activity && call.length > (calls.get(activity)?.length ?? 0)) {
      if (calls.size >= MOST_ACTIVITIES) calls.clear();
      calls.set(detached(activity), detached(call));
    }
    const context = [unescaped(calls.get(activity) ?? call)];
    const exceptions = [...record.matchAll(/<ExceptionType>([^<]*)<\/ExceptionType>\s*<Message>([^<]*)/g)];
    if (exceptions.length > 0) {
      const stack = [...record.matchAll(/<StackTrace>([^<]*)/g)].flatMap(([, frames = '']) => frames.split(/\n|&#xA;/));
      const frames = stack.map((frame) => frame.trim()).filter((frame) => frame && TELLING_FRAME.test(frame));
      const message = exceptions
        .map(([, type = '', text = '']) => `${type.split(/[,[]/, 1)[0]}: ${unescaped(text)}`)
        .join(' ---> ');
      add({ message, context: [...context, ...frames], isException: true });
    } else if (/ Severity="(?:Warning|Error|Critical)"/.test(record)) {
      const description = /<Description>([^<]+)/.exec(record)?.[1];
      if (description) add({ message: unescaped(description), context, isException: false });
    }
  });
}

const EXCEPTION = /\b[A-Z]\w{0,80}Exception\b/;
const STARTS_WITH_EXCEPTION =
  /^(?:Unhandled [Ee]xception[.:] )?(?:\w{1,80}\.){1,12}\w{1,80}Exception(?:`1\[[^\]]*\])?(?: \(\w+\))?:/;
const LOG_PREFIX =
  /^\[?(?:\d{1,4}[-/.]\d\d?[-/.]\d{1,4}[T ,]+\d\d?:\d\d|\d\d:\d\d:\d\d|(?:TRACE|DEBUG|INFO|WARN|ERROR|FATAL)\b|(?:info|warn|fail|crit): )/;
const ANNOUNCES_INNER = /(?:--->|inner ?exception(?: \d+)?:?)$/i;

/** An entry starts at a line with a time or a level, or at a second exception that is not an inner one. */
function textReader(add: (entry: LogEntry) => void): LogReader {
  let lines: string[] = [];
  let frames: string[] = [];
  let length = 0;
  let hasException = false;
  let hasPrefix = false;
  const finish = (): void => {
    const whole = lines.join('\n');
    // The time, the thread and the request id come before the exception, and differ each time.
    const start = hasPrefix ? Math.max(0, whole.search(/(?<![\w.])[\w.]{1,200}Exception\b/)) : 0;
    if (whole) add({ message: whole.slice(start), context: frames, isException: hasException });
    [lines, frames, length, hasException] = [[], [], 0, false];
  };
  const splitter = new Splitter('\n', (piece) => {
    const written = stripVTControlCharacters(piece).replaceAll('\u00A0', ' ');
    const line = written.trim();
    const isPrefixed = LOG_PREFIX.test(written);
    if (
      isPrefixed ||
      (hasException && STARTS_WITH_EXCEPTION.test(written) && !ANNOUNCES_INNER.test(lines.at(-1) ?? ''))
    ) {
      finish();
      hasPrefix = isPrefixed;
    }
    length += line.length;
    if (line === '' || (length > LONGEST_RECORD && lines.length > 0)) return;
    const isFrame = FRAME.test(line);
    // A frame of .NET can be the only clue to a message in another language.
    if (isFrame && (frames.length < 3 || TELLING_FRAME.test(line))) frames.push(line);
    if (!isFrame) lines.push(line);
    hasException ||= !isFrame && EXCEPTION.test(line);
  });
  return {
    write: (chunk) => splitter.write(chunk.replaceAll('\r', '\n')),
    end() {
      splitter.end();
      finish();
    },
  };
}

export interface Log {
  /** The most frequent first. */
  readonly problems: readonly Problem[];
  readonly isTrace: boolean;
  /** How many exceptions are not among the problems. */
  readonly omitted: number;
}

export async function readLog(chunks: AsyncIterable<string>): Promise<Log> {
  const counter = new ProblemCounter();
  let reader: LogReader | undefined;
  let isTrace = false;
  for await (const chunk of chunks) {
    isTrace ||= !reader && /<E2ETraceEvent\b|<TraceRecord\b/.test(chunk);
    reader ??= (isTrace ? traceReader : textReader)((entry) => counter.add(entry));
    reader.write(chunk);
  }
  reader?.end();
  return { problems: counter.problems(), isTrace, omitted: counter.omitted };
}
