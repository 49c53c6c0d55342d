import { posix } from 'node:path';
import type { Token } from 'markdown-it';
import { lazyPackage } from '../../../support/lazy.ts';
import { decodeTarget } from '../../../support/percent-escapes.ts';
import type { NavItem } from '../../site-settings.ts';

const markdownIt = lazyPackage<typeof import('markdown-it').default>('markdown-it');

/** What a `SUMMARY.md` says. */
export interface Summary {
  readonly items: readonly NavItem[];
  /** The files that it lists. */
  readonly paths: readonly string[];
  /** It holds links to Markdown files, and apart from headings nothing else. */
  readonly isPlain: boolean;
}

interface Entry {
  readonly title: string;
  /** Undefined for a part, and for a chapter that is not written yet. */
  readonly page: string | undefined;
  readonly members: Entry[];
}

/** Lists hold chapters, and a heading other than the title starts a part. A link outside any list belongs to no part. */
export function parseSummary(text: string): Summary {
  const tokens = markdownIt()({ html: true })
    .parse(text, {})
    .filter(({ type }) => type !== 'html_block');
  const top: Entry[] = [];
  const paths: string[] = [];
  let hasProse = false;
  let part: Entry | undefined;
  /** For each list that is open, the entries that its items are added to. */
  const lists: Entry[][] = [];
  for (const [at, { type, children }] of tokens.entries()) {
    if (type.endsWith('_list_open')) lists.push((lists.length > 0 ? lists.at(-1)?.at(-1) : part)?.members ?? top);
    else if (type.endsWith('_list_close')) lists.pop();
    else if (children && tokens[at - 1]?.type === 'heading_open') {
      if (at === 1) continue;
      part = { title: textOf(children), page: undefined, members: [] };
      top.push(part);
    } else if (children) {
      const { links, rest } = linksIn(children);
      (lists.at(-1) ?? top).push(...links);
      paths.push(...links.flatMap(({ page }) => page?.replace(/#.*/, '') ?? []));
      hasProse ||= rest.trim() !== '';
    }
  }
  return { items: top.map(itemOf), paths, isPlain: !hasProse && paths.some((path) => path.endsWith('.md')) };
}

function linksIn(tokens: readonly Token[]): { links: Entry[]; rest: string } {
  const links: Entry[] = [];
  let rest = '';
  let start: number | undefined;
  for (const [at, token] of tokens.entries()) {
    if (token.type === 'link_open') start = at;
    else if (start === undefined) rest += textOf([token]);
    else if (token.type === 'link_close') {
      const target = String(tokens[start]?.attrGet('href') ?? '');
      links.push({ title: textOf(tokens.slice(start, at)), page: pathOf(target), members: [] });
      start = undefined;
    }
  }
  return { links, rest };
}

function pathOf(target: string): string | undefined {
  if (target === '') return undefined;
  return URL.canParse(target) ? target : posix.join('.', decodeTarget(target)).normalize('NFC');
}

function textOf(tokens: readonly Token[]): string {
  return tokens
    .map(({ type, content }) => (type === 'softbreak' ? ' ' : type === 'html_inline' ? '' : content))
    .join('');
}

function itemOf({ title, page, members }: Entry): NavItem {
  return page !== undefined && members.length === 0
    ? { title, target: page }
    : { title, page, target: members.map(itemOf) };
}
