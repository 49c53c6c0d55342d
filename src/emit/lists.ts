import { crc32 } from 'node:zlib';
import type { Layouts, Named, Paging, RecentChange } from '../render/theme/models.ts';
import { append, withoutAccents } from '../support/collections.ts';
import { digest } from '../support/hash.ts';
import { urls } from '../wiki/urls.ts';
import type { PageRef, Revision, WikiView } from '../wiki/view.ts';
import { newestFirst } from '../wiki/wiki.ts';
import type { Output } from './emitter.ts';
import type { Frame } from './frame.ts';
import { MENU_PAGES } from './menus.ts';

/** A page of the site that shows a model and belongs to no wiki page. */
export function listOutput<Name extends keyof Layouts>(
  frame: Frame,
  url: string,
  layout: Name,
  model: Parameters<Layouts[Name]>[0],
): Output {
  const canonical = layout === 'index' || layout === 'tags' || layout === 'tag' ? url : null;
  return {
    url,
    source: digest(layout + JSON.stringify(model)),
    render: () => frame.file(layout, model, { url, canonical }),
  };
}

/**
 * Cuts a list into pages of `least` items or more. Where a page ends depends on the item there rather than on its
 * position, so one new item changes one page instead of shifting all that follow.
 */
function paginate<Item extends { name: string }>(items: readonly Item[], least: number): Item[][] {
  const pages: Item[][] = [[]];
  for (const [at, item] of items.entries()) {
    const page = pages.at(-1) as Item[];
    page.push(item);
    const isGoodEnd = page.length >= 4 * least || (page.length >= least && crc32(item.name) % least === 0);
    if (isGoodEnd && items.length - at > least / 4) pages.push([]);
  }
  return pages;
}

function paged<Item>(
  pages: readonly Item[][],
  urlOf: (number: number) => string,
  make: (url: string, items: Item[], paging: Paging) => Output,
  labelOf = (_: Item[], number: number): string => String(number),
): Output[] {
  const all = pages.map((items, at) => ({ label: labelOf(items, at + 1), url: urlOf(at + 1) }));
  return pages.map((items, at) => make(urlOf(at + 1), items, { number: at + 1, pages: all }));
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

/** The A to Z index. `asFront` gives its first page alone, as the site's front door. */
export function indexOutputs(wiki: WikiView, frame: Frame, asFront = false): Output[] {
  const start = (page: Named | undefined): string =>
    Array.from(page?.name ?? '')
      .slice(0, 3)
      .join('')
      .trim();
  const make = (url: string, pages: Named[], paging: Paging): Output => {
    const byInitial = new Map<string, Named[]>();
    for (const page of pages) append(byInitial, initialOf(page.name), page);
    const groups = Array.from(byInitial, ([initial, members]) => ({ initial, pages: members }));
    return listOutput(frame, asFront ? urls.front : url, 'index', { groups, paging });
  };
  const pages = paginate(frame.named(wiki.pageNames()), 300);
  return paged(pages, urls.index, make, (names) => `${start(names[0])}–${start(names.at(-1))}`).slice(
    0,
    asFront ? 1 : undefined,
  );
}

/** The current version of every page and attachment, newest first. */
export function allChanges(wiki: WikiView, frame: Frame): RecentChange[] {
  const change = (
    name: string,
    title: string,
    url: string,
    diffUrl: string | null,
    { version, author, date, note }: Revision,
  ): RecentChange => ({
    name,
    title,
    url,
    diffUrl,
    version,
    author,
    date,
    note,
  });
  const diffUrlOf = ({ slug, version }: PageRef & Revision): string | null =>
    frame.settings.history === 'none' || version === 1 ? null : `${urls.version(slug, version)}#diff`;
  return newestFirst([
    ...wiki.changes().map((page) => change(page.name, frame.titleOf(page.name), page.url, diffUrlOf(page), page)),
    ...wiki
      .allAttachments()
      .map((file) =>
        change(`${file.page}/${file.name}`, `${frame.titleOf(file.page)}/${file.name}`, file.url, null, file),
      ),
  ]);
}

export function changesOutputs(wiki: WikiView, frame: Frame): Output[] {
  return paged(paginate(allChanges(wiki, frame), 100), urls.changes, (url, changes, paging) =>
    listOutput(frame, url, 'changes', { changes, paging }),
  );
}

export function wantedOutputs(wiki: WikiView, frame: Frame): Output[] {
  const all = wiki.wanted().map(({ name, referrers }) => ({ name, referrers: frame.named(referrers) }));
  return paged(paginate(all, 200), urls.wanted, (url, wanted, paging) =>
    listOutput(frame, url, 'wanted', { wanted, paging }),
  );
}

export function orphansOutputs(wiki: WikiView, frame: Frame): Output[] {
  // Every page of the site leads to these.
  const framing = new Set([...Object.values(MENU_PAGES), wiki.resolve(frame.settings.site.frontPage)?.name]);
  const all = frame.named(wiki.orphans().filter((name) => !framing.has(name)));
  return paged(paginate(all, 300), urls.orphans, (url, pages, paging) =>
    listOutput(frame, url, 'orphans', { pages, paging }),
  );
}

export function tagOutputs(wiki: WikiView, frame: Frame): Output[] {
  const tags = wiki.tags().map((tag) => ({ ...tag, pages: frame.named(wiki.tagged(tag.name)) }));
  if (tags.length === 0) return [];
  return [
    listOutput(frame, urls.tags, 'tags', {
      tags: tags.map(({ name, url, pages }) => ({ name, url, count: pages.length })),
    }),
    ...tags.map(({ name, url, pages }) => listOutput(frame, url, 'tag', { name, pages })),
  ];
}
