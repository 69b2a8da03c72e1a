// Starts the executable. It replaces src/cli/launcher.ts, and takes the files of dist/ from the executable's assets.
const { getAsset } = require('node:sea');
const { compileFunction, Script } = require('node:vm');

const loaded = new Map();

function evaluate(name) {
  const text = getAsset(name, 'utf8');
  if (name.endsWith('.json')) return JSON.parse(text);
  const module = { exports: {} };
  compileFunction(text, ['module', 'exports', 'require'], { filename: name })(module, module.exports, load);
  return module.exports;
}

function load(id) {
  if (!id.startsWith('./')) return require(id);
  if (!loaded.has(id)) loaded.set(id, evaluate(id.slice('./'.length)));
  return loaded.get(id);
}

const cachedData = new Uint8Array(getAsset('cli.cache'));
new Script(getAsset('cli.js', 'utf8'), { filename: 'cli.js', cachedData }).runInThisContext()(load);
