import { Command, CommanderError, Option } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { PRESETS } from '../engine/severities.js';
import { messageOf, Refusal } from '../refusal.js';
import { FORMATS } from '../report/formats.js';
import { addEndpointsCommand } from './endpoints-command.js';
import { addExplainCommand } from './explain-command.js';
import { addOutput, addRuleLevel, type CommonFlags, type LintFlags, parseCount } from './flags.js';
import { initCommand } from './init-command.js';
import { lintCommand } from './lint-command.js';
import { rulesCommand } from './rules-command.js';
import { formatOption, targetOption, withColor, withInputs } from './shared-options.js';
import { EXIT, print, printError, printStderr, useMsbuildErrors } from './terminal.js';

/** Returns the exit code. */
export async function main(args: readonly string[]): Promise<number> {
  let code: number = EXIT.passed;
  const finish = async (outcome: number | Promise<number>): Promise<void> => {
    code = await outcome;
  };
  const program = new Command('wcflint')
    .description('Finds problems in WCF configuration and code before you deploy.')
    .version(manifest.version)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      writeOut: print,
      writeErr: printStderr,
      outputError: (text) =>
        printError(
          text
            .trim()
            .replace(/^error: /, '')
            .replaceAll('\n', ' '),
        ),
    })
    .addHelpText(
      'after',
      '\nExit codes:\n  0  the check passed\n  1  errors were found, or too many warnings\n  2  wcflint could not run',
    )
    .option(
      '-f, --format <name[:file]>',
      `output format: ${[...FORMATS.keys()].join(', ')}; repeatable (default: pretty)`,
      addOutput,
    )
    .addOption(
      new Option('--preset <name>', 'rule preset; strict adds security checks for production').choices(PRESETS),
    )
    .option('--rule <id=level>', 'set a rule to off, info, warning or error; repeatable', addRuleLevel)
    .addOption(targetOption())
    .option('--staged', 'check the staged files, and the files that they affect')
    .option('--max-warnings <n>', 'fail when there are more warnings than this', parseCount)
    .option('--quiet', 'show errors only')
    .option('--verbose', 'show infos in full, and list what was checked and what was skipped')
    .option('--statistics', 'show counts by rule instead of the findings')
    .option('--baseline <file>', 'do not report the known findings that this file lists')
    .option('--update-baseline', 'record the current findings in the baseline')
    .option('--fix', 'apply safe fixes')
    .option('--unsafe-fixes', 'with --fix: also apply fixes that change behavior')
    .option('--dry-run', 'with --fix: show a diff and write nothing');
  withInputs(program).action((paths: string[], flags: LintFlags) => finish(lintCommand(paths, flags)));

  // Options given before a subcommand also apply to that subcommand.
  const inherited = <Flags extends object>(flags: Flags): Flags & CommonFlags => ({
    ...program.opts<CommonFlags>(),
    ...flags,
  });
  addEndpointsCommand({ program, inherited, finish });
  addExplainCommand({ program, inherited, finish });
  withColor(program.command('rules').description('list the rules'))
    .addOption(formatOption(['pretty', 'json']))
    .action((flags: { format: string }) => finish(rulesCommand(inherited(flags))));
  withColor(
    program.command('init').description('create settings and a baseline, so that only new findings fail the check'),
  ).action((flags: object) => finish(initCommand(inherited(flags))));
  program
    .command('lsp')
    .description('start the language server (LSP) for an editor')
    .option('--stdio', 'use standard input and output (the only supported transport)')
    .option('--clientProcessId <pid>', 'exit when this process exits')
    .action(async () => {
      const { serve, removeTemporaryFiles } = await import('../lsp/server.js');
      process.once('exit', removeTemporaryFiles);
      // Editors often stop a server with this signal, which by default skips the exit handlers.
      process.once('SIGTERM', () => process.exit(143));
      await serve(process.stdin, process.stdout);
    });

  // Commander may refuse a flag before it has read the formats.
  if (/(^| )(-f ?|--format[ =])msbuild\b/.test(args.join(' '))) useMsbuildErrors();
  try {
    await program.parseAsync(
      args.map((arg) => (arg === '/?' || arg === '-?' ? '--help' : arg)),
      { from: 'user' },
    );
    return code;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.passed : EXIT.couldNotRun;
    printError(error instanceof Refusal ? error.message : `internal error: ${messageOf(error)}`);
    return EXIT.couldNotRun;
  }
}
