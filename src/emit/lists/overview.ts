import type { OverviewModel } from '../../render/theme/models.ts';
import { isMenuPage } from '../../wiki/menu-pages.ts';
import { urls } from '../../wiki/urls.ts';
import type { WikiQuestions } from '../../wiki/view.ts';
import type { EmitContext, Emitter } from '../emitter.ts';
import { listOutput } from '../html/list-page.ts';
import { withTitle } from '../pages/titles.ts';

const PAGES_SHOWN = 12;
const TAGS_SHOWN = 40;

/** An overview page, which the menu links to if the wiki has too many pages to list. */
export const emitOverview: Emitter<WikiQuestions> = (wiki, context) =>
  wiki.navigationSection('').isPartial
    ? [listOutput(urls.overview, 'overview', overviewModel(false, context), context)]
    : [];

export function overviewModel(isFrontPage: boolean, context: EmitContext): OverviewModel {
  const { wiki } = context;
  const firstFew = <Page extends { name: string }>(pages: readonly Page[]): Page[] =>
    pages
      .slice(0, 2 * PAGES_SHOWN)
      .filter(({ name }) => !isMenuPage(name, context))
      .slice(0, PAGES_SHOWN);
  const tags = wiki.tags().map((tag) => ({ ...tag, count: wiki.tagged(tag.name).length }));
  const usual = new Set(tags.toSorted((a, b) => b.count - a.count).slice(0, TAGS_SHOWN));
  return {
    isFrontPage,
    isEmpty: wiki.changes().length === 0,
    folders: wiki.navigationSection('').entries.filter(({ listingUrl }) => listingUrl !== null),
    mostLinked: firstFew(wiki.mostLinked()).map((page) => ({ ...withTitle(page, context), count: page.count })),
    recent: firstFew(wiki.changes()).map((page) => ({ ...withTitle(page, context), date: page.date })),
    tags: tags.filter((tag) => usual.has(tag)),
  };
}
