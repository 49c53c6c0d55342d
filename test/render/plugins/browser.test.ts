import * as assert from 'uvu/assert';
import { fileUrl, launchBrowser, openTab } from '../../support/browser.ts';
import { test } from '../../support/test.ts';
import { withMain } from './support.ts';

let browser;
test.before(async () => {
  browser = await launchBrowser();
});
test.after(() => browser.close());

test('a note opens from the keyboard, and stays on a narrow screen', async () => {
  const site = await withMain('[Main] and a few more words here [{Note Binoculars are enough to see it.}]');
  const tab = await openTab(browser, { viewport: { width: 375, height: 700 }, javaScriptEnabled: false });
  await tab.goto(`${fileUrl(site.out)}wiki/Main.html`);
  const words = tab.locator('.note-plugin > span');
  assert.is((await words.boundingBox()).width, 1);

  await tab.focus('[data-page-body] a');
  await tab.keyboard.press('Tab');
  const { x, width } = await words.boundingBox();
  assert.ok(width > 200 && x >= 0 && x + width <= 375);
});

test.run();
