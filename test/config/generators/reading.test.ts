import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { pageNames, repository } from './support.ts';

const HEADINGS = ['Über café', 'Example', 'Example', 'm² &amp; ½', '2. a -- b', '`f(x)` {#own}', '日本'];
const RELEASED = ['über-café', 'example', 'example-1', 'm²--½', '2-a----b', 'fx', 'own', '日本'];
const withToc = (options) => ({ 'mkdocs.yml': `markdown_extensions:\n  - toc:\n      ${options}` });

/** The ids that each generator gives those headings beside the released ones. */
const IDS = [
  [{}, ['m--']],
  [{ 'mkdocs.yml': '' }, ['uber-cafe', 'example_1', 'm2-12', '2-a-b', '_1']],
  [withToc('separator: _'), ['uber_cafe', 'example_1', 'm2_12', '2_a_--_b', '_1']],
  [withToc('slugify: !!python/name:markdown.extensions.toc.slugify_unicode'), ['example_1', 'm²-½', '2-a-b']],
  [withToc('slugify: !!python/object/apply:pymdownx.slugs.slugify {kwds: {case: lower}}'), ['example_1']],
  [{ 'book.toml': '[book]\nsrc = "docs"' }, ['2-a--b']],
  [{ 'docs/.vitepress/config.js': '' }, ['uber-cafe', 'm2-1⁄2', '_2-a-b']],
];

test('headings have the ids that their generator gave them, beside our own', async () => {
  for (const [settings, ids] of IDS) {
    const page = HEADINGS.map((heading) => `## ${heading}`).join('\n\n');
    const site = await repository({ ...settings, 'docs/page.md': page }).build({ wiki: 'docs' });
    const found = Array.from(site.body('page').matchAll(/ id="(?!section-)([^"]+)"/g), ([, id]) => id);
    assert.equal(found.sort(), [...RELEASED, ...ids].sort(), JSON.stringify(settings));
  }
});

test("images are found in Docusaurus's static folder, which gives no pages and nothing that git ignores", async () => {
  const site = repository({
    'website/docusaurus.config.js': "export default { presets: [['classic', { docs: { path: '../docs' } }]] }",
    'docs/a/page.md':
      '![](/img/a.png) ![](@site/static/img/b.png) ![](../../website/static/img/c.png) ![](/d.png) [x](/n.md)',
    ...Object.fromEntries(['a', 'b', 'c', 'unused'].map((name) => [`website/static/img/${name}.png`, name])),
    'website/static/.gitignore': 'd.png',
    'website/static/d.png': 'qzsecret',
    'website/static/n.md': 'A download',
    'website/static/draft.md': '---\r\ndraft: true\r\n---\r\nqzsecret',
    'website/static/closed.txt': '[{ALLOW view Ann}] qzsecret',
  });
  await site.build({ wiki: 'docs' });
  assert.equal(
    ['a', 'b', 'c'].map((name) => site.read(`files/static/img/${name}.png`)),
    ['a', 'b', 'c'],
  );
  assert.not.ok(site.has('files/static/img/unused.png'));
  assert.is(site.read('n.md'), 'A download');
  assert.equal(site.filesHolding('qzsecret'), []);
  assert.equal(pageNames(site), ['a/page']);
});

test("a path from the top leads into VitePress's public folder, within the wiki or beside it", async () => {
  for (const wiki of ['docs', 'docs/en']) {
    const site = repository({
      'docs/.vitepress/config.js': '',
      'docs/en/guide/page.md': '![](/logo.png)',
      'docs/en/guide/logo.png': 'other',
      'docs/public/logo.png': 'logo',
    });
    assert.is((await site.build({ wiki })).read('files/public/logo.png'), 'logo');
    assert.equal(site.problems('ambiguous-link'), []);
  }
});

test("Quartz's ExplicitPublish publishes only the marked pages, whatever the generator is set to", async () => {
  const pages = { 'content/a.md': '---\npublish: true\n---', 'content/b.md': 'x' };
  for (const [settings, names] of [
    [{ 'quartz.config.ts': 'export default { plugins: { filters: [Plugin.ExplicitPublish()] } }' }, ['a']],
    [{ 'quartz.config.ts': 'export default {} // Plugin.ExplicitPublish()' }, ['a', 'b']],
    [{ 'quartz.config.yaml': 'plugins: [{ source: "@quartz-community/explicit-publish", enabled: true }]' }, ['a']],
    [
      { 'quartz.config.yaml': 'plugins: [{ source: "@quartz-community/explicit-publish", enabled: false }]' },
      ['a', 'b'],
    ],
  ]) {
    assert.equal(pageNames(await repository({ ...pages, ...settings }).build({ generator: 'github' })), names);
  }
});

test('the heading that opens a page is its title, after a logo and before further first-level headings', async () => {
  const site = await repository({
    'mkdocs.yml': '',
    'docs/a.md': '![Logo](a.png)\n\n# Comets\n\n# Tails',
    'docs/b.md': 'Some words first.\n\n# Example',
  }).build({ wiki: 'docs' });
  assert.match(site.read('wiki/a.html'), '<title>Comets');
  assert.equal(site.body('a').match(/<h\d/g), ['<h2']);
  assert.match(site.read('wiki/b.html'), '<title>b');
});

test("a link to a folder's index.html leads to its README", async () => {
  const site = await repository({ 'docs/a.md': '[x](cli/index.html)', 'docs/cli/README.md': 'x' }).build({
    wiki: 'docs',
  });
  assert.equal(site.page('cli').backlinks, ['a']);
});

test.run();
