import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { lookup } from 'mrmime';
import { need } from './needs.ts';

export function launchBrowser() {
  const options = { executablePath: need('chromium'), args: ['--disable-gpu', '--disable-quic'] };
  // The driver takes long to load, which a test that is skipped should not pay for.
  return import('playwright-core').then(({ chromium }) => chromium.launch(options));
}

/** A tab that notes script errors and policy violations in `errors`, and reaches nothing but this machine. */
export async function openTab(browser, options = {}) {
  const context = await browser.newContext(options);
  const tab = await context.newPage();
  const errors: string[] = [];
  tab.on('pageerror', (error) => errors.push(error.message));
  tab.on('console', (message) => /Content.Security.Policy/i.test(message.text()) && errors.push(message.text()));
  await context.route(
    (url) => url.protocol.startsWith('http') && url.hostname !== '127.0.0.1',
    (route) => route.abort(),
  );
  return Object.assign(tab, { errors });
}

export const fileUrl = (folder: string) => `${pathToFileURL(folder).href}/`;

/** Serves a site as a plain static host would, under a sub-path, with its 404 page for whatever is missing. */
export async function host(folder: string, base = '/some/where/') {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, 'http://host');
    const send = async (status: number, file: string) => {
      const bytes = await readFile(join(folder, file));
      response.writeHead(status, { 'content-type': lookup(file) ?? 'application/octet-stream' }).end(bytes);
    };
    try {
      if (!pathname.startsWith(base)) throw new Error('Outside the site');
      await send(200, decodeURIComponent(pathname.replace(/\/$/, '/index.html').slice(base.length)));
    } catch {
      await send(404, '404.html').catch(() => response.writeHead(404).end());
    }
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', () => listening(null)));
  const close = () => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${server.address().port}${base}`, close };
}
