// Prints wcflint's speed as ratios measured in one run. It passes no verdict: timings depend on the machine.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import * as inputs from './bench/inputs.mjs';
import { compare, folderWith, peakMegabytes } from './bench/timing.mjs';

const FORMATS = ['pretty', 'compact', 'json', 'sarif', 'github', 'azure', 'msbuild', 'gitlab', 'junit'];
const COMMAND = fileURLToPath(new URL('../dist/wcflint.cjs', import.meta.url));
const PARSE_ONLY = `
const { readdirSync, readFileSync } = require('node:fs');
const { XMLParser } = require(${JSON.stringify(createRequire(import.meta.url).resolve('fast-xml-parser'))});
const parser = new XMLParser({ preserveOrder: true, ignoreAttributes: false, captureMetaData: true });
for (const path of readdirSync('.', { recursive: true })) if (path.endsWith('.config')) parser.parse(readFileSync(path, 'utf8'));`;

const wcflint = (cwd, format = 'pretty') => ({ args: [COMMAND, '--format', format], cwd });
const bareNode = { args: ['-e', '0'] };
const print = (name, ...cells) => console.log(name.padEnd(52) + cells.map((cell) => cell.padStart(9)).join(''));

function row(name, job, reference, runs) {
  const { seconds, ratio } = compare(job, reference, runs);
  print(name, `${ratio.toFixed(2)}x`, `${seconds.toFixed(2)} s`, `${peakMegabytes(job).toFixed(0)} MB`);
}

function growth(what, make, count, formats = [undefined]) {
  const [large, small] = [count * 10, count].map((size) => folderWith(make(size)));
  for (const format of formats)
    row(
      `${count * 10} / ${count} ${what}${format ? `, ${format}` : ''}`,
      wcflint(large, format),
      wcflint(small, format),
      3,
    );
}

console.log(`Node ${process.versions.node}, ${cpus().length} x ${cpus()[0]?.model}\n`);
print('', 'ratio', 'time', 'memory');
row('one file / bare Node', wcflint(folderWith(inputs.oneFile())), bareNode, 21);

const files = inputs.manyFiles(2000);
const cwd = folderWith(files);
row('2000 files / parsing them with fast-xml-parser', wcflint(cwd, 'json'), { args: ['-e', PARSE_ONLY], cwd }, 9);
if (spawnSync('xmllint', ['--version']).status === 0 && process.platform !== 'win32')
  row(
    '2000 files / xmllint --noout',
    wcflint(cwd, 'json'),
    { command: 'xmllint', args: ['--noout', ...Object.keys(files)], cwd },
    5,
  );

row('one config with 2000 source files / bare Node', wcflint(folderWith(inputs.largeProject(2000))), bareNode, 7);
growth('endpoints', inputs.manyEndpoints, 1000);
growth('findings', inputs.manyFindings, 1000, FORMATS);
growth('suppression comments', inputs.manySuppressions, 1000);
growth('transform steps', inputs.manyTransformSteps, 1000);
growth('transform files', inputs.manyTransformFiles, 100);
growth('files', inputs.manyFiles, 2000);
