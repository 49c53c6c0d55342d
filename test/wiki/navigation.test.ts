import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { build } from '../../lib/index.js';
import { trustNewFiles } from '../support/clock.ts';
import { built, differences, Project, tempFolder, writeFiles } from '../support/site.ts';

const DOCS = {
  'index.md': '# Star atlas\n\nWelcome.',
  'about.md': '# About us',
  'guide/index.md': '# The guide',
  'guide/optics.md': '# Optics',
  'guide/mounts/equatorial.md': '# Equatorial',
  'guide/mounts/dobsonian.md': '# Dobsonian',
  'night-sky/moon.md': '# Moon',
};

const between = (html, start, end) => html.split(start)[1]?.split(end)[0] ?? '';
const words = (html) =>
  html
    .replace(/^[^<]*>/, '')
    .replace(/<\/(?:li|a)>/g, '|')
    .replace(/<[^>]*>/g, '')
    .split('|')
    .filter(Boolean);

/** The menu on one line, such as `Home, Guide(*Optics)`, where the star marks the current page. */
function menu(site, url) {
  return between(site.read(url), '<ul class="site-tree">', '</ul><ul class="site-lists">')
    .replace(/<a [^>]*aria-current[^>]*>/g, '*')
    .replaceAll('</li><li', ', <li')
    .replaceAll('<ul>', '(')
    .replaceAll('</ul>', ')')
    .replace(/<[^>]*>/g, '');
}
const breadcrumbs = (site, url) => words(between(site.read(url), '<nav class="site-breadcrumbs"', '</nav>'));
const sequence = (site, url) => words(between(site.read(url), '<nav class="page-sequence"', '</nav>'));
const titleOf = (site) => words(between(site.read('index.html'), '<a class="site-brand"', '</a>'))[0];
const manyPages = (count, name) =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => [name(at + 1), 'Text.']));

/** Builds a wiki from a folder with this name, with files beside it. */
function builtIn(folder, files, beside = {}, options = {}) {
  const project = new Project(files);
  renameSync(project.wiki, join(project.root, folder));
  writeFiles(project.root, beside);
  return project.build({ wiki: folder, ...options });
}

for (const theme of ['default', 'plain']) {
  test(`${theme}: a page shows its own branch, the folders above it and the pages around it`, async () => {
    const site = await built(DOCS, { theme });
    const url = 'wiki/guide/mounts/equatorial.html';
    assert.match(site.read(url), 'aria-current="page">Equatorial</a>');
    assert.equal(breadcrumbs(site, url), ['The guide', 'Mounts']);
    assert.equal(sequence(site, url), ['Previous Dobsonian', 'Next Optics']);
    assert.not.match(site.read(url), 'Moon');
  });
}

test('the front page comes first, and a folder without a page gets a listing', async () => {
  const site = await built(DOCS);
  assert.is(menu(site, 'index.html'), '*Star atlas, About us, Night sky, The guide');
  assert.is(
    menu(site, 'folders/guide/mounts.html'),
    'Star atlas, About us, Night sky, The guide(*Mounts(Dobsonian, Equatorial), Optics)',
  );
  assert.equal(words(between(site.read('folders/guide/mounts.html'), 'class="overview-cards"', '</ul>')), [
    'Dobsonian',
    'Equatorial',
  ]);
  assert.not(site.has('folders/guide.html'));
  assert.equal(sequence(site, 'wiki/night-sky/moon.html'), ['Previous Night sky', 'Next The guide']);
});

test('front matter and number prefixes come before titles, and numbers in titles count as numbers', async () => {
  const site = await built({
    'Home.md': 'Text.',
    'Part 10.md': 'Text.',
    'Part 9.md': 'Text.',
    '10-end.md': '# End',
    '2-start.md': '# Start',
    'z.md': '---\ntitle: Middle\nsidebar_position: 5\n---',
  });
  assert.is(menu(site, 'index.html'), '*Home, Start, Middle, End, Part 9, Part 10');
});

test('the nav setting comes first, the rest follows, and withheld pages leave no trace', async () => {
  const nav = [
    { Learn: [{ Lenses: 'guide/optics.md' }, 'night-sky/'] },
    { Qzplans: ['draft.md'] },
    { Shop: 'https://example.org/' },
  ];
  const site = await built({ ...DOCS, 'draft.md': '---\ndraft: true\n---' }, { nav });
  assert.is(
    menu(site, 'wiki/night-sky/moon.html'),
    'Learn(Lenses, Night sky(*Moon)), Shop, Star atlas, About us, The guide',
  );
  assert.is(menu(site, 'wiki/guide.html'), 'Learn, Shop, Star atlas, About us, *The guide(Mounts)');
  assert.equal(sequence(site, 'wiki/night-sky/moon.html'), ['Previous Night sky', 'Next Star atlas']);
  assert.equal(site.filesHolding('qzplans'), []);
  assert.equal(
    site.problems('unknown-nav-entry').map(({ severity }) => severity),
    ['note'],
  );
});

test('the title that nav gives a withheld page does not pass to a page with a like name', async () => {
  const inFolders = await built(
    { ...DOCS, 'moon.md': '---\nprivate: true\n---', 'A-bout.md': '---\ndraft: true\n---' },
    { nav: [{ Qzplans: 'moon.md' }, { Qzplans: 'moon' }, { Qzplans: 'A-bout.md' }] },
  );
  assert.equal(inFolders.filesHolding('qzplans'), []);
  const flat = await built(
    { 'Main.txt': "[{Alias name='Start'}]", 'Plan.txt': 'Text.', 'Plans.txt': '[{ALLOW view Ann}]' },
    { nav: [{ Qzplans: 'Plans' }, { Ours: 'Plan.txt' }, 'Start'] },
  );
  assert.equal(flat.filesHolding('qzplans'), []);
  assert.is(menu(flat, 'wiki/Plan.html'), '*Ours, Main');
});

test('a wrong nav setting is refused', async () => {
  const thrown = await built(DOCS, { nav: [{ Learn: 5 }] }).catch((error) => error);
  assert.match(thrown.message, /The setting "nav\.0.*is wrong/);
});

test('mkdocs.yml gives the title and the whole menu, but only of the folder that it describes', async () => {
  const mkdocs = `site_name: Sky
extra: !ENV [KEY, 'none']
emoji: !!python/name:material.extensions.emoji.twemoji
nav:
  - Start: index.md
  - 1.10:
    - guide/index.md
    - guide/optics.md
  - About: about.md
`;
  const site = await builtIn('docs', DOCS, { 'mkdocs.yml': mkdocs });
  assert.is(titleOf(site), 'Sky');
  assert.is(menu(site, 'wiki/guide.html'), 'Start, *1.10(Optics), About');
  assert.equal(sequence(site, 'wiki/about.html'), ['Previous Optics']);
  assert.is(titleOf(await builtIn('other', DOCS, { 'mkdocs.yml': mkdocs })), 'Star atlas');
  const broken = await builtIn('docs', DOCS, { 'mkdocs.yml': 'nav: [' });
  assert.is(broken.problems('unreadable-yaml').length, 1);
});

test('what mkdocs.yml excludes is withheld, and a broken file that may exclude something stops the build', async () => {
  const kept = ['drafts/a.md', 'guide/drafts/b.md', 'guide/c_wip.md', 'night-sky/index.md', 'guide/d.md'];
  const files = { ...DOCS, ...Object.fromEntries(kept.map((file) => [file, 'Qzsecret'])), 'd.md': 'Public.' };
  const mkdocs =
    'exclude_docs: |\n  *.py\n  /guide/d.md  # One page\n  night-sky/index.md\ndraft_docs: |\n  drafts/\n  *_wip.md\n';
  const site = await builtIn('docs', files, { 'mkdocs.yml': mkdocs });
  assert.equal(site.filesHolding('qzsecret'), []);
  assert.is(site.text('d'), 'Public.');
  assert.equal(site.problems('unused-pattern'), []);
  const thrown = await builtIn('docs', files, { 'mkdocs.yml': `${mkdocs}nav: [` }).catch((error) => error);
  assert.match(thrown.message, 'names pages to keep back');
});

test('a pattern that names a file withholds its page, whatever that page is called', async () => {
  const kept = ['log/README.md', 'api/index.md', 'api/read.md', 'staff/index.md', 'staff/ann.md', 'a.rst', 'b.mdown'];
  const files = { ...DOCS, ...Object.fromEntries(kept.map((file) => [file, 'Qzsecret'])), 'log/may.md': 'Public.' };
  const patterns = ['api/*.md', 'staff/index.md', 'a.rst', 'b.mdown'];
  const mkdocs = `exclude_docs: |\n  ${['README.md', 'ann.md', ...patterns].join('\n  ')}`;
  for (const site of [
    await builtIn('docs', files, { 'mkdocs.yml': mkdocs }),
    await built(files, { exclude: ['*/README.md', ...patterns] }),
  ]) {
    assert.equal(site.filesHolding('qzsecret'), []);
    assert.is(site.text('log/may'), 'Public.');
    assert.equal(site.problems('unused-pattern'), []);
  }
});

test('without a setting, the title is the front page’s or the folder’s', async () => {
  assert.is(titleOf(await built(DOCS)), 'Star atlas');
  assert.is(titleOf(await built(DOCS, { title: 'Ours' })), 'Ours');
  assert.is(titleOf(await builtIn('Telescope.wiki', { 'Home.md': 'Text.' })), 'Telescope');
  assert.is(titleOf(await built({ 'Main.txt': 'Text.' })), 'Wiki');
});

test('a page without a title of its own takes the one in nav, and a front page the site’s', async () => {
  const site = await built(
    { 'index.md': 'Text.', 'ssl.md': 'Text.' },
    { title: 'Ours', nav: [{ Certificates: 'ssl.md' }] },
  );
  assert.equal([site.page('index').title, site.page('ssl').title], ['Ours', 'Certificates']);
});

test('a small flat wiki lists its pages, unless it has a menu of its own', async () => {
  const pages = {
    'Main.txt': 'Text.',
    'Dome.txt': 'Text.',
    'TitleBox.txt': 'Text.',
    'Secret.txt': '[{ALLOW view Ann}]',
  };
  const site = await built(pages);
  assert.is(menu(site, 'wiki/Dome.html'), 'Main, *Dome');
  assert.equal(sequence(site, 'wiki/Dome.html'), []);
  assert.is(menu(await built({ ...pages, 'LeftMenu.txt': '[Main]' }), 'wiki/Dome.html'), '');
});

test('a large flat wiki links to an overview, which stands in for a missing front page', async () => {
  const links = { 'A.txt': "[P7] [P8] [{Tag name='optics'}]", 'B.txt': '[P8] [B]' };
  const site = await new Project({ ...manyPages(60, (at) => `P${at}.txt`), ...links })
    .date({ 'A.txt': '2020-02-03T12:00Z' })
    .build({ history: 'none' });
  assert.match(menu(site, 'wiki/A.html'), /^\*A, B, P1, .*P29, More…$/);
  assert.match(site.read('wiki/A.html'), 'href="../special/overview.html"');
  for (const url of ['special/overview.html', 'index.html']) {
    assert.equal(words(between(site.read(url), 'Most linked pages</h2>', '</ol>')), ['P8', ' 2', 'P7', ' 1']);
    assert.match(
      site.read(url),
      /class="overview-search".*Recent changes<\/h2>.*<time>\d{4}-\d\d-\d\d<.*tags\/optics\.html/s,
    );
  }
});

test('a large flat wiki shows the neighbours of a page, and a new page rewrites only those', async () => {
  const resetClock = trustNewFiles();
  try {
    const site = await built({ 'Home.md': 'x', 'z/a.md': 'x', ...manyPages(95, (at) => `p${at}.md`) });
    assert.match(menu(site, 'wiki/p40.html'), /^Home, Z, More…, p25, .*\*p40, .*p55, More…$/);
    assert.match(menu(site, 'wiki/p95.html'), /^Home, Z, More…, p65, .*\*p95$/);
    assert.match(menu(site, 'index.html'), /^\*Home, Z, p1, .*p31, More…$/);

    await site.write({ 'p60b.md': 'New.' }).build();
    const others = site.result.rendered.filter((url) => /^(?:wiki|history)\/|^index/.test(url) && !/p60b/.test(url));
    assert.equal(
      others.sort(),
      Array.from({ length: 30 }, (_, at) => `wiki/p${46 + at}.html`),
    );
    await site.write({ 'p3.md': '# A title' }).remove('p70.md').build();
    const out = tempFolder();
    await build({ cwd: site.root, out, cache: false });
    assert.equal(differences(site.out, out), []);
  } finally {
    resetClock();
  }
});

test('the lists for maintainers are on the index page alone', async () => {
  const site = await built(DOCS);
  for (const list of ['special/wanted.html', 'special/orphans.html']) {
    assert.match(site.read('special/pages.html'), list);
    assert.not.match(site.read('wiki/about.html'), list);
  }
});

test('the menu shows a part of a long folder, and its listing shows all', async () => {
  const site = await built({ 'log/index.md': '# Log', ...manyPages(70, (at) => `log/n${at}.md`) }, { history: 'none' });
  assert.match(menu(site, 'wiki/log/n40.html'), /^Log\(More…, n25, .*\*n40, .*n55, More…\)$/);
  assert.is(words(between(site.read('folders/log.html'), 'class="overview-cards"', '</ul>')).length, 70);
});

test('adding a page to one of twenty folders rewrites the pages of that folder alone', async () => {
  const resetClock = trustNewFiles();
  try {
    const site = await built({ 'index.md': '# Notes', ...manyPages(60, (at) => `f${at % 20}/p${at}.md`) });
    // One page at the start of its folder and one at the end, next to the neighbouring folders.
    await site.write({ 'f7/a.md': 'First.', 'f7/z.md': 'Last.' }).build();
    const pages = site.result.rendered.filter((url) => /^(?:wiki|history|folders)\/|^index/.test(url));
    assert.equal(
      pages.filter((url) => !/\/f7[/.]/.test(url)),
      [],
    );
    assert.is(menu(site, 'wiki/f7/p27.html').split(/[()]/)[1], 'a, p7, *p27, p47, z');
    assert.is(menu(site, 'history/f7/p27/1.html'), menu(site, 'wiki/f7/p27.html'));

    await site.write({ 'f3/p3.md': '# Renamed', 'f4/index.md': '# Fourth' }).remove('f5').build();
    const out = tempFolder();
    await build({ cwd: site.root, out, cache: false });
    assert.equal(differences(site.out, out), []);
  } finally {
    resetClock();
  }
});

const front = (lines, text = '') => `---\n${lines.join('\n')}\n---\n${text}`;

test("mkdocs.yml's entries for a part of a page, a file and a path on the host are links, outside the order", async () => {
  const mkdocs = `nav:
  - about.md
  - Lenses: guide/optics.md#lenses
  - Data: data/stars.csv
  - Bugs: /bugs/
  - Qzplans: /plans/
  - night-sky/moon.md`;
  const files = { ...DOCS, 'data/stars.csv': 'x', 'plans.md': front(['draft: true']) };
  const site = await builtIn('docs', files, { 'mkdocs.yml': mkdocs });
  assert.is(menu(site, 'wiki/about.html'), '*About us, Lenses, Data, Bugs, Moon');
  for (const url of ['../wiki/guide/optics.html#lenses', '../files/data/stars.csv', '/bugs/'])
    assert.match(site.read('wiki/about.html'), `href="${url}"`);
  assert.ok(site.has('files/data/stars.csv'));
  assert.equal(sequence(site, 'wiki/about.html'), ['Next Moon']);
  assert.equal(site.filesHolding('qzplans'), []);
});

test("SUMMARY.md gives a book's parts, chapters and front page, but not the title of a withheld chapter", async () => {
  const summary = `# Summary

[Preface](about.md)

# Looking up

- [The \`guide\`](guide/index.md)
  - [Lenses](./guide/optics.md)
  - [Soon]()
- [Qzplans](plans.md)
  - [Luna](night-sky/moon.md)

---

[Last](index.md)`;
  const files = { ...DOCS, 'SUMMARY.md': summary, 'plans.md': front(['draft: true']) };
  const site = await builtIn('src', files, { 'book.toml': '' });
  assert.is(menu(site, 'wiki/guide/optics.html'), 'Preface, Looking up(The guide(*Lenses), Luna), Last');
  assert.match(site.read('index.html'), '<title>About us');
  assert.equal(
    site
      .problems()
      .filter(({ file }) => file?.endsWith('SUMMARY.md'))
      .map(({ code }) => code),
    ['unknown-nav-entry'],
  );
  assert.equal(site.filesHolding('qzplans'), []);
});

test('Docusaurus orders by position and then by file, with the labels of pages and categories', async () => {
  const files = {
    'b.md': '# Alpha',
    'a.md': '# Zeta',
    'c.md': front(['sidebar_position: 1', 'sidebar_label: Short'], '# A long title'),
    'x/_category_.json': '{\n\t"label": "Mounts",\n\t"position": 1.5\n}',
    'x/a.md': '# A',
    'y/_category_.yml': 'position: 0',
    'y/a.md': front(['title: In the menu'], '# On the page'),
  };
  const site = await builtIn('docs', files, { 'docusaurus.config.js': '' });
  assert.is(menu(site, 'wiki/y/a.html'), 'Y(*In the menu), Short, Mounts, Zeta, Alpha');
  assert.match(site.read('wiki/y/a.html'), '<title>On the page');
  assert.equal(site.problems('unused-file'), []);
});

test('a literal Docusaurus sidebar names pages by their ids, and leaves room for those that code would add', async () => {
  const sidebar = `module.exports = { docs: [
    { Start: ['start/hello'] },
    { type: 'category', label: 'Learn', link: { type: 'doc', id: 'about' }, items: [{ type: 'autogenerated', dirName: 'guide' }] },
    ...more(1),
  ] }`;
  const site = await builtIn(
    'docs',
    { ...DOCS, '01-start/02-first.md': front(['id: hello'], '# Hello') },
    {
      'docusaurus.config.js':
        "export default { presets: [['classic', { docs: { sidebarPath: require.resolve('./side.js') } }]] }",
      'side.js': sidebar,
    },
  );
  assert.is(menu(site, 'wiki/about.html'), 'Start, *Learn(The guide, Mounts, Optics), Star atlas, Night sky');
});

test('literal VitePress sidebars become sections, with the titles of the navigation bar', async () => {
  const config = `export default defineConfig({ themeConfig: {
    nav: [{ text: 'Learn', link: '/guide/' }],
    sidebar: { '/guide/': { base: '/guide/', items: guide() }, '/night-sky/': [{ text: 'Luna', link: '/night-sky/moon.html' }] },
  } })
  function guide() { return [{ text: 'Basics', items: [{ text: 'Start', link: 'index' }, { text: '<b>Lenses</b>', link: 'optics' }] }] }`;
  const site = await builtIn('docs', { ...DOCS, '.vitepress/config.js': config }, {});
  assert.is(menu(site, 'wiki/guide/optics.html'), 'Learn(Basics(Start, *Lenses)), Night-sky');
});

test('in Jekyll, a page stands under the parent that it names, wherever its file lies', async () => {
  const site = await built({
    '_config.yml': '',
    'a/one.md': front(['title: Stars', 'nav_order: 2']),
    'b/two.md': front(['title: Planets', 'nav_order: 1']),
    'c.md': front(['title: Kinds', 'parent: Planets']),
    'd.md': front(['title: Kinds', 'parent: Stars']),
    'e.md': front(['title: Giants', 'parent: Kinds', 'grand_parent: Stars']),
    'f.md': front(['title: Unlisted', 'nav_exclude: true']),
    'g.md': front(['title: Hen', 'parent: Egg']),
    'h.md': front(['title: Egg', 'parent: Hen']),
  });
  assert.is(menu(site, 'wiki/e.html'), 'Planets, Stars(Kinds(*Giants)), Egg');
});

test.run();
