import { posix } from 'node:path';
import { decodeHTML } from 'entities/decode';
import { SaxesParser } from 'saxes';
import * as assert from 'uvu/assert';
import { fileUrl, host, launchBrowser, openTab } from '../support/browser.ts';
import { Project, readFiles, SAMPLE_WIKI } from '../support/site.ts';
import { test } from '../support/test.ts';

const BASE_URL = 'https://example.org/club/';
const buildSample = (options = {}) => new Project().build({ wiki: SAMPLE_WIKI, ...options });

function deadLinks(site) {
  const files = readFiles(site.out);
  const dead = [];
  let followed = 0;
  for (const [url, bytes] of [...files].filter(([url]) => url.endsWith('.html'))) {
    const tags = String(bytes).replace(/<script>.*?<\/script>/s, '');
    for (const [, written] of tags.matchAll(/<[a-z][^<>]* (?:href|src|action)="([^"]*)"/g)) {
      if (/^\w+:/.test(written)) continue;
      const [, path, fragment] = /^([^?#]*)[^#]*#?(.*)$/.exec(decodeHTML(written));
      const target = files.get(path === '' ? url : posix.join(posix.dirname(url), decodeURIComponent(path)));
      if (!target || (fragment !== '' && !target.includes(` id="${decodeURIComponent(fragment)}"`)))
        dead.push(`${url} → ${written}`);
      followed++;
    }
  }
  assert.ok(followed > 500);
  return dead;
}

for (const options of [{}, { history: 'none' }, { theme: 'plain' }]) {
  test(`the sample wiki has no warning, dead link or dead fragment with ${JSON.stringify(options)}`, async () => {
    const site = await buildSample(options);
    assert.equal(
      site.problems().filter(({ severity }) => severity !== 'note'),
      [],
    );
    assert.equal(deadLinks(site), []);
  });
}

test('old versions are kept out of search engines and of search, and a revert is labelled', async () => {
  const site = await buildSample();
  const spam = site.read('history/Great-refractor/3.html');
  assert.match(spam, '<meta name="robots" content="noindex">');
  assert.match(spam, /href="http:\/\/watches.example\/" rel="nofollow"/);
  assert.equal(
    site.filesHolding('watches').filter((file) => file.startsWith('search/')),
    [],
  );
  assert.not.match(site.read('wiki/Great-refractor.html'), 'noindex');
  assert.match(site.read('history/Great-refractor/4.html'), /Same as version 2/);
});

test('a base URL gives canonical links, descriptions, a sitemap and a feed', async () => {
  const site = await buildSample({ baseUrl: BASE_URL.slice(0, -1) });
  assert.match(site.read('wiki/Visiting.html'), `<link rel="canonical" href="${BASE_URL}wiki/Visiting.html">`);
  assert.match(site.read('wiki/Main.html'), `<link rel="canonical" href="${BASE_URL}">`);
  assert.match(site.read('wiki/Visiting.html'), '<meta name="description" content="We open on clear Friday nights');
  for (const file of ['sitemap.xml', 'feed.xml']) new SaxesParser({ xmlns: true }).write(site.read(file)).close();
  assert.is(site.read('sitemap.xml').match(/<loc>/g).length, site.result.pages);
  assert.match(
    site.read('sitemap.xml'),
    `<loc>${BASE_URL}wiki/Nebulae-%E6%98%9F%E9%9B%B2.html</loc><lastmod>2020-07-18T13:30:00.000Z`,
  );
  assert.match(
    site.read('feed.xml'),
    /<title>Great refractor<\/title>.*?<name>Cy<\/name>.*?Eyepieces, and the new drive/s,
  );
  assert.not((await buildSample()).has('sitemap.xml'));
});

test('long lists are paged, and hold every page once', async () => {
  const names = Array.from({ length: 1500 }, (_, at) => `Page${at}`);
  const site = await new Project(Object.fromEntries(names.map((name) => [`${name}.txt`, '']))).build({
    history: 'none',
  });
  for (const list of ['pages', 'changes']) {
    const parts = [...readFiles(site.out)].filter(([url]) => url.startsWith(`special/${list}`));
    assert.ok(parts.length > 1);
    const listed = parts.flatMap(([, bytes]) =>
      [...String(bytes).matchAll(/href="\.\.\/wiki\/(\w+)\.html"/g)].map(([, name]) => name),
    );
    assert.equal(listed.sort(), names.toSorted());
  }
  assert.equal(deadLinks(site), []);
});

test('a reader searches, opens a result, its history and a diff, over HTTP under a sub-path and from file://', async () => {
  const site = await buildSample();
  const [browser, server] = await Promise.all([launchBrowser(), host(site.out)]);
  try {
    for (const root of [server.url, fileUrl(site.out)]) {
      const tab = await openTab(browser);
      await tab.goto(`${root}index.html`);
      await tab.keyboard.press('/');
      await tab.getByRole('combobox').fill('chronometers');
      await tab.getByRole('option').filter({ hasText: 'Great refractor' }).click();
      await tab.waitForURL(/wiki\/Great-refractor\.html/);
      await tab.getByRole('link', { name: 'History', exact: true }).click();
      await tab.locator('a[href$="/2.html#diff"]').click();
      await tab.waitForURL(`${root}history/Great-refractor/2.html#diff`);
      assert.match(await tab.locator('body').innerText(), /At line \d+ changed one line/);
      assert.equal(await tab.locator('ins').allInnerTexts(), [',']);
      assert.equal(tab.errors, []);
    }
  } finally {
    server.close();
    await browser.close();
  }
});

test.run();
