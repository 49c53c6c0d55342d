import { type Command, InvalidArgumentError, Option } from 'commander';
import { URL_STYLES } from '../config/addresses.ts';
import type { Options } from '../config/load.ts';
import { GENERATOR_NAMES, LAYOUT_NAMES } from '../config/settings.ts';

export type Flags = Omit<Options, 'roles' | 'cache'> & { role?: string[]; cache?: string | boolean };

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

function webAddress(text: string): string {
  if (/^https?:\/\/[^\s/?#]+\S*$/.test(text) && URL.canParse(text)) return text;
  throw new InvalidArgumentError('It must be an http:// or https:// address.');
}

export function nonEmpty(text: string): string {
  if (text.trim() !== '') return text;
  throw new InvalidArgumentError('It is empty.');
}

/** The options that say where a wiki is and how it is stored. */
export function addRepositoryOptions(command: Command): Command {
  return command
    .option('--properties <file>', "take the wiki's settings from a JSPWiki properties file", nonEmpty)
    .option('--web-inf <dir>', "read JSPWiki's settings, users, groups and policy from its WEB-INF folder", nonEmpty)
    .option('--attachments <dir>', 'where the attachments are, if not among the pages', nonEmpty)
    .addOption(
      new Option('--syntax <name>', 'the markup of the pages (default: jspwiki)').choices([
        'jspwiki',
        'creole',
        'markdown',
      ]),
    );
}

export function layoutOption(): Option {
  const description =
    'how the wiki is stored: as JSPWiki does it, or like a GitHub wiki or a vault (default: detected)';
  return new Option('--layout <name>', description).choices(LAYOUT_NAMES);
}

/** The options that say whom a site is for. */
export function addAudienceOptions(command: Command): Command {
  return command
    .option('--as <user>', 'publish what this signed-in user may view', nonEmpty)
    .option(
      '--role <name>',
      'a wiki group or container role of the audience; repeatable',
      (role, roles: string[] = []) => [...roles, nonEmpty(role)],
    );
}

/** The options that `build`, `watch` and `check` share. */
export function addSiteOptions(command: Command): Command {
  command
    .argument('[wiki]', 'the folder that holds the pages (default: content)', nonEmpty)
    .option('--out <dir>', 'where the site goes (default: dist)', nonEmpty);
  return addAudienceOptions(addRepositoryOptions(command))
    .addOption(layoutOption())
    .addOption(
      new Option('--generator <name>', 'the program that the pages were written for (default: detected)').choices(
        GENERATOR_NAMES,
      ),
    )
    .addOption(new Option('--names <mode>', 'how forgiving links are (default: loose)').choices(['loose', 'jspwiki']))
    .addOption(
      new Option(
        '--history <source>',
        "where old versions come from: JSPWiki's files, git's commits too, or nowhere (default: sidecars)",
      ).choices(['sidecars', 'git', 'none']),
    )
    .addOption(
      new Option(
        '--history-format <format>',
        'compact draws history in the browser, for fewer files (default: full)',
      ).choices(['full', 'compact']),
    )
    .addOption(
      new Option('--urls <style>', 'where pages go: wiki/a/b.html, a/b/index.html or a/b.html (default: wiki)').choices(
        URL_STYLES,
      ),
    )
    .option('--releases <pattern>', "with --history git, the tags that are releases, such as 'v*'", nonEmpty)
    .option('--base-url <url>', "the site's address, for canonical links, a sitemap and a feed", webAddress)
    .addOption(
      new Option('--target <host>', "check the host's limits, and write its redirects and headers").choices([
        'github',
        'gitlab',
        'cloudflare',
        'netlify',
        'nginx',
        'apache',
      ]),
    )
    .option('--theme <name|dir>', 'default, plain, or a folder that overrides the default theme', nonEmpty)
    .option('--cache <dir>', 'where to keep what speeds up the next build (default: .wikigen-cache)', nonEmpty)
    .option('--no-cache', 'neither read nor write a cache')
    .option('--threads <n>', 'how many threads to use (default: by the size of the job)', wholeNumber(1, 64))
    .option(
      '--since <ref>',
      'review what changed since the checkout parted from this git branch, tag or commit',
      nonEmpty,
    )
    .option('--strict', 'fail on warnings')
    .addHelpText('after', '\nMore settings go in wikigen.config.json. docs/reference/configuration.md lists them all.');
}

export function optionsFrom(wiki: string | undefined, { role, cache, ...flags }: Flags): Options {
  return { ...flags, wiki, roles: role, cache: cache === true ? undefined : cache };
}

/** Help text that ends with examples. */
export function examples(...lines: string[]): string {
  return `\n${lines.length > 1 ? 'Examples' : 'Example'}:\n${lines.map((line) => `  ${line}`).join('\n')}`;
}
