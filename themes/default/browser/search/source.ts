import { Searcher } from '../../../../src/search/client/searcher.ts';
import { RECEIVER } from '../../../../src/search/format.ts';
import { loadScript } from '../shared/site.ts';

const received = new Map<string, unknown>();
Object.assign(window, { [RECEIVER]: (url: string, data: unknown) => received.set(url, data) });

async function load(url: string): Promise<unknown> {
  await loadScript(url);
  const data = received.get(url);
  // Some hosts answer for a missing file with a page of their own.
  if (!received.delete(url)) throw new Error(`${url} is not part of the search index.`);
  return data;
}

export const searcher: Searcher = new Searcher(load);
