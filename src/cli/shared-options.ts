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
  command.option('--color', 'always use colour').option('--no-color', 'never use colour');

export const formatOption = (names: readonly string[]): Option =>
  new Option('-f, --format <name>', 'how to print them').choices(names).default('pretty');

export const targetOption = (): Option =>
  new Option('--target <name>', 'show what stops the move to CoreWCF and the .NET client').choices(TARGETS);

export const withInputs = (command: Command): Command =>
  withColor(command)
    .argument(
      '[paths...]',
      'configs, solutions, projects, source files, folders, globs, or - for standard input (default: .)',
    )
    .option('-c, --config <file>', 'settings file (default: the nearest .wcflintrc.json)')
    .option('--env <name>', 'take only what this transform produces; base is the untransformed file')
    .addOption(new Option('--env-or-base <name>', 'as --env, but no project need have the transform').conflicts('env'))
    .option('--since <revision>', 'take only what has changed since the merge base with this revision')
    .option('--no-source', 'do not read C# or VB')
    .option('--stdin-filename <name>', 'the path to use for standard input');
