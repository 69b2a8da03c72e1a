import { readTypeName, simpleName } from '../model/type-name.js';
import type { CodeProject } from './code-project.js';
import type { Codebase } from './codebase.js';
import { escapeRegExp, sameName, wordPattern } from './syntax.js';

/** Assemblies that hold no class of an application's own. */
const PUBLISHED =
  /^(System|Microsoft|mscorlib|netstandard|WindowsBase|Presentation\w+|UIAutomation\w+|Newtonsoft|EntityFramework|log4net|NLog|Serilog|AutoMapper|Autofac|Castle|Ninject|Spring|Unity|Dapper|NHibernate|Antlr3?|WebGrease|Owin|MySql|Oracle|Npgsql|Topshelf|CoreWCF|Swashbuckle)(\.|$)/i;

export const isPublished = (assembly: string): boolean => PUBLISHED.test(assembly);

const rootOf = (name: string): string => name.split('.')[0] ?? '';

const binariesOf = (code: Codebase): string[] =>
  code.projects.flatMap(({ facts }) => facts.references.map(({ name }) => name).filter(Boolean));

const lettersOf = (name: string): string => name.replace(/[\W_]/g, '').toLowerCase();

/** Whether a referenced DLL or package is named like the type's namespace, and so probably contains the type. */
export function mayBeInBinary(code: Codebase, typeName: string): boolean {
  if (!typeName.includes('.')) return false;
  const [root, namespace] = [lettersOf(rootOf(typeName)), lettersOf(namespaceOf(typeName))];
  return binariesOf(code).some(
    (binary) =>
      sameName(rootOf(binary), rootOf(typeName)) ||
      (!isPublished(binary) && (lettersOf(binary).startsWith(root) || namespace.includes(lettersOf(binary)))),
  );
}

const loadsPlugins = (code: Codebase): boolean =>
  !!code.firstUseOf('LoadFrom', 'LoadFile', 'UnsafeLoadFrom', 'DirectoryCatalog', 'DirectoryModuleCatalog');

/** All of the application's own source was scanned. */
export const isFullyScanned = (code: Codebase): boolean => code.complete && binariesOf(code).every(isPublished);

/**
 * How certain it is that a type missing from the source does not exist anywhere.
 * `certain`: the name gives an assembly, and all of its source was scanned.
 * `likely`: its namespace starts like those of a project that was fully scanned, and like no binary's name.
 */
export function absenceOf(code: Codebase, typeName: string): 'certain' | 'likely' | undefined {
  const { name, assembly } = readTypeName(typeName);
  // A file whose blocks do not balance may hide the declaration.
  if (code.files(wordPattern(simpleName(name))).some(({ isBalanced }) => !isBalanced)) return undefined;
  if (assembly) {
    const project = code.projects.find(({ facts }) => sameName(facts.assemblyName, assembly));
    return project?.complete ? 'certain' : undefined;
  }
  const root = rootOf(name);
  if (PUBLISHED.test(name) || mayBeInBinary(code, name)) return undefined;
  const owners = name.includes('.') ? code.projects.filter((project) => hasNamespace(project, root)) : [];
  const isScanned = owners.length > 0 && owners.every(({ complete, facts }) => complete && facts.assemblyName);
  if (!isScanned) return undefined;
  // A missing project or a plugin may share the root namespace with the scanned projects.
  const isOwnNamespace = owners.some((project) => hasNamespace(project, namespaceOf(name)));
  return isOwnNamespace || (code.allProjectsFound && !loadsPlugins(code)) ? 'likely' : undefined;
}

const namespaceOf = (name: string): string => name.slice(0, name.lastIndexOf('.'));

/** Whether the project declares a type in this namespace, or in one below it. */
function hasNamespace(project: CodeProject, namespace: string): boolean {
  const isWithin = (inner: string): boolean => `${inner}.`.startsWith(`${namespace}.`);
  if (isWithin(project.facts.rootNamespace)) return true;
  const textPattern = new RegExp(`\\bnamespace\\s+${escapeRegExp(namespace)}\\b`, 'i');
  return project.someFile(textPattern, ({ types }) => types.some((part) => isWithin(project.namespaceOf(part))));
}
