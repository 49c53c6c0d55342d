import { rmSync } from 'node:fs';
import { join } from 'node:path';
import * as assert from 'uvu/assert';
import { DOME_WIKI } from '../emit/history-wiki.ts';
import { host, launchBrowser, openTab } from '../support/browser.ts';
import { built } from '../support/site.ts';
import { test } from '../support/test.ts';

const WIKI = {
  ...DOME_WIKI,
  'K%C3%A4se.txt': 'Cheese',
  'Star+party.txt': 'Stars',
  'C%2B%2B.txt': 'Code',
  'Lost.txt': '',
};

const servers = [];
let project;
let site;
let browser;
let tab;

async function serve(folder, base?) {
  servers.push(await host(folder, base));
  return servers.at(-1).url;
}

test.before(async () => {
  project = await built(WIKI);
  site = await serve(project.out);
  browser = await launchBrowser();
  tab = await openTab(browser);
});
test.after.each(() => assert.equal(tab.errors, []));
test.after(async () => {
  await browser?.close();
  for (const server of servers) server.close();
});

async function assertLeads(routes: Record<string, string>, root = site) {
  for (const [from, to] of Object.entries(routes)) {
    await tab.goto(root + from, { waitUntil: 'commit' });
    await tab
      .waitForURL((url) => url.href === new URL(to, root).href, { waitUntil: 'commit' })
      .catch(() => assert.unreachable(`${from} led to ${tab.url()}, not to ${to}`));
  }
}

async function suggestionsAt(url) {
  await tab.goto(url);
  await tab.waitForSelector('#suggestions p');
  assert.is(tab.url(), url);
  return tab.locator('#suggestions li').allTextContents();
}

test('views, versions and sources reach their new place, with the fragment', () =>
  assertLeads({
    'Wiki.jsp': 'index.html',
    'Wiki.jsp?page=Dome#section-Dome-Top': 'wiki/Dome.html#section-Dome-Top',
    'JSPWiki/Wiki.jsp;jsessionid=1F?page=Dome&version=2': 'history/Dome/2.html',
    'Wiki.jsp?page=Dome&version=-1': 'wiki/Dome.html',
    'Wiki.jsp?page=Dome&version=99': 'history/Dome/index.html',
    'Wiki.jsp?page=Dome&skin=raw': 'history/Dome/5.html#source',
    'wiki/Dome?version=3': 'history/Dome/3.html',
    'wiki/Dome?do=PageInfo': 'history/Dome/index.html',
    'Edit.jsp?page=Dome': 'wiki/Dome.html',
    'Login.jsp?redirect=Dome': 'wiki/Dome.html',
    'Search.jsp?query=red+torch': 'special/search.html?q=red%20torch',
    'wiki/RecentChanges': 'special/changes.html',
    'rss.rdf': 'special/changes.html',
  }));

test('a diff leads to the version that shows it, or to the compare page', () =>
  assertLeads({
    'Diff.jsp?page=Dome': 'history/Dome/5.html#diff',
    'Diff.jsp?page=Dome&r1=3&r2=2': 'history/Dome/3.html#diff',
    'wiki/Dome?do=Diff&r1=4&r2=1': 'special/compare.html?page=Dome&from=1&to=4',
  }));

test('attachments are found, in every version', () =>
  assertLeads({
    'attach/Dome/key%20plan.txt': 'attach/Dome/key-plan.txt',
    'attach?page=Dome%2Fkey+plan.txt&version=1': 'history/Dome/files/1/key-plan.txt',
    'PageInfo.jsp?page=Dome/key%20plan.txt': 'history/Dome/index.html#attachments',
    'Wiki.jsp?page=Dome&tab=attach': 'history/Dome/index.html#attachments',
  }));

test('names may be in either encoding, plural, loosely spelt, or an alias', () =>
  assertLeads({
    'Wiki.jsp?page=K%E4se': 'wiki/Käse.html',
    'wiki/K%C3%A4se': 'wiki/Käse.html',
    'Wiki.jsp?page=domes': 'wiki/Dome.html',
    'wiki/STARPARTY': 'wiki/Star-party.html',
    'wiki/Star+party': 'wiki/Star-party.html',
    'wiki/star-party.html': 'wiki/Star-party.html',
    'wiki/C++': project.page('C++').url,
    'Wiki.jsp?page=Cupola': 'wiki/Dome.html',
    'PageInfo.jsp?page=Cupola': 'history/Dome/index.html',
  }));

test('at any depth the page has its styles, its search and working links, and offers near matches', async () => {
  assert.equal(await suggestionsAt(`${site}a/b/c/Star%20prty`), ['Star party']);
  await tab.waitForFunction(() => getComputedStyle(document.body).margin === '0px');
  await tab.keyboard.press('/');
  await tab.waitForSelector('dialog[open]');
  const links = await tab.$$eval('a[href]:not([href^="#"])', (all) => all.map((link) => link.href));
  for (const link of new Set(links)) assert.is((await fetch(link)).status, 200, link);
});

test('what the address says stays text', async () => {
  assert.equal(await suggestionsAt(`${site}Wiki.jsp?page=%3Cimg%20src=x%3E`), []);
  assert.is(await tab.textContent('#suggestions p'), 'Search for “<img src=x>”');
});

test('a page that the host has lost causes no loop', async () => {
  rmSync(join(project.out, 'wiki/Lost.html'));
  for (const url of ['wiki/Lost.html', 'wiki/Lost']) assert.equal(await suggestionsAt(site + url), ['Lost']);
});

test('with a base URL, it works there and wherever else the site is put', async () => {
  const { out } = await built(WIKI, { baseUrl: 'https://example.org/club/' });
  for (const base of ['/club/', '/', '/wiki/']) {
    const root = await serve(out, base);
    await assertLeads({ 'wiki/Dome?version=2': 'history/Dome/2.html' }, root);
    await suggestionsAt(`${root}x/y/z`);
    assert.is(await tab.$eval('main a.button', (link) => link.href), `${root}index.html`);
  }
});

test('without history, every view of a page leads to the page', async () => {
  const root = await serve((await built(WIKI, { history: 'none' })).out);
  await assertLeads({ 'Diff.jsp?page=Dome&r1=2': 'wiki/Dome.html', 'PageInfo.jsp?page=Dome': 'wiki/Dome.html' }, root);
});

test.run();
