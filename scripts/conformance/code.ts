import { disk } from '../../src/files/disk.js';
import { FileTree } from '../../src/files/tree.js';
import { ProjectGraph } from '../../src/project/project-graph.js';
import type { Member, TypePart } from '../../src/source/facts.js';
import { factsOf } from '../../src/source/read.js';
import { type Comparison, filesLike, onlyIn } from './comparison.js';

interface Evaluated {
  readonly assemblyName: string;
  readonly outputType: string;
  readonly rootNamespace: string;
  readonly sources: readonly string[];
}

const lowerCase = (texts: readonly string[]): string[] => texts.map((text) => text.toLowerCase());

/** What wcflint says is unknown cannot disagree. */
export const msbuild: Comparison<Evaluated> = {
  component: 'msbuild',
  inputsAmong: filesLike(/\.(cs|vb)proj$/i),
  differences([path], answer) {
    if ('error' in answer) return undefined;
    const facts = new ProjectGraph(new FileTree(disk)).read(path)?.facts;
    if (!facts) return ['wcflint cannot read the project'];
    const theirs = answer.value;
    const properties = [
      ['the assembly name', theirs.assemblyName || undefined, facts.assemblyName],
      ['"is a library"', theirs.outputType ? !/exe$/i.test(theirs.outputType) : undefined, facts.isLibrary],
      ['the root namespace', /vbproj$/i.test(path) ? theirs.rootNamespace : undefined, facts.rootNamespace],
    ];
    const files = facts.readFiles();
    // ASP.NET compiles App_Code whatever the project says, and the build generates files under obj.
    const isCompared = (source: string): boolean =>
      !/[\\/](app_code|obj)[\\/]/.test(source) && /\.(cs|vb)$/.test(source);
    const ourSources = lowerCase(files.flatMap((file) => file?.path ?? [])).filter(isCompared);
    const theirSources = lowerCase(theirs.sources).filter(isCompared);
    return [
      ...properties.flatMap(([name, their, our]) =>
        their === undefined || our === undefined || their === our ? [] : `${name} is ${their}, and for wcflint ${our}`,
      ),
      ...onlyIn('wcflint', ourSources, theirSources),
      ...(files.includes(undefined) ? [] : onlyIn('Microsoft', theirSources, ourSources)),
    ];
  },
};

const fullName = ({ outer, namespace, name }: TypePart): string =>
  [outer ? fullName(outer) : namespace, name].filter(Boolean).join('.');

/** The lines of Declarations.cs. Undefined for what that leaves out, such as operators and events. */
function describe(member: Member, type: TypePart, isCSharp: boolean): string | undefined {
  const { kind, name, parameters, access, implemented, at } = member;
  const prefix = access === 'public' ? 'public' : 'non-public';
  if (kind === 'constructor') return `constructor ${fullName(type)}.(${parameters.length})`;
  if (kind === 'event' || type.kind === 'delegate' || (isCSharp && implemented.length > 0)) return undefined;
  const before = at.file.text.slice(Math.max(0, at.start - 12), at.start);
  if (name === 'operator' || at.start === at.end || (isCSharp ? /~\s*$/ : /\b(Operator|WithEvents)\s+$/i).test(before))
    return undefined;
  if (kind === 'method') return `${prefix} method ${fullName(type)}.${name}(${parameters.length})`;
  return parameters.length > 0 ? undefined : `${prefix} value ${fullName(type)}.${name}`;
}

export const roslyn: Comparison<string[]> = {
  component: 'roslyn',
  inputsAmong: filesLike(/\.(cs|vb)$/i),
  differences([path], answer) {
    const file = new FileTree(disk).tryReadText(path);
    if ('error' in answer || !file) return undefined;
    const { types, language, isBalanced } = factsOf(file, () => false);
    const ours = types.flatMap((type) => [
      `type ${fullName(type)}`,
      ...type.members.flatMap((member) => describe(member, type, language === 'csharp') ?? []),
    ]);
    const [theirLines, ourLines] =
      language === 'vb' ? [lowerCase(answer.value), lowerCase(ours)] : [answer.value, ours];
    return [
      ...(isBalanced ? [] : ['wcflint finds that its blocks do not balance']),
      ...onlyIn('Microsoft', theirLines, ourLines),
      ...onlyIn('wcflint', ourLines, theirLines),
    ];
  },
};
