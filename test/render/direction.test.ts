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

test('right-to-left text may start with a Latin word', async ({ visit }) => {
  const text = 'שלום.\n\nWi-Fi כבוי.\n\nOff.\n!!Wi-Fi כבוי\n* Wi-Fi כבוי\n* [Off|https://example.org/כבוי]\n** כבוי';
  for (const language of ['fa', 'en']) {
    const tab = await visit(await built({ 'Main.txt': text }, { language }), 'wiki/Main.html');
    assert.is((await directions(tab)).join(' '), 'rtl rtl ltr rtl');
    const sides = await tab.$$eval('[data-page-body] p', (all) =>
      all.map((one) => {
        const range = new Range();
        range.selectNodeContents(one);
        return range.getBoundingClientRect().left > one.getBoundingClientRect().left + 50 ? 'right' : 'left';
      }),
    );
    assert.equal(sides, ['right', 'right', 'left']);
  }
});

test('a page in one direction gets no attribute', async () => {
  const project = await built({ 'Main.txt': '!!Hello\n* one', 'Other.txt': '!!שלום\n* אחת\n* 2' });
  assert.not.match(project.body('Main') + project.body('Other'), 'dir=');
});

test.run();
