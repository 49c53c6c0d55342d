import { resolve } from 'node:path';
import type { Command } from 'commander';
import { examples, named } from './options.ts';
import { colors, print, printable } from './terminal.ts';

export function addInitCommand(program: Command): void {
  program
    .command('init')
    .description('Start a small wiki, with its configuration')
    .argument('[folder]', 'where to start it', '.')
    .option('--title <text>', "the site's name", named, 'My wiki')
    .option('--github-pages', 'also write a workflow that publishes to GitHub Pages', false)
    .addHelpText('after', examples('wikigen init', 'wikigen init handbook --title "Team handbook" --github-pages'))
    .action(async (folder: string, options: { title: string; githubPages: boolean }) => {
      const { writeStarter } = await import('../commands/init.ts');
      const { created, kept } = writeStarter(resolve(folder), options);
      for (const name of created) print(`${colors.green('Created')} ${printable(name)}`);
      for (const name of kept) print(`Kept    ${printable(name)}, which was there already`);
      if (options.githubPages)
        print('The workflow runs `npm ci`, so make wikigen a dependency here and commit the lock file.');
      print(`Next: ${folder === '.' ? '' : `cd ${printable(folder)}, then `}npx wikigen watch`);
    });
}
