// What search costs a reader, measured in Chromium over loopback.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { lookup } from 'mrmime';
import { chromium, type Page } from 'playwright-core';
import { findChromium } from '../scripts/chromium.mjs';

export interface SearchFigures {
  /** All that is loaded from opening search until the first query's results show with their excerpts. */
  readonly firstQueryGzipBytes: number;
  /** From the input event until the results are listed and laid out, the loading of shards included. */
  readonly laterQueryMedianMs: number;
  readonly laterQuerySlowestMs: number;
  /** The same, until their excerpts are there too. */
  readonly withExcerptsMedianMs: number;
}

interface Timing {
  readonly listed: number;
  readonly finished: number;
}

/** Runs in the page. It is text because this file is checked without the browser's types. */
const TIME_QUERY = `(query) => new Promise((resolve, reject) => {
  const field = document.querySelector('.search-dialog input');
  const list = document.querySelector('.search-dialog .search-list');
  const start = performance.now();
  let listed;
  new MutationObserver((_changes, observer) => {
    list.getBoundingClientRect();
    if (list.dataset.query === query) listed ??= performance.now() - start;
    if (list.ariaBusy) return;
    observer.disconnect();
    if (listed === undefined) reject(new Error('The search for ' + query + ' failed.'));
    else resolve({ listed, finished: performance.now() - start });
  }).observe(list, { attributeFilter: ['aria-busy', 'data-query'] });
  field.value = query;
  field.dispatchEvent(new Event('input'));
})`;

/** Time for the last results to be painted, as between a reader's keys. */
const PAUSE_MS = 100;

async function timeQuery(tab: Page, query: string): Promise<Timing> {
  await tab.waitForTimeout(PAUSE_MS);
  return tab.evaluate<Timing>(`(${TIME_QUERY})(${JSON.stringify(query)})`);
}

function median(values: number[]): number {
  return values.sort((a, b) => a - b)[values.length >> 1] as number;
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

    const times: Timing[] = [];
    for (const query of later) times.push(await timeQuery(tab, query));
    return {
      firstQueryGzipBytes,
      laterQueryMedianMs: median(times.map(({ listed }) => listed)),
      laterQuerySlowestMs: Math.max(...times.map(({ listed }) => listed)),
      withExcerptsMedianMs: median(times.map(({ finished }) => finished)),
    };
  } finally {
    await browser.close();
    server.close().closeAllConnections();
  }
}
