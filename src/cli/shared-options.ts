import { type Command, Option } from 'commander';
import { TARGETS } from '../engine/severities.js';
import type { CommonFlags } from './flags.js';

/** What a subcommand needs from the program that it is added to. */
export interface CommandHost {
  readonly program: Command;
  /** Adds the options that were given before the subcommand's name. */
  inherited<Flags extends object>(flags: Flags): Flags & CommonFlags;
  finish(exitCode: number | Promise<number>): Promise<void>;
}

export const withColor = (command: Command): Command =>
  command.option('--color', 'always use color').option('--no-color', 'never use color');

export const formatOption = (names: readonly string[]): Option =>
  new Option('-f, --format <name>', 'output format').choices(names).default('pretty');

export const targetOption = (): Option =>
  new Option('--target <name>', 'show what blocks migration to CoreWCF and the .NET client').choices(TARGETS);

export const withInputs = (command: Command): Command =>
  withColor(command)
    .argument(
      '[paths...]',
      'configs, solutions, projects, source files, folders, globs, or - for standard input (default: .)',
    )
    .option('-c, --config <file>', 'settings file (default: the nearest .wcflintrc.json)')
    .option('--env <name>', 'check only this environment (a transform such as Release, or base for no transform)')
    .addOption(
      new Option('--env-or-base <name>', 'like --env, but do not fail if no project has that transform').conflicts(
        'env',
      ),
    )
    .option('--since <revision>', 'report only what has changed since the merge base with this git revision')
    .option('--no-source', 'do not read C# or VB')
    .option('--stdin-filename <name>', 'the path to use for standard input');
