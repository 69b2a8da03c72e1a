import { basename, dirname, extname, resolve, sep } from 'node:path';
import { withSlashes } from '../../files/paths.js';
import type { FileTree } from '../../files/tree.js';

/** Set by MSBuild, Visual Studio or NuGet, whose own files are not scanned. */
const FROM_TOOLS =
  /^(msbuild|visualstudio|vs|solution|target|nuget|pkg|building|intermediate|baseintermediate|usingmicrosoft|netcoresdk|defaultlanguage|baseoutputpath|(outdir|os|language|(configuration|platform)(name)?|project(name|filename|path|ext))$)/;
const REFERENCE = /([$@%])\(((?:[^()]|\((?:[^()]|\([^()]*\))*\))*)\)/g;
const REPLACE = /^([\w-]+)\.Replace\(\s*(["'`])(.+?)\2\s*,\s*(["'`])(.*?)\4\s*\)$/i;
const FILE_ABOVE = /^\[MSBuild\]::Get(Path|DirectoryName)OfFileAbove\((.*)\)$/is;
/** Limits values, because properties that repeat each other can grow exponentially. */
const LONGEST_VALUE = 20_000;

const escapeValue = (text: string): string =>
  text.replace(/[%;*?]/g, (character) => `%${character.charCodeAt(0).toString(16)}`);

export const unescapeValue = (text: string): string =>
  text.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));

/** The absolute form of a path in a project file, whether or not it exists. */
export const absolutePath = (folder: string, written: string): string =>
  resolve(folder, withSlashes(unescapeValue(written.trim())));

export function fileAbove(tree: FileTree, folder: string, name: string): string | undefined {
  const holder = tree.upFrom(folder).find((above) => tree.entry(above, name));
  return holder && tree.entry(holder, name);
}

function reserved(name: string, project: string, file: string): string | undefined {
  const [, owner, part] = /^msbuild(project|thisfile)(\w*)$/.exec(name) ?? [];
  const path = owner === 'project' ? project : file;
  if (part === 'directory') return dirname(path) + (owner === 'project' ? '' : sep);
  if (part === 'name') return basename(path, extname(path));
  if (part === 'fullpath') return path;
  if (part === 'extension') return extname(path);
  return part === 'file' || part === '' ? basename(path) : undefined;
}

/** The properties of one project. Names ignore letter case, and undefined is a value that cannot be known. */
export class Properties {
  /** An import could not be read, so a property that seems unset may not be. */
  mayLackSome = false;
  readonly #values = new Map<string, string | undefined>();

  constructor(
    private readonly tree: FileTree,
    private readonly project: string,
    /** As given on the command line: the project cannot change them. Names are in lower case. */
    private readonly globals: ReadonlyMap<string, string | undefined>,
  ) {}

  set(name: string, value: string | undefined): void {
    this.#values.set(name.toLowerCase(), value);
  }

  /** `unset` is the answer when no scanned file sets it. */
  get(name: string, unset?: string): string | undefined {
    const key = name.toLowerCase();
    if (this.globals.has(key)) return this.globals.get(key);
    return this.#values.has(key) ? this.#values.get(key) : unset;
  }

  /** For a value. The environment may supply an unset property, so only `own`, which the value extends, counts as empty. */
  expand(text: string, file: string, own = ''): string | undefined {
    return this.#expand(text, file, (name) => (name === own.toLowerCase() ? this.#unset(name) : undefined));
  }

  /** For a condition, which is decided as in a build that is given no properties. */
  expandInCondition(text: string, file: string): string | undefined {
    return this.#expand(text, file, (name) => this.#unset(name));
  }

  /** Puts `*` for each part that cannot be known. */
  expandToPattern(text: string, file: string): string {
    return text.replace(REFERENCE, (reference) => this.expand(reference, file) ?? '*');
  }

  #unset(name: string): string | undefined {
    return this.mayLackSome || FROM_TOOLS.test(name) ? undefined : '';
  }

  #expand(text: string, file: string, unset: (name: string) => string | undefined): string | undefined {
    if (text.length > LONGEST_VALUE) return undefined;
    if (!text.includes('(')) return text;
    const lookUp = (name: string): string | undefined => {
      const path = reserved(name.toLowerCase(), this.project, file);
      return path === undefined ? this.get(name, unset(name.toLowerCase())) : escapeValue(path);
    };
    const valueIn = (body: string): string | undefined => {
      if (/^[\w-]+$/.test(body)) return lookUp(body);
      const [, name, , from, , to = ''] = REPLACE.exec(body) ?? [];
      if (!name || !from) return this.#fileAbove(body, file);
      const parts = lookUp(name)?.split(from);
      return parts && (parts.length - 1) * to.length <= LONGEST_VALUE ? parts.join(to) : undefined;
    };
    let isKnown = true;
    let length = text.length;
    const expanded = text.replace(REFERENCE, (reference, sigil: string, body: string) => {
      const value = isKnown && sigil === '$' ? valueIn(body.trim()) : undefined;
      length += (value?.length ?? 0) - reference.length;
      isKnown = value !== undefined && length <= LONGEST_VALUE;
      return value ?? '';
    });
    return isKnown ? expanded : undefined;
  }

  /** The two functions by which one Directory.Build.props finds the next. */
  #fileAbove(call: string, file: string): string | undefined {
    const [, kind, list] = FILE_ABOVE.exec(call) ?? [];
    if (!kind || !list) return undefined;
    const givesPath = kind.toLowerCase() === 'path';
    const args = list.split(',').map((arg) => this.expand(arg.trim().replace(/^(["'`])(.*)\1$/, '$2'), file));
    const [name, start = '.'] = givesPath ? args : args.toReversed();
    if (!name || args.includes(undefined)) return undefined;
    const folder = absolutePath(dirname(file), start);
    const found = this.tree.mayFollow(dirname(file), folder) ? fileAbove(this.tree, folder, name) : undefined;
    return found ? escapeValue(givesPath ? found : dirname(found)) : '';
  }
}
