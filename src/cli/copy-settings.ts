import type { Command } from 'commander';
import { addAudienceOptions, addRepositoryOptions, examples, type Flags, optionsFrom } from './options.ts';
import { colors, print, printable } from './terminal.ts';

export function addCopySettingsCommand(program: Command): void {
  const command = program
    .command('copy-settings')
    .description("Copy what a build needs from JSPWiki's WEB-INF, without its passwords, so that it can go into git")
    .argument('<wiki>', 'the folder that holds the pages')
    .argument('<dest>', 'a new or empty folder, which then stands in for WEB-INF');
  addAudienceOptions(addRepositoryOptions(command))
    .addHelpText('after', examples('wikigen copy-settings pages server --web-inf WEB-INF'))
    .action(async (wiki: string, dest: string, flags: Flags) => {
      const { copySettings } = await import('../commands/copy-settings/copy-settings.ts');
      const files = copySettings(dest, optionsFrom(wiki, flags));
      print(`${colors.green('Wrote')} ${files.join(', ')} to ${printable(dest)}.`);
      print(
        `Read them, then commit them and set "webInf" to ${printable(JSON.stringify(dest))} in wikigen.config.json.`,
      );
    });
}
