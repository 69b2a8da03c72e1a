import { libraries } from '../text/libraries.js';

const MANY_FILES = 200;

/**
 * A large run is spread over hundreds of small functions, and is over in seconds. The optimizer of Node 20 serves that
 * better when it takes only the hottest functions, each alone, and the collector when it gives young objects their full room
 * at once. Later versions have other flags, and a quicker optimizer.
 */
export function tuneFor(fileCount: number): void {
  if (fileCount >= MANY_FILES && process.versions.node.startsWith('20.'))
    libraries.v8().setFlagsFromString('--no-turbo-inlining --interrupt-budget=400000 --semi-space-growth-factor=16');
}
