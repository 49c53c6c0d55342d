import { t } from '../../site/shared/site.ts';
import { failureMessage } from './opener.ts';
import { type Listing, listResults } from './source.ts';

export interface LiveSearch {
  readonly field: HTMLInputElement;
  readonly status: HTMLElement;
  /** Holds the query that it lists in `data-query`, and is `aria-busy` while that is not the field's. */
  readonly list: HTMLElement;
  /** How many results to show at first. */
  countFor(query: string): number;
  show(listing: Listing): void;
}

/** The old results are dimmed only after this long, so that a quick answer does not flicker. */
const SLOW_MS = 300;

const nothingFor = (query: string): Listing => ({ query, results: [], total: 0, unchecked: 0 });

/**
 * Keeps the results in step with the field. One query runs at a time, and what was typed meanwhile is asked next.
 * Returns a function that does the same, and resolves once the results are those of the field.
 */
export function searchAsTyped({ field, status, list, countFor, show }: LiveSearch): () => Promise<void> {
  const typed = (): string => field.value.trim();
  let running: Promise<void> | undefined;
  let dimming: number | undefined;

  async function catchUp(): Promise<void> {
    list.ariaBusy = 'true';
    dimming = window.setTimeout(() => list.classList.add('search-slow'), SLOW_MS);
    for (let query = typed(); query !== list.dataset.query; query = typed()) {
      const listing = query === '' ? nothingFor(query) : await listResults(query, countFor(query));
      show(listing);
      status.textContent = summaryOf(listing);
      list.dataset.query = query;
    }
  }

  function fail(): void {
    show(nothingFor(typed()));
    status.textContent = failureMessage();
    delete list.dataset.query;
  }

  function update(): Promise<void> {
    running ??= catchUp()
      .catch(fail)
      .finally(() => {
        window.clearTimeout(dimming);
        list.classList.remove('search-slow');
        list.ariaBusy = null;
        running = undefined;
      });
    return running;
  }

  field.addEventListener('input', update);
  return update;
}

export function summaryOf({ query, total, unchecked }: Listing): string {
  if (query === '') return t('Type to search pages and attachments.');
  if (unchecked > 0) return t('Results so far: {0}. Still to be checked for the phrase: {1}.', total, unchecked);
  if (total === 0) return t('No page matches “{0}”.', query);
  return total === 1 ? t('1 result') : t('{0} results', total);
}
