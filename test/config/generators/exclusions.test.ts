import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { commitAll, pageNames, repository } from './support.ts';

const SECRET = 'qzsecret';

/** Each has the settings, the wiki folder, and the files in it that are kept back and that are shown. */
const CASES = {
  'MkDocs patterns, as in .gitignore': [
    { 'mkdocs.yml': 'exclude_docs: |\n  **/any.md\n  /guide.md\n  drafts/\n  !drafts/out.md\n  *.csv  # Data\n' },
    'docs',
    'any.md a/any.md guide.md a/drafts/b.md pay.csv templates/page.md',
    'company.md guide/setup.md guide/pic.png a/guide.md drafts/out.md a/templates/page.md',
  ],
  'MkDocs with a list, two folders up': [
    { 'mkdocs.yml': 'project: Ours\ndocs_dir: src/docs\ndraft_docs:\n  - next.md\n  - wip/' },
    'src/docs',
    'next.md wip/a.md',
    'now.md',
  ],
  'MkDocs through INHERIT': [
    { 'mkdocs.yml': 'INHERIT: ci/base.yml', 'ci/base.yml': 'INHERIT: all.yml', 'ci/all.yml': 'exclude_docs: a.md' },
    'docs',
    'a.md',
    'b.md',
  ],
  'MkDocs from the folder that holds its settings': [
    { 'mkdocs.yml': 'exclude_docs: /a.md' },
    '.',
    'docs/a.md docs/templates/t.md',
    'a.md docs/b.md templates/t.md',
  ],
  'MkDocs from a folder of its pages': [{ 'mkdocs.yml': 'exclude_docs: /en/a.md' }, 'docs/en', 'a.md', 'en/a.md'],
  'MkDocs deep within the wiki': [{ 'all/x/y/mkdocs.yml': 'draft_docs: a.md' }, 'all', 'x/y/docs/a.md', 'x/a.md'],
  "MkDocs's exclude plugin": [
    { 'mkdocs.yml': 'plugins:\n  - search\n  - exclude:\n      glob: ["hr/*", "*.tmp.md"]' },
    'docs',
    'hr/deep/a.md x/a.tmp.md',
    'x/hr/a.md',
  ],
  'MkDocs with a README beside an index': [
    { 'mkdocs.yml': 'exclude_docs: c/index.md', 'docs/c/index.md': '' },
    'docs',
    'README.md a/README.md',
    'index.md a/index.md a/page.md b/README.md c/README.md',
  ],
  "Material's .meta.yml": [
    { 'mkdocs.yml': '', 'docs/[new]/.meta.yml': 'draft: true', 'docs/[new]/done/.meta.yml': 'draft: false' },
    'docs',
    '[new]/a.md [new]/index.md [new]/deep/a.md',
    'n/a.md [new]/done/a.md',
  ],
  Zensical: [{ 'zensical.toml': '[project]\nexclude_docs = "a.md"', 'mkdocs.yml': '' }, 'docs', 'a.md', 'b.md'],
  Jekyll: [
    {
      'site/_config.yml': `exclude: [notes/, "*.secret.md", TODO]
include: [_pages]
collections: { guides: { output: true }, staff: { output: false } }
defaults: [{ scope: { path: hr }, values: { published: false } }]`,
    },
    'site',
    'notes/a.md x/a.secret.md TODO.md _drafts/a.md x/_drafts/b.md _site/a.md _site/a.png _staff/a.md hr/a.md _drafts/_posts/a.md',
    'notes.md x/notes/a.md _posts/2020-01-01-a.md _guides/a.md _pages/a.md _Sidebar.md hrm.md',
  ],
  'Jekyll above the wiki': [{ '_config.yml': 'exclude: [docs/a.md]' }, 'docs', 'a.md', 'b.md'],
  'Jekyll that leaves the whole wiki to other means': [{ '_config.yml': 'exclude: [docs]' }, 'docs', '', '_a.md'],
  'Quartz 4': [
    { 'quartz.config.ts': "export default { configuration: { ignorePatterns: ['private', '**/*.wip.md'] } }" },
    'content',
    'private/a.md private/a.png x/a.wip.md',
    'privately.md x/private/a.md',
  ],
  'Quartz 5': [{ 'quartz.config.yaml': 'configuration:\n  ignorePatterns: [hr]' }, 'content', 'hr/a.md', 'a.md'],
  'VitePress with a list in another file': [
    {
      'docs/.vitepress/config/index.ts': "import { shared } from './shared.js'\nexport default define({ ...shared })",
      'docs/.vitepress/config/shared.ts':
        "const OLD = ['en/old/**'] as const\nexport const shared = { srcExclude: ['**/README.md', ...OLD] } // srcExclude: ['**']",
    },
    'docs/en',
    'x/README.md old/a.md',
    'x/a.md x/pic.png',
  ],
  'Docusaurus beside its pages': [
    { 'website/docusaurus.config.js': "module.exports = { presets: [['classic', { docs: { path: '../docs' } }]] }" },
    'docs',
    '_a.md x/_b.mdx _wip/a.md _wip/pay.csv',
    'a_b.md _images/pic.png',
  ],
  'Docusaurus with lists of its own': [
    {
      'docusaurus.config.ts':
        "export default { presets: [['classic', { docs: { include: ['en/**/*.md'], exclude: ['**/hr/**'] } }]] }",
    },
    'docs',
    'de/a.md en/hr/a.md',
    'en/_a.md en/x/a.md',
  ],
  mdBook: [
    {
      'book.toml': '',
      'src/SUMMARY.md': '[A](./a.md)\n\n- [B](<b c.md>)\n  - [D](d%20e.md)\n  - [Soon]()\n<!-- - [F](f.md) -->',
    },
    'src',
    'f.md img/README.md',
    ['a.md', 'b c.md', 'd e.md', 'img/pic.png'],
  ],
  'a summary alone': [{ 'src/SUMMARY.md': '# Summary\n\n* [A](a.md)' }, 'src', 'b.md', 'a.md README.md'],
  'a page that is called SUMMARY': [{ 'wiki/SUMMARY.md': 'We met about [A](a.md).' }, 'wiki', '', 'a.md b.md'],
  'a summary in MkDocs': [{ 'mkdocs.yml': '', 'docs/SUMMARY.md': '* [A](a.md)' }, 'docs', '', 'a.md b.md'],
  'two generators': [
    { 'mkdocs.yml': 'exclude_docs: a.md', 'docs/_config.yml': 'exclude: [b.md]' },
    'docs',
    'a.md b.md',
    'c.md',
  ],
};

const listed = (files) => (Array.isArray(files) ? files : files.split(' ').filter(Boolean));

for (const [name, [settings, wiki, keptBack, shown]] of Object.entries(CASES)) {
  test(`${name}: just what it keeps back is withheld, each with a reason`, async () => {
    const [closed, open] = [listed(keptBack), listed(shown)];
    const links = [...closed, ...open].map((file) => `[x](</${file}>)`).join(' ');
    const site = repository({
      ...settings,
      ...Object.fromEntries(closed.map((file) => [`${wiki}/${file}`, SECRET])),
      ...Object.fromEntries(open.map((file, at) => [`${wiki}/${file}`, `open${at}x ${links}`])),
    });
    const out = join(repository({}).root, 'dist');
    Object.assign(site, { out });
    for (const generator of [undefined, 'obsidian']) {
      await site.build({ wiki, generator, out, cache: false });
      assert.equal(site.filesHolding(SECRET), []);
      assert.equal(
        open.filter((_, at) => site.filesHolding(`open${at}x`).length === 0),
        [],
      );
      const named = [...site.problems('withheld'), ...site.problems('withheld-file')].map(({ file }) => file);
      assert.equal(
        closed.filter((file) => !named.some((one) => one.endsWith(file))),
        [],
      );
    }
  });
}

test('the reason names the pattern and its setting', async () => {
  const site = await repository({ 'mkdocs.yml': 'draft_docs: wip/', 'docs/wip/a.md': '', 'docs/b.md': '' }).build({
    wiki: 'docs',
  });
  assert.match(site.problems('withheld')[0].message, 'it matches "wip/" in draft_docs, by the settings in mkdocs.yml');
});

test('it counts in the jspwiki layout too, and for attachments', async () => {
  const site = repository({
    'mkdocs.yml': 'exclude_docs: [Plan.*, "*.csv"]',
    'docs/Main.txt': 'x',
    'docs/Main-att/pay.csv-dir/1.csv': SECRET,
    'docs/Main-att/map.png-dir/1.png': 'comet',
    'docs/Plan.txt': SECRET,
    'docs/OLD/Plan/1.txt': SECRET,
  });
  await site.build({ wiki: 'docs' });
  assert.is(site.result.layout, 'jspwiki');
  assert.equal(site.filesHolding(SECRET), []);
  assert.ok(site.filesHolding('comet').length > 0);
  assert.match(site.problems('attachments-withheld')[0].message, '"*.csv" in exclude_docs');
});

test('a private mark in an excluded index still closes its folder', async () => {
  const site = repository({
    'mkdocs.yml': 'exclude_docs: hr/index.md',
    'docs/a.md': 'x',
    'docs/hr/index.md': '---\nprivate: true\n---',
    'docs/hr/pay.md': SECRET,
  });
  assert.equal(pageNames(await site.build({ wiki: 'docs' })), ['a']);
});

test("a README that became MkDocs's index keeps its history, and the index may include another", async () => {
  const site = commitAll(repository({ 'mkdocs.yml': '', 'docs/README.md': 'One.\n' }));
  const at = (file) => join(site.root, 'docs', file);
  renameSync(at('README.md'), at('index.md'));
  commitAll(site);
  writeFileSync(at('index.md'), 'One.\n\n--8<-- "README.md"');
  writeFileSync(at('README.md'), 'comet');
  await commitAll(site).build({ wiki: 'docs', history: 'git' });
  assert.equal([pageNames(site), site.page('index').versions.length], [['index'], 3]);
  assert.match(site.text('index'), 'comet');
});

test('a page can override the mark that its folder gives it, but its versions from before stay back', async () => {
  for (const [settings, mark] of [
    [{ 'mkdocs.yml': '', 'docs/posts/.meta.yml': 'draft: true' }, 'draft: false'],
    [{ 'docs/_config.yml': 'defaults: [{ scope: { path: posts }, values: { published: false } }]' }, 'published: true'],
  ]) {
    const files = { 'docs/posts/a.md': SECRET, 'docs/posts/b.md': SECRET, 'docs/c.md': '--8<-- "posts/b.md"' };
    const site = commitAll(repository({ ...settings, ...files }));
    writeFileSync(join(site.root, 'docs/posts/a.md'), `---\n${mark}\n---\nReady.`);
    await commitAll(site).build({ wiki: 'docs', history: 'git' });
    assert.equal([pageNames(site), site.filesHolding(SECRET)], [['c', 'posts/a'], []]);
  }
});

const UNREADABLE = [
  { 'docs/.vitepress/config.js': "export default { srcExclude: glob('x') }" },
  { 'docs/.vitepress/config.js': "const list = []\nlist.push('a.md')\nexport default { srcExclude: list }" },
  { 'docs/.vitepress/config.js': "export default (config) => { config.srcExclude = ['a.md'] }" },
  { 'docs/.vitepress/config.js': "export default { srcExclude: ['a.md' }" },
  { 'quartz.config.ts': "export default { configuration: { ignorePatterns: ['b.md', ...more] } }" },
  { 'docusaurus.config.js': "export default make('x', { docs: { exclude: ['a.md'] } })" },
  { 'mkdocs.yml': "exclude_docs: !ENV [HIDE, 'a.md']" },
  { 'mkdocs.yml': 'INHERIT: missing.yml' },
  { 'mkdocs.yml': 'INHERIT: mkdocs.yml' },
];

test('a list that cannot be read stops the build until `exclude` is set', async () => {
  for (const settings of UNREADABLE) {
    const site = repository({ ...settings, 'docs/a.md': SECRET, 'docs/b.md': 'x', 'docs/c.md': 'x' });
    const thrown = await site.build({ wiki: 'docs' }).catch((error) => error);
    assert.match(thrown.message ?? '', 'List those pages under "exclude"', Object.values(settings)[0]);
    await site.build({ wiki: 'docs', exclude: ['a'] });
    assert.ok(pageNames(site).includes('c'));
  }
});

test('settings that are code are never run', async () => {
  const site = repository({ 'docs/a.md': 'x', 'docs/.vitepress/config.js': '' });
  const script = `require('node:fs').writeFileSync(${JSON.stringify(join(site.out, 'ran'))}, '')`;
  writeFileSync(join(site.root, 'docs/.vitepress/config.js'), `module.exports = { title: ${script} }`);
  await site.build({ wiki: 'docs' });
  assert.is(site.result.generator, 'vitepress');
  assert.not.ok(site.has('ran'));
});

test('commits under a name that is kept back are withheld, but not those of a chapter that was renamed', async () => {
  const [one, two] = ['A line that stays.\n'.repeat(20), 'Quite another thought.\n'.repeat(20)];
  const site = commitAll(
    repository({ 'book.toml': '', 'src/SUMMARY.md': '- [A](old.md)', 'src/old.md': one, 'src/wip.md': two + SECRET }),
  );
  const at = (file) => join(site.root, 'src', file);
  renameSync(at('old.md'), at('a.md'));
  renameSync(at('wip.md'), at('b.md'));
  writeFileSync(at('a.md'), `${one}More.`);
  writeFileSync(at('b.md'), two);
  writeFileSync(at('SUMMARY.md'), '- [A](a.md)\n- [B](b.md)');
  await commitAll(site).build({ wiki: 'src', history: 'git' });
  assert.equal(site.filesHolding(SECRET), []);
  assert.is(site.page('a').versions.length, 2);

  const trace = join(site.root, 'trace');
  process.env.GIT_TRACE = trace;
  await site.build({ wiki: 'src', history: 'git' }).finally(() => delete process.env.GIT_TRACE);
  assert.is(site.page('a').versions.length, 2);
  assert.match(readFileSync(trace, 'utf8'), 'git rev-parse');
  assert.not.match(readFileSync(trace, 'utf8'), 'git log', 'a second build has the earlier summaries in its cache');
});

test("Docusaurus's include withholds the commits of a former file only if it was there to keep that file back", async () => {
  const [one, two] = ['A line that stays.\n'.repeat(20), 'Quite another thought.\n'.repeat(20)];
  const config = (docs) => `export default { presets: [['classic', { docs: { ${docs} } }]] };`;
  const site = commitAll(
    repository({ 'docusaurus.config.js': config(''), 'docs/old.md': one, 'docs/wip.md': two + SECRET }),
  );
  const at = (file) => join(site.root, 'docs', file);
  renameSync(at('old.md'), at('a.md'));
  writeFileSync(join(commitAll(site).root, 'docusaurus.config.js'), config("include: ['a.md', 'b.md']"));
  commitAll(site);
  renameSync(at('wip.md'), at('b.md'));
  writeFileSync(at('b.md'), two);
  await commitAll(site).build({ wiki: 'docs', history: 'git' });
  assert.equal([site.filesHolding(SECRET), site.page('a').versions.length], [[], 2]);
});

test.run();
