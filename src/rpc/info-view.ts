// JSPWiki tells on its web pages what its API leaves out. It has two templates: the classic one, and Haddock, which is
// the default from 2.11. Their columns differ and their headings are translated, so rows are read by links and classes.
import { protectEntities } from '../repository/entities.ts';
import { childrenOf, classesOf, type Element, textOf, type WebPage, within } from './web-page.ts';

/** One row of a history. The note is as JSPWiki stores it, with entities. */
export interface ListedVersion {
  readonly version: number;
  /** Only the history of an attachment has the author in this place. */
  readonly author: string | null;
  readonly date: number | null;
  readonly note: string | null;
}

export interface ListedAttachment {
  readonly attachment: string;
  readonly href: string;
}

interface Row {
  /** The last one holds the change note. */
  readonly cells: readonly Element[];
  readonly links: readonly URL[];
}

/** The history of a page or an attachment, oldest first. Undefined if the view has no such table. */
export function versionsIn(view: WebPage): ListedVersion[] | undefined {
  const versions = rowsIn(view).flatMap(({ cells, links }): ListedVersion | [] => {
    const number = links.map((link) => link.searchParams.get('version')).find((text) => /^-?\d{1,9}$/.test(text ?? ''));
    if (!number) return [];
    const inHaddock = cells.map(({ attribs }) => attribs['data-sortvalue']).find(Boolean);
    const time = Number(inHaddock ?? cells.map(({ attribs }) => attribs['jspwiki:sortvalue']).find(Boolean));
    const note = textOf(cells.at(-1));
    return {
      // A wiki without history calls every version -1.
      version: Math.max(Number(number), 1),
      author: textOf(cells.at(-2)) || null,
      // The API gives whole seconds, and the two have to agree.
      date: new Date(time).getTime() > 0 ? time - (time % 1000) : null,
      // The classic template writes a stored note as HTML, and Haddock escapes it once more.
      note: (inHaddock ? note : protectEntities(note)) || null,
    };
  });
  // The table is empty for a page that was put into the server's folder by hand.
  const hasTable = view.all('div').some((div) => classesOf(div).some((name) => name.startsWith('table-filter')));
  if (versions.length === 0 && !hasTable) return undefined;
  return [...new Map(versions.map((row) => [row.version, row])).values()].sort((a, b) => a.version - b.version);
}

export function attachmentsIn(view: WebPage, page: string): ListedAttachment[] {
  const found = new Map<string, string>();
  for (const { origin, pathname } of rowsIn(view).flatMap(({ links }) => links)) {
    const path = view.decode(pathname);
    const slash = path.lastIndexOf('/');
    if (path.slice(0, slash).endsWith(`/attach/${page}`)) found.set(path.slice(slash + 1), origin + pathname);
  }
  return Array.from(found, ([attachment, href]) => ({ attachment, href }));
}

/**
 * How many attachments the page has, if the view tells. The classic info view lists them all. Haddock's has only their
 * number, in its menu.
 */
export function attachmentCountIn(view: WebPage, page: string): number | undefined {
  if (view.all('div').some(({ attribs }) => attribs.id === 'addattachment')) return attachmentsIn(view, page).length;
  const items = view.all('li');
  const item = ['attach', 'info'].map((id) => items.find(({ attribs }) => attribs.id === id)).find(Boolean);
  if (!item) return undefined;
  const badges = childrenOf(item, 'a').flatMap((link) => within(link, 'span'));
  return Number(textOf(badges.find((span) => classesOf(span).includes('badge')))) || 0;
}

/** JSPWiki shows a page that does not exist with status 200, but with no link to its history or its last change. */
export function showsExistingPage(view: WebPage, page: string): boolean {
  return view.all('a').some(({ attribs }) => {
    const link = view.resolve(attribs.href);
    const address = link ? view.decode(link.pathname + link.search) : '';
    return /\/(?:PageInfo|Diff)\.jsp\?|[?&]do=(?:PageInfo|Diff)\b/.test(address) && address.includes(page);
  });
}

function rowsIn(view: WebPage): Row[] {
  return view.all('tr').flatMap((row): Row | [] => {
    const cells = childrenOf(row, 'td');
    const last = cells.at(-1);
    if (!last || !classesOf(last).includes('changenote')) return [];
    const links = cells.slice(0, -1).flatMap((cell) => within(cell, 'a'));
    return { cells, links: links.flatMap(({ attribs }) => view.resolve(attribs.href) ?? []) };
  });
}
