import { maskProse } from '../engine/masking.js';
import { libraries } from '../libraries.js';
import { type Display, NO_COLOR, type Palette } from '../report/report.js';
import { safeLine } from '../report/safe-text.js';

export const EXIT = { passed: 0, failed: 1, couldNotRun: 2 } as const;
export const PLAIN_DISPLAY: Display = { palette: NO_COLOR, width: undefined };

const PROGRESS_AFTER_MS = 1000;
const PROGRESS_EVERY_MS = 100;

function colors(): Palette {
  const chalk = new (libraries.chalk().Chalk)({ level: 1 });
  return {
    error: chalk.bold.red,
    warning: chalk.bold.yellow,
    info: chalk.bold.cyan,
    strong: chalk.bold,
    faint: chalk.dim,
  };
}

/** `color` is what --color or --no-color said. */
export function stdoutDisplay(color: boolean | undefined): Display {
  const { NO_COLOR: noColor, FORCE_COLOR: forced, TERM: term } = process.env;
  const { isTTY, columns } = process.stdout;
  const wanted = color ?? (noColor ? false : forced ? forced !== '0' && forced !== 'false' : isTTY && term !== 'dumb');
  return { palette: wanted ? colors() : NO_COLOR, width: (isTTY && columns) || undefined };
}

const writes: Promise<void>[] = [];

function write(stream: NodeJS.WriteStream, text: string, onError?: (error: NodeJS.ErrnoException) => void): void {
  if (stream.listenerCount('error') === 0) stream.on('error', () => undefined);
  writes.push(
    new Promise((resolve) => {
      stream.write(text, (error) => resolve(error ? onError?.(error) : undefined));
    }),
  );
}

/** A pipe takes a large report piece by piece, so exiting before this would cut it short. */
export async function outputWritten(): Promise<void> {
  for (const pending of writes) await pending;
}

export function print(text: string): void {
  if (!text) return;
  write(process.stdout, text, (error) => {
    // A reader such as `head` may close the pipe early. That does not change the exit code.
    if (['EPIPE', 'EOF', 'ERR_STREAM_DESTROYED'].includes(error.code ?? '')) return;
    printError(`cannot write the report: ${error.message}`);
    process.exitCode = EXIT.couldNotRun;
  });
}

export const printStderr = (text: string): void => write(process.stderr, text);

const asideLine = (message: string): string => safeLine(maskProse(message));

/** Prints a note that is not a failure on standard error. */
export const note = (message: string): void => printStderr(`wcflint: ${asideLine(message)}\n`);

let isForMsbuild = false;

/** Prints later failures in the format that MSBuild shows as an error. */
export function useMsbuildErrors(): void {
  isForMsbuild = true;
}

export const printError = (message: string, code = 'could-not-run'): void =>
  isForMsbuild ? printStderr(`wcflint : error ${code}: ${asideLine(message)}\n`) : note(message);

/** Shows a counter once the work has taken a while, and only when both outputs are a terminal. */
export function withProgress<Result>(work: (progress: (done: number, total: number) => void) => Result): Result {
  let isShown = false;
  let next = Date.now() + PROGRESS_AFTER_MS;
  try {
    return work((done, total) => {
      if (Date.now() < next || !process.stderr.isTTY || !process.stdout.isTTY) return;
      next = Date.now() + PROGRESS_EVERY_MS;
      isShown = true;
      printStderr(`\rLinting ${done} of ${total} files\u001B[K`);
    });
  } finally {
    if (isShown) printStderr('\r\u001B[K');
  }
}

export async function readStandardInput(limit: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > limit) break;
  }
  return Buffer.concat(chunks);
}
