// What search costs a reader, measured in Chromium over loopback, and how well it answers. As a command:
//   node --import tsx bench/search.ts --collection FOLDER
//   node --import tsx bench/search.ts --site FOLDER "first query" "later query"...
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { gzipSync } from 'node:zlib';
import { lookup } from 'mrmime';
import { chromium, type Page } from 'playwright-core';
import { findChromium } from '../scripts/chromium.mjs';
import { median } from './measure.ts';
import { measureRelevance } from './relevance.ts';

export interface SearchFigures {
  /** All that is loaded from opening search until the first query's results show with their excerpts. */
  readonly firstQueryGzipBytes: number;
  /** From the input event until the results are laid out with their excerpts, the loading of files included. */
  readonly laterQueryMedianMs: number;
  readonly laterQuerySlowestMs: number;
}

/** Runs in the page. It is text because this file is checked without the browser's types. */
const TIME_QUERY = `(query) => new Promise((resolve, reject) => {
  const field = document.querySelector('.search-dialog input');
  const list = document.querySelector('.search-dialog .search-list');
  const start = performance.now();
  new MutationObserver((_changes, observer) => {
    if (list.ariaBusy) return;
    observer.disconnect();
    list.getBoundingClientRect();
    if (list.dataset.query === query) resolve(performance.now() - start);
    else reject(new Error('The search for ' + query + ' failed.'));
  }).observe(list, { attributeFilter: ['aria-busy'] });
  field.value = query;
  field.dispatchEvent(new Event('input'));
})`;

/** Time for the last results to be painted, as between a reader's keys. */
const PAUSE_MS = 100;

async function timeQuery(tab: Page, query: string): Promise<number> {
  await tab.waitForTimeout(PAUSE_MS);
  return tab.evaluate<number>(`(${TIME_QUERY})(${JSON.stringify(query)})`);
}

export async function measureSearch(siteFolder: string, queries: string[]): Promise<SearchFigures> {
  const [first, ...later] = new Set(queries.map((query) => query.trim()).filter(Boolean));
  if (first === undefined || later.length === 0) throw new Error('Give at least two different queries.');

  let served: Buffer[] = [];
  const server = createServer((request, response) => {
    try {
      const file = decodeURIComponent(new URL(request.url ?? '', 'http://host').pathname);
      const bytes = readFileSync(join(siteFolder, file));
      served.push(bytes);
      response.writeHead(200, { 'content-type': lookup(file) ?? 'application/octet-stream' }).end(bytes);
    } catch {
      response.writeHead(404).end();
    }
  });
  const browser = await chromium.launch({ executablePath: findChromium(), args: ['--disable-gpu'] });
  try {
    await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
    const tab = await browser.newPage();
    await tab.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/index.html`, {
      waitUntil: 'networkidle',
    });
    served = [];
    await tab.keyboard.press('/');
    await tab.waitForSelector('.search-dialog[open]');
    await timeQuery(tab, first);
    const firstQueryGzipBytes = served.reduce((sum, bytes) => sum + gzipSync(bytes).length, 0);

    const times: number[] = [];
    for (const query of later) times.push(await timeQuery(tab, query));
    return { firstQueryGzipBytes, laterQueryMedianMs: median(times), laterQuerySlowestMs: Math.max(...times) };
  } finally {
    await browser.close();
    server.close().closeAllConnections();
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const options = { collection: { type: 'string' }, site: { type: 'string' } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  if (values.collection) console.log(await measureRelevance(values.collection));
  else if (values.site) console.log(await measureSearch(values.site, positionals));
  else throw new Error('Give --collection FOLDER, or --site FOLDER and some queries.');
}
