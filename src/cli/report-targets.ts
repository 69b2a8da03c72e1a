import { devNull } from 'node:os';
import { basename, dirname } from 'node:path';
import { identityOf } from '../files/identity.js';
import type { FileTree } from '../files/tree.js';
import { writeAtomically } from '../files/write.js';
import { messageOf, Refusal } from '../refusal.js';
import { FORMATS, STATISTICS } from '../report/formats.js';
import type { Renderer, RunReport } from '../report/report.js';
import type { LintFlags } from './flags.js';
import { PLAIN_DISPLAY, print, printStderr, stdoutDisplay } from './terminal.js';

export interface ReportTarget {
  readonly format: string;
  readonly to: 'stdout' | 'stderr' | { readonly path: string; readonly asWritten: string };
}

/** Project files that a run may use without reading them itself. A report must never overwrite one. */
const PROJECT_FILES = [
  /\.((client)?config|svc|cs|vb|(cs|vb|sh)proj|projitems|props|targets|pubxml|slnx?|wcflintrc\.json)$/i,
  /[\\/]\.git(.*[\\/](index|HEAD))?$/,
];

function destinationOf(file: string | undefined, cwd: string, onDisk: FileTree): ReportTarget['to'] {
  if (file === undefined || /^(\/dev\/stdout|con)$/i.test(file)) return 'stdout';
  if (file === '/dev/stderr') return 'stderr';
  const path = /^(nul|\/dev\/null)$/i.test(file) ? devNull : onDisk.locate(cwd, file);
  return { path, asWritten: file };
}

export function targetsOf({ format: outputs }: LintFlags, cwd: string, onDisk: FileTree): ReportTarget[] {
  return (outputs ?? [{ format: 'pretty', file: undefined }]).map(({ format, file }) => ({
    format,
    to: destinationOf(file, cwd, onDisk),
  }));
}

/** Call before anything is written. `used` holds every file that the run reads or writes; a number is an open one. */
export function refuseOverwriting(
  targets: readonly ReportTarget[],
  used: Iterable<string | number>,
  onDisk: FileTree,
): void {
  const files = targets.flatMap(({ to }) => (typeof to === 'string' || to.path === devNull ? [] : [to]));
  if (files.length === 0) return;
  const taken = new Set([...used].map(identityOf));
  const reports = new Set<string>();
  const { store } = onDisk;
  for (const { path, asWritten } of files) {
    const identity = identityOf(path);
    const refuse = (cause: string): Refusal => new Refusal(`no report is written to ${asWritten}: ${cause}`);
    if (taken.has(identity)) throw refuse('this run reads that file; choose another file');
    if (store.kindOf(path) === 'file' && PROJECT_FILES.some((name) => name.test(store.realPath(path))))
      throw refuse('that file is part of the project; choose another file');
    if (
      onDisk.list(dirname(path)).links?.includes(basename(path)) &&
      store.kindOf(path) === 'file' &&
      onDisk.linksOutside(path)
    )
      throw refuse('that is a link to a file outside the repository; choose another file');
    if (reports.has(identity) && identity !== identityOf(1)) throw refuse('two formats write to that file');
    reports.add(identity);
  }
}

/** Returns an error message for each report that could not be written. */
export function writeReports(targets: readonly ReportTarget[], report: RunReport, flags: LintFlags): string[] {
  return targets.flatMap(({ format, to }) => {
    const render = (flags.statistics && STATISTICS.get(format)) || (FORMATS.get(format) as Renderer);
    try {
      if (to === 'stdout') print(render(report, stdoutDisplay(flags.color)));
      else if (to === 'stderr') printStderr(render(report, PLAIN_DISPLAY));
      // Another name for standard output, such as /dev/fd/1, must add to a log and not replace it.
      else if (identityOf(to.path) === identityOf(1)) print(render(report, PLAIN_DISPLAY));
      else writeAtomically(to.path, render(report, PLAIN_DISPLAY));
      return [];
    } catch (error) {
      return [messageOf(error)];
    }
  });
}
