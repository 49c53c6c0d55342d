import { type Command, Option } from 'commander';
import { addRepositoryOptions, examples, type Flags, optionsFrom } from './options.ts';
import { colors, count, formatProblem, print, printable, printError } from './terminal.ts';

export function addConvertCommand(program: Command): void {
  const command = program
    .command('convert')
    .description('Write a copy of the wiki in Markdown, with its history and attachments')
    .argument('<wiki>', 'the folder that holds the pages; it is only read')
    .argument('<dest>', 'a new or empty folder for the copy')
    .addOption(new Option('--to <syntax>', 'the markup to write').choices(['markdown']).makeOptionMandatory());
  addRepositoryOptions(command)
    .addOption(
      new Option('--history <source>', 'where old versions come from (default: sidecars)').choices(['sidecars', 'git']),
    )
    .addHelpText('after', examples('wikigen convert /var/jspwiki/pages content --to markdown'))
    .action(async (wiki: string, dest: string, { to: _, ...flags }: Flags & { to: 'markdown' }) => {
      const { convertToMarkdown } = await import('../commands/convert/convert.ts');
      const { pages, versions, attachments, problems } = await convertToMarkdown(dest, optionsFrom(wiki, flags));
      // All of them, because no later command can list them again.
      for (const problem of problems) printError(formatProblem(problem));
      const parts = [count(pages, 'page'), count(versions, 'version'), count(attachments, 'attached file')];
      const warnings = count(problems.filter(({ severity }) => severity === 'warning').length, 'warning');
      print(`${colors.green('Converted')} ${parts.join(', ')} into ${printable(dest)}, with ${warnings}.`);
    });
}
