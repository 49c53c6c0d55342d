import * as assert from 'uvu/assert';
import { watch } from '../../../lib/index.js';
import { fileUrl, host, launchBrowser, openTab } from '../../support/browser.ts';
import { built, Project } from '../../support/site.ts';
import { test } from '../../support/test.ts';
import { page, project } from './support.ts';

const DOCS = {
  'index.md': '# Start\n\n[the guide](guide/setup.md) and [the past](history/old.md)',
  'guide/setup.md': `${page('redirect_from: /install/', 'aliases: [Begin]')}\n\n## Mirrors\n\nPolish them.`,
  'history/old.md': 'Long ago.',
};

async function inBrowser(use) {
  const browser = await launchBrowser();
  try {
    const tab = await openTab(browser);
    await use(tab);
    assert.equal(tab.errors, []);
  } finally {
    await browser.close();
  }
}

/** The wiki with two versions of its guide. */
async function docs(options) {
  const site = new Project({ ...DOCS, 'guide/setup.md': 'At first.' });
  site.git(['init']);
  for (const edit of [{}, DOCS]) {
    site.write(edit).git(['add', '-A']);
    site.git(['commit', '-m', 'Edit']);
  }
  return site.build({ layout: 'folders', history: 'git', ...options });
}

for (const [urls, setup] of [
  ['wiki', 'wiki/guide/setup.html'],
  ['directory', 'guide/setup/index.html'],
  ['file', 'guide/setup.html'],
]) {
  test(`${urls}: links, search, history and redirects work from a server and from a folder`, () =>
    inBrowser(async (tab) => {
      const site = await docs({ urls, redirectWikiUrls: true });
      const server = await host(site.out);
      try {
        for (const root of [server.url, fileUrl(site.out)]) {
          for (const former of ['install/index.html', 'wiki/guide/setup.html', 'wiki/Begin.html']) {
            await tab.goto(`${root}${former}#mirrors`, { waitUntil: 'commit' });
            await tab.waitForURL(`${root}${setup}#mirrors`);
          }
          await tab.locator('.page-views').getByRole('link', { name: 'History' }).click();
          await tab.waitForURL(`${root}history/guide/setup/index.html`);
          await tab.goto(`${root}index.html`);
          await tab.click('[data-search]');
          await tab.getByRole('combobox').fill('polish');
          await tab.locator('.search-hit').first().click();
          await tab.waitForURL((url) => url.href.startsWith(root + setup));
        }

        await tab.goto(server.url);
        for (const [link, text] of [
          ['the guide', 'Polish them.'],
          ['the past', 'Long ago.'],
        ]) {
          await tab.getByRole('link', { name: link }).hover();
          await tab.getByRole('tooltip').getByText(text).waitFor();
          await tab.keyboard.press('Escape');
        }
        await tab.goto(`${server.url}special/compare.html?page=guide/setup`);
        await tab.locator('#compare').getByRole('link', { name: 'History' }).click();
        await tab.waitForURL(`${server.url}history/guide/setup/index.html`);
        for (const [missing, found] of [
          ['Guide/SETUP.md', setup],
          ['Diff.jsp?page=guide/setup&r1=1&r2=2', 'special/compare.html?page=guide/setup&from=2&to=1'],
        ]) {
          await tab.goto(server.url + missing, { waitUntil: 'commit' });
          await tab.waitForURL(server.url + found);
        }

        await site.build({ layout: 'folders', history: 'git', urls, historyFormat: 'compact' });
        await tab.goto(`${server.url}history/guide/setup/1.html`, { waitUntil: 'commit' });
        await tab.waitForURL(`${server.url}special/history.html?page=guide/setup&version=1`);
        await tab.locator(`main a[href$="${setup}"]`).first().click();
        await tab.waitForURL(server.url + setup);
      } finally {
        server.close();
      }
    }));
}

test("the owner's 404 page has working links at any depth, and still leads loose spellings on", () =>
  inBrowser(async (tab) => {
    const files = { '404.md': 'Lost? See [the guide](guide.md).', 'guide.md': 'Found.' };
    const site = await built(files, { layout: 'folders', urls: 'file', baseUrl: 'https://example.org/some/where/' });
    const server = await host(site.out);
    try {
      await tab.goto(`${server.url}no/such/page`);
      await tab.getByRole('link', { name: 'the guide' }).click();
      await tab.waitForURL(`${server.url}guide.html`);
      await tab.goto(`${server.url}GUIDE`, { waitUntil: 'commit' });
      await tab.waitForURL(`${server.url}guide.html`);
    } finally {
      server.close();
    }
  }));

test("on the site's own host, the address bar leaves out index.html", () =>
  inBrowser(async (tab) => {
    const site = new Project({ 'index.md': '[the guide](guide.md#part)', 'guide.md': '## Part' });
    const server = await host(site.out);
    try {
      await site.build({ layout: 'folders', urls: 'directory', baseUrl: server.url });
      await tab.goto(server.url);
      await tab.getByRole('link', { name: 'the guide' }).click();
      await tab.waitForURL(`${server.url}guide/#part`);
    } finally {
      server.close();
    }
  }));

test("a redirect follows mdBook's rule for a fragment, and works without scripts", () =>
  inBrowser(async (tab) => {
    const site = await project({
      'book.toml':
        '[book]\nsrc = "content"\n[output.html.redirect]\n"/old.html" = "a.html#top"\n"/old.html#ä" = "b.html#y"',
      'content/SUMMARY.md': '- [A](a.md)\n- [B](b.md)',
      'content/a.md': 'Text',
      'content/b.md': 'Text',
    });
    const root = fileUrl(site.out);
    const plain = await openTab(tab.context().browser(), { javaScriptEnabled: false });
    for (const [reader, fragment, to] of [
      [tab, '', 'a.html#top'],
      [tab, '#100%', 'a.html#100%'],
      [tab, '#ä', 'b.html#y'],
      [plain, '', 'a.html#top'],
    ]) {
      await reader.goto(`${root}old.html${fragment}`, { waitUntil: 'commit' });
      await reader.waitForURL(`${root}wiki/${to}`);
    }
  }));

test('watch adds the slash after a folder, shows warnings, reloads the page, and serves it by XML-RPC', () =>
  inBrowser(async (tab) => {
    const site = new Project({ 'guide/setup.md': 'See [it](other.md) and [[Nothing]].', 'guide/other.md': 'Text' });
    const watcher = await watch({ cwd: site.root, port: 0, layout: 'folders', urls: 'directory' });
    try {
      await tab.goto(`${watcher.url}guide/setup`);
      assert.is(tab.url(), `${watcher.url}guide/setup/`);
      await tab.getByText('1 warning on this page').waitFor();
      const body = `<methodCall><methodName>wiki.getPageHTML</methodName><params><param><value>guide/setup</value></param></params></methodCall>`;
      const answer = await fetch(`${watcher.url}RPC2`, {
        method: 'POST',
        headers: { 'content-type': 'text/xml' },
        body,
      });
      const [, encoded] = /<base64>(.*)<\/base64>/s.exec(await answer.text());
      assert.match(Buffer.from(encoded, 'base64').toString(), 'href="/guide/other/index.html"');
      site.write({ 'guide/setup.md': 'Mended.' });
      await tab.getByText('Mended.').waitFor();
    } finally {
      await watcher.close();
    }
  }));

test.run();
