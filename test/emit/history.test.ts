import * as assert from 'uvu/assert';
import { fileUrl, host, launchBrowser, openTab } from '../support/browser.ts';
import { built } from '../support/site.ts';
import { test } from '../support/test.ts';
import { DOME_WIKI } from './history-wiki.ts';

let project;
let server;
let browser;
let tab;

test.before(async () => {
  project = await built(DOME_WIKI);
  server = await host(project.out);
  browser = await launchBrowser();
  tab = await openTab(browser);
});
test.after.each(() => assert.equal(tab.errors, []));
test.after(async () => {
  await browser?.close();
  server?.close();
});

const open = (url) => tab.goto(server.url + url);
const texts = async (selector) => {
  await tab.locator(selector).first().waitFor();
  return (await tab.locator(selector).allTextContents()).map((text) => text.replace(/\s+/g, ' ').trim());
};
const text = async (selector) => (await texts(selector)).join(' ');

test('the history lists versions newest first, with notes as text and reverts labelled', async () => {
  await open('history/Dome/index.html');
  assert.equal(await texts('.history-table tbody th'), ['5', '4', '3', '2', '1']);
  assert.equal(await texts('.history-table td:nth-child(5)'), ['', 'Same as version 2', '', '<i>Gently</i>', '']);
  assert.match(await text('.history-authors'), /Created by Ann .*Last changed by Cy/);
  assert.equal(await texts('.history-links li'), ['Main', 'Main', 'Nowhere', 'Cupola']);
  assert.equal(await texts('.attachment-table tbody th'), ['key plan.txt', 'Version 1']);
});

test('a version shows its banner, its changes, its rendering and its source', async () => {
  await open('history/Dome/2.html');
  assert.match(await text('.version-banner'), 'This is version 2, not the current one.');
  assert.equal(await texts('#diff th'), ['At line 1 changed one line']);
  assert.equal(await texts('#diff ins'), [', slowly']);
  assert.match(await text('[data-page-body]'), 'at dusk, slowly.');
  await tab.click('a[rel=next]');
  await tab.waitForURL('**/3.html');
  assert.is(await text('.version-source'), 'Buy <b>watches</b> at [http://spam.example/]');
  assert.match(await text('#diff .added'), '<b>watches</b>');
});

test('the first and the current version say what they are', async () => {
  await open('history/Dome/1.html');
  assert.equal(await texts('.version-banner nav a'), ['Next']);
  assert.match(await text('#diff'), 'no earlier version');
  await open('history/Dome/5.html');
  assert.equal(await texts('.version-banner nav a'), ['Previous']);
  assert.match(await text('.version-banner'), 'This is version 5, the current one.');
  assert.equal(await texts('#diff th'), ['At line 4 added 2 lines']);
});

test('the line-by-line view names who last changed each line', async () => {
  await open('history/Dome/lines.html');
  assert.equal(await texts('.blame p > a'), ['Version 4', 'Version 5']);
  assert.match(await text('.blame > div:last-child'), /^Version 5 Cy .*Back to \[Main\]/);
  assert.is(await tab.getAttribute('.blame > div:last-child ol', 'start'), '4');
});

test('any two versions can be compared, and the address keeps the choice', async () => {
  await open('history/Dome/index.html');
  await tab.selectOption('[name=from]', '1');
  await tab.selectOption('[name=to]', '4');
  await tab.click('.compare-form button');
  assert.equal(await texts('.diff-split ins'), [', slowly']);
  await tab.selectOption('[name=view]', 'unified');
  await tab.selectOption('[name=from]', '2');
  assert.is(new URL(tab.url()).search, '?page=Dome&from=2&to=4&view=unified');
  await tab.reload();
  assert.is(await text('#compare .notice'), 'The text is the same.');
});

test('the browser draws a diff exactly as the build does', async () => {
  await open('history/Dome/3.html');
  const fromBuild = await tab.innerHTML('.diff-table');
  await open('special/compare.html?page=Dome&to=3&view=unified');
  assert.is(await tab.innerHTML('.diff-table'), fromBuild);
});

test('the compare page says what is wrong, and fetches only from api/pages/', async () => {
  const fetched = [];
  tab.on('request', (request) => request.resourceType() === 'fetch' && fetched.push(request.url()));
  for (const page of ['', '../index', '..%252Findex', '..\\index', `${server.url}api/index`]) {
    await open(`special/compare.html?page=${page}`);
    assert.match(await text('#compare .notice'), 'names no page');
  }
  await open('special/compare.html?page=Gone');
  assert.match(await text('#compare .notice'), 'could not be loaded');
  assert.equal(fetched, [`${server.url}api/pages/Gone.json`]);
  await open('special/compare.html?page=Dome&from=<b>9');
  assert.is(await text('#compare .notice'), 'This page has no version <b>9.');
});

test('from file://, the compare page says that it needs a server', async () => {
  await tab.goto(`${fileUrl(project.out)}history/Dome/index.html`);
  await tab.click('.compare-form button');
  assert.match(await text('#compare .notice'), 'needs a web server');
});

test.run();
