import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ignore, WikigenError } from '../../support/problems.ts';
import { Folder } from '../folder.ts';
import { isTextFile } from './folders/file-names.ts';

/** A wiki engine that also keeps its pages in `.txt` files, under access rules that wikigen cannot see. */
interface Engine {
  readonly name: string;
  /** Files that only this engine has, from its installation's folder or its data folder. */
  readonly ownFiles: readonly string[];
  readonly frontPage: string;
  /** What it writes at the start of every page. */
  readonly header?: RegExp;
  /** Its markup, which a JSPWiki page might quote. */
  readonly markup: RegExp;
}

// Zim comes before DokuWiki, whose headings it shares.
const ENGINES: readonly Engine[] = [
  {
    name: 'Zim',
    ownFiles: ['notebook.zim'],
    frontPage: 'Home.txt',
    header: /^Content-Type: text\/x-zim-wiki/,
    markup: /^Wiki-Format: zim/m,
  },
  {
    name: 'TWiki or Foswiki',
    ownFiles: ['Main/WebHome.txt', 'data/Main/WebHome.txt'],
    frontPage: 'WebHome.txt',
    header: /^%META:TOPIC(?:INFO|PARENT)\{/,
    markup: /^---\++(?:!!)? |^\s+\* Set (?:ALLOW|DENY)(?:TOPIC|WEB)VIEW\b/m,
  },
  {
    name: 'DokuWiki',
    ownFiles: ['conf/acl.auth.php', 'doku.php', 'data/pages/start.txt', 'pages/start.txt', 'wiki/dokuwiki.txt'],
    frontPage: 'start.txt',
    // In Creole these would be the smallest headings, with which no page starts.
    markup: /^\s*={5,6}[^=\n]+={2,}[ \t]*\r?(?:\n|$)|\[\[[a-z\d_]*:[a-z\d_:]+(?:\|[^\]\n]*)?\]\]/,
  },
];
const SAMPLED_FILES = 12;
const SAMPLED_BYTES = 4096;

/** Throws if the folder is another engine's. `names` are those of its entries. */
export function refuseOtherEngines(wiki: string, names: readonly string[]): void {
  const textFiles = names.filter(isTextFile).sort();
  const frontPages = textFiles.filter((name) => ENGINES.some(({ frontPage }) => frontPage === name));
  const folder = new Folder(wiki, ignore);
  const startOf = (file: string): string =>
    (folder.statFile(file) && folder.readWithinLimit(file)?.toString('utf8', 0, SAMPLED_BYTES))?.replace(
      /^\ufeff/,
      '',
    ) ?? '';
  const sample = new Map([...frontPages, ...textFiles.slice(0, SAMPLED_FILES)].map((file) => [file, startOf(file)]));

  for (const { name, ownFiles, frontPage, header, markup } of ENGINES) {
    const inMarkup = [...sample].filter(([, text]) => markup.test(text)).map(([file]) => file);
    const sign =
      ownFiles.find((file) => existsSync(join(wiki, file))) ??
      [...sample].find(([, text]) => header?.test(text))?.[0] ??
      inMarkup.find((file) => file === frontPage || inMarkup.length > sample.size / 2);
    if (sign === undefined) continue;
    const message = `By ${sign}, this is a ${name} folder. wikigen reads neither its markup nor its access rules, and would publish its private pages. If it is not, name its markup with --syntax.`;
    throw new WikigenError('other-engine', wiki, message);
  }
}
