// A reader's main path, in a second browser engine.

import * as assert from 'uvu/assert';
import { fileUrl, host } from '../support/browser.ts';
import { launchFirefox } from '../support/firefox.ts';
import { built } from '../support/site.ts';
import { test } from '../support/test.ts';
import { DESKTOP, PHONE, WIKI } from './support.ts';

const errors = [];
let project;
let full;
let compact;
let browser;
let tab;

test.before(async () => {
  project = await built(WIKI);
  full = await host(project.out);
  compact = await host((await built(WIKI, { historyFormat: 'compact' })).out);
  browser = await launchFirefox();
  tab = await browser.newPage();
  await tab.setViewport(DESKTOP.viewport);
  tab.on('pageerror', (error) => errors.push(error.message));
});
test.after.each(() => assert.equal(errors, []));
test.after(async () => {
  await browser?.close();
  full?.close();
  compact?.close();
});

const click = (selector) => tab.locator(selector).click();
const follow = (selector) => Promise.all([tab.waitForNavigation(), click(selector)]);
const textOf = async (selector) => (await tab.waitForSelector(selector)).evaluate((element) => element.textContent);

async function searchForGuide() {
  await click('[data-search]');
  await tab.locator('dialog input').fill('telescope');
  await follow('dialog a[href*="Guide"]');
  assert.is(await textOf('h1'), 'Guide');
}

test('a reader copies code, changes the colours and searches', async () => {
  await tab.goto(`${full.url}wiki/Main.html`);
  await click('.copyable > button');
  await tab.waitForSelector('.copied');
  await click('.site-scheme');
  assert.is(await tab.evaluate('getComputedStyle(document.body).backgroundColor'), 'rgb(20, 23, 29)');
  await searchForGuide();
});

test('a reader goes through the history to each kind of diff', async () => {
  await tab.goto(`${full.url}wiki/Main.html`);
  await follow('.page-views a[href$="index.html"]');
  await follow('.history-table a[href$="#diff"]');
  await click('button[value=rendered]');
  assert.match(await textOf('.rendered-diff ins'), ', its');
  await follow('#diff a[href$="view=split"]');
  assert.match(await textOf('.diff-split ins'), ', its');
});

test('an old address leads to compact history', async () => {
  // The redirect would interrupt `goto`.
  await tab.evaluate((url) => location.assign(url), `${compact.url}Wiki.jsp?page=Main&version=1`);
  assert.is(await textOf('#history .version-source'), WIKI['OLD/Main/1.txt']);
});

test('search works from a folder', async () => {
  await tab.goto(`${fileUrl(project.out)}wiki/Main.html`);
  await searchForGuide();
});

test('on a phone the menu opens, and the page is no wider than the screen', async () => {
  await tab.setViewport(PHONE.viewport);
  await tab.goto(`${full.url}wiki/Main.html`);
  assert.ok(await tab.evaluate('document.documentElement.scrollWidth <= innerWidth'));
  await click('[popovertarget=site-menu]');
  await follow('#site-menu a[href$="Guide.html"]');
  assert.is(await textOf('h1'), 'Guide');
});

test.run();
