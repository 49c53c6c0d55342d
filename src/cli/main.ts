import { Command, CommanderError } from 'commander';
import { problemOf } from '../build/result.ts';
import { VERSION } from '../support/package.ts';
import { codeOf, WikigenError } from '../support/problems.ts';
import { addBuildCommand } from './build.ts';
import { addCheckCommand } from './check.ts';
import { addConvertCommand } from './convert.ts';
import { addCopySettingsCommand } from './copy-settings.ts';
import { addInitCommand } from './init.ts';
import { examples } from './options.ts';
import { addPullCommand } from './pull.ts';
import { addStampCommand } from './stamp.ts';
import { formatProblem, printError } from './terminal.ts';
import { addWatchCommand } from './watch.ts';

const EXIT_FAILED = 1;
const EXIT_WRONG_USAGE = 2;

// Each command loads its own code only when it runs, so that none pays for the others.
const COMMANDS = [
  addInitCommand,
  addBuildCommand,
  addWatchCommand,
  addCheckCommand,
  addConvertCommand,
  addStampCommand,
  addCopySettingsCommand,
  addPullCommand,
];

export async function main(): Promise<void> {
  const program = new Command('wikigen')
    .description('Turns a JSPWiki folder or a wiki kept in git into a static site')
    .version(VERSION)
    .showHelpAfterError('Add --help to see the options.')
    .addHelpText(
      'after',
      examples('wikigen build /var/jspwiki/pages --out site', 'wikigen build project.wiki --history git'),
    )
    .exitOverride();
  for (const add of COMMANDS) add(program);

  // A program at the other end of a pipe, such as `head`, may close it early. That is no failure.
  process.stdout.on('error', (thrown) => process.exit(codeOf(thrown) === 'EPIPE' ? process.exitCode : EXIT_FAILED));

  try {
    await program.parseAsync();
  } catch (thrown) {
    if (thrown instanceof CommanderError) {
      process.exitCode = thrown.exitCode === 0 ? 0 : EXIT_WRONG_USAGE;
    } else {
      printError(formatProblem(problemOf(thrown, process.cwd())));
      if (!(thrown instanceof WikigenError) && thrown instanceof Error) printError(thrown.stack ?? '');
      process.exitCode = EXIT_FAILED;
    }
  }
}
