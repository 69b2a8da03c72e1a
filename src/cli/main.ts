import { main } from './program.js';
import { outputWritten } from './terminal.js';

main(process.argv.slice(2)).then(async (code) => {
  await outputWritten();
  // Left to itself, Node would first wait for V8 to finish optimizing code that will never run again.
  process.exit(process.exitCode ?? code);
});
