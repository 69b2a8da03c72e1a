// Prints wcflint's speed as ratios measured in one run. It passes no verdict: timings depend on the machine.
// Given a folder with one real solution in each subfolder, it measures on those instead of on generated input.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { measureEditor } from './bench/editor.mjs';
import { measureExecutables } from './bench/executables.mjs';
import * as inputs from './bench/inputs.mjs';
import { againstReading, busiestConfig, committedCopy, solutionsIn } from './bench/solutions.mjs';
import { COMMAND, compare, folderWith, peakMegabytes } from './bench/timing.mjs';

const FORMATS = ['pretty', 'compact', 'json', 'sarif', 'github', 'azure', 'msbuild', 'gitlab', 'junit'];
const PARSE_ONLY = `
const { readdirSync, readFileSync } = require('node:fs');
const { XMLParser } = require(${JSON.stringify(createRequire(import.meta.url).resolve('fast-xml-parser'))});
const parser = new XMLParser({ preserveOrder: true, ignoreAttributes: false, captureMetaData: true });
for (const path of readdirSync('.', { recursive: true })) if (path.endsWith('.config')) parser.parse(readFileSync(path, 'utf8'));`;

const wcflint = (cwd, format = 'pretty') => ({ args: [COMMAND, '--format', format], cwd });
const bareNode = { args: ['-e', '0'] };
const print = (name, ...cells) => console.log(name.padEnd(64) + cells.map((cell) => cell.padStart(9)).join(''));

const timing = ({ ratio, seconds }) => [`${ratio.toFixed(2)}x`, `${seconds.toFixed(2)} s`];

function row(name, job, reference, runs) {
  print(name, ...timing(compare(job, reference, runs)), `${peakMegabytes(job).toFixed(0)} MB`);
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

function onGeneratedInput() {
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
  growth('hosts in one method', inputs.manyHosts, 300);
  growth('programs that share a library', inputs.manyPrograms, 30);
  for (const { name, megabytes, ...result } of measureExecutables(COMMAND))
    print(`${name}, ${megabytes.toFixed(0)} MB, one file / the Node build`, ...timing(result));
}

function onChanges(solution) {
  const { file, head, tail } = busiestConfig(solution);
  const { cwd, stage } = committedCopy(solution);
  const run = (...args) => ({ args: [COMMAND, ...args], cwd });
  console.log(`\nEdits of ${file}`);
  stage(file, `${head} typo=""${tail}`);
  row('--staged, with a new finding / a full run', run('--staged'), run(), 7);
  row('--since, with a new finding / a full run', run('--since', 'HEAD'), run(), 7);
}

async function inTheEditor(solution) {
  const { findings, completions, edits, memoryBefore, memoryAfter } = await measureEditor(solution);
  print('editor: findings after an edit', '', `${findings.toFixed(0)} ms`);
  for (const [kind, time] of Object.entries(completions))
    print(`editor: completion, ${kind}`, '', `${time.toFixed(0)} ms`);
  print(
    `editor: heap before and after ${edits} edits`,
    '',
    `${memoryBefore.toFixed(0)} MB`,
    `${memoryAfter.toFixed(0)} MB`,
  );
}

async function onSolutions(data) {
  const solutions = solutionsIn(data);
  const { middle, worst } = againstReading(solutions);
  print(`median of ${solutions.length} solutions / reading its files`, ...timing(middle));
  print(`slowest (${worst.name}) / reading its files`, ...timing(worst));
  const [largest] = solutions;
  const peak = Math.max(...solutions.map(({ cwd }) => peakMegabytes(wcflint(cwd))));
  print('most memory on any', '', '', `${peak.toFixed(0)} MB`);
  row(`largest (${largest.name}, ${largest.megabytes.toFixed(0)} MB) / bare Node`, wcflint(largest.cwd), bareNode, 5);
  onChanges(largest.cwd);
  await inTheEditor(largest.cwd);
}

console.log(`Node ${process.versions.node}, ${cpus().length} x ${cpus()[0]?.model}\n`);
print('', 'ratio', 'time', 'memory');
const [data] = process.argv.slice(2);
if (data) await onSolutions(resolve(process.env.INIT_CWD ?? '.', data));
else onGeneratedInput();
