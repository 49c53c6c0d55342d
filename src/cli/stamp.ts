import { relative } from 'node:path';
import type { Command } from 'commander';
import { conclude } from '../build/result.ts';
import { addRepositoryOptions, examples, type Flags, layoutOption, optionsFrom } from './options.ts';
import { colors, count, print, printable, printError, summarizeProblems } from './terminal.ts';

export function addStampCommand(program: Command): void {
  const command = program
    .command('stamp')
    .description("Pin every version's date in a file, so that it survives git and copying")
    .argument('[wiki]', 'the folder that holds the pages (default: content)');
  addRepositoryOptions(command)
    .addOption(layoutOption())
    .addHelpText('after', examples('wikigen stamp /var/jspwiki/pages', 'wikigen stamp pages --attachments files'))
    .action(async (wiki: string | undefined, flags: Flags) => {
      const { loadSettings } = await import('../wiki/load-settings.ts');
      const { stampWiki } = await import('../commands/stamp.ts');
      const { settings, problems } = loadSettings(optionsFrom(wiki, flags), 'everything');
      const result = await stampWiki(settings);
      const found = conclude([...problems, ...result.problems], settings, process.cwd());
      for (const line of summarizeProblems(found.problems)) printError(line);

      const file = printable(relative(process.cwd(), result.file));
      const dates = count(result.entries - result.unknown, 'date');
      if (result.hasChanged) {
        const added = count(result.added, 'entry is', 'entries are');
        print(`${colors.green('Pinned')} ${dates} in ${file}; ${added} new. Keep that file with the pages.`);
      } else {
        print(`${file} is up to date, with ${dates}.`);
      }
      if (result.unknown === 0) return;
      const unknown = count(result.unknown, 'date is', 'dates are');
      printError(`${unknown} unknown, as this folder is a copy or a clone. Stamp the original, if you still have it.`);
    });
}
