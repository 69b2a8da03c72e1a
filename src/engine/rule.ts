import type { Edit, Span } from '../files/source-file.js';
import type { Doubt } from '../model/doubt.js';
import type { Layout, Scope } from '../model/layout.js';
import type { ServiceModel } from '../model/service-model.js';
import type { Category, Severity } from '../public-types.js';
import type { Context, Loader } from '../resolve/exposure.js';
import type { Pair } from '../resolve/pairs.js';
import type { ResolvedConfig } from '../resolve/types.js';
import type { EndpointEdit, WireChange } from '../resolve/wire-change.js';
import type { BehaviorName, ChildName } from '../schema/table.js';
import type { Codebase } from '../source/codebase.js';
import type { UnreadFile } from '../source/project-facts.js';
import type { TransformNote } from '../xdt/notes.js';
import type { XmlFile } from '../xml/parse.js';
import type { Violation } from './policy.js';
import type { ConfigSubjects } from './subjects.js';
import type { SuppressionUse } from './suppressions.js';

export interface Related {
  readonly at: Span;
  readonly message: string;
}

/** A rule may leave out the place of a doubt, which is then the place of the finding. */
export type RuleDoubt = Omit<Doubt, 'at'> & { readonly at?: Span };

export interface Report {
  readonly at: Span;
  /** What is wrong, in the user's own names. */
  readonly message: string;
  /** How to fix the problem. */
  readonly help: string;
  /** For a service or a client that code sets up, where `help` does not fit even with its names translated. */
  readonly helpInCode?: string;
  /** The other places involved. Entries that are undefined, or at the finding itself, are dropped. */
  readonly related?: readonly (Related | undefined)[];
  /** Wrap a fix that changes behavior in `unsafe(...)`. src/xml/edit.ts builds edits that keep the file's formatting. */
  readonly fix?: readonly Edit[];
  /** Why the problem may not happen, or may not matter. The engine adds the subject's own doubt. */
  readonly doubt?: RuleDoubt;
  /** The endpoint or service that uses the incorrect part, when that is not the rule's subject. This replaces the subject's place and doubt. */
  readonly usedBy?: Loader | Context;
  /** Overrides the rule's `atLoad` for this finding. */
  readonly atLoad?: boolean;
  /** What one change would fix: a rule's findings of one cause in one file are shown as one. */
  readonly cause?: string;
}

/** An application that runs a class library. */
export interface Application {
  readonly name: string;
  readonly at: Span;
  /** Undefined when the application has no config file. */
  readonly model: ServiceModel | undefined;
  readonly code: Codebase;
}

/** The things that a rule can look at. */
export interface Subjects extends ConfigSubjects {
  readonly file: XmlFile;
  readonly layout: { readonly layout: Layout; readonly inherited: readonly Scope[]; readonly isMachineConfig: boolean };
  readonly transform: readonly TransformNote[];
  readonly library: { readonly config: ResolvedConfig; applications(): readonly Application[] };
  readonly unread: readonly UnreadFile[];
  readonly pair: Pair;
  /** Only under --since and --staged. */
  readonly change: WireChange | EndpointEdit;
  readonly violation: Violation;
  readonly suppression: SuppressionUse;
}

export interface RuleInfo {
  readonly id: string;
  readonly category: Category;
  readonly severity: Severity;
  /** Off unless the preset is strict. */
  readonly strict?: boolean;
  /** Off in both presets, until its id is given a level. */
  readonly optIn?: boolean;
  /** One line. */
  readonly summary: string;
  readonly why: string;
  /** What WCF throws, as "Type: words of the message", with "…" for the parts that vary. Exceptions with several causes are in explain/. */
  readonly exceptions?: readonly string[];
  readonly cwe?: number;
  /** Some of the rule's findings have a fix. */
  readonly fixable?: boolean;
  /** A setting that is normal in development: no finding when the release transform turns it off. */
  readonly development?: boolean;
  /** The rule's findings keep their severity even in a config that nothing loads. */
  readonly keepsSeverityIfUnloaded?: boolean;
  /** WCF fails as it loads the settings, before code can change them, so the subject's doubt does not apply. */
  readonly atLoad?: boolean;
}

type CheckOf<Subject extends keyof Subjects> = Subject extends keyof ConfigSubjects
  ? (subject: Subjects[Subject], config: ResolvedConfig) => Iterable<Report>
  : (subject: Subjects[Subject]) => Iterable<Report>;

interface RuleOn<Subject extends keyof Subjects> extends RuleInfo {
  readonly on: Subject;
  /** Checks of an `element` or a `behaviorElement` get only the elements that have one of these names. */
  readonly names?: readonly (ChildName | BehaviorName | 'behavior')[];
  readonly check: CheckOf<Subject>;
  /** Checks of other subjects in which the same problem can occur. */
  readonly also?: { readonly [Other in keyof ConfigSubjects]?: CheckOf<Other> };
}

export type Rule = { [Subject in keyof Subjects]: RuleOn<Subject> }[keyof Subjects];

export const related = (at: Span | undefined, message: string): Related | undefined => at && { at, message };

/** Lowers an error to a warning when the condition holds. */
export const doubtIf = (condition: unknown, reason: string, at?: Span): RuleDoubt | undefined =>
  condition ? { reason, at } : undefined;

/** Lowers a finding to an info when the condition holds. */
export const infoIf = (condition: unknown, reason: string, at?: Span): RuleDoubt | undefined =>
  condition ? { reason, at, atMost: 'info' } : undefined;
