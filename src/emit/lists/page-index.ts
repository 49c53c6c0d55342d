import type { IndexModel, Named } from '../../render/theme/models.ts';
import { append, sortByName, withoutAccents } from '../../support/collections.ts';
import { placementOf } from '../../wiki/naming/namings.ts';
import { urls } from '../../wiki/urls.ts';
import type { WikiQuestions } from '../../wiki/view.ts';
import type { EmitContext, Emitter } from '../emitter.ts';
import { listOutput, paginate } from '../html/list-page.ts';
import { pagesNamed } from '../pages/titles.ts';

/** The list of all pages, A to Z. */
export const emitPageIndex: Emitter<WikiQuestions> = (_, context) =>
  indexModels(context).map((model) => listOutput(urls.index(model.paging.number), 'index', model, context));

function indexModels(context: EmitContext): IndexModel[] {
  const label = context.settings.markup.hasPageMetadata ? 'title' : 'name';
  const labelOf = (page?: Named): string => page?.[label] ?? '';
  const pages = pagesNamed(context.wiki.pageNames(), context).filter(({ name }) => !placementOf(name, context).isMenu);
  const range = (pages: Named[]): string => `${startOf(labelOf(pages[0]))}–${startOf(labelOf(pages.at(-1)))}`;
  return paginate(sortByName(pages, labelOf), 300, urls.index, range).map(({ items, paging }) => {
    const byInitial = new Map<string, Named[]>();
    for (const page of items) append(byInitial, initialOf(labelOf(page)), page);
    return { groups: Array.from(byInitial, ([initial, pages]) => ({ initial, pages })), paging };
  });
}

function startOf(label: string): string {
  return Array.from(label).slice(0, 3).join('').trim();
}

function initialOf(name: string): string {
  const [first = ''] = withoutAccents(name);
  if (!/\p{L}/u.test(first)) return '#';
  // Scripts with thousands of letters would make a group of each name.
  if (/\p{sc=Han}/u.test(first)) return '漢';
  return /\p{sc=Hangul}/u.test(first)
    ? first.normalize('NFD').charAt(0)
    : (Array.from(first.toUpperCase())[0] ?? first);
}
