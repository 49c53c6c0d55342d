import { resolve } from 'node:path';
import { type Command, Option } from 'commander';
import type { InitResult } from '../commands/init/init.ts';
import type { InitOptions } from '../commands/init/project.ts';
import { examples, nonEmpty } from './options.ts';
import { colors, print, printable } from './terminal.ts';

const WORKFLOWS = [
  { name: 'github-pages', key: 'githubPages', help: 'add a workflow that publishes to GitHub Pages' },
  { name: 'github-wiki', key: 'githubWiki', help: "add a workflow that publishes the repository's GitHub wiki there" },
  { name: 'gitlab-pages', key: 'gitlabPages', help: 'add a pipeline that publishes to GitLab Pages' },
] as const;

type InitFlags = Omit<InitOptions, 'workflow'> & Partial<Record<(typeof WORKFLOWS)[number]['key'], boolean>>;

export function addInitCommand(program: Command): void {
  const command = program
    .command('init')
    .description('Start a small wiki, or add what an existing one lacks for publishing')
    .argument('[folder]', "the project's folder", '.')
    .option('--title <text>', "the site's name", nonEmpty)
    .option('--wiki <dir>', 'the folder in the project that holds the pages (default: content)', nonEmpty);
  for (const { name, key, help } of WORKFLOWS) {
    const others = WORKFLOWS.map((other) => other.key).filter((other) => other !== key);
    command.addOption(new Option(`--${name}`, help).conflicts(key === 'githubWiki' ? [...others, 'wiki'] : others));
  }
  command
    .addHelpText('after', examples('wikigen init', 'wikigen init handbook --title "Team handbook" --github-pages'))
    .action(async (folder: string, flags: InitFlags) => {
      const { initProject } = await import('../commands/init/init.ts');
      const workflow = WORKFLOWS.find(({ key }) => flags[key])?.name;
      const { files, nextCommands } = initProject(resolve(folder), { title: flags.title, wiki: flags.wiki, workflow });
      for (const file of files) print(describeFile(file));
      print(`\nNext${folder === '.' ? '' : `, in ${printable(folder)}`}:`);
      for (const line of nextCommands) print(`  ${line}`);
      if (workflow) print('To publish, commit these files with package-lock.json, and push.');
    });
}

function describeFile({ name, outcome }: InitResult['files'][number]): string {
  if (outcome === 'kept') return `Kept    ${printable(name)}, which was there already`;
  return `${colors.green(outcome === 'created' ? 'Created' : 'Added lines to')} ${printable(name)}`;
}
