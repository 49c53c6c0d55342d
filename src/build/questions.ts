import { digest } from '../support/hash.ts';
import type { Neighbours, PageRef, WikiView } from '../wiki/view.ts';
import type { Wiki } from '../wiki/wiki.ts';

export type Kind = keyof WikiView;

/**
 * What each answer depends on: only what the names in the wiki mean, or those and the one page that is asked about
 * (with the links to it), or anything at all. When in doubt, anything.
 */
export const DEPENDS_ON: Readonly<Record<Kind, 'names' | 'page' | 'anything'>> = {
  resolve: 'names',
  named: 'names',
  file: 'names',
  aliases: 'names',
  allAliases: 'names',
  pageCount: 'names',
  pageNames: 'names',
  page: 'page',
  source: 'page',
  anchors: 'page',
  links: 'page',
  backlinks: 'page',
  neighbours: 'page',
  attachments: 'page',
  allAttachments: 'anything',
  changes: 'anything',
  wanted: 'anything',
  orphans: 'anything',
  unusedAttachments: 'anything',
  tag: 'anything',
  hasTags: 'anything',
  tags: 'anything',
  tagged: 'anything',
  search: 'anything',
  query: 'anything',
  now: 'anything',
};

export const KINDS = Object.keys(DEPENDS_ON) as readonly Kind[];

/** A question, which is a method of `WikiView` with its argument, and the fingerprint of the answer that it got. */
export type Exchange = readonly [kind: Kind, argument: string, fingerprint: string];

/** A page's text is known by its summary, so that no file need be read to tell whether it changed. */
export function fingerprintOfSource(name: string, wiki: Wiki): string {
  const summary = wiki.summary(name);
  return summary ? `${summary.hash} ${summary.syntax} ${summary.file}` : 'none';
}

/** Equal for equal answers to one question. */
export function fingerprintOf(kind: Kind, argument: string, answer: unknown): string {
  if (answer === undefined) return 'none';
  // The commonest answers are pages, whose URLs follow from their slugs, which are mostly their names.
  if (kind === 'resolve' || kind === 'named') {
    const page = brief(answer as PageRef);
    return page === argument ? '' : `page ${page}`;
  }
  const described = kind === 'neighbours' ? describeNeighbours(answer as Neighbours) : JSON.stringify(answer);
  return described.length < 40 ? described : digest(described);
}

const brief = ({ name, slug }: PageRef): string => (name === slug ? name : `${name}\t${slug}`);

function describeNeighbours({ from, to }: Neighbours): string {
  return `${from.map(brief).join('\n')}\n\n${to.map(brief).join('\n')}`;
}
