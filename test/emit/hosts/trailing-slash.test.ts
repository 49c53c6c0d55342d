import { once } from 'node:events';
import { createServer } from 'node:http';
import { lookup } from 'mrmime';
import * as assert from 'uvu/assert';
import { launchBrowser, openTab } from '../../support/browser.ts';
import { built } from '../../support/site.ts';
import { test } from '../../support/test.ts';

/** A host that redirects `X.html` to `X/`, and serves `X.html` there. */
function slashHost(site) {
  return createServer((request, response) => {
    const { pathname, search } = new URL(request.url, 'http://host');
    const slashed = pathname.replace(/(?:\/index)?\.html$/, '/');
    if (slashed !== pathname) return response.writeHead(308, { location: slashed + search }).end();
    const candidates = pathname.endsWith('/') ? [`${pathname}index.html`, `${pathname.slice(0, -1)}.html`] : [pathname];
    const file = candidates.find((url) => site.has(url));
    if (file === undefined) return response.writeHead(404).end();
    response.writeHead(200, { 'content-type': lookup(file) }).end(site.read(file));
  }).listen(0, '127.0.0.1');
}

test('with trailingSlash, styles, links and aliases work on a host that redirects X.html to X/', async () => {
  const browser = await launchBrowser();
  try {
    for (const theme of ['default', 'plain']) {
      const files = { 'Main.txt': 'See [the other|Other].', 'Other.txt': "[{Alias name='Second'}] Arrived." };
      const server = slashHost(await built(files, { theme, trailingSlash: true }));
      try {
        await once(server, 'listening');
        const origin = `http://127.0.0.1:${server.address().port}`;
        const tab = await openTab(browser);
        await tab.goto(`${origin}/wiki/Main.html?a=1#top`);
        assert.is(tab.url(), `${origin}/wiki/Main.html?a=1#top`);
        assert.ok(await tab.evaluate(() => document.styleSheets[0].cssRules.length > 10));
        await tab.getByText('the other').click();
        await tab.getByText('Arrived.').waitFor();
        await tab.goto(`${origin}/wiki/Second.html`, { waitUntil: 'commit' });
        await tab.getByText('Arrived.').waitFor();
        await tab.goto(`${origin}/history/Main/index.html`);
        assert.ok(await tab.evaluate(() => document.styleSheets[0].cssRules.length > 10));
        assert.equal(tab.errors, []);
      } finally {
        server.close().closeAllConnections();
      }
    }
  } finally {
    await browser.close();
  }
});

test.run();
