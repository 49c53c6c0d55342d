import { existsSync } from 'node:fs';
import { compareMoments, type PageState } from '../../diff/moments.ts';
import type { ChangeCause, ReviewedPage } from '../../emit/review/findings.ts';
import type { ComparedText } from '../../emit/review/texts.ts';
import { onDisk } from '../../support/disk.ts';
import type { PageSummary } from '../../wiki/summary.ts';
import { type EarlierTexts, isClosedToday } from './earlier-texts.ts';
import type { EmbedComparison } from './embeds.ts';
import type { Side, Sides } from './sides.ts';

interface State extends PageState {
  readonly page: PageSummary;
}

export interface ChangedPages {
  readonly pages: readonly ReviewedPage[];
  readonly earlierTexts: Map<string, ComparedText | null>;
  /** The earlier names of the pages that were published and are now withheld. They are not among `pages`. */
  readonly withdrawn: ReadonlySet<string>;
}

/** Compares the pages that the two sides publish. */
export function findChangedPages(sides: Sides, texts: EarlierTexts, embeds: EmbedComparison): ChangedPages {
  const { before, after, successors } = sides;
  const published = (side: Side): PageSummary[] =>
    side.wiki.pageNames().flatMap((name) => side.wiki.summary(name) ?? []);
  const withdrawn = new Set(published(before).flatMap((page) => (isWithdrawn(page, sides) ? page.name : [])));
  // A page goes by today's summary, so that it is the same page after a rename.
  const keyOf = (page: PageSummary): PageSummary => successors.get(page.name) ?? page;
  const stayed = published(before).filter(({ name }) => !withdrawn.has(name));
  const earlier = new Map(stayed.map((page) => [keyOf(page), stateOf(page, before)]));
  const later = new Map(published(after).map((page) => [page, stateOf(page, after)]));
  const wasWithheld = new Set(before.summaries.flatMap((page) => (before.wiki.summary(page.name) ? [] : keyOf(page))));

  const changed = new Map<string, ReviewedPage>();
  const removed: ReviewedPage[] = [];
  const earlierTexts = new Map<string, ComparedText | null>();
  for (const { key, kind, before: from, after: to } of compareMoments(earlier, later)) {
    if (!to) {
      removed.push({ kind: 'removed', name: (from as State).name, formerName: null, cause: null });
      continue;
    }
    const text = from && texts.read(from.page, to.page);
    earlierTexts.set(to.name, text);
    const formerName = kind === 'renamed' && text ? from.name : null;
    const cause = from ? causeOf(from.page, to.page) : wasWithheld.has(key) ? 'becomes-public' : null;
    changed.set(to.name, {
      kind: !text ? 'added' : formerName ? 'renamed' : 'changed',
      name: to.name,
      formerName,
      cause,
    });
  }
  if (earlierTexts.size + removed.length + withdrawn.size > 0) {
    for (const [today, { page }] of earlier) {
      const { name } = today;
      if (later.has(today) && !changed.has(name) && embeds.hasChanged(page, today, sides, earlierTexts))
        changed.set(name, { kind: 'changed', name, formerName: null, cause: 'embed' });
    }
  }
  return { pages: [...changed.values(), ...removed], earlierTexts, withdrawn };
}

/** A page that was deleted may be named, unless it would be withheld if it were there, or git now ignores its file. */
function isWithdrawn({ name, file }: PageSummary, { after, successors }: Sides): boolean {
  const successor = successors.get(name);
  if (!successor) return isClosedToday(file, after) || existsSync(onDisk(`${after.settings.paths.wiki}/${file}`));
  return after.wiki.summary(successor.name) === undefined;
}

function stateOf(page: PageSummary, { settings }: Side): State {
  const lacksComments = page.comments !== undefined && settings.privacy.removeComments === true;
  return { name: page.name, fingerprint: `${page.hash} ${lacksComments} ${page.includes?.hash}`, page };
}

function causeOf(earlier: PageSummary, today: PageSummary): ChangeCause | null {
  return earlier.hash === today.hash && earlier.includes?.hash !== today.includes?.hash ? 'include' : null;
}
