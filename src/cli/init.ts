import { resolve } from 'node:path';
import { type Command, Option } from 'commander';
import type { Findings } from '../commands/init/findings.ts';
import type { InitResult } from '../commands/init/init.ts';
import type { InitOptions } from '../commands/init/project.ts';
import { examples, nonEmpty } from './options.ts';
import { colors, print, printable } from './terminal.ts';

const WORKFLOWS = [
  {
    name: 'github-pages',
    key: 'githubPages',
    help: 'add workflows that publish to GitHub Pages and review pull requests',
  },
  { name: 'github-wiki', key: 'githubWiki', help: "add a workflow that publishes the repository's GitHub wiki there" },
  {
    name: 'gitlab-pages',
    key: 'gitlabPages',
    help: 'add a pipeline that publishes to GitLab Pages and reviews merge requests',
  },
] as const;

const WITH_COMMITS = `With "history": "git", the site shows every committed version of each published page,
with its author's name, its date and the commit's subject. That includes text that was removed since.`;

const WITHOUT_COMMITS = `Only the current text of each page is published. To publish every committed version too,
set "history": "git" in wikigen.config.json.`;

type InitFlags = Omit<InitOptions, 'workflow'> & Partial<Record<(typeof WORKFLOWS)[number]['key'], boolean>>;

export function addInitCommand(program: Command): void {
  const command = program
    .command('init')
    .description('Set up the docs folder or the wiki that a project has, or else start a small wiki')
    .argument('[folder]', "the project's folder", '.')
    .option('--title <text>', "the site's name", nonEmpty)
    .option('--wiki <dir>', 'the folder in the project that holds the pages (default: detected)', nonEmpty)
    .addOption(
      new Option('--history <source>', 'where old versions come from; git publishes every commit of each page').choices(
        ['sidecars', 'git', 'none'],
      ),
    );
  for (const { name, key, help } of WORKFLOWS) {
    const others = WORKFLOWS.map((other) => other.key).filter((other) => other !== key);
    command.addOption(new Option(`--${name}`, help).conflicts(key === 'githubWiki' ? [...others, 'wiki'] : others));
  }
  command
    .addHelpText(
      'after',
      examples(
        'wikigen init',
        'wikigen init --history git',
        'wikigen init handbook --title "Team handbook" --github-pages',
      ),
    )
    .action(async (folder: string, flags: InitFlags) => {
      const { initProject } = await import('../commands/init/init.ts');
      const workflow = WORKFLOWS.find(({ key }) => flags[key])?.name;
      const { title, wiki, history } = flags;
      const { files, findings, nextCommands } = initProject(resolve(folder), { title, wiki, history, workflow });
      if (findings) print(`${describeFindings(findings).map(printable).join('\n')}\n`);
      for (const file of files) print(describeFile(file));
      if (history === 'git') print(`\n${WITH_COMMITS}`);
      else if (history === undefined && findings?.hasOnlyCommits) print(`\n${WITHOUT_COMMITS}`);
      print(`\nNext${folder === '.' ? '' : `, in ${printable(folder)}`}:`);
      for (const line of nextCommands) print(`  ${line}`);
      if (workflow) print('To publish, commit these files with package-lock.json, and push.');
    });
}

function describeFindings({ wiki, otherWikis, generator, urls, inherited, leftBehind }: Findings): string[] {
  const place = wiki === '.' ? 'this folder' : `${wiki}/`;
  const lines = [
    `Found the pages in ${place}${generator ? `, written for ${generator.name}` : ''}.`,
    otherWikis.length > 0 &&
      `There are more in ${otherWikis.join(', ')}. To publish those instead, change the setting "wiki".`,
    generator && inherited.length > 0 && `Keep ${generator.file}, which each build reads for: ${inherited.join(', ')}.`,
    urls && `The pages keep their addresses, with "urls": "${urls}".`,
    leftBehind.length > 0 && 'These do not come over:',
    ...leftBehind.map((part) => `  - ${part}`),
  ];
  return lines.filter((line) => typeof line === 'string');
}

function describeFile({ name, outcome }: InitResult['files'][number]): string {
  if (outcome === 'kept') return `Kept    ${printable(name)}, which was there already`;
  return `${colors.green(outcome === 'created' ? 'Created' : 'Added lines to')} ${printable(name)}`;
}
