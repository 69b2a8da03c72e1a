import type { Span } from '../files/source-file.js';
import { readTypeName, simpleName } from '../model/type-name.js';
import type { CodeProject, CodeType } from './code-project.js';
import type { Codebase } from './codebase.js';
import { attributeNamed, expressionsIn, positionalArgument, sameName, typeArgument } from './syntax.js';

/** The class that an assembly-qualified name refers to, when its project was scanned. */
export function findTypeByName(code: Codebase, text: string): CodeType | undefined {
  const { name, assembly } = readTypeName(text);
  return code
    .typesNamed(name)
    .find(({ fullName, project }) => fullName === name && sameName(project.facts.assemblyName, assembly));
}

export interface Product {
  readonly name: string;
  /** The simple names of the type and of its base classes and interfaces, where they are outside the scanned source. */
  readonly frameworkTypes: readonly string[];
  readonly type: CodeType | undefined;
}

/** What an extension element creates, by the `typeof(...)` in its BehaviorType or BindingElementType property. */
export function productOf(
  code: Codebase,
  element: CodeType,
  property: 'BehaviorType' | 'BindingElementType',
): Product | undefined {
  const member = code
    .ancestry(element)
    .types.flatMap(({ members }) => members)
    .find(({ kind, name }) => kind === 'property' && name === property);
  const [use, other] = expressionsIn(member?.body ?? []).flatMap((found) => typeArgument(found) ?? []);
  if (!use || other) return undefined;
  const type = code.declared(use);
  const external = type ? code.ancestry(type).external : [use];
  return { name: simpleName(use.name), frameworkTypes: external.map(({ name }) => simpleName(name)), type };
}

/** The version that a project file or an `[assembly: AssemblyVersion]` gives. */
export function assemblyVersionOf(
  code: Codebase,
  project: CodeProject,
): { version: string | undefined; at: Span | undefined } {
  const { version, at } = project.facts;
  const attributes = version ? [] : project.matching(/AssemblyVersion/i).flatMap((file) => file.assemblyAttributes);
  const written = positionalArgument(attributeNamed(attributes, 'AssemblyVersion'), 0);
  return written ? { version: code.text(written), at: written.at } : { version, at };
}
