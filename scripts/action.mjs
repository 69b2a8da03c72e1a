// The body of action.yml. Inputs come through the environment, so that no shell ever reads them as code.
import { spawnSync } from 'node:child_process';
import { appendFileSync, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fetchBase } from './action/base.mjs';

const COMMAND = fileURLToPath(new URL('../dist/wcflint.cjs', import.meta.url));
const COULD_NOT_RUN = 2;
// GitHub drops a summary of more than 1 MiB, and ours has two parts.
const MOST_BYTES_A_PART = 500_000;

const input = (name) => process.env[`WCFLINT_${name.toUpperCase().replaceAll('-', '_')}`]?.trim();
const flags = (...names) => names.filter(input).map((name) => `--${name}=${input(name)}`);
const paths = (input('paths') || '.')
  .split(/\s*[\r\n]\s*/)
  .map((path) => (/^(endpoints|explain|init|lsp|rules|-)$/.test(path) ? `./${path}` : path));

function wcflint(args, stdio = 'inherit') {
  const command = [COMMAND, ...args, ...flags('config', 'env'), '--', ...paths];
  const { status, stdout } = spawnSync(process.execPath, command, { stdio, maxBuffer: Number.POSITIVE_INFINITY });
  return { status: status ?? COULD_NOT_RUN, stdout };
}

const lint = (args) => wcflint([...args, ...flags('preset', 'baseline')]).status;

function revisionToCompare() {
  if (input('since') === 'none') return undefined;
  if (input('since')) return input('since');
  const branch = process.env.GITHUB_BASE_REF;
  if (!branch) return undefined;
  const base = fetchBase(branch);
  if (!base)
    console.log('::notice::The base branch could not be fetched, so old findings count too. Try fetch-depth: 0.');
  return base;
}

function addToSummary(markdown) {
  const summary = process.env.GITHUB_STEP_SUMMARY;
  if (!summary) return;
  const fits = markdown.length <= MOST_BYTES_A_PART;
  const shown = fits ? markdown : markdown.subarray(0, markdown.lastIndexOf('\n', MOST_BYTES_A_PART));
  appendFileSync(summary, `${shown}\n${fits ? '' : '\nThe rest is too long to show.\n\n'}`);
}

const revision = revisionToCompare();
const since = revision ? [`--since=${revision}`] : [];
const sarif = input('sarif') ? [`--format=sarif:${input('sarif')}`] : [];
const folder = mkdtempSync(join(tmpdir(), 'wcflint-'));
const findings = join(folder, 'findings.md');

const formats = ['--format=github', `--format=markdown:${findings}`, ...(revision ? [] : sarif)];
process.exitCode = lint([...since, ...formats, ...flags('max-warnings')]);
if (existsSync(findings)) addToSummary(readFileSync(findings));
rmSync(folder, { recursive: true });

if (revision && process.exitCode !== COULD_NOT_RUN) {
  addToSummary(wcflint(['endpoints', ...since, '--format=markdown'], ['ignore', 'pipe', 'inherit']).stdout);
}
// Code scanning takes a finding that is missing from the report for fixed, so the report has the old ones too.
if (revision && sarif.length > 0 && lint(sarif) === COULD_NOT_RUN) process.exitCode = COULD_NOT_RUN;
