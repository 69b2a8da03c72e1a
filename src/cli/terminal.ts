import { type Display, NO_COLOR, type Palette } from '../report/report.js';
import { safeLine } from '../report/safe-text.js';
import { libraries } from '../text/libraries.js';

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

export function print(text: string): void {
  if (process.stdout.listenerCount('error') === 0) {
    // A reader that has seen enough, such as `head`, closes the pipe: the verdict stands.
    process.stdout.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code === 'EPIPE' || error.code === 'EOF') return;
      complain(`cannot write the report: ${error.message}`);
      process.exitCode = EXIT.couldNotRun;
    });
  }
  if (text) process.stdout.write(text);
}

export function complain(message: string): void {
  if (process.stderr.listenerCount('error') === 0) process.stderr.on('error', () => undefined);
  process.stderr.write(`wcflint: ${safeLine(message)}\n`);
}

/** A counter that appears once a run has taken a while, and only when both outputs are a terminal. */
export function progressLine(): { update(done: number, total: number): void; clear(): void } {
  let next = Date.now() + PROGRESS_AFTER_MS;
  let isShown = false;
  return {
    update(done, total) {
      if (Date.now() < next || !process.stderr.isTTY || !process.stdout.isTTY) return;
      next = Date.now() + PROGRESS_EVERY_MS;
      isShown = true;
      process.stderr.write(`\rLinting ${done} of ${total} files`);
    },
    clear() {
      if (isShown) process.stderr.write('\r\u001B[K');
    },
  };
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
