import * as assert from 'uvu/assert';
import { built } from '../support/site.ts';
import { browserSuite, DESKTOP } from './support.ts';

const test = browserSuite('copy buttons');
const WITH_CLIPBOARD = { ...DESKTOP, permissions: ['clipboard-read', 'clipboard-write'] };
const site = built({
  'Main.txt':
    '{{{\nmake <all>\n  && run\n}}}\n\n%%prettify\n{{{\nlet a = 1;\nlet b = 2;\n}}}\n/%\n\nNot {{{inline}}} code.',
});
const clipboard = (tab) => tab.evaluate('navigator.clipboard.readText()');

test('each block of code has a button that copies it, without line numbers or the last line end', async ({ visit }) => {
  const tab = await visit(await site, 'wiki/Main.html', WITH_CLIPBOARD);
  const buttons = tab.locator('.copyable > button');
  assert.is(await buttons.count(), 2);
  await buttons.first().click();
  await tab.getByRole('button', { name: 'Copied' }).waitFor();
  assert.is(await clipboard(tab), 'make <all>\n  && run');
  await buttons.last().press('Enter');
  await tab.locator('.copyable:has(.wg-listing) > .copied').waitFor();
  assert.is(await clipboard(tab), 'let a = 1;\nlet b = 2;');
  assert.not.match(await tab.textContent('[data-page-body]'), 'Cop');
  assert.equal(tab.errors, []);
});

test('it works where the clipboard API is refused, as on plain http', async ({ visit }) => {
  const tab = await visit(await site, 'wiki/Main.html', WITH_CLIPBOARD);
  await tab.evaluate('navigator.clipboard.writeText = undefined');
  await tab.getByRole('button', { name: 'Copy' }).last().click();
  await tab.getByRole('button', { name: 'Copied' }).waitFor();
  assert.is(await clipboard(tab), 'let a = 1;\nlet b = 2;');
});

test.run();
