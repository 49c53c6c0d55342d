import * as assert from 'uvu/assert';
import { built } from '../support/site.ts';
import { browserSuite } from '../themes/support.ts';

const test = browserSuite('mixed directions');
const MIXED = 'Hello.\n!!שלום & עולם\n* one\n* שתיים\n** three\n** 4\n\n|five|"שש"|7\n\n;מונח:meaning';
const directions = (tab) =>
  tab.$$eval('[data-page-body] :is(h3, li, td, dt, dd)', (all) => all.map((one) => getComputedStyle(one).direction));

for (const theme of ['default', 'plain']) {
  test(`${theme}: each heading, item and cell takes the direction of its first letter`, async ({ visit }) => {
    const tab = await visit(await built({ 'Main.txt': MIXED }, { theme }), 'wiki/Main.html');
    assert.is((await directions(tab)).join(' '), 'rtl ltr rtl ltr rtl ltr rtl ltr rtl ltr');
    const [list, item] = [
      await tab.locator('[data-page-body] > ul').boundingBox(),
      await tab.locator('li[dir=rtl]').boundingBox(),
    ];
    assert.ok(list.x + list.width - (item.x + item.width) > 16, 'the bullet has room on the right');
  });
}

test('on a right-to-left site, it is the Latin ones that turn', async ({ visit }) => {
  const tab = await visit(await built({ 'Main.txt': MIXED }, { language: 'he' }), 'wiki/Main.html');
  assert.is((await directions(tab)).join(' '), 'rtl ltr rtl ltr rtl ltr rtl rtl rtl ltr');
});

test('a page in one direction gets no attribute', async () => {
  const project = await built({ 'Main.txt': '!!Hello\n* one', 'Other.txt': '!!שלום\n* אחת\n* 2' });
  assert.not.match(project.body('Main') + project.body('Other'), 'dir=');
});

test.run();
