import { cached, memoized } from '../collections.js';
import type { Span } from '../files/source-file.js';
import type { CodeType } from './code-project.js';
import type { Codebase } from './codebase.js';
import type { Member, TypeUse } from './facts.js';
import { isNamedBy } from './mentions.js';
import { languageOf } from './read.js';
import { expressionsIn, mayHold, nameOf, sameName, wordPattern } from './syntax.js';

/** Beyond this many types that only name each other, the search gives up and assumes that the code runs. */
const MOST_TYPES = 40;

const verdicts = memoized((_code: Codebase) => new Map<CodeType, boolean>());

/** False when the code at this place is in a class or a method that the application cannot reach. */
export function mayRun(code: Codebase, at: Span): boolean {
  const type = code.typeAt(at);
  if (type && isUncalled(type, code.memberAt(at))) return false;
  return !type || cached(verdicts(code), type, () => isReached(code, type) || !showsEntry(code));
}

/** Frameworks and markup call only instance methods, and those with an attribute or a name like Application_Start. */
function isUncalled(type: CodeType, member: Member | undefined): boolean {
  if (member?.kind !== 'method' || member.access !== 'private' || !member.modifiers.has('static')) return false;
  const { name, attributes, whole } = member;
  if (
    attributes.length > 0 ||
    /^Main$|_/.test(name) ||
    type.modifiers.has('partial') ||
    languageOf(whole.file) === 'vb'
  )
    return false;
  // Nested types may call the method too.
  const textPattern = wordPattern(name);
  const parts = type.project.factsOf(whole.file).types.filter((part) => mayHold(part, textPattern));
  const callers = parts
    .flatMap(({ members }) => members)
    .filter((other) => other !== member && mayHold(other, textPattern));
  return !callers.some(({ body }) => expressionsIn(body).some((found) => nameOf(found) === name));
}

/** Stricter than `mayRun`: the place is in the application's own project, or in a class that this project names. */
export function isNamedByApplication(code: Codebase, at: Span): boolean {
  const [own] = code.projects;
  const type = code.typeAt(at);
  if (!type || !mayRun(code, at)) return false;
  return type.project === own || isNamedBy(code, [type.name], ({ project }) => project === own);
}

/** A program whose Main is generated or not scanned could start anywhere. */
const showsEntry = memoized((code: Codebase) => {
  const [own] = code.projects;
  return own.facts.isLibrary || code.membersNear(/\bMain\b/i, [own]).some(({ name }) => sameName(name, 'Main'));
});

function isReached(code: Codebase, start: CodeType): boolean {
  const types = new Set([start]);
  for (const type of types) {
    if (verdicts(code).get(type) || isEntry(code, type) || types.size > MOST_TYPES) return true;
    const isLiveUser = (user: CodeType): boolean => {
      types.add(user);
      return isEntry(code, user) || !!verdicts(code).get(user);
    };
    if (isNamedBy(code, namesOf(code, type), isLiveUser)) return true;
  }
  return false;
}

/** Whether the runtime, a framework or markup could start the class without any code naming it. */
function isEntry(code: Codebase, type: CodeType): boolean {
  const { project, access, bases, attributes, modifiers } = type;
  if (project !== code.projects[0]) return code.ancestry(type).types.some((ancestor) => ancestor.attributes.length > 0);
  // Only code creates a Windows form or control, except that VB names the first form in the project's settings.
  const isControl = (use: TypeUse): boolean => code.possibleNames(use).includes('System.Windows.Forms.UserControl');
  const isForm =
    languageOf(type.at.file) === 'csharp' && bases.some((use) => /(^|\.)Form$/.test(use.name) || isControl(use));
  return (
    (!isForm && (bases.length > 0 || attributes.length > 0 || modifiers.has('partial'))) ||
    (access === 'public' && (project.facts.isLibrary || !project.facts.assemblyName)) ||
    type.members.some(({ name }) => sameName(name, 'Main'))
  );
}

/** Code may reach a class through its interfaces, and a module or an extension method without naming the class. */
function namesOf(code: Codebase, type: CodeType): string[] {
  const isModule = type.modifiers.has('static') && languageOf(type.at.file) === 'vb';
  const unqualified = type.members.filter(({ parameters }) => isModule || parameters[0]?.isReceiver);
  return [...code.ancestry(type).types, ...unqualified].map(({ name }) => name);
}
