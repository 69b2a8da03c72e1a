import type { SourceFile, Span } from '../files/source-file.js';

export interface AssemblyReference {
  readonly name: string;
  readonly version: string | undefined;
  readonly at: Span;
}

/** A source or project file that should have been read, and was not. */
export interface UnreadFile {
  readonly name: string;
  /** The error in the file, or else the place that names the file. */
  readonly at: Span;
  /** Undefined when the repository does not hold the file. */
  readonly cause: string | undefined;
  /** The build may be able to read the file: the limitation may be in wcflint. */
  readonly mayBeSound?: boolean;
}

/** What a project file says. A web site, or code with no project file, has no assembly name. */
export interface ProjectFacts {
  readonly name: string;
  readonly assemblyName: string | undefined;
  /** VB puts this in front of every namespace. */
  readonly rootNamespace: string;
  readonly imports: readonly string[];
  readonly isLibrary: boolean;
  /** Every build targets .NET Core, or .NET 5 or later. */
  readonly isModernDotNet: boolean;
  /** A test runner loads the project, so its hosts and clients are not the product's. */
  readonly isTest: boolean;
  /** Whether `#if` sees this symbol: undefined when that differs between builds, or cannot be known. */
  defines(symbol: string): boolean | undefined;
  readonly version: string | undefined;
  /** Assemblies and packages that come as binaries. */
  readonly references: readonly AssemblyReference[];
  /** The paths of the projects that this project references. Undefined when there may be others. */
  readonly projectReferences?: readonly string[];
  readonly at: Span | undefined;
  /** Reads appsettings.json, and then the file of each environment. */
  readAppSettings(): readonly SourceFile[];
  /** Reads the compiled files; undefined marks a file that is missing or unreadable. */
  readFiles(): readonly (SourceFile | undefined)[];
}
