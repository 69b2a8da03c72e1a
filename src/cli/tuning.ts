import { libraries } from '../text/libraries.js';

const MANY_FILES = 200;

/**
 * A large run is spread over hundreds of small functions, and is over in seconds. V8's optimizer serves that better
 * when it compiles each function quickly and alone. The flag changes no behaviour, and a V8 without it only says so.
 */
export function tuneFor(fileCount: number): void {
  if (fileCount >= MANY_FILES) libraries.v8().setFlagsFromString('--no-turbo-inlining --interrupt-budget=200000');
}
