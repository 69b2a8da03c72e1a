// Usage: node code-cache.mjs OUT. Stores the bundle as the Node that runs this has compiled it; no other version can use that.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';

const fromRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const [out] = process.argv.splice(2);
const bundle = fromRoot('dist/cli.js');
const script = new Script(readFileSync(bundle, 'utf8'));

// V8 compiles a function when it first runs, so lint something that runs the common ones.
process.argv.push(fromRoot('demo'));
process.on('exit', () => writeFileSync(out, script.createCachedData()));
// V8 accepts the result only under the flags that it was made with, and the launcher loads it before any is set.
const require = createRequire(bundle);
script.runInThisContext()((name) => (name === 'node:v8' ? { setFlagsFromString() {} } : require(name)));
