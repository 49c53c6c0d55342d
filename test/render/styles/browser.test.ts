import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { HtmlValidate } from 'html-validate';
import * as assert from 'uvu/assert';
import { fileUrl, launchBrowser, openTab } from '../../support/browser.ts';
import { built } from '../../support/site.ts';
import { test } from '../../support/test.ts';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core'), 'utf8');
const PIXEL = Buffer.from('R0lGODlhAQABAIAAAAAAAP///ywAAAAAAQABAAACAUwAOw==', 'base64');

const PAGES = {
  'Main.txt': 'See [Styles].',
  'Main-att/saturn.png-dir/1.png': PIXEL,
  'Styles.txt': readFileSync('content/Styles.txt'),
  'Lines.txt':
    '%%tabbedSection\n%%tab-One first/%\n%%tab-Two second\n* more\n/%\n/%\n\n%%lightbox [A|Main/saturn.png] [B|Main/saturn.png]/%',
  'Fence.txt': '%%markdown\n```ruby\nputs 1 unless a\n```\n/%',
  'Cover.txt': `%%add-css
    .cover { position: fixed; inset: -100vh -100vw; z-index: 99999; background: red }
    body { contain: none !important; position: fixed; inset: 0 }
    h1, header, body + * { display: none }
    /%
    Some text that gives the body a height.
    %%cover
    text
    /%`,
};

let browser;
let site;

test.before(async () => {
  [browser, site] = await Promise.all([launchBrowser(), built(PAGES)]);
});
test.after(() => browser.close());

/** Runs `steps` on a page of the site, which must raise no script error. */
async function visit(address: string, steps, options = {}) {
  const tab = await openTab(browser, options);
  tab.setDefaultTimeout(10_000);
  await tab.goto(`${fileUrl(site.out)}wiki/${address}`);
  await steps(tab, tab.locator('[data-page-body]'));
  assert.equal(tab.errors, []);
  await tab.context().close();
}

const shows = (body, words: string) =>
  body
    .getByText(words)
    .first()
    .evaluate((node) => node.checkVisibility());
const HIDDEN_AT_FIRST = [
  'farthest from the rings',
  'Galaxies and nebulae',
  'Park the mount',
  'Oxygen III',
  'Stars twinkle',
];

test('the sample page builds without a problem, as valid HTML', async () => {
  assert.equal(
    site.problems().filter(({ file }) => file === 'Styles.txt'),
    [],
  );
  const validator = new HtmlValidate({ extends: ['html-validate:standard'] });
  for (const page of ['Styles', 'Lines']) {
    const { results } = await validator.validateString(site.read(`wiki/${page}.html`));
    assert.equal(
      results.flatMap(({ messages }) => messages.map(({ message }) => message)),
      [],
    );
  }
});

test('a Markdown fence is highlighted in the language it names', () => {
  assert.match(site.body('Fence'), '<span class="wg-keyword">unless</span>');
});

test('a page loads only the widgets it uses', () => {
  assert.match(site.read('wiki/Lines.html'), /tabs\.js/);
  assert.not.match(site.read('wiki/Lines.html'), /(?:tables|folds|highlight|graphs)\.(?:js|css)/);
  assert.not.match(site.read('wiki/Main.html'), /(?:tabs|styles)\.(?:js|css)/);
});

for (const colorScheme of ['light', 'dark']) {
  test(`the sample page passes axe in ${colorScheme} mode, and fits a phone`, () =>
    visit(
      'Styles.html',
      async (tab) => {
        await tab.evaluate(AXE);
        const { violations } = await tab.evaluate(() => window.axe.run('[data-page-body]'));
        assert.equal(
          violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
          [],
        );
        assert.is(await tab.evaluate(() => document.documentElement.scrollWidth), 360);
      },
      { colorScheme, viewport: { width: 360, height: 720 } },
    ));
}

test('tabs follow the keyboard, and leave nested tabs alone', () =>
  visit('Styles.html', async (tab, body) => {
    const focused = () => tab.evaluate(() => document.activeElement.textContent);
    await body.getByRole('tab', { name: 'Planets' }).focus();
    for (const [key, label] of [
      ['ArrowRight', 'Deep Sky'],
      ['End', 'The Sun'],
      ['ArrowRight', 'Planets'],
    ]) {
      await tab.keyboard.press(key);
      assert.is(await focused(), label);
      assert.is(await shows(body, 'Four moons'), label === 'Planets');
    }
    for (const key of ['Tab', 'Tab', 'ArrowLeft']) await tab.keyboard.press(key);
    assert.is(await focused(), 'Saturn');
    assert.equal([await shows(body, 'Visible from 30'), await shows(body, 'Four moons')], [true, false]);
  }));

test('tabs written on one line switch as a whole', () =>
  visit('Lines.html', async (_tab, body) => {
    const shown = () => Promise.all(['first', 'second', 'more'].map((word) => shows(body, word)));
    assert.equal(await shown(), [true, false, false]);
    await body.getByRole('tab', { name: 'Two' }).click();
    assert.equal(await shown(), [false, true, true]);
  }));

test('a link opens the tabs and folds around its heading', () =>
  visit('Styles.html#section-Styles-FindingEnceladus', async (tab, body) => {
    assert.ok(await shows(body, 'farthest from the rings'));
    await body.getByRole('tab', { name: 'Deep Sky' }).click();
    await body.getByRole('link', { name: 'Finding Enceladus', exact: true }).click();
    assert.ok(await shows(body, 'farthest from the rings'));
    for (const [id, words] of [
      ['ClosingDown', 'Park the mount'],
      ['Winter', 'The Orion Nebula'],
    ]) {
      await tab.evaluate(
        (hash) =>
          new Promise((done) => {
            addEventListener('hashchange', () => done(null));
            location.hash = hash;
          }),
        `section-Styles-${id}`,
      );
      assert.ok(await shows(body, words), words);
    }
  }));

test('folds, tips and alerts work by keyboard', () =>
  visit('Styles.html', async (tab, body) => {
    await body.locator('summary', { hasText: 'Aligning' }).press('Enter');
    assert.equal([await shows(body, 'two bright stars'), await shows(body, 'Unlock the dome')], [true, false]);
    await body.getByLabel('Filter drawer').press('Space');
    assert.ok(await shows(body, 'Oxygen III'));
    await body.getByRole('button', { name: 'seeing' }).focus();
    assert.ok(await shows(body, 'Stars twinkle'));
    await tab.keyboard.press('Escape');
    assert.not(await shows(body, 'Stars twinkle'));
    await body.getByRole('button', { name: 'Pages that link to Main' }).focus();
    await tab.keyboard.press('Tab');
    assert.is(await tab.evaluate(() => document.activeElement.textContent), 'Styles');
    await body.getByRole('button', { name: 'Dismiss' }).press('Enter');
    assert.not(await shows(body, 'The gate code'));
  }));

test('a table sorts by text, number, date and size, and filters', () =>
  visit('Styles.html', async (_tab, body) => {
    const objects = async () => (await body.locator('.wg-table-sort td:first-child:visible').allInnerTexts()).join(' ');
    for (const [column, expected] of [
      ['Object', 'Jupiter M8 M31 M42 M101'],
      ['Object', 'M101 M42 M31 M8 Jupiter'],
      ['Magnitude', 'Jupiter M31 M42 M8 M101'],
      ['Last seen', 'M101 M8 M31 Jupiter M42'],
      ['Photos', 'Jupiter M8 M42 M31 M101'],
    ]) {
      await body.getByRole('button', { name: `Sort by ${column}` }).press('Enter');
      assert.is(await objects(), expected);
    }
    for (const [query, expected] of [
      ['(', ''],
      ['NEBULA', 'M8 M42'],
      ['^(planet|m8)', 'Jupiter M8'],
    ]) {
      await body.getByLabel('Filter rows').fill(query);
      assert.is(await objects(), expected);
    }
    assert.is(await body.getByRole('status').filter({ hasText: 'rows' }).innerText(), '2 of 5 rows');
  }));

test('the lightbox opens, steps and gives the focus back', () =>
  visit('Lines.html', async (tab, body) => {
    await body.getByRole('link', { name: 'A', exact: true }).press('Enter');
    await tab.keyboard.press('ArrowRight');
    assert.is(await tab.locator('.wg-lightbox p').innerText(), 'B (2/2)');
    await tab.keyboard.press('Escape');
    await tab.locator('.wg-lightbox').waitFor({ state: 'detached' });
    assert.is(await tab.evaluate(() => document.activeElement.querySelector('img').alt), 'A');
  }));

test('printing shows all that is hidden', () =>
  visit('Styles.html', async (tab, body) => {
    for (const words of HIDDEN_AT_FIRST) assert.not(await shows(body, words), words);
    await tab.emulateMedia({ media: 'print' });
    for (const words of HIDDEN_AT_FIRST) assert.ok(await shows(body, words), words);
  }));

test('without JavaScript every pane is shown under its label, and folds and tips open', () =>
  visit(
    'Styles.html',
    async (_tab, body) => {
      await body.locator('summary', { hasText: 'Closing down' }).press('Enter');
      await body.getByLabel('Filter drawer').press('Enter');
      await body.getByRole('button', { name: 'seeing' }).focus();
      for (const words of [...HIDDEN_AT_FIRST, 'Deep Sky']) assert.ok(await shows(body, words), words);
    },
    { javaScriptEnabled: false },
  ));

test('add-css cannot cover or hide the page around the body', () =>
  visit('Cover.html', async (tab) => {
    const seen = await tab.evaluate(() =>
      ['h1', '[data-page-body]'].map((selector) => {
        const { left, top } = document.querySelector(selector).getBoundingClientRect();
        return document.elementFromPoint(left + 5, top + 5).closest('h1, .cover')?.localName;
      }),
    );
    assert.equal(seen, ['h1', 'div']);
  }));

test.run();
