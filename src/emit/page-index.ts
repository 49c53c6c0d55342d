import type { IndexModel, Named } from '../render/theme/models.ts';
import { append, withoutAccents } from '../support/collections.ts';
import { urls } from '../wiki/urls.ts';
import type { WikiView } from '../wiki/view.ts';
import type { EmitContext, Emitter } from './emitter.ts';
import { listOutput, paginate } from './html/list-page.ts';
import { pagesNamed } from './titles.ts';

/** The list of all pages, A to Z. */
export const emitPageIndex: Emitter<WikiView> = (_, context) =>
  indexModels(context).map((model) => listOutput(urls.index(model.paging.number), 'index', model, context));

export function indexModels(context: EmitContext): IndexModel[] {
  const range = (pages: Named[]): string => `${startOf(pages[0])}–${startOf(pages.at(-1))}`;
  return paginate(pagesNamed(context.wiki.pageNames(), context), 300, urls.index, range).map(({ items, paging }) => {
    const byInitial = new Map<string, Named[]>();
    for (const page of items) append(byInitial, initialOf(page.name), page);
    return { groups: Array.from(byInitial, ([initial, pages]) => ({ initial, pages })), paging };
  });
}

function startOf(page: Named | undefined): string {
  return Array.from(page?.name ?? '')
    .slice(0, 3)
    .join('')
    .trim();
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
