import { RULES } from '../../rules/index.js';
import { cached } from '../collections.js';
import type { Finding } from '../engine/finding.js';
import type { Files } from '../files/files.js';
import { isSourceFile } from '../files/paths.js';
import { FileTree } from '../files/tree.js';
import { InputFiles } from '../project/input-files.js';
import { Projects } from '../project/projects.js';
import { leadsToConfigs, Workspace } from '../project/workspace.js';
import { Pairing } from '../resolve/pairs.js';
import type { parseXml } from '../xml/parse.js';
import { type Examination, examine, type LintRequest } from './examine.js';
import { conclude } from './lint.js';
import type { LiveSetup } from './live-setup.js';

export interface LiveResult {
  readonly findings: readonly Finding[];
  readonly problems: LiveSetup['problems'];
  /** What could not be linted. */
  readonly failures: readonly string[];
}

/** A result, and the files that it depends on. */
interface Tracked<Value> {
  readonly value: Value;
  readonly read: ReadonlySet<string>;
}

interface Examined {
  readonly examination: Examination;
  readonly resolved: readonly Parameters<Pairing['add']>[];
}

/** An incremental run, which rechecks only what an edit affects. Create a new one when files are added or removed. */
export class LiveLint {
  readonly #tree: FileTree;
  readonly #subjects = new Map<string, Tracked<string[]>>();
  readonly #examined = new Map<string, Tracked<Examined>>();
  /** The projects use their own file tree, so that they can be kept when a config is edited. */
  #projects: Projects;
  #last: { readonly examined: readonly Examined[]; readonly outcome: LiveResult } | undefined;

  constructor(
    store: Files,
    readonly setup: LiveSetup,
  ) {
    this.#tree = new FileTree(store);
    this.#projects = new Projects(new FileTree(store));
  }

  /** The current state of the files. Do not keep the workspace after a change. */
  workspace(parse?: typeof parseXml): Workspace {
    return new Workspace(this.#tree, this.setup.options, { parse, projects: this.#projects });
  }

  get request(): LintRequest {
    const { input, severities, policies } = this.setup;
    return { inputs: [input], rules: RULES, severities, policies };
  }

  forget(edited: readonly string[]): void {
    const code = edited.filter((path) => this.#projects.graph.tree.pathsRead.has(path));
    if (code.every(isSourceFile)) for (const path of code) this.#projects.forgetSource(path);
    else this.#projects = new Projects(new FileTree(this.#tree.store));
    // Any config may depend on any project, such as one that references its library or declares a class that it names.
    const isCode = code.length > 0;
    for (const results of [this.#subjects, this.#examined])
      for (const [key, { read }] of results) if (isCode || edited.some((path) => read.has(path))) results.delete(key);
  }

  /** Undefined when `isOutOfTime` ended it early. What was done is kept for the next call. */
  lint(openPaths: readonly string[], isOutOfTime: () => boolean): LiveResult | undefined {
    const { input, options } = this.setup;
    const scanned = new Set(input.files);
    const examined = new Map<string, Examined>();
    // An open file that the scan leaves out, as it does build output, is linted as if it had been named.
    for (const path of [...scanned, ...openPaths.filter((open) => !leadsToConfigs(open))]) {
      if (options.isIgnored(path)) continue;
      const isNamed = !leadsToConfigs(path) && (input.isNamedFile || !scanned.has(path));
      for (const subject of this.#tracked(this.#subjects, path, (workspace) => workspace.subjectsFor(path))) {
        if (!this.#examined.has(subject) && isOutOfTime()) return undefined;
        const work = (workspace: Workspace): Examined => this.#examine(workspace, subject, isNamed);
        examined.set(subject, this.#tracked(this.#examined, subject, work));
      }
    }
    const all = [...examined.values()];
    const isAsLast =
      this.#last?.examined.length === all.length && this.#last.examined.every((one, index) => one === all[index]);
    if (!this.#last || !isAsLast) this.#last = { examined: all, outcome: this.#conclude(all) };
    return this.#last.outcome;
  }

  #conclude(examined: readonly Examined[]): LiveResult {
    const { input, baseline, problems } = this.setup;
    const pairing = new Pairing();
    for (const { resolved } of examined) for (const config of resolved) pairing.add(...config);
    const examinations = examined.map(({ examination }) => examination);
    const result = conclude(this.workspace(), this.request, examinations, pairing);
    const findings = baseline?.compare(result, this.#tree).fresh ?? result.findings;
    return { findings, problems, failures: [...input.failures, ...result.failures] };
  }

  #examine(workspace: Workspace, subject: string, isNamed: boolean): Examined {
    const isIndirect = !isNamed && !new InputFiles(workspace, [this.setup.input]).isOutputAlone(subject);
    const inputs = [{ argument: subject, isNamedFile: true, isIndirect, files: [subject], failures: [] }];
    const resolved: Parameters<Pairing['add']>[] = [];
    const examination = examine(workspace, { ...this.request, inputs }, { add: (...config) => resolved.push(config) });
    return { examination, resolved };
  }

  #tracked<Value>(results: Map<string, Tracked<Value>>, key: string, work: (workspace: Workspace) => Value): Value {
    return cached(results, key, () => {
      this.#tree.pathsRead.clear();
      const value = work(this.workspace());
      return { value, read: new Set(this.#tree.pathsRead) };
    }).value;
  }
}
