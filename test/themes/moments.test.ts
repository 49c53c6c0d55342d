import { createRequire } from 'node:module';
import * as assert from 'uvu/assert';
import { manual, RELEASES, release } from '../emit/moments/support.ts';
import { commit } from '../repository/git-support.ts';
import { fileUrl } from '../support/browser.ts';
import { Project, SAMPLE_WIKI, writeFiles } from '../support/site.ts';
import { browserSuite, DESKTOP, PHONE } from './support.ts';

const test = browserSuite('what changed, and releases');
const site = await manual().build(RELEASES);
const PAGE = 'special/what-changed.html';

const entry = (tab, name) => tab.locator(`.changed-page[data-name="${name}"]`).first();
const banner = (tab) => tab.textContent('.release-banner b');

async function entries(tab) {
  await tab.waitForSelector('.change-summary', { state: 'attached' });
  return tab.$$eval('.changed-page', (all) => all.map(({ dataset }) => `${dataset.kind} ${dataset.name}`));
}

async function marks(tab, name) {
  await entry(tab, name).locator('summary').first().click();
  await entry(tab, name).locator('.rendered-diff').waitFor();
  return entry(tab, name).locator('.diff-mark').allTextContents();
}

test('an entry opens to its rendered diff, and a click gives the source', async ({ visit }) => {
  const tab = await visit(site, `${PAGE}?from=v1.0&to=v2.0`);
  assert.equal(await marks(tab, 'guide/setup'), ['red', 'green']);
  await tab.getByRole('button', { name: 'Source' }).click();
  assert.equal(await tab.locator('.diff-table :is(del, ins)').allTextContents(), ['red', 'green']);
  assert.not(await tab.isVisible('.rendered-diff'));
  assert.match((await marks(tab, 'guide/fax')).join(''), 'Dial nine');
  assert.match((await marks(tab, 'guide/mail')).join(''), 'Write to us.');
  assert.equal(tab.errors, []);
});

test('the address follows the choice, and says so if it names nothing', async ({ visit }) => {
  const tab = await visit(site, `${PAGE}?from=2024-02-31`);
  assert.match(await tab.textContent('.notice'), '“2024-02-31” is neither a release nor a date.');
  await tab.selectOption('[name=from]', { label: 'Date' });
  await tab.fill('[name=from-date]', '2024-05-01');
  await tab.selectOption('[name=to]', { label: 'Now' });
  assert.is(new URL(tab.url()).search, '?from=2024-05-01&to=now');
  await tab.reload();
  assert.equal(await entries(tab), ['changed guide/mail']);
});

test('the browser remembers the last visit', async ({ visit }) => {
  const tab = await visit(site, PAGE);
  const button = tab.getByRole('button', { name: 'Since my last visit' });
  assert.ok(await button.isDisabled());
  await tab.evaluate(() => localStorage.clear());
  for (const [day, url] of [
    ['2024-04-15', 'index.html'],
    ['2024-06-01', 'index.html'],
    ['2024-06-01', PAGE],
  ]) {
    await tab.clock.setFixedTime(new Date(day));
    await tab.goto(tab.site + url);
  }
  await button.click();
  assert.equal(await entries(tab), ['changed guide/mail']);
});

test('opening hundreds of entries loads only the diffs near the screen', async ({ visit }) => {
  const pages = Object.fromEntries(Array.from({ length: 200 }, (_, at) => [`p${at}.md`, `Page ${at}.\n`]));
  const large = await commit(new Project(pages), '2024-01-01').build({ history: 'git' });
  const tab = await visit(large, `${PAGE}?from=2020-01-01`);
  const fetched = [];
  tab.on('request', (request) => request.url().includes('/history/') && fetched.push(request.url()));
  await tab.getByRole('button', { name: 'Open all' }).click();
  await tab.waitForSelector('.rendered-diff');
  await tab.getByRole('searchbox').fill('p199');
  await entry(tab, 'p199').locator('.rendered-diff').waitFor();
  assert.ok(fetched.length < 40, `${fetched.length} were fetched`);
});

for (const urls of ['wiki', 'directory']) {
  test(`links and the menu stay within a release, with ${urls} addresses`, async ({ open, visit }) => {
    const built = urls === 'wiki' ? site : await manual().build({ ...RELEASES, urls });
    const { url } = built.page('guide/setup');
    const served = await visit(built, url);
    const onDisk = await open(DESKTOP);
    await onDisk.goto(fileUrl(built.out) + url.replace(/\/$/, '/index.html'));
    for (const tab of [served, onDisk]) {
      const body = tab.locator('[data-page-body]');
      await tab.selectOption('.release-switcher', 'v1.0');
      assert.is(await banner(tab), 'You are reading release v1.0.');
      assert.match(await body.textContent(), 'red button');
      assert.not(await tab.isVisible('.version-source'));
      assert.equal(await tab.locator('#site-menu a:visible', { hasText: 'Sending' }).allTextContents(), [
        'Sending a fax',
      ]);
      await body.getByRole('link', { name: 'start' }).click();
      await body.getByRole('link', { name: 'the fax' }).click();
      await tab.getByText('The page has since been removed.').first().waitFor();
      await tab.locator('#site-menu').getByRole('link', { name: 'Questions' }).click();
      await body.getByText('Nobody has asked').waitFor();
      await tab.selectOption('.release-switcher', 'v1.0.1');
      await body.getByText('A backported answer.').waitFor();
      await tab.selectOption('.release-switcher', { label: 'Latest' });
      await tab.waitForURL((address) => address.search === '');
      assert.equal([await tab.textContent('h1'), tab.errors], ['Questions', []]);
    }
  });
}

test('a page says that a release does not have it, or that there is no such release', async ({ visit }) => {
  const tab = await visit(site, 'wiki/guide/mail.html?release=v1.0');
  assert.is(await banner(tab), 'Release v1.0 does not have this page.');
  await tab.goto(`${tab.site}wiki/guide/mail.html?release=<b>`);
  assert.is(await tab.textContent('.notice'), 'There is no release “<b>”.');
});

test('the name of a tag stays text', async ({ visit }) => {
  const name = "v1&amp;#%'+/é";
  const odd = await release(new Project({ 'index.md': 'Home.\n' }), name).build(RELEASES);
  const tab = await visit(odd, 'index.html');
  await tab.click('.release-name');
  assert.is(await tab.textContent('.release:target h2'), name);
  await tab.getByRole('link', { name: 'Read this release' }).click();
  assert.is(await banner(tab), `You are reading release ${name}.`);
});

test('the compact format has source diffs, and says what it lacks', async ({ visit }) => {
  const tab = await visit(await manual().build({ ...RELEASES, historyFormat: 'compact' }), 'special/releases.html');
  assert.match(await tab.textContent('.notice'), 'cannot show the pages of a release');
  await entry(tab, 'guide/setup').locator('summary').click();
  await tab.waitForSelector('.diff-table');
  assert.equal(await tab.locator('.diff-table :is(del, ins)').allTextContents(), ['red', 'green']);
  assert.is(await tab.locator('.release-switcher').count(), 0);
});

test("an owner's own shell and version layouts keep diffs and releases working", async ({ visit }) => {
  const themed = manual();
  writeFiles(themed.root, {
    'look/layouts.mjs': `export default {
      shell: ({ title, content }, kit) => kit.html\`<!DOCTYPE html><html lang="en" data-root="\${kit.root}">
        <head><meta charset="utf-8"><title>\${title}</title>\${kit.head()}</head><body>\${content}</body></html>\`,
      version: ({ page, body }, kit) =>
        kit.layouts.shell({ title: page.title, content: kit.html\`<div data-page-body>\${body.html}</div>\` }, kit),
    };`,
  });
  const tab = await visit(await themed.build({ ...RELEASES, theme: './look' }), `${PAGE}?from=v1.0&to=v1.1`);
  assert.equal(await marks(tab, 'guide/setup'), ['red', 'green']);
  await tab.selectOption('.release-switcher', 'v1.0');
  assert.is(await banner(tab), 'You are reading release v1.0.');
});

test('the sample wiki can be compared by date', async ({ visit }) => {
  const tab = await visit(await new Project().build({ wiki: SAMPLE_WIKI }), 'index.html');
  await tab.getByRole('link', { name: 'What changed' }).click();
  await tab.fill('[name=from-date]', '2010-01-01');
  const kinds = new Set((await entries(tab)).map((line) => line.split(' ')[0]));
  assert.equal([...kinds].sort(), ['added', 'changed', 'renamed']);
});

for (const colorScheme of ['light', 'dark']) {
  test(`all of it fits a phone and passes axe, in ${colorScheme}`, async ({ visit }) => {
    for (const url of [
      `${PAGE}?from=v1.0&to=2024-06-01`,
      'special/releases.html',
      'history/guide/setup/1.html?release=v1.0',
    ]) {
      const tab = await visit(site, url, { ...PHONE, colorScheme, bypassCSP: true });
      await tab.waitForSelector('.release-switcher');
      if (url.startsWith('special')) await marks(tab, 'guide/setup');
      await tab.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core') });
      const violations = await tab.evaluate(async () =>
        (await window.axe.run()).violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      );
      assert.equal(violations, [], url);
      assert.is(await tab.evaluate(() => document.documentElement.scrollWidth), PHONE.viewport.width, url);
    }
  });
}

test.run();
