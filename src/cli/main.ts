import { setFlagsFromString } from 'node:v8';
import { main } from './program.js';
import { outputWritten } from './terminal.js';

// Node 20 optimizes a function after little use, and on most solutions that costs more than it saves: this flag makes
// it wait 15 times as long. Later versions do not have the flag.
if (process.versions.node.startsWith('20.')) setFlagsFromString('--interrupt-budget=2000000');

main(process.argv.slice(2)).then(async (code) => {
  await outputWritten();
  // Left to itself, Node would first wait for V8 to finish optimizing code that will never run again.
  process.exit(process.exitCode ?? code);
});
