import * as assert from 'uvu/assert';
import { fileUrl } from '../support/browser.ts';
import { built } from '../support/site.ts';
import { browserSuite, configured } from './support.ts';

const test = browserSuite('moves and the rendered diff');

const MIRROR = 'The mirror was ground by hand over two winters, and is still the best in the county.';
const NIGHTS = Array.from({ length: 30 }, (_, at) => `Night ${at} was clear.`).join('\n\n');
const site = built({
  'OLD/Main/1.txt': `${MIRROR}\n\n!!Log\n${NIGHTS}\n`,
  'OLD/Main/2.txt': `!!Log\n${NIGHTS}\n\n${MIRROR.replace('two', 'three')}\n`,
  'Main.txt': `${MIRROR.replace('two', 'three')}\n\n!!Log\n${NIGHTS}\n`,
  'OLD/Main/page.properties': '1.author=Ann\n2.author=Bob\n3.author=Cy\n',
});
const texts = (tab, selector) => tab.locator(selector).allTextContents();

/** The rendered diff of two texts, with [+inserted], [-deleted] and [~reformatted] words. */
async function rendered(visit, before, after, options = {}) {
  const project = await built({ 'OLD/Main/1.txt': before, 'Main.txt': after, 'A.txt': '', 'B.txt': '' }, options);
  const tab = await visit(project, 'special/compare.html?page=Main&view=rendered');
  const shown = tab.locator('.rendered-diff, #compare .notice');
  const text = await shown.evaluate((element) => {
    const signs = { INS: '+', DEL: '-', MARK: '~' };
    for (const mark of element.querySelectorAll('.diff-mark')) {
      mark.textContent = `[${signs[mark.tagName]}${mark.textContent || mark.firstChild.alt}]`;
    }
    // biome-ignore lint/performance/useDomNodeTextContent: only what a reader sees counts, with space between blocks
    return element.innerText.replace(/\s+/g, ' ').trim();
  });
  assert.equal(tab.errors, []);
  return text;
}

for (const url of ['history/Main/2.html', 'special/compare.html?page=Main&to=2&view=split']) {
  test(`a moved paragraph is linked at both ends in ${url}`, async ({ visit }) => {
    const tab = await visit(await site, url);
    await tab.getByRole('link', { name: 'Moved to line 62' }).click();
    assert.equal(await texts(tab, ':target'), ['Moved from line 1']);
    assert.equal(await texts(tab, '.diff-table :is(del, ins)'), ['two', 'three']);
    assert.equal(await texts(tab, '.diff-moves'), ['Lines moved: 1']);
    await tab.click(':target');
    assert.equal(await texts(tab, ':target'), ['Moved to line 62']);
    assert.equal(tab.errors, []);
  });
}

test('in the line view, moving a paragraph takes no credit for it', async ({ visit }) => {
  const tab = await visit(await site, 'history/Main/lines.html');
  assert.match(await tab.textContent('.blame > div:first-child'), /^Version 2 Bob.*The mirror/s);
});

test('a version switches to its rendered diff, and the next one remembers that', async ({ visit }) => {
  const tab = await visit(await site, 'history/Main/2.html');
  await tab.getByRole('button', { name: 'Rendered' }).click();
  await tab.getByRole('link', { name: 'Moved from here' }).click();
  assert.equal(await texts(tab, ':target'), ['Moved to here']);
  assert.equal(await texts(tab, '.diff-mark'), ['two', 'three']);
  assert.not(await tab.isVisible('.diff-table'));
  assert.not(await tab.locator('.rendered-diff').getByText('Night 15 was').isVisible());
  await tab.getByText('Unchanged text').click();
  assert.ok(await tab.locator('.rendered-diff').getByText('Night 15 was').isVisible());
  await tab.click('.version-banner a[rel=next]');
  await tab.waitForURL('**/3.html');
  await tab.getByRole('button', { name: 'Source' }).click();
  assert.is(await tab.locator('.rendered-diff').evaluate((element) => element.checkVisibility()), false);
  assert.ok(await tab.isVisible('.diff-table'));
  assert.equal(tab.errors, []);
});

test('from file://, a version offers only the source diff', async ({ open }) => {
  const tab = await open();
  await tab.goto(`${fileUrl((await site).out)}history/Main/2.html`);
  assert.is(await tab.locator('.diff-switch').count(), 0);
  assert.ok(await tab.isVisible('.diff-table'));
});

const CASES = {
  'words, across formatting': [
    'Bring a __red torch__ and boots.',
    'Bring a __green torch__ and boots, too.',
    'Bring a [-red][+green] torch and boots[+, too].',
  ],
  'items, nested': [
    '* Tea is free\n** with milk\n* Cake',
    '* Tea is free\n** with lemon\n* Cake\n* Soup',
    'Tea is free with [-milk][+lemon] Cake [+Soup]',
  ],
  'rows and cells': ['|Mon|Ann\n|Tue|Bob\n|Wed|Cy', '|Mon|Dee\n|Tue|Bob', 'Mon [-Ann][+Dee] Tue Bob [-Wed] [-Cy]'],
  'a link that leads elsewhere, and bold text': [
    'See [the plan|A] first.',
    'See [the plan|B] __first__.',
    'See [~the plan] [~first].',
  ],
  'an image': [
    "See [{Image src='http://127.0.0.1/a.png' alt=a}] here",
    "See [{Image src='http://127.0.0.1/b.png' alt=b}] here",
    'See [-a][+b] here',
  ],
  'code, which stays text': ['{{{\nrun <b> now\n}}}', '{{{\nrun <i> now\n}}}', 'run <[-b][+i]> now'],
  'a pane that is not the first': [
    '%%tabbedSection\n%%tab-One\nSame.\n/%\n%%tab-Two\nIt is old text.\n/%\n/%',
    '%%tabbedSection\n%%tab-One\nSame.\n/%\n%%tab-Two\nIt is new text.\n/%\n/%',
    'One Same. Two It is [-old][+new] text.',
  ],
  'a page that was emptied': ['All gone.', '\n', '[-All gone.]'],
  'a change that shows nowhere': [
    '!!Hi\n[http://example.org]',
    '!!Hi\n[http://example.org]\n[{SET a=b}]',
    'The two versions look the same. Only their source can differ.',
  ],
};
for (const [name, [before, after, expected]] of Object.entries(CASES)) {
  test(`the rendered diff of ${name}`, async ({ visit }) => assert.is(await rendered(visit, before, after), expected));
}

test('a translation of "Revert to version" serves for "Same as version"', async () => {
  const files = { 'OLD/Main/1.txt': 'a', 'OLD/Main/2.txt': 'b', 'Main.txt': 'a' };
  const released = { 'Revert to version {0}': 'Zurück zu {0}' };
  assert.match((await configured(files, { strings: released })).read('history/Main/index.html'), 'Zurück zu 1');
  const both = await configured(files, { strings: { ...released, 'Same as version {0}': 'Wie {0}' } });
  assert.match(both.read('history/Main/3.html'), 'Wie 1');
});

test.run();
