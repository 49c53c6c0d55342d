import { rmSync } from 'node:fs';
import { join } from 'node:path';
import * as assert from 'uvu/assert';
import { trustNewFiles } from '../../support/clock.ts';
import { symlink } from '../../support/needs.ts';
import { writeFiles } from '../../support/site.ts';
import { test } from '../../support/test.ts';
import { commitAll, pageNames, repository } from './support.ts';

const SECRET = 'qzsecret';
const SNIPPETS = { 'mkdocs.yml': 'markdown_extensions: [pymdownx.snippets]' };
const BOOK = { 'book.toml': '[book]\nsrc = "docs"', 'docs/SUMMARY.md': '- [Page](page.md)' };
const VITEPRESS = { 'docs/.vitepress/config.js': '' };
const DOCUSAURUS = { 'docusaurus.config.js': '' };
const FIVE = 'one\ntwo\nthree\nfour\nfive\n';

const build = (site, options = {}) => site.build({ wiki: 'docs', ...options });
const builtWith = (files, page, options = {}) =>
  build(commitAll(repository({ ...files, 'docs/page.md': page })), options);
const warnings = (site) => site.problems('not-included').map(({ message }) => message);

/** Each spelling's settings and files, and the words that each page text gives. */
const SPELLINGS = {
  Snippets: [
    {
      ...SNIPPETS,
      'five.txt': FIVE,
      'nested.md': 'before\n\n--8<-- "five.txt:2:2"',
      'app.py': 'a\n# --8<-- [start:one]\nb\n# --8<-- [start:two]\nc\n# --8<-- [end:two]\n# --8<-- [end:one]\nd',
    },
    {
      '--8<-- "five.txt"': 'one two three four five',
      "-8<- 'five.txt:4'": 'four five',
      '--8<-- "five.txt::2"': 'one two',
      '--8<-- "five.txt:1:1,-3:-3"': 'one four',
      '--8<-- "app.py:one"': 'b c',
      '--8<-- "app.py"': 'a b c d',
      '--8<--\nfive.txt:5\n; five.txt\nnested.md\n--8<--': 'five before two',
      '```\n;--8<-- "five.txt"\n```': '--8&lt;-- "five.txt"',
    },
  ],
  mdBook: [
    {
      ...BOOK,
      'five.txt': FIVE,
      'docs/parts/outer.md': 'before {{#include ../../five.txt:2}}',
      'main.rs': 'a\n// ANCHOR: one\nb\n// ANCHOR: two\nc\n// ANCHOR_END: two\n// ANCHOR_END: one\nd',
    },
    {
      'x {{#include ../five.txt:2}} y': 'x two y',
      '{{ #include ../five.txt::2 }}': 'one two',
      '{{#include ../five.txt:4:}}': 'four five',
      '{{#include ../five.txt:2:3}}': 'two three',
      '{{#include ../main.rs:one}}': 'b c',
      '```\n{{#include SUMMARY.md:1}}\n```': '- [P](p0.md)',
      '{{#include parts/outer.md}}': 'before two',
      '```text\n{{#rustdoc_include ../main.rs:two}}\n```': '# a # b c # d',
      '{{#playground ../five.txt editable}}': 'one two three four five',
      '{{#title Tab}}\n\\{{#include x}}': '{{#include x}}',
    },
  ],
  VitePress: [
    {
      ...VITEPRESS,
      'docs/five.log': FIVE,
      'docs/app.log': 'a\n  // #region one\n  b\n  // #region two\n  c\n  // #endregion\n  // #endregion one\nd',
      'docs/part.md': '---\ntitle: Part\n---\nintro\n\n## First step\n\nhere\n\n### Deep\n\nand\n\n## Next\n\nthere',
    },
    {
      '<<< @/app.log#one': 'app.log b c',
      '<<< ./five.log{2} [Numbers]': 'Numbers one two three four five',
      '<!--@include: ./five.log{2,3}-->': 'two three',
      '<!-- @include: @/five.log{4,} -->': 'four five',
      '<!--@include: ./part.md#first-step-->': 'here Deep and',
      '<!--@include: ./part.md-->': 'intro First step here Deep and Next there',
      '```\n<<< @/five.log\n```': '&lt;&lt;&lt; @/five.log',
    },
  ],
  'any other folder': [
    { 'docs/five.log': FIVE },
    {
      '--8<-- "five.log:5"\n\n{{#include five.log:1}}\n\n<!--@include: five.log{2,2}-->': 'five one two',
      '```\n{{#include five.log}}\n```\n\nType `{{#include five.log}}`.':
        '{{#include five.log}} Type {{#include five.log}}.',
      '<<< Back\n\n--8<--': '&lt;&lt;&lt; Back --8&lt;--',
    },
  ],
};

for (const [name, [files, cases]] of Object.entries(SPELLINGS)) {
  test(`${name}: whole files, ranges and named parts`, async () => {
    const pages = Object.keys(cases).map((text, at) => [`docs/p${at}.md`, text]);
    const summary = name === 'mdBook' && { 'docs/SUMMARY.md': pages.map((_, at) => `- [P](p${at}.md)`).join('\n') };
    const site = await build(commitAll(repository({ ...files, ...summary, ...Object.fromEntries(pages) })));
    assert.equal(warnings(site), []);
    assert.equal(
      pages.map((_, at) => site.text(`p${at}`).replaceAll('&quot;', '"')),
      Object.values(cases),
    );
  });
}

test('a partial is shown with its properties and its own links, and is no page', async () => {
  const site = await builtWith(
    { ...DOCUSAURUS, 'docs/a/_hello.mdx': 'Hello {props.name}.\n\n[On](../b/next.md)', 'docs/b/next.md': 'x' },
    'import Hello from \'./a/_hello.mdx\';\n\n<Hello name="Ann" />',
  );
  assert.match(site.text('page'), /Hello Ann\. On$/);
  assert.equal(site.page('b/next').backlinks, ['page']);
  assert.equal(pageNames(site), ['b/next', 'page']);
});

test("a partial is included although the project's own lists leave it out, but another excluded file is not", async () => {
  const docs = "{ include: ['*.md'], exclude: ['**/_*.md', 'hr/**'] }";
  const site = await builtWith(
    {
      'docusaurus.config.js': `export default { presets: [['classic', { docs: ${docs} }]] }`,
      'docs/parts/_a.md': 'comet',
      'docs/hr/b.md': SECRET,
    },
    "import A from './parts/_a.md'\nimport B from './hr/b.md'\n\n<A />\n\n<B />",
  );
  assert.match(site.text('page'), 'comet');
  assert.equal(site.filesHolding(SECRET), []);
});

test('included text has its title, anchors, links, images and words, and stays in its list item', async () => {
  const site = await builtWith(
    {
      ...SNIPPETS,
      'README.md': '# Comets\n\n## Tails\n\nZenith ![](map.png)',
      'list.md': 'first\n\nsecond',
      'docs/map.png': 'x',
      'docs/other.md': '[x](page.md#tails) ![[page#Tails]]',
    },
    '--8<-- "README.md"\n\n- item\n\n  --8<-- "list.md"\n\n[dead](nowhere.md)',
  );
  assert.match(site.read('wiki/page.html'), '<title>Comets');
  assert.match(site.body('page'), /second<\/p>\s*<\/li>/);
  assert.match(site.text('other'), 'Zenith');
  assert.ok(site.has('files/map.png'));
  assert.ok(site.filesHolding('zenith').some((file) => file.startsWith('search/')));
  const dead = site.problems().filter(({ code, file }) => code.startsWith('dead') && file === 'docs/page.md');
  assert.equal(
    dead.map(({ line }) => line),
    [7],
  );
});

test('the settings of Snippets give the folders, the indentation and what every page ends with', async () => {
  const options = '{ base_path: [parts], auto_append: [end.md], dedent_subsections: true }';
  const site = await builtWith(
    {
      'mkdocs.yml': `markdown_extensions:\n  - pymdownx.snippets: ${options}`,
      'parts/end.md': '[home]: https://example.org/',
      'parts/a.md': 'x\n    [Home][home]',
      'other.md': SECRET,
    },
    '--8<-- "a.md:2"\n\n--8<-- "../other.md"',
  );
  assert.match(site.body('page'), 'href="https://example.org/"');
  assert.equal(site.filesHolding(SECRET), []);
  assert.match(warnings(site)[0], 'as far as the generator is set up to');
});

test('what cannot be included is marked as source, with a warning that names its line', async () => {
  const site = await builtWith(
    { ...BOOK, 'docs/a.inc': '{{#include b.inc}}', 'docs/b.inc': '{{#include a.inc}}' },
    '---\ntitle: T\n---\n{{#include gone.rs}}\n\n{{#include a.inc:nowhere}}\n\n{{#include a.inc}}',
  );
  assert.match(site.body('page'), /data-problem[^>]*>\{\{#include gone\.rs\}\}/);
  assert.equal(
    site.problems('not-included').map(({ line, message }) => `${line} ${/because (.*?)[.,]/.exec(message)[1]}`),
    [
      '4 there is no such file within reach',
      '6 it has no part of that name',
      '8 files would include each other without end',
    ],
  );
});

test('includes that multiply come to an end', async () => {
  const levels = Array.from({ length: 12 }, (_, at) => [`docs/${at}.inc`, `{{#include ${at + 1}.inc}}\n`.repeat(9)]);
  const site = await builtWith({ ...BOOK, ...Object.fromEntries(levels), 'docs/12.inc': 'x' }, '{{#include 0.inc}}');
  assert.match(warnings(site).join(), 'the page would grow too long');
});

test('nothing is included that is withheld, ignored, untracked or linked from elsewhere', async () => {
  const committed = {
    'docs/draft.md': `---\ndraft: true\n---\n${SECRET}`,
    'docs/hr/pay.md': SECRET,
    'docs/hr/pay.csv': SECRET,
    'docs/hr/.pay.csv': SECRET,
    'docs/wip.md': SECRET,
    'docs/own.csv': SECRET,
    'docs/rule.txt.md': `[{ALLOW view Staff}]()\n\n${SECRET}`,
    'docs/userdatabase.xml': SECRET,
    'docs/page.md.bak': SECRET,
    'docs/ignored.csv': SECRET,
    'notes.md': `---\nprivate: true\n---\n${SECRET}`,
    'keys/own.pem': SECRET,
    '.env': SECRET,
    'forced.log': SECRET,
  };
  const later = { 'untracked.txt': SECRET, 'docs/.untracked': SECRET, '.git/note': SECRET };
  const outside = repository({ 'far.txt': SECRET }).root;
  const targets = [...Object.keys({ ...committed, ...later }), 'link.txt', 'linked/far.txt', join(outside, 'far.txt')];
  const site = repository({
    ...committed,
    'mkdocs.yml': 'draft_docs: wip.md\nmarkdown_extensions:\n  pymdownx.snippets: { restrict_base_path: false }',
    '.gitignore': '.env\n*.log\nignored.csv',
    'docs/hr/index.md': '---\nprivate: true\n---',
    'outer.md': targets.map((target) => `--8<-- "${target}:-1"`).join('\n\n'),
    'docs/page.md': '--8<-- "outer.md"',
  });
  symlink('untracked.txt', join(site.root, 'link.txt'));
  symlink(outside, join(site.root, 'linked'));
  commitAll(site).git(['add', '--force', 'forced.log']);
  writeFiles(site.root, later);
  await build(site, { exclude: ['own.csv', 'keys'] });
  assert.equal(site.filesHolding(SECRET), []);
  assert.is(warnings(site).length, targets.length);
});

test('a private page closes its folder outside the wiki too, also in a later build', async () => {
  const resetClock = trustNewFiles();
  const files = { 'hr/deep/pay.csv': SECRET, 'legal/a.md': SECRET, 'docs/.parts/a.md': SECRET, 'next/a.md': 'comet' };
  const page = Object.keys(files).map((file) => `--8<-- "${file}"`);
  const site = await builtWith({ ...SNIPPETS, ...files }, page.join('\n\n'));
  assert.equal(warnings(site), []);
  const [closed, draft] = ['---\nprivate: true\n---', '---\ndraft: true\n---'];
  writeFiles(site.root, { 'hr/index.md': closed, 'legal.md': closed, 'docs/.parts/README.md': closed });
  writeFiles(site.root, { 'next/index.md': draft, 'index.md': closed });
  await build(site);
  assert.equal(site.filesHolding(SECRET), []);
  assert.match(site.text('page'), 'comet');
  assert.match(warnings(site)[0], 'in ../hr/index.md, its front matter says "private: true"');
  resetClock();
});

test('outside the wiki, nothing is read without git, or for a generator that is not set up for it', async () => {
  const page = { 'docs/page.md': '--8<-- "a.txt"\n\n{{#include ../a.txt}}', 'a.txt': SECRET };
  for (const [site, generator] of [
    [repository({ ...page, ...SNIPPETS })],
    [commitAll(repository({ ...page, 'mkdocs.yml': '' }))],
    [commitAll(repository({ ...page, ...VITEPRESS }))],
    [commitAll(repository(page)), 'mdbook'],
  ]) {
    await build(site, { generator });
    assert.equal(site.filesHolding(SECRET), []);
    assert.ok(warnings(site).length > 0);
  }
});

test('an old version includes only what the current text does', async () => {
  const old = '{{#include ../a.txt:1}}\n\n{{#include ../a.txt:2}}\n\n{{#include ../b.txt}}';
  const site = commitAll(repository({ ...BOOK, 'a.txt': `comet\n${SECRET}`, 'b.txt': SECRET, 'docs/page.md': old }));
  writeFiles(site.root, { 'docs/page.md': '{{#include ../a.txt:1}}\n\n<!-- {{#include ../b.txt}} -->' });
  await build(commitAll(site), { history: 'git' });
  assert.match(site.read('history/page/1.html'), 'comet');
  assert.equal(site.filesHolding(SECRET), []);
  assert.equal(warnings(site), []);
});

test('a later build follows an included file as it changes, is closed, leaves git and comes back', async () => {
  const resetClock = trustNewFiles();
  const site = await builtWith(
    { ...SNIPPETS, 'a.txt': 'comet', 'docs/hr/pay.csv': 'orbit', 'docs/embeds.md': '![[page]]' },
    '--8<-- "a.txt"\n\n--8<-- "docs/hr/pay.csv"',
  );
  writeFiles(site.root, { 'a.txt': 'zenith' });
  assert.match((await build(site)).text('embeds'), 'zenith orbit');
  writeFiles(site.root, { 'docs/hr/index.md': '---\nprivate: true\n---' });
  site.git(['rm', '--cached', '--force', 'a.txt']);
  await build(site);
  assert.equal([...site.filesHolding('zenith'), ...site.filesHolding('orbit')], []);
  rmSync(join(site.root, 'docs/hr/index.md'));
  site.git(['add', 'a.txt']);
  assert.is((await build(site)).text('page'), 'zenith orbit');
  assert.equal((await build(site)).result.rendered, []);
  resetClock();
});

test.run();
