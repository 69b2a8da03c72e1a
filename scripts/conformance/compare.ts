import { execFileSync } from 'node:child_process';
import { relative } from 'node:path';
import { disk } from '../../src/files/disk.js';
import { FileTree } from '../../src/files/tree.js';
import { msbuild, roslyn } from './code.js';
import type { Answer, Comparison } from './comparison.js';
import { systemConfiguration, xdt, xmlReader } from './configs.js';

const MOST_SHOWN = 3;

/** Prints each disagreement and a count for each component. Returns whether there was none. */
export async function compareAll(folder: string, reference: string): Promise<boolean> {
  const files = new FileTree(disk).walk(folder).sort();
  const comparisons: Comparison<unknown>[] = [xmlReader, systemConfiguration, xdt, msbuild, roslyn];
  const counts: Record<string, { agree: number; disagree: number; 'not compared': number }> = {};
  for (const { component, inputsAmong, differences } of comparisons) {
    const inputs = inputsAmong(files);
    const answers = execFileSync('dotnet', [reference, component], {
      input: inputs.map((input) => `${asciiJson(input)}\n`).join(''),
      encoding: 'utf8',
      maxBuffer: Number.POSITIVE_INFINITY,
    }).split('\n');
    const count = { agree: 0, disagree: 0, 'not compared': 0 };
    counts[component] = count;
    for (const [index, input] of inputs.entries()) {
      const found = await differences(input, JSON.parse(answers[index] ?? '') as Answer<unknown>);
      count[found === undefined ? 'not compared' : found.length > 0 ? 'disagree' : 'agree']++;
      for (const difference of found?.slice(0, MOST_SHOWN) ?? [])
        console.log(`${component}: ${relative(folder, input.at(-1) ?? '')}: ${difference}`);
    }
  }
  console.table(counts);
  return Object.values(counts).every(({ disagree }) => disagree === 0);
}

/** .NET decodes standard input with the console's code page. */
const asciiJson = (value: unknown): string =>
  JSON.stringify(value).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
