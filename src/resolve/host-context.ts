import type { Doubt } from '../model/doubt.js';
import type { Activation } from '../model/nodes.js';
import type { SvcFile } from '../model/svc-file.js';
import type { CodeProject } from '../source/code-project.js';
import type { Codebase } from '../source/codebase.js';
import type { Hosting } from './addresses.js';

/**
 * What a config is for. A `copy` is built output that was checked in; `unknown` is checked like an application's
 * config.
 */
export type ConfigRole = 'application' | 'library' | 'test' | 'copy' | 'template' | 'fragment' | 'unknown';

/** How a file reaches CoreWCF, or why nothing reads it. */
export interface Reading {
  /** A project's own hosts and clients are checked with one of its files only. */
  readonly ownsCode: boolean;
  /** Why CoreWCF may not be given this file. */
  readonly doubt?: Doubt;
  readonly usesCoreWcf?: boolean;
  /** The project gives some file to CoreWCF. */
  readonly givesOtherFile?: boolean;
  /** The project's code, also for a file that nothing reads. */
  code?(): Codebase | undefined;
}

/** The context of a config: its project, its code and its .svc files. */
export interface HostContext {
  role(): ConfigRole;
  /** False only when the files show that nothing loads this config. */
  isLoaded(): boolean;
  /** True only when this level is known to be a folder inside an application, not the root of one. */
  readonly isBelowApplicationRoot: boolean;
  /** What reads the WCF sections of this file. On modern .NET nothing does, unless code hands the file to CoreWCF. */
  readonly reader: 'wcf' | 'corewcf' | 'none';
  readonly reading: Reading;
  readonly hosting: Hosting;
  /** Silverlight reads a dialect, with names of its own and relative client addresses. */
  readonly isSilverlight: boolean;
  /** The .svc files that this level configures. */
  readonly svcFiles: readonly SvcFile[];
  /** The .svc files that a deeper level configures, though they may use a `<service>` of this one. */
  readonly deeperSvcFiles: readonly SvcFile[];
  /** Whether a deeper level mentions a name. */
  isUsedBelow(name: string): boolean;
  /** Whether a deeper level has its own `<service>` of this name for the .svc file. */
  isReplacedBelow(activation: Activation, name: string): boolean;
  readonly code: Codebase | undefined;
  /** The solution's projects that are not in `code`. This reads every project file, so call it last. */
  unreferencedProjects(): readonly CodeProject[];
}
