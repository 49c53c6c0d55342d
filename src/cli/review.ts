// What the commands print of a review.
import type { ReviewResult } from '../build/review/result.ts';
import type { ReviewedPage, ReviewFindings } from '../emit/review/findings.ts';
import { colors, count, printable } from './terminal.ts';

/** A list of what a diff of the source does not show. */
export interface Effect {
  readonly title: string;
  readonly items: readonly string[];
}

/** A build's summary shows this many of each list that the site has in full. */
const MOST_ITEMS_SHOWN = 5;
const CAUSES = {
  include: 'through an included file',
  embed: 'through an embedded page',
  'becomes-public': 'was withheld',
};

/** `check` lists everything. The names of what stops being public are always listed, since nothing else has them. */
export function describeReview(review: ReviewResult, detail: 'brief' | 'full'): string[] {
  const { since, commit, pages, privateNames } = review;
  const listed = ({ title, items }: Effect, most = Number.POSITIVE_INFINITY): string[] => [
    ...(items.length > 0 ? [colors.bold(`${title}:`)] : []),
    ...items.slice(0, most).map((item) => `  ${printable(item)}`),
    ...(items.length > most ? [colors.dim(`  and ${count(items.length - most, 'more', 'more')}`)] : []),
  ];
  const entryOf = (page: ReviewedPage): string =>
    `${page.formerName === null ? '' : `${page.formerName} -> `}${page.name} (${changeOf(page)})`;
  return [
    `Since ${printable(since)} (${commit.slice(0, 7)}): ${countsOf(pages)}.`,
    ...(detail === 'full' ? pages.map((page) => `  ${printable(entryOf(page))}`) : []),
    ...effectsOf(review).flatMap((effect) => listed(effect, detail === 'brief' ? MOST_ITEMS_SHOWN : undefined)),
    ...listed({ title: 'Pages that stop being public', items: privateNames.pages }),
    ...listed({ title: 'Files that stop being public', items: privateNames.files }),
  ];
}

export function effectsOf({ pages, newFiles, lostAddresses, lostAnchors }: ReviewFindings): Effect[] {
  const newlyPublic = pages.filter(({ cause }) => cause === 'becomes-public').map(({ name }) => name);
  return [
    { title: 'Pages that become public', items: newlyPublic },
    { title: 'Files that become public', items: newFiles },
    { title: 'Addresses that disappear', items: lostAddresses },
    { title: 'Anchors that disappear', items: lostAnchors },
  ];
}

/** Such as `1 page added, 2 pages changed`. */
export function countsOf(pages: readonly ReviewedPage[]): string {
  const counts = (['added', 'changed', 'renamed', 'removed'] as const).flatMap((kind) => {
    const number = pages.filter((page) => page.kind === kind).length;
    return number > 0 ? `${count(number, 'page')} ${kind}` : [];
  });
  return counts.join(', ') || 'no published page has changed';
}

export function changeOf({ kind, cause }: ReviewedPage): string {
  return cause ? `${kind}, ${CAUSES[cause]}` : kind;
}
