import { readFileSync, rmSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { lookup } from 'mrmime';
import * as assert from 'uvu/assert';
import { measureSearch } from '../../bench/search.ts';
import { fileUrl, host, launchBrowser, openTab } from '../support/browser.ts';
import { built } from '../support/site.ts';
import { test } from '../support/test.ts';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
const logs = Array.from({ length: 14 }, (_, at) => [`Log+${at}.txt`, `A clear night, number ${at}.`]);
const WIKI = {
  'Main.txt': 'Welcome.\n!!! Visiting\nBring a torch.',
  'TelescopeMaking.txt':
    "[{Alias name='Workshop'}]\n!!! Größe\nGrind the mirror.\n!!! Testing\nA knife edge shows the mirror.",
  'Markup.txt': '{{{\n<img src=x onerror=alert(1)> </script> sample\n}}}',
  '天文台.txt': '我们的望远镜在山顶上。',
  'Private.txt': '[{ALLOW view Ann}]\nThe padlock code.',
  'Tools.txt': "[{SET keywords='spanner'}] [{Tag Kit}] Two boxes, and a torch.",
  'Tools.properties': 'author=Ann',
  'Tools-att/manual.html-dir/1.html': '<p>Collimate before you observe.',
  'Long.txt': `Lock the dome first.\n!!! Closing\n${'The dome has a lock.\n\n'.repeat(80)}%%tabbedSection\n%%tab-One\nDay\n/%\n%%tab-Two\nThen __lock the__ dome.\n/%\n/%\n${'More.\n\n'.repeat(40)}`,
  ...Object.fromEntries(logs),
};

let project;
let browser;
let server;

test.before(async () => {
  [project, browser] = await Promise.all([built(WIKI), launchBrowser()]);
  server = await host(project.out);
});

test.after.each(() => Promise.all(browser.contexts().map((context) => context.close())));

test.after(async () => {
  server?.close();
  await browser?.close();
});

async function visit(url: string, options = {}) {
  const tab = await openTab(browser, options);
  await tab.goto(url);
  return tab;
}

const answered = (tab, query: string) =>
  tab.waitForSelector(`.search-list[data-query=${JSON.stringify(query)}]:not([aria-busy])`, { state: 'attached' });

async function ask(tab, query: string) {
  if (!(await tab.isVisible('.search-dialog'))) await tab.click('[data-search]');
  await tab.getByRole('combobox').fill(query);
  await answered(tab, query);
  return tab.locator('.search-title').allTextContents();
}

for (const [where, root] of [
  ['over HTTP under a sub-path', () => server.url],
  ['from file://', () => fileUrl(project.out)],
]) {
  test(`a reader searches by keyboard and lands on the section, ${where}`, async () => {
    const tab = await visit(`${root()}wiki/Main.html`);
    await tab.keyboard.type('/nirror');
    await answered(tab, 'nirror');
    assert.equal(await tab.locator('.search-hit mark').allTextContents(), ['mirror', 'mirror']);
    await tab.keyboard.press('ArrowDown');
    assert.match(
      await tab.textContent(`#${await tab.getByRole('combobox').getAttribute('aria-activedescendant')}`),
      'knife',
    );
    await tab.keyboard.press('ArrowUp');
    await tab.keyboard.press('Enter');
    await tab.waitForURL(/TelescopeMaking\.html#/);
    assert.match(await tab.textContent(':target'), 'Größe');

    assert.equal(await ask(tab, '望远'), ['天文台']);
    assert.equal(await ask(tab, 'workshop'), ['TelescopeMaking']);
    assert.equal(await ask(tab, 'padlock'), []);
    assert.equal(tab.errors, []);
  });

  test(`the results page has a shareable address and shows more on request, ${where}`, async () => {
    const tab = await visit(`${root()}index.html`);
    await ask(tab, 'clear night');
    await tab.getByRole('option', { name: 'See all 14 results' }).click();
    await tab.waitForURL(`${root()}special/search.html?q=clear+night`);
    await answered(tab, 'clear night');
    assert.is(await tab.locator('.search-hit').count(), 10);
    await tab.getByRole('button', { name: 'Show more results' }).click();
    await tab.locator('.search-hit:focus').waitFor();
    assert.is(await tab.locator('.search-hit').count(), 14);
    await tab.keyboard.type('/torch');
    await answered(tab, 'torch');
    assert.is(new URL(tab.url()).search, '?q=torch');
    assert.equal(tab.errors, []);
  });
}

test('a phrase opens its page at the match, which is marked and taken out of a closed tab', async () => {
  const tab = await visit(`${server.url}wiki/Main.html`);
  await ask(tab, '"then lock the dome"');
  await tab.keyboard.press('Enter');
  await tab.waitForURL(`${server.url}wiki/Long.html#section-Long-Closing`);
  await tab.waitForFunction(() => {
    const { top, height } = document.querySelector('main mark').getBoundingClientRect();
    return height > 0 && top > 0 && top < innerHeight;
  });
  assert.equal(await tab.locator('main mark').allTextContents(), ['Then ', 'lock the', ' dome']);
  assert.is(await tab.textContent('[role=tab][aria-selected=true]'), 'Two');
  assert.equal(tab.errors, []);
});

test('a step back and a reload keep the query, the results that were shown and the place among them', async () => {
  const tab = await visit(`${server.url}wiki/Main.html`, { viewport: { width: 900, height: 400 } });
  await ask(tab, 'clear night');
  await tab.reload();
  await tab.keyboard.press('/');
  await answered(tab, 'clear night');
  await tab.click('.search-all');
  await tab.getByRole('button', { name: 'Show more results' }).click();
  const last = tab.locator('.search-list > li:nth-child(14) a');
  await last.scrollIntoViewIfNeeded();
  const place = await tab.evaluate(() => scrollY);
  await last.click();
  await tab.waitForURL(/Log/);
  for (const step of [() => tab.goBack(), () => tab.reload()]) {
    await step();
    await last.waitFor();
    await tab.waitForFunction((top) => scrollY === top, place);
  }
});

test('a script that fails to load is reported, and is asked for again', async () => {
  const tab = await openTab(browser);
  await tab.route('**/assets/search.js', (route) => route.abort());
  await tab.goto(`${server.url}special/search.html`);
  assert.match(await tab.getByRole('alert').textContent(), 'could not be loaded');
  await tab.goto(`${server.url}wiki/Main.html`);
  await tab.click('[data-search]');
  assert.match(await tab.getByRole('alert').textContent(), 'could not be loaded');
  await tab.unroute('**/assets/search.js');
  assert.equal(await ask(tab, 'workshop'), ['TelescopeMaking']);
  assert.not(await tab.getByRole('alert').isVisible());
});

test('nothing loads until search is opened, and keys typed while it loads are kept', async () => {
  const tab = await openTab(browser);
  const requests: string[] = [];
  tab.on('request', (request) => requests.push(request.url()));
  await tab.goto(`${server.url}wiki/Main.html`);
  assert.not.match(requests.join(), /search/);

  let release;
  const released = new Promise((resolve) => (release = resolve));
  await tab.route('**/assets/search.js', (route) => released.then(() => route.continue()));
  await tab.keyboard.press('Control+k');
  await tab.keyboard.type('knife');
  await tab.keyboard.press('Enter');
  release();
  await tab.waitForURL(/TelescopeMaking\.html#.*Testing/);
});

test('Escape gives the focus back, and a section of the same page closes the dialog', async () => {
  const tab = await visit(`${server.url}wiki/Main.html`);
  await ask(tab, 'bring');
  await tab.keyboard.press('Escape');
  assert.is(await tab.locator('[data-search]:focus').count(), 1);
  await ask(tab, 'bring');
  await tab.keyboard.press('Enter');
  await tab.waitForURL(/#section-Main-Visiting/);
  assert.not(await tab.isVisible('.search-dialog'));
});

test('markup in a page or a query stays text', async () => {
  const tab = await visit(`${server.url}index.html`);
  await ask(tab, 'onerror');
  assert.match(await tab.textContent('.search-excerpt'), '<img src=x onerror=alert(1)> </script> sample');
  await ask(tab, '<b>nowhere</b>');
  assert.match(await tab.textContent('.search-status'), '<b>nowhere</b>');
  assert.is(await tab.locator('.search-dialog :is(img, b)').count(), 0);
});

test('the old results are dimmed while an answer is slow to come, and no longer', async () => {
  const tab = await visit(`${server.url}index.html`);
  let release;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  await tab.route('**/search/terms/**', (route) => released.then(() => route.continue()));
  const opacity = () => tab.$eval('.search-list', (list) => getComputedStyle(list).opacity);
  await tab.keyboard.type('/torch');
  await tab.waitForSelector('.search-slow', { state: 'attached' });
  assert.is(await opacity(), '0.6');
  release();
  await answered(tab, 'torch');
  assert.is(await opacity(), '1');
});

test('a missing index is reported', async () => {
  const broken = await built({ 'Main.txt': 'Hello' });
  rmSync(join(broken.out, 'search'), { recursive: true });
  const tab = await visit(`${fileUrl(broken.out)}special/search.html?q=hello`);
  await tab.getByText('could not be loaded').waitFor();
  assert.equal(tab.errors, []);
});

test('a result says which words it lacks, and an attachment leads to its file', async () => {
  const tab = await visit(`${server.url}index.html`);
  assert.equal(await ask(tab, 'box torch'), ['Tools', 'Main']);
  assert.equal(await tab.locator('.search-missing').allTextContents(), ['Missing: box']);
  assert.equal(await ask(tab, 'collimation'), ['manual.html']);
  assert.match(await tab.textContent('.search-file'), 'in Tools Collimate before');
  assert.is(await tab.getAttribute('.search-file', 'href'), server.url + project.page('Tools').attachments[0].url);
});

test('the Search plugin lists what the dialog does', async () => {
  const queries = [
    'box torch',
    'torch -boxes',
    '"knife edge"',
    '"edge knife"',
    'nirror',
    'teles',
    'author:ann',
    'tag:kit',
    'spanner',
    'name:log AND 3',
    'attachment:manual',
    'collimate',
    'padlock',
    'search',
    '望远',
  ];
  const calls = queries.map((query, at) => [`Q${at}.txt`, `[{Search query='${query}'}]`]);
  const site = await built({ ...WIKI, ...Object.fromEntries(calls) });
  const tab = await visit(`${fileUrl(site.out)}index.html`);
  let found = 0;
  for (const [at, query] of queries.entries()) {
    const inDialog = new Set((await ask(tab, query)).map((title) => (title === 'manual.html' ? 'Tools' : title)));
    const inPlugin = [...site.body(`Q${at}`).matchAll(/<a [^>]*>([^<]*)/g)].map(([, name]) => name);
    assert.equal(inPlugin, [...inDialog], query);
    found += Math.sign(inDialog.size);
  }
  assert.is(found, queries.length - 3);
});

test('pages and files in folders are found by title and folder, in the language of the site', async () => {
  const files = {
    'README.md': 'Die Verbindung steht.',
    'guides/db.md': '# Datenbanken\n\nFrau Müller prüft die Datenbankverbindung. [Plan](plan.csv)',
    'guides/plan.csv': 'Montag,Verbindungen',
    'guides/unused.csv': 'Verbindung',
  };
  const site = await built(files, { language: 'de' });
  const tab = await visit(`${fileUrl(site.out)}index.html`);
  assert.equal(await ask(tab, 'Mueller'), ['Datenbanken']);
  assert.equal(await ask(tab, 'name:db'), ['Datenbanken']);
  assert.equal((await ask(tab, 'in:guides Verbindung')).sort(), ['Datenbanken', 'plan.csv']);
  assert.equal(tab.errors, []);
});

test('after a deploy, a browser that has cached the old manifest gets the new results', async () => {
  const site = await built(WIKI);
  const requests: string[] = [];
  const caching = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, 'http://host');
    requests.push(request.url);
    const bytes = await readFile(join(site.out, decodeURIComponent(pathname))).catch(() => null);
    const headers = { 'content-type': lookup(pathname) ?? 'text/plain', 'cache-control': 'max-age=600' };
    response.writeHead(bytes ? 200 : 404, headers).end(bytes);
  });
  await new Promise((listening) => caching.listen(0, '127.0.0.1', () => listening(null)));
  try {
    // Not `openTab`, whose routes switch the browser's cache off.
    const tab = await browser.newPage();
    const url = `http://127.0.0.1:${caching.address().port}/index.html`;
    await tab.goto(url);
    await Promise.all([tab.waitForResponse(/language\.js/), ask(tab, '')]);
    await site.write({ 'Comet.txt': 'A comet with a tail.' }).build();
    requests.length = 0;
    await tab.goto(`${url}?again`);
    assert.equal(await ask(tab, 'tail'), ['Comet']);
    assert.not.ok(requests.includes('/search/index.js'), 'The old manifest came from the cache.');
    assert.ok(requests.some((each) => each.startsWith('/search/index.js?')));
  } finally {
    caching.close().closeAllConnections();
  }
});

for (const colorScheme of ['light', 'dark']) {
  test(`axe finds nothing wrong with the dialog or the results page, in ${colorScheme}`, async () => {
    const tab = await visit(`${server.url}index.html`, { colorScheme, viewport: { width: 900, height: 420 } });
    const violations = async () => {
      await tab.evaluate(AXE);
      return (await tab.evaluate('axe.run()')).violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
    };
    for (const query of ['', 'mirror torch', 'night']) {
      await ask(tab, query);
      assert.equal(await violations(), []);
    }
    await tab.goto(`${server.url}special/search.html?q=mirror`);
    await answered(tab, 'mirror');
    assert.equal(await violations(), []);
  });
}

test('the benchmark counts what the first query loads', async () => {
  const figures = await measureSearch(project.out, ['mirror', 'torch', 'night']);
  assert.ok(figures.firstQueryGzipBytes > 5000 && figures.firstQueryGzipBytes < 30_000);
});

test.run();
