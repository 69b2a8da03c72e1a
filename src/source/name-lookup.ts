import { memoized } from '../collections.js';
import type { CodeProject } from './code-project.js';
import type { FileFacts, Import, TypePart, TypeUse } from './facts.js';
import { sameName } from './syntax.js';

/** Where a name is written. */
export interface NameScope {
  readonly project: CodeProject;
  readonly file: FileFacts;
  readonly part: TypePart | undefined;
}

export const joined = (outer: string, inner: string): string => (outer && inner ? `${outer}.${inner}` : outer || inner);

/** A full name as code would write it. */
export const dottedName = (fullName: string): string => fullName.replace(/`\d+/g, '').replaceAll('+', '.');

/** `A.B`, `A` and the empty name, for `A.B`. */
function outward(name: string): string[] {
  const names = name.split('.').filter(Boolean);
  return [...names.map((_, index) => names.slice(0, names.length - index).join('.')), ''];
}

/** The imports and aliases that apply in one namespace of one file. */
interface Imported {
  readonly aliases: readonly Import[];
  /** What may precede a name, in the order in which the compiler tries them. */
  readonly prefixes: readonly string[];
}

/** The name in an import may be relative to the namespace that contains the import. */
const basesOf = ({ facts }: CodeProject, { target, namespace }: Import): string[] =>
  outward(target.isGlobal ? '' : joined(facts.rootNamespace, namespace));

const importedInto = memoized((project: CodeProject, file: FileFacts, namespace: string): Imported => {
  const enclosing = outward(namespace);
  const projectWide = file.language === 'csharp' ? project.matching(/\bglobal\s+using\b/) : [];
  const imports = [
    ...file.imports.filter((found) => enclosing.includes(found.namespace)),
    ...projectWide.flatMap((other) => other.imports.filter(({ isProjectWide }) => isProjectWide)),
  ];
  const targetsOf = (found: Import): string[] =>
    basesOf(project, found).map((outer) => joined(outer, found.target.name));
  const plain = imports.filter(({ alias }) => alias === undefined);
  const prefixes = enclosing.flatMap((outer) => [
    outer,
    ...plain.filter((found) => found.namespace === outer).flatMap(targetsOf),
  ]);
  return {
    aliases: imports.filter(({ alias }) => alias !== undefined),
    prefixes: [...prefixes, ...project.facts.imports],
  };
});

/** What a type's name could mean: `name` after one of the `prefixes`, nearest first. */
export interface Meanings {
  readonly prefixes: readonly string[];
  readonly name: string;
  readonly arity: number;
}

export function meaningsOf(use: TypeUse, { project, file, part }: NameScope): Meanings {
  const { name, args } = use;
  if (use.isGlobal) return { prefixes: [''], name, arity: args.length };
  const { aliases, prefixes } = importedInto(
    project,
    file,
    part ? project.namespaceOf(part) : project.facts.rootNamespace,
  );
  const [head = '', ...rest] = name.split('.');
  const aliased = aliases.find(({ alias }) => (file.language === 'vb' ? sameName(alias, head) : alias === head));
  if (aliased && aliased.target !== use) {
    const { target } = aliased;
    return {
      prefixes: basesOf(project, aliased),
      name: [target.name, ...rest].join('.'),
      arity: args.length + target.args.length,
    };
  }
  const types: string[] = [];
  for (let around = part; around; around = around.outer) types.push(dottedName(project.fullNameOf(around)));
  return { prefixes: [...types, ...prefixes], name, arity: args.length };
}
