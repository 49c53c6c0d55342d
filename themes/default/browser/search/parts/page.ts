import { restorePlace } from '../../site/shared/session.ts';
import { t } from '../../site/shared/site.ts';
import { searchAsTyped, summaryOf } from './live.ts';
import { failureMessage } from './opener.ts';
import { type Listing, listResults } from './source.ts';
import { linksOf, make, queryField } from './view.ts';

const PAGES_AT_A_TIME = 10;

/** What the browser's history holds of this page, so that a step back or a reload shows as much again. */
interface Shown {
  readonly query: string;
  readonly count: number;
}

function countFor(query: string): number {
  const shown = history.state as Shown | null;
  return Math.max(PAGES_AT_A_TIME, shown?.query === query ? shown.count : 0);
}

/** Fills the results page, and returns the function that puts the focus in its field. */
export function mountResultsPage(container: HTMLElement): () => void {
  const field = queryField({ type: 'search' });
  const status = make('p', { class: 'search-status', role: 'status' });
  const list = make('ol', { class: 'search-list', 'aria-label': t('Results') });
  const more = make('button', { type: 'button', hidden: '' }, t('Show more results'));
  const plainTitle = document.title;

  /** Adds the results that are not listed yet. */
  function extend({ query, results, total, unchecked }: Listing): HTMLElement[] {
    const items = results.slice(list.children.length).map((result) => make('li', {}, ...linksOf(result)));
    list.append(...items);
    more.hidden = results.length >= total + unchecked;
    const shown: Shown = { query, count: results.length };
    history.replaceState(shown, '', query === '' ? location.pathname : `?${new URLSearchParams({ q: query })}`);
    return items;
  }

  function show(listing: Listing): void {
    const { query } = listing;
    list.replaceChildren();
    extend(listing);
    document.title = query === '' ? plainTitle : `${query} · ${plainTitle}`;
  }

  async function showMore(): Promise<void> {
    const listing = await listResults(list.dataset.query ?? '', list.children.length + PAGES_AT_A_TIME);
    if (listing.query !== list.dataset.query) return;
    status.textContent = summaryOf(listing);
    extend(listing)[0]?.querySelector('a')?.focus();
  }

  more.addEventListener('click', () => showMore().catch(() => status.replaceChildren(failureMessage())));
  container.addEventListener('keydown', (event) => {
    if (event.isComposing || (event.key !== 'ArrowDown' && event.key !== 'ArrowUp')) return;
    const stops: HTMLElement[] = [field, ...list.querySelectorAll('a'), more];
    const next = stops[stops.indexOf(event.target as HTMLElement) + (event.key === 'ArrowDown' ? 1 : -1)];
    if (!next || next.hidden) return;
    event.preventDefault();
    next.focus();
  });

  container.append(
    make('div', { class: 'search-bar', role: 'search', 'aria-label': t('Search this wiki') }, field),
    status,
    list,
    more,
  );
  field.value = new URLSearchParams(location.search).get('q') ?? '';
  void searchAsTyped({ field, status, list, countFor, show })().then(restorePlace);
  if (field.value === '') field.focus();

  return () => {
    field.focus();
    field.select();
  };
}
