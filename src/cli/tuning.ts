import { libraries } from '../text/libraries.js';

const MANY_FILES = 200;

// A large run is spread over hundreds of small functions, and is over before inlining pays for itself.
const OPTIMIZE_HOT_FUNCTIONS_ALONE = '--no-turbo-inlining --interrupt-budget=150000';
// Most objects die with their file. A small nursery stays in the cache, and one thread empties it soonest.
const KEEP_NURSERY_SMALL = '--semi-space-growth-factor=1 --no-parallel-scavenge';

/** For Node 20 alone: later versions have other flags, and a quicker optimizer. */
export function tuneFor(fileCount: number): void {
  if (fileCount >= MANY_FILES && process.versions.node.startsWith('20.'))
    libraries.v8().setFlagsFromString(`${OPTIMIZE_HOT_FUNCTIONS_ALONE} ${KEEP_NURSERY_SMALL}`);
}
