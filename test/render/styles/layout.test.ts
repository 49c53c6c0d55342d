import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import * as assert from 'uvu/assert';
import { fileUrl, launchBrowser, openTab } from '../../support/browser.ts';
import { built } from '../../support/site.ts';
import { test } from '../../support/test.ts';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core'), 'utf8');
const PHONE = { viewport: { width: 320, height: 640 } };
const TONES = ['default', 'primary', 'success', 'info', 'warning', 'danger'];
const inEveryTone = (tone) => `%%label-${tone} label/% [button|Main|class='btn btn-${tone}']
%%accordion-${tone}\n!!! Fold ${tone}\ntext\n/%
%%leftAccordion-${tone}\n!!! One ${tone}\ntext\n!!! Two ${tone}\ntext\n/%
%%flip-${tone}\nfront\n----\nback\n/%`;

const PAGES = {
  'Main.txt': `%%hidden unseen/% %%text-center centred/% %%icon-home /%
%%pull-right\nfloated\n/%
%%tabs\n%%tab-One\nfirst\n/%\n%%tab-Small\\ Print.active\nsecond\n/%\n/%`,
  'Tones.txt': `%%badge 4/% %%highlight lit/%\n${TONES.map(inEveryTone).join('\n')}`,
  'Wide.txt': '%%(width:600px)\nfits\n/%\n%%(min-width:900px)\nscrolls\n/%',
  'Changes.txt': '[{RecentChanges include=Observatory*}]',
  'Observatory+maintenance.txt': 'x',
  'OLD/Observatory+maintenance/page.properties': '1.author=Bartholomew\n1.changenote=Recalibrated the declination\n',
  'LeftMenu.txt': '%%collapse\n* Telescopes\n** [Wide]\n*** [Tones]\n\n# Numbered\n## [Changes]\n/%',
};

let browser;
let site;

test.before(async () => {
  [browser, site] = await Promise.all([launchBrowser(), built(PAGES)]);
});
test.after(() => browser.close());

async function visit(page: string, steps, options = {}) {
  const tab = await openTab(browser, options);
  await tab.goto(`${fileUrl(site.out)}wiki/${page}.html`);
  await steps(tab, tab.locator('[data-page-body]'));
  assert.equal(tab.errors, []);
  await tab.context().close();
}

const styleOf = (element, property, pseudo?) =>
  element.evaluate((node, [property, pseudo]) => getComputedStyle(node, pseudo)[property], [property, pseudo]);

test("Haddock's helper classes take effect", () =>
  visit('Main', async (_tab, body) => {
    assert.not(await body.getByText('unseen').isVisible());
    assert.is(await styleOf(body.locator('.text-center'), 'textAlign'), 'center');
    assert.is(await styleOf(body.locator('.pull-right'), 'float'), 'right');
    assert.match(await styleOf(body.locator('.icon-home'), 'maskImage', '::before'), 'data:image/svg');
    assert.is(await body.getByRole('tab', { selected: true }).innerText(), 'Small Print');
  }));

for (const colorScheme of ['light', 'dark']) {
  test(`every tone is readable in the ${colorScheme} scheme`, () =>
    visit(
      'Tones',
      async (tab) => {
        await tab.evaluate(AXE);
        const { violations } = await tab.evaluate(() => axe.run('[data-page-body]'));
        assert.equal(
          violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
          [],
        );
      },
      { colorScheme },
    ));
}

test('a wide box does not widen a phone’s page', () =>
  visit(
    'Wide',
    async (tab, body) => {
      assert.is(await tab.evaluate(() => document.documentElement.scrollWidth), 320);
      assert.ok((await body.getByText('fits').boundingBox()).width < 320);
    },
    PHONE,
  ));

test('recent changes break no word on a phone', () =>
  visit(
    'Changes',
    async (_tab, body) => {
      const linesOfWords = await body.locator('td, td a').evaluateAll((elements) =>
        elements
          .flatMap((element) => [...element.childNodes].filter((node) => node.nodeType === Node.TEXT_NODE))
          .flatMap((node) =>
            Array.from(node.data.matchAll(/\p{L}{6,}/gu), ({ 0: word, index }) => {
              const range = new Range();
              range.setStart(node, index);
              range.setEnd(node, index + word.length);
              return `${word} ${range.getClientRects().length}`;
            }),
          ),
      );
      assert.ok(linesOfWords.includes('Recalibrated 1'));
      assert.equal(
        linesOfWords.filter((found) => !found.endsWith(' 1')),
        [],
      );
    },
    PHONE,
  ));

test('the arrows of a folding menu lie inside the menu, and fold it', () =>
  visit('Main', async (tab) => {
    const menu = await tab.locator('#site-menu').boundingBox();
    const arrows = await tab.locator('#site-menu .wg-twisty').all();
    assert.is(arrows.length, 3);
    for (const arrow of arrows) {
      const { x, width } = await arrow.boundingBox();
      assert.ok(x >= menu.x && x + width <= menu.x + menu.width);
    }
    await arrows[0].click();
    assert.not(await tab.locator('#site-menu').getByRole('link', { name: 'Wide' }).isVisible());
  }));

test.run();
