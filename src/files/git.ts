import { basename, dirname, parse, relative, resolve } from 'node:path';
import { libraries } from '../libraries.js';
import { orRefusal, Refusal } from '../refusal.js';
import { disk } from './disk.js';
import { childPath, relativePath } from './paths.js';
import { FileTree } from './tree.js';

/** Git must write nothing, fetch nothing, and start no program that the repository names. */
const READ_ONLY = ['--no-optional-locks', '-c', 'protocol.allow=never', '-c', 'core.fsmonitor=false'];

/** Git sets these for a hook. They name the outer repository, so a submodule must not get them. */
const REPOSITORY_VARIABLE = /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|PREFIX)$/i;

interface Outcome {
  readonly isOk: boolean;
  readonly output: Buffer;
  readonly errorText: string;
}

function runGit(folder: string, args: readonly string[], env: NodeJS.ProcessEnv | undefined, input?: string): Outcome {
  const { error, status, stdout, stderr } = libraries
    .childProcess()
    .spawnSync('git', ['-C', folder, ...READ_ONLY, ...args], {
      // Windows looks for a program in the working directory first, where the linted project could keep a git.exe.
      cwd: parse(folder).root,
      env,
      input,
      maxBuffer: Number.POSITIVE_INFINITY,
      windowsHide: true,
    });
  if ((error as NodeJS.ErrnoException | undefined)?.code === 'ENOENT')
    throw new Refusal('--staged and --since need git, which is not on the PATH');
  if (status === null) throw new Refusal(`git could not be run: ${error?.message ?? 'it was stopped'}`);
  const errorText = stderr
    .toString()
    .trim()
    .replace(/^(fatal|error): /, '')
    .replace(/\s+/g, ' ');
  return { isOk: status === 0, output: stdout, errorText };
}

/** A work tree, read through git's own command. */
export class Repository {
  readonly root: string;
  readonly #onDisk = new FileTree(disk);

  /** Without `environment`, git gets that of this process. */
  constructor(
    folder: string,
    private readonly environment?: NodeJS.ProcessEnv,
  ) {
    // A hook in a linked worktree gets GIT_DIR, and git then treats its working directory as the root.
    const start = environment?.GIT_WORK_TREE ? folder : (this.#onDisk.repositoryRoot(folder) ?? folder);
    // The relative path to the root, unlike the absolute path, keeps the spelling of a substituted or mapped drive.
    const { isOk, output, errorText } = runGit(
      start,
      ['rev-parse', '--is-inside-work-tree', '--show-cdup'],
      environment,
    );
    const [isWorkTree, wayUp = ''] = output.toString().split('\n');
    if (!isOk || isWorkTree !== 'true')
      throw new Refusal(`--staged and --since need a git repository: ${errorText || 'this is not its work tree'}`);
    this.root = resolve(start, wayUp);
  }

  /** A submodule or another repository in this one. Throws a Refusal when the folder is not the top of one. */
  nested(folder: string): Repository {
    const variables = Object.entries(this.environment ?? {}).filter(([name]) => !REPOSITORY_VARIABLE.test(name));
    const inner = new Repository(folder, this.environment && Object.fromEntries(variables));
    if (inner.root !== folder) throw new Refusal('it is not a git repository');
    return inner;
  }

  /** The output of a command that was given `-z`. */
  records(...args: readonly string[]): string[] {
    return this.#run(args).toString().split('\0').slice(0, -1);
  }

  /** On Windows, the index may spell a name in another letter case than the disk does. */
  pathOf(name: string): string {
    const respelt = (path: string): string =>
      disk.kindOf(path) !== undefined || path === this.root
        ? this.#onDisk.locate(this.root, relative(this.root, path))
        : childPath(respelt(dirname(path)), basename(path));
    return respelt(resolve(this.root, name));
  }

  /** Absolute, and with both sides of a rename. */
  stagedPaths(): string[] {
    return this.records('diff', '--cached', '--name-only', '--no-renames', '--ignore-submodules=dirty', '-z').map(
      (name) => this.pathOf(name),
    );
  }

  /** Undefined when it is not set. */
  setting(name: string, ...options: readonly string[]): string | undefined {
    return this.#ask('config', ...options, '--get', name);
  }

  /** For each path, its value of a git attribute, if it has one. */
  attributes(paths: readonly string[], names: readonly string[]): (path: string, name: string) => string | undefined {
    const input = paths.map((path) => `${relativePath(this.root, path)}\0`).join('');
    const fields = this.#run(['check-attr', '-z', '--stdin', ...names], input)
      .toString()
      .split('\0');
    const values = new Map<string, string | undefined>();
    for (let index = 0; index + 2 < fields.length; index += 3) {
      const [path, name, value] = fields.slice(index, index + 3);
      if (value !== 'unspecified' && value !== 'unset') values.set(`${name} ${path}`, value);
    }
    return (path, name) => values.get(`${name} ${relativePath(this.root, path)}`);
  }

  /** Undefined when this clone has no such commit. */
  commit(name: string): string | undefined {
    return this.#ask('rev-parse', '--verify', '--quiet', '--end-of-options', `${name}^{commit}`);
  }

  /** The common ancestor of HEAD and the revision. Undefined for "HEAD" before the first commit. */
  mergeBase(revision: string): string | undefined {
    const commit = revision.startsWith('-') ? undefined : this.commit(revision);
    // During a merge, the files already contain the changes of the other branch.
    const heads = ['HEAD', this.commit('MERGE_HEAD') ?? 'HEAD'];
    const base = commit && /^[\da-f]+$/.test(commit) ? this.#ask('merge-base', commit, ...heads) : undefined;
    if (base) return base;
    if (this.commit('HEAD') === undefined) {
      if (revision === 'HEAD' || revision === this.#ask('branch', '--show-current')) return undefined;
      if (commit) return commit;
    }
    const isShallow = this.#ask('rev-parse', '--is-shallow-repository') === 'true';
    const deepen = 'this clone is shallow: run "git fetch --unshallow", or check out with full depth';
    if (commit)
      throw new Refusal(`--since: HEAD and "${revision}" have no common commit${isShallow ? `; ${deepen}` : ''}`);
    if (isShallow && /[~^]\d*$/.test(revision))
      throw new Refusal(`--since: git cannot find the commit "${revision}"; ${deepen}`);
    const advice = this.commit(`origin/${revision}`) ? `did you mean "origin/${revision}"?` : fetchAdvice(revision);
    throw new Refusal(
      `--since: git cannot find the commit "${revision}"; ${advice}${isShallow ? `; and ${deepen}` : ''}`,
    );
  }

  /** Reads blobs by id. Missing blobs, as in a partial clone, are omitted. */
  blobs(ids: readonly string[]): Map<string, Buffer> {
    const read = (wanted: readonly string[]): Buffer =>
      this.#run(['cat-file', '--batch'], wanted.map((id) => `${id}\n`).join(''));
    let output = orRefusal(() => read(ids));
    if (output instanceof Refusal) {
      // Git stops at the first blob that it would have to fetch.
      const listing = this.#run(['cat-file', '--batch-all-objects', '--unordered', '--batch-check=%(objectname)']);
      const present = new Set(listing.toString().split('\n'));
      output = read(ids.filter((id) => present.has(id)));
    }
    const blobs = new Map<string, Buffer>();
    for (let at = 0; at < output.length; ) {
      const start = output.indexOf('\n', at) + 1;
      const [id = '', , size] = output.toString('latin1', at, start - 1).split(' ');
      if (size !== undefined) blobs.set(id, output.subarray(start, start + Number(size)));
      at = size === undefined ? start : start + Number(size) + 1;
    }
    return blobs;
  }

  #run(args: readonly string[], input?: string): Buffer {
    const { isOk, output, errorText } = runGit(this.root, args, this.environment, input);
    if (!isOk) throw new Refusal(`git ${args[0]} failed: ${errorText}`);
    return output;
  }

  #ask(...args: readonly string[]): string | undefined {
    const { isOk, output } = runGit(this.root, args, this.environment);
    return isOk ? output.toString().trim() : undefined;
  }
}

function fetchAdvice(revision: string): string {
  if (revision.includes('..')) return 'name one revision, not a range';
  if (/^[\da-f]{7,}$/.test(revision)) return `run "git fetch origin ${revision}"`;
  const branch = /^(?:origin\/)?(\w[\w./-]*)$/.exec(revision)?.[1];
  return branch
    ? `run "git fetch origin ${branch}:refs/remotes/origin/${branch}", and pass origin/${branch}`
    : 'name a branch, a tag or a commit, and fetch it first';
}
