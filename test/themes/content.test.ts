import * as assert from 'uvu/assert';
import { built, Project } from '../support/site.ts';
import { browserSuite, DESKTOP, PHONE, WIKI } from './support.ts';

const test = browserSuite('what a page holds');
const TOUCH = { ...PHONE, hasTouch: true, isMobile: true };

const svg = (shapes: string) => `<svg xmlns="http://www.w3.org/2000/svg" width="18" height="18">${shapes}</svg>`;
const square = (fill: string, x = 0) => `<rect x="${x}" width="6" height="6" fill="${fill}"/>`;

test('in the dark scheme, a black drawing on a clear ground stays visible, and other images stay as they are', async ({
  visit,
}) => {
  const images = {
    'icon.svg': svg(square('currentColor')),
    'chart.svg': svg(square('black') + square('red', 8)),
    'logo.svg': svg(square('orange')),
    'night.svg': svg('<rect width="18" height="18"/>'),
  };
  const text = Object.keys(images).map((name) => `![](${name})`);
  const tab = await visit(await built({ 'Home.md': text.join(' '), ...images }), 'index.html', DESKTOP);
  const looks = () =>
    tab.$$eval('main img', (all) =>
      all.map((image) => {
        const { filter, backgroundColor } = getComputedStyle(image);
        return filter !== 'none' ? 'inverted' : backgroundColor !== 'rgba(0, 0, 0, 0)' ? 'grounded' : 'plain';
      }),
    );
  await tab.click('.site-scheme');
  assert.equal(await looks(), ['inverted', 'grounded', 'plain', 'plain']);
  await tab.click('.site-scheme');
  assert.equal(await looks(), ['plain', 'plain', 'plain', 'plain']);
});

test('a table that scrolls has a shadow on the side that has more, in either direction', async ({ visit }) => {
  for (const [language, sides] of [
    ['en', ['right', 'left']],
    ['fa', ['left', 'right']],
  ]) {
    const tab = await visit(await built(WIKI, { language }), 'wiki/Main.html', TOUCH);
    const table = await tab.waitForSelector(`table[data-more-${sides[0]}]:not([data-more-${sides[1]}])`);
    assert.match(await table.evaluate((box) => getComputedStyle(box).boxShadow), 'inset');
    await table.evaluate((box) => box.scrollBy(document.dir === 'rtl' ? -9999 : 9999, 0));
    await tab.waitForSelector(`table[data-more-${sides[1]}]:not([data-more-${sides[0]}])`);
  }
});

test('on a touch screen, the buttons of a block of code end above its first line', async ({ visit }) => {
  const files = { 'book.toml': '[book]\nsrc = "."', 'SUMMARY.md': '[A](a.md)' };
  const site = await built({ ...files, 'a.md': '```\nplain\n```\n\n```rust\n# hidden\nlet shown;\n```' });
  const tab = await visit(site, 'index.html', TOUCH);
  const gaps = await tab.$$eval('.copyable > button, .wg-hiding-code > input', (buttons) =>
    buttons.map((button) => {
      const code = button.parentElement.querySelector('code');
      return code.getBoundingClientRect().top - button.getBoundingClientRect().bottom;
    }),
  );
  assert.is(gaps.length, 3);
  assert.ok(Math.min(...gaps) >= 0, `${gaps}`);
});

test('a heading in a quotation is in no table of contents, and can still be linked to', async () => {
  const site = await built({ 'Home.md': '[TOC]\n\n## One\n\n> - ## Quoted\n\n## Two' });
  assert.equal(site.read('index.html').match(/(?<=href="#)(?:one|quoted|two)(?="[^>]*>[A-Z])/g), [
    'one',
    'two',
    'one',
    'two',
  ]);
  assert.match(site.body('Home'), 'id="quoted"');
});

test('a page lists its other names, and leaves its former paths to its history', async () => {
  const site = new Project({ 'Old-Name.md': '---\naliases: [Network, TCP/IP, How to/Connect]\n---\nText.' });
  site.git(['init']);
  for (const step of [
    ['add', '.'],
    ['mv', 'content/Old-Name.md', 'content/Net.md'],
  ]) {
    site.git(step);
    site.git(['commit', '-m', 'Edit']);
  }
  await site.build({ history: 'git' });
  assert.match(site.read('wiki/Net.html'), '<p>Also known as <bdi>Network</bdi>, <bdi>TCP/IP</bdi></p>');
  assert.match(site.read('history/Net/index.html'), /How to\/Connect.*Old-Name/s);
});

test('where a page is said to have no links, what is not counted is said too', async () => {
  const site = await built({ 'Main.txt': '[{IndexPlugin}]', 'Listed.txt': '[Main]' });
  assert.match(site.body('Main'), 'Listed.html');
  for (const url of ['wiki/Listed.html', 'history/Listed/index.html', 'special/orphans.html'])
    assert.match(site.read(url), 'Links that queries and plugins make are not counted.', url);
});

test('recent changes and a comparison call a page by its title', async ({ visit }) => {
  const site = await built({ 'Home.md': 'x', 'guide/core-fns.md': '# Core functions\n\nText.' });
  const tab = await visit(site, 'special/changes.html');
  assert.not.match(await tab.textContent('main'), 'core-fns');
  await tab.goto(`${tab.site}special/compare.html?page=guide/core-fns`);
  assert.is(await tab.textContent('#compare b'), 'Core functions');
  assert.match(await tab.title(), /^Core functions · /);
});

test.run();
