import { cached, groupBy, memoized, once } from '../collections.js';
import type { SourceFile } from '../files/source-file.js';
import type { Access, CodeAttribute, FileFacts, Member, Modifier, TypePart, TypeUse } from './facts.js';
import type { ProjectFacts } from './project-facts.js';
import { factsOf, languageOf } from './read.js';
import { mayHold, sameName } from './syntax.js';

// These patterns only select the files to parse, because they also match in comments and strings.
const MAY_DECLARE = {
  csharp:
    /\b(?:(?:class|interface|struct|enum|record)(?=(?:\s|\/\*[^*]*\*\/|\/\/.*\n)+@?((?:\w|[^\s\0-\x7f])+))|delegate(?=\s[^;(){}]{1,200}?(\w+)\s*(?:<[\w\s,]*>)?\())/g,
  vb: /\b(?:class|interface|structure|enum|module|delegate[^\S\r\n]+\w+)(?=(?:[^\S\r\n]+_\s+|[^\S\r\n]+)\[?((?:\w|[^\s\0-\x7f])+))/gi,
};

const NAMES_WCF = /ServiceModel|CoreWCF|ServiceHost|ServiceContract|ChannelFactory|ClientBase/i;

/** A part of a project's code that is not known. */
export interface Gap {
  readonly project: CodeProject;
  /** A file whose blocks do not balance; undefined for one that could not be read. */
  readonly file: SourceFile | undefined;
}

/** One project's code. Files are read at the first question, and parsed only when their text could answer it. */
export class CodeProject {
  readonly #listed = once(() => this.facts.readFiles());
  readonly #files = once(() => new Set(this.#listed().filter((file) => file !== undefined)));
  readonly #declaring = once(() => indexDeclarations(this.#files()));
  readonly #gaps = once((): Gap[] => {
    const unread = this.#listed().filter((file) => file === undefined);
    return [...unread, ...this.unbalanced].map((file) => ({ project: this, file }));
  });
  readonly #typesByPart = new Map<TypePart, CodeType>();
  readonly #parsed = new Map<SourceFile, FileFacts>();
  readonly #matching = new Map<string, SourceFile[]>();
  readonly #parts = new Map<string, TypePart[]>();
  readonly #members = new Map<string, Member[]>();
  readonly #types = new Map<string, CodeType[]>();

  constructor(readonly facts: ProjectFacts) {}

  /**
   * Counts only files that mention WCF. Counting every parsed file would make one rule's results depend on the other
   * rules.
   */
  get unbalanced(): SourceFile[] {
    return this.matching(NAMES_WCF).flatMap(({ isBalanced, file }) => (isBalanced ? [] : file));
  }

  get gaps(): Gap[] {
    return this.#gaps();
  }

  get complete(): boolean {
    return this.gaps.length === 0;
  }

  holds(file: SourceFile): boolean {
    return this.#files().has(file);
  }

  factsOf(file: SourceFile): FileFacts {
    return cached(this.#parsed, file, () => factsOf(file, (symbol) => this.facts.defines(symbol)));
  }

  /** The match ignores letter case. */
  filesAt(...paths: readonly string[]): FileFacts[] {
    const files = [...this.#files()].filter((file) => paths.some((path) => sameName(path, file.path)));
    return files.map((file) => this.factsOf(file));
  }

  /** Whether any file's text matches. Nothing is parsed. */
  mentions(textPattern: RegExp): boolean {
    return this.#filesMatching(textPattern).length > 0;
  }

  /** Parses only until the answer is found. */
  someFile(textPattern: RegExp, passes: (file: FileFacts) => boolean): boolean {
    return this.#filesMatching(textPattern).some((file) => passes(this.factsOf(file)));
  }

  /** Whether a type whose own text matches passes the test. */
  someTypeNear(textPattern: RegExp, passes: (type: CodeType) => boolean): boolean {
    return this.someFile(textPattern, (file) => partsIn(file, textPattern).some((part) => passes(this.typeOf(part))));
  }

  #filesMatching(textPattern: RegExp): SourceFile[] {
    return cached(this.#matching, String(textPattern), () =>
      [...this.#files()].filter(({ text }) => textPattern.test(text)),
    );
  }

  /** The files whose text matches, in code or not. */
  matching(textPattern: RegExp): FileFacts[] {
    return this.#filesMatching(textPattern).map((file) => this.factsOf(file));
  }

  partsNear(textPattern: RegExp): TypePart[] {
    return cached(this.#parts, String(textPattern), () =>
      this.matching(textPattern).flatMap((file) => partsIn(file, textPattern)),
    );
  }

  membersNear(textPattern: RegExp): Member[] {
    return cached(this.#members, String(textPattern), () => membersIn(this.partsNear(textPattern), textPattern));
  }

  /** The simple names that it may declare, in lower case. */
  get typeNames(): Iterable<string> {
    return this.#declaring().keys();
  }

  /** The types of this simple name, in any letter case. */
  typesNamed(name: string): CodeType[] {
    const key = name.toLowerCase();
    return cached(this.#types, key, () => {
      const files = [...(this.#declaring().get(key) ?? [])];
      const parts = files.flatMap((file) => this.factsOf(file).types.filter((part) => sameName(part.name, name)));
      return [...groupBy(parts, (part) => this.#identityOf(part)).values()].map((group) => new CodeType(this, group));
    });
  }

  typeOf(part: TypePart): CodeType {
    return cached(this.#typesByPart, part, () => this.#findType(part));
  }

  #findType(part: TypePart): CodeType {
    const types = this.typesNamed(part.name);
    const found = types.find(({ parts }) => parts.includes(part));
    if (found) return found;
    // The hint misses a type that has no keyword, such as the Program of top-level statements.
    const missed = new CodeType(this, [part]);
    types.push(missed);
    return missed;
  }

  /** The result includes VB's root namespace. */
  namespaceOf({ namespace, escapesRoot }: Pick<TypePart, 'namespace' | 'escapesRoot'>): string {
    return [escapesRoot ? '' : this.facts.rootNamespace, namespace].filter(Boolean).join('.');
  }

  fullNameOf(part: TypePart): string {
    const name = part.typeParameters.length > 0 ? `${part.name}\`${part.typeParameters.length}` : part.name;
    return part.outer
      ? `${this.fullNameOf(part.outer)}+${name}`
      : [this.namespaceOf(part), name].filter(Boolean).join('.');
  }

  #identityOf(part: TypePart): string {
    return languageOf(part.at.file) === 'vb' ? this.fullNameOf(part).toLowerCase() : this.fullNameOf(part);
  }
}

const partsByPattern = memoized((_file: FileFacts) => new Map<string, TypePart[]>());
const partsIn = (file: FileFacts, textPattern: RegExp): TypePart[] =>
  cached(partsByPattern(file), String(textPattern), () => file.types.filter((part) => mayHold(part, textPattern)));

const membersIn = (parts: readonly TypePart[], textPattern: RegExp): Member[] =>
  parts.flatMap(({ members }) => members.filter((member) => mayHold(member, textPattern)));

function indexDeclarations(files: Iterable<SourceFile>): Map<string, Set<SourceFile>> {
  const index = new Map<string, Set<SourceFile>>();
  for (const file of files)
    for (const [, name, delegateName = ''] of file.text.matchAll(MAY_DECLARE[languageOf(file)]))
      cached(index, (name ?? delegateName).toLowerCase(), () => new Set()).add(file);
  return index;
}

/** A type with all its partial declarations. There is one object for each. */
export class CodeType {
  /** As reflection gives it: `+` before a nested type, and the number of type parameters after a backtick. */
  readonly fullName: string;
  readonly name: string;
  readonly kind: TypePart['kind'];
  readonly access: Access;
  readonly modifiers: ReadonlySet<Modifier>;
  readonly typeParameters: readonly string[];
  readonly attributes: readonly CodeAttribute[];
  readonly bases: readonly TypeUse[];
  readonly at: TypePart['at'];
  readonly #members = once(() => this.parts.flatMap(({ members }) => members));
  readonly #byName = once(() => groupBy(this.members, ({ name }) => name.toLowerCase()));
  readonly #constructors = once(() =>
    this.members.filter(({ kind, modifiers }) => kind === 'constructor' && !modifiers.has('static')),
  );

  constructor(
    readonly project: CodeProject,
    readonly parts: readonly [TypePart, ...TypePart[]],
  ) {
    const [first] = parts;
    this.fullName = project.fullNameOf(first);
    this.name = first.name;
    this.kind = first.kind;
    this.access = parts.some(({ access }) => access === 'public') ? 'public' : first.access;
    this.modifiers = new Set(parts.flatMap(({ modifiers }) => [...modifiers]));
    this.typeParameters = first.typeParameters;
    this.attributes = parts.flatMap(({ attributes }) => attributes);
    this.bases = parts.flatMap(({ bases }) => bases);
    this.at = first.at;
  }

  get members(): readonly Member[] {
    return this.#members();
  }

  /** The match ignores letter case. */
  membersNamed(name: string): readonly Member[] {
    return this.#byName().get(name.toLowerCase()) ?? [];
  }

  /** The members whose own text matches, in code or not. */
  membersNear(textPattern: RegExp): Member[] {
    return membersIn(
      this.parts.filter((part) => mayHold(part, textPattern)),
      textPattern,
    );
  }

  /** The static constructor is not included. */
  get constructors(): readonly Member[] {
    return this.#constructors();
  }

  get outer(): CodeType | undefined {
    const { outer } = this.parts[0];
    return outer && this.project.typeOf(outer);
  }

  /** False when `#if`, a broken file or a partial declaration that may be generated could change the type. */
  get certain(): boolean {
    const { parts, project } = this;
    return (
      !(this.modifiers.has('partial') && parts.length === 1) &&
      parts.every(({ at }) => project.factsOf(at.file).isBalanced) &&
      ![...parts, ...this.members].some(({ isConditional }) => isConditional)
    );
  }
}
