import type { Result } from '../../../../src/search/client/result.ts';
import type { Answer } from '../../../../src/search/client/searcher.ts';
import { t } from '../shared/site.ts';
import { searcher } from './source.ts';

export interface LiveSearch {
  readonly field: HTMLInputElement;
  readonly status: HTMLElement;
  /** Holds the query that it lists in `data-query`, and is `aria-busy` until the excerpts are there too. */
  readonly list: HTMLElement;
  /** How many pages to show at first. */
  readonly count: number;
  show(results: readonly Result[], answer: Answer, query: string): void;
}

const NOTHING: Answer = { total: 0, drafts: async () => [], results: async () => [] };

/**
 * Keeps the results in step with the field. One query runs at a time, and what was typed meanwhile is asked next.
 * Returns a function that does the same, and resolves once the results are those of the field.
 */
export function searchAsTyped({ field, status, list, count, show }: LiveSearch): () => Promise<void> {
  const typed = (): string => field.value.trim();
  let running: Promise<void> | undefined;
  let interrupt: (() => void) | undefined;

  async function catchUp(): Promise<void> {
    list.ariaBusy = 'true';
    let finishedQuery: string | undefined;
    for (let query = typed(); query !== finishedQuery; query = typed()) {
      const answer = query === '' ? NOTHING : await searcher.search(query);
      if (query !== typed()) continue;
      show(await answer.drafts(0, count), answer, query);
      status.textContent = summary(query, answer.total);
      list.dataset.query = query;
      if (query !== typed()) continue;
      // Excerpts give the titles a chance to be painted, and are not waited for once the reader types on.
      const typesOn = new Promise<undefined>((resolve) => {
        interrupt = () => resolve(undefined);
      });
      const results = await Promise.race([pause().then(() => answer.results(0, count)), typesOn]);
      if (results) show(results, answer, query);
      finishedQuery = results && query;
    }
  }

  function fail(): void {
    show([], NOTHING, typed());
    status.textContent = failureMessage();
    delete list.dataset.query;
  }

  function update(): Promise<void> {
    if (typed() !== list.dataset.query) interrupt?.();
    else if (!running) return Promise.resolve();
    running ??= catchUp()
      .catch(fail)
      .finally(() => {
        list.ariaBusy = null;
        running = undefined;
      });
    return running;
  }

  field.addEventListener('input', update);
  // A failure here is reported when a query meets it again.
  searcher.prepare().catch(() => undefined);
  return update;
}

function pause(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}

export function failureMessage(): string {
  return t('The search index could not be loaded. Check your connection, or reload the page.');
}

function summary(query: string, total: number): string {
  if (query === '') return t('Type to search titles, headings and text.');
  if (total === 0) return t('No page matches “{0}”.', query);
  return total === 1 ? t('1 matching page') : t('{0} matching pages', total);
}
