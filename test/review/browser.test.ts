import axe from 'axe-core';
import * as assert from 'uvu/assert';
import { watch } from '../../lib/index.js';
import { fileUrl } from '../support/browser.ts';
import { browserSuite, DESKTOP, PHONE } from '../themes/support.ts';
import { branchedFrom, SINCE } from './support.ts';

const test = browserSuite('a review in the browser');

const changedWiki = () =>
  branchedFrom({
    'index.md': '# Home\n\nWelcome.',
    'guide/index.md': '# Guide',
    'guide/Käse.md': '# Cheese\n\nIt is mild.\n\n## Storage\n\n```js\nconst days = 3;\n```',
    'same.md': '# Same',
    'plan.md': '---\ndraft: true\n---',
    'a-page-with-a-name-that-is-far-too-long-for-one-line-of-a-phone.md': 'Gone.',
  })
    .remove('a-page-with-a-name-that-is-far-too-long-for-one-line-of-a-phone.md')
    .write({
      'index.md': '# Home\n\nWelcome back.',
      'guide/Käse.md': '# Cheese\n\nIt is sharp.\n\n## Keeping\n\n```js\nconst days = 5;\n```',
      'plan.md': '# Plan\n\nOut now.',
    });

async function assertUsable(tab) {
  assert.is(await tab.evaluate(() => document.documentElement.scrollWidth - innerWidth), 0);
  await tab.evaluate(axe.source);
  const { violations } = await tab.evaluate(() => window.axe.run({ preload: false }));
  assert.equal(
    violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    [],
  );
  assert.equal(tab.errors, []);
}

test('from a folder, on a desktop and on a phone, each entry opens to its rendered diff and its source', async ({
  open,
}) => {
  const site = await changedWiki().build(SINCE);
  for (const device of [DESKTOP, { ...PHONE, colorScheme: 'dark' }]) {
    const tab = await open(device);
    await tab.goto(`${fileUrl(site.out)}special/review.html`);
    const entry = tab.locator('[data-name="guide/Käse"]');
    await entry.locator('summary').first().click();
    assert.is(await entry.locator('.rendered-diff del').first().textContent(), 'mild');
    assert.is(await entry.locator('.rendered-diff ins').first().textContent(), 'sharp');
    await assertUsable(tab);
    await entry.getByRole('button', { name: 'Source' }).click();
    assert.match(await entry.locator('.diff-table').innerText(), '## Keeping');
    await entry.getByRole('link', { name: 'Before' }).click();
    assert.match(await tab.locator('[data-page-body]').innerText(), 'It is mild.');
    await assertUsable(tab);
  }
});

test('the menu marks changed pages, and each shows its changes in place as the reader steps through them', async ({
  open,
  visit,
}) => {
  const fromFolder = await open(PHONE);
  await fromFolder.goto(`${fileUrl((await changedWiki().build(SINCE)).out)}index.html`);
  const hosted = await visit(await changedWiki().build({ ...SINCE, urls: 'directory' }), '');
  for (const tab of [fromFolder, hosted]) {
    await tab.getByText('Show the changes').click();
    assert.match(await tab.locator('.rendered-diff ins').textContent(), 'back');
    assert.not(await tab.locator('.page-article > [data-page-body]').isVisible());
    const marks = await tab.$$eval('#site-menu .review-mark', (all) =>
      all.map((mark) => `${mark.parentElement.textContent}: ${mark.ariaLabel}`),
    );
    assert.equal(marks, ['Home: Changed', 'Guide: Holds changed pages', 'Plan: Added']);
    await assertUsable(tab);

    await tab.getByRole('link', { name: 'Next change' }).click();
    await tab.locator('.rendered-diff ins', { hasText: 'sharp' }).waitFor();
    await tab.getByText('Show the changes').click();
    await tab.getByText('It is sharp.').last().waitFor();
  }
});

test("in watch mode, a page's changes and the list follow each save", async ({ open }) => {
  const site = branchedFrom({ 'Home.md': 'It is mild.', 'Other.md': 'x' });
  const watcher = await watch({ ...SINCE, cwd: site.root, port: 0 });
  try {
    const [page, list] = [await open(DESKTOP), await open(DESKTOP)];
    await page.goto(`${watcher.url}wiki/Home.html`);
    await list.goto(`${watcher.url}special/review.html`);
    await page.getByText('Changes: 0').waitFor();
    site.write({ 'Home.md': 'It is sharp.' });
    await page.getByText('Show the changes').click();
    await list.locator('.changed-page > summary').click();
    for (const tab of [page, list]) await tab.locator('ins', { hasText: 'sharp' }).waitFor();
    // The entry stays the same, since this text has the same size.
    site.write({ 'Home.md': 'It is tangy.' });
    for (const tab of [page, list]) await tab.locator('ins', { hasText: 'tangy' }).waitFor();
  } finally {
    await watcher.close();
  }
});

test.run();
