import { cached, firstIndex, groupBy, memoized, once } from '../collections.js';
import { contains, type SourceFile, type Span } from '../files/source-file.js';
import { simpleName } from '../model/type-name.js';
import type { CodeProject, CodeType, Gap } from './code-project.js';
import type { FileFacts, Member, TypePart, TypeUse } from './facts.js';
import { frameworkTypesNamed } from './framework-types.js';
import { dottedName, joined, meaningsOf, type NameScope } from './name-lookup.js';
import { escapeRegExp, sameName } from './syntax.js';

export type ResolvedType =
  | { readonly kind: 'declared'; readonly type: CodeType }
  | { readonly kind: 'framework'; readonly fullName: string }
  | { readonly kind: 'parameter'; readonly name: string }
  | { readonly kind: 'unknown' };

export interface Ancestry {
  /** The type itself, then its base classes and interfaces that the scanned source declares. */
  readonly types: readonly CodeType[];
  /** The base types outside the scanned source, as the code names them. */
  readonly external: readonly TypeUse[];
}

const UNKNOWN: ResolvedType = { kind: 'unknown' };

/** Up to this many, asking each project is cheaper than an index of their types. */
const FEW_PROJECTS = 20;

const inOrder = memoized(({ types }: FileFacts) => types.toSorted((a, b) => a.whole.start - b.whole.start));

/** The innermost declaration of a type around a place. */
function partAt(file: FileFacts, at: Span): TypePart | undefined {
  const parts = inOrder(file);
  for (let index = firstIndex(parts, ({ whole }) => whole.start > at.start) - 1; index >= 0; index--) {
    const part = parts[index] as TypePart;
    if (contains(part.whole, at)) return part;
  }
  return undefined;
}

/** The types of some projects, and what their names mean. */
export abstract class TypeIndex {
  readonly #projectsByFile = new Map<SourceFile, CodeProject | undefined>();
  readonly #views = new Map<CodeProject, this>();
  readonly #byTypeName = once(() => {
    const index = new Map<string, CodeProject[]>();
    for (const project of this.projects)
      for (const name of project.typeNames) cached(index, name, () => []).push(project);
    return index;
  });
  readonly #byPath = once(() => groupBy(this.projects, ({ facts }) => facts.at?.file.path));
  readonly #byAssembly = once(() => groupBy(this.projects, ({ facts }) => facts.assemblyName?.toLowerCase()));
  readonly #resolved = new Map<TypeUse, ResolvedType>();
  /** A name means the same throughout one declaration of a type. */
  readonly #meanings = new Map<TypePart | FileFacts, Map<string, ResolvedType>>();
  readonly #ancestries = new Map<CodeType, Ancestry>();

  constructor(
    readonly projects: readonly [CodeProject, ...CodeProject[]],
    /** False when a referenced project is missing or outside the repository. */
    readonly allProjectsFound: boolean,
  ) {}

  /** The one object for a library and the projects that it references, which all programs share. */
  protected abstract shared(projects: readonly [CodeProject, ...CodeProject[]]): this;

  /**
   * The projects that the code at this place can name. Their lookups give the same results in every program that has
   * them.
   */
  seenFrom(at: Span): this {
    return this.seenBy(this.projectAt(at));
  }

  seenBy(project: CodeProject | undefined): this {
    const [own] = this.projects;
    if (!project || (project === own && !own.facts.isLibrary)) return this;
    return cached(this.#views, project, () => {
      const seen = new Set([project]);
      for (const { facts } of seen) {
        if (!facts.projectReferences) return this;
        for (const path of facts.projectReferences) for (const each of this.#byPath().get(path) ?? []) seen.add(each);
        for (const { name } of facts.references)
          for (const each of this.#byAssembly().get(name.toLowerCase()) ?? []) seen.add(each);
      }
      const isOnlyHere = project === own ? seen.size < this.projects.length : seen.has(own);
      return isOnlyHere ? this : this.shared([project, ...[...seen].slice(1)]);
    });
  }

  get complete(): boolean {
    return this.allProjectsFound && this.projects.every((project) => project.complete);
  }

  get gaps(): Gap[] {
    return this.projects.flatMap(({ gaps }) => gaps);
  }

  /** Types of this simple name, in any letter case, those of the first project first. */
  typesNamed(name: string): CodeType[] {
    const simple = simpleName(name);
    const projects = this.projects.length > FEW_PROJECTS ? this.#byTypeName().get(simple.toLowerCase()) : this.projects;
    return projects?.flatMap((project) => project.typesNamed(simple)) ?? [];
  }

  /** A hint only chooses what is worth parsing: it matches in comments and strings too. */
  files(textPattern: RegExp): FileFacts[] {
    return this.projects.flatMap((project) => project.matching(textPattern));
  }

  /** The types whose own text matches the hint. */
  typesNear(textPattern: RegExp): CodeType[] {
    return [
      ...new Set(
        this.projects.flatMap((project) => project.partsNear(textPattern).map((part) => project.typeOf(part))),
      ),
    ];
  }

  /** The types that pass a test, among those that derive from a type whose name matches, at any depth. */
  subtypesOf(baseName: RegExp, passes: (type: CodeType) => boolean): CodeType[] {
    const found = new Set<CodeType>();
    for (let names = baseName.source; names; ) {
      const near = this.typesNear(new RegExp(`(?::|\\bInherits)\\s*[\\w.]*(?:${names})`, 'i'));
      const fresh = near.filter((type) => !found.has(type) && passes(type));
      for (const type of fresh) found.add(type);
      names = fresh.map(({ name }) => `${escapeRegExp(name)}\\b`).join('|');
    }
    return [...found];
  }

  /** Like testing each of `typesNear`, but files are searched and parsed only until one type passes. */
  someTypeNear(textPattern: RegExp, passes: (type: CodeType) => boolean): boolean {
    return this.projects.some((project) => project.someTypeNear(textPattern, passes));
  }

  /** The members whose own text matches the hint. */
  membersNear(textPattern: RegExp, projects: readonly CodeProject[] = this.projects): Member[] {
    return projects.flatMap((project) => project.membersNear(textPattern));
  }

  projectAt({ file }: Span): CodeProject | undefined {
    return cached(this.#projectsByFile, file, () => this.projects.find((project) => project.holds(file)));
  }

  factsAt(at: Span): FileFacts | undefined {
    return this.projectAt(at)?.factsOf(at.file);
  }

  typeAt(at: Span): CodeType | undefined {
    const scope = this.#scopeAt(at);
    return scope?.part && scope.project.typeOf(scope.part);
  }

  memberAt(at: Span): Member | undefined {
    const members = this.#scopeAt(at)?.part?.members ?? [];
    const member = members[firstIndex(members, ({ whole }) => whole.end >= at.end)];
    return member && contains(member.whole, at) ? member : undefined;
  }

  /** Looks a name up as the compiler would, from the place where it is written. */
  resolve(use: TypeUse): ResolvedType {
    const view = this.seenFrom(use.at);
    if (view !== this) return view.resolve(use);
    return cached(this.#resolved, use, () => {
      const scope = this.#scopeAt(use.at);
      if (!scope) return UNKNOWN;
      if (this.#isTypeParameter(use, scope.part)) return { kind: 'parameter', name: use.name };
      const meanings = cached(this.#meanings, scope.part ?? scope.file, () => new Map());
      return cached(meanings, `${use.isGlobal} ${use.name} ${use.args.length}`, () => this.#lookUp(use, scope));
    });
  }

  declared(use: TypeUse | undefined): CodeType | undefined {
    const resolved = use && this.resolve(use);
    return resolved?.kind === 'declared' ? resolved.type : undefined;
  }

  /** The full names that a type which the source does not declare could have, nearest first. */
  possibleNames(use: TypeUse): string[] {
    const scope = this.#scopeAt(use.at);
    const { kind } = this.resolve(use);
    if (!scope || kind === 'declared' || kind === 'parameter') return [];
    const { prefixes, name } = meaningsOf(use, scope);
    return prefixes.map((prefix) => joined(prefix, name));
  }

  frameworkName(use: TypeUse | undefined): string | undefined {
    const resolved = use && this.resolve(use);
    return resolved?.kind === 'framework' ? resolved.fullName : undefined;
  }

  ancestry(type: CodeType): Ancestry {
    const view = this.seenBy(type.project);
    if (view !== this) return view.ancestry(type);
    return cached(this.#ancestries, type, () => {
      const types = new Set([type]);
      const external: TypeUse[] = [];
      for (const current of types) {
        for (const use of current.bases) {
          const base = this.declared(use);
          if (base && base !== current) types.add(base);
          else external.push(use);
        }
      }
      return { types: [...types], external };
    });
  }

  /** A first base outside the scanned source counts, unless it is named like an interface. */
  baseClass({ kind, parts }: CodeType): TypeUse | undefined {
    const firsts = kind === 'class' ? parts.flatMap(({ bases }) => bases.slice(0, 1)) : [];
    return firsts.find((use) => {
      const base = this.declared(use);
      return base ? base.kind === 'class' : !/^I[A-Z]/.test(simpleName(use.name));
    });
  }

  #scopeAt(at: Span): NameScope | undefined {
    const project = this.projectAt(at);
    const file = project?.factsOf(at.file);
    return project && file && { project, file, part: partAt(file, at) };
  }

  #isTypeParameter(use: TypeUse, part: TypePart | undefined): boolean {
    if (!part || use.isGlobal || use.name.includes('.')) return false;
    for (let around: TypePart | undefined = part; around; around = around.outer)
      if (around.typeParameters.includes(use.name)) return true;
    return !part.bases.includes(use) && !!this.memberAt(use.at)?.typeParameters.includes(use.name);
  }

  #lookUp(use: TypeUse, scope: NameScope): ResolvedType {
    const { prefixes, name, arity } = meaningsOf(use, scope);
    const isSame = scope.file.language === 'vb' ? sameName : Object.is;
    const declared = this.typesNamed(name).filter((type) => type.outer || type.typeParameters.length === arity);
    const known = frameworkTypesNamed(simpleName(name), arity);
    if (declared.length + known.length === 0) return UNKNOWN;
    const declaredNames = declared.map(({ fullName }) => dottedName(fullName));
    const knownNames = known.map(dottedName);
    for (const prefix of prefixes) {
      const wanted = joined(prefix, name);
      const found = declared.filter((_, index) => isSame(declaredNames[index], wanted));
      const type = found.find(({ project }) => project === scope.project) ?? found[0];
      if (type) return { kind: 'declared', type };
      const fullName = known.find((_, index) => sameName(knownNames[index], wanted));
      if (fullName) return { kind: 'framework', fullName };
    }
    return UNKNOWN;
  }
}
