import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { BASE, page, project, redirectsOf, sitemapOf, urlsOf } from './support.ts';

const inFolder = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));

/** Each page is given by its file, its text, the generator's address for it, and the file that answered there. */
const SITES = {
  MkDocs: {
    settings: { 'mkdocs.yml': 'docs_dir: content' },
    urls: 'directory',
    pages: [
      ['index.md', '', '', 'index.html'],
      ['guide/README.md', '', 'guide/', 'guide/index.html'],
      ['guide/readme-too.md', '', 'guide/readme-too/', 'guide/readme-too/index.html'],
      ['api/Node.js.md', '', 'api/Node.js/', 'api/Node.js/index.html'],
      ['Mars_(planet).md', '', 'Mars_(planet)/', 'Mars_(planet)/index.html'],
    ],
  },
  'MkDocs without folders': {
    settings: { 'mkdocs.yml': 'docs_dir: content\nuse_directory_urls: false' },
    urls: 'file',
    pages: [
      ['guide/index.md', '', 'guide/', 'guide/index.html'],
      ['guide/setup.md', '', 'guide/setup.html', 'guide/setup.html'],
    ],
  },
  mdBook: {
    settings: {
      'book.toml': '[book]\nsrc = "content"',
      'content/SUMMARY.md': '- [A](README.md)\n- [B](cli/Readme.md)\n- [C](cli/init.md)',
    },
    urls: 'file',
    pages: [
      ['README.md', '', '', 'index.html'],
      ['cli/Readme.md', '', 'cli/', 'cli/index.html'],
      ['cli/init.md', '', 'cli/init.html', 'cli/init.html'],
    ],
  },
  VitePress: {
    settings: {
      'content/.vitepress/config.ts': `export default { cleanUrls: true, rewrites: { 'en/:rest*': ':rest*', 'packages/:name/src/:slug(.*)': ':name/:slug' } }`,
    },
    urls: 'file',
    pages: [
      ['en/index.md', '', '', 'index.html'],
      ['en/guide/README.md', '', 'guide/README', 'guide/README.html'],
      ['de/guide/index.md', '', 'de/guide/', 'de/guide/index.html'],
      ['packages/a/src/b/c.md', '', 'a/b/c', 'a/b/c.html'],
    ],
  },
  Docusaurus: {
    settings: { 'docusaurus.config.js': `export default { presets: [['classic', { docs: { path: 'content' } }]] }` },
    urls: 'directory',
    pages: [
      ['01-start/02 - setup.md', '', 'docs/start/setup', 'docs/start/setup/index.html'],
      ['01-start/index.md', page('id: other'), 'docs/start/', 'docs/start/index.html'],
      ['cli/CLI.md', '', 'docs/cli/', 'docs/cli/index.html'],
      ['cli/a.mdx', page('id: b'), 'docs/cli/b', 'docs/cli/b/index.html'],
      ['cli/c.md', page('id: b2', 'slug: ../d'), 'docs/d', 'docs/d/index.html'],
      ['intro.md', page('slug: /'), 'docs/', 'docs/index.html'],
      ['2021-11-notes.md', '', 'docs/2021-11-notes', 'docs/2021-11-notes/index.html'],
      ['3-kept.md', page('parse_number_prefixes: false'), 'docs/3-kept', 'docs/3-kept/index.html'],
    ],
  },
  'Docusaurus with versions and no final slashes': {
    settings: {
      'docusaurus.config.js': `export default { trailingSlash: false, presets: [['classic', { docs: { path: 'content', routeBasePath: '/' } }]] }`,
      'versions.json': '["2.0", "1.0"]',
    },
    urls: 'file',
    pages: [['cli/index.md', '', 'next/cli', 'next/cli.html']],
  },
  Jekyll: {
    settings: {
      'content/_config.yml':
        'collections: { recipes: { output: true } }\ndefaults: [{ scope: { path: flat }, values: { permalink: "/:basename/" } }]',
    },
    urls: 'file',
    pages: [
      ['guide/index.md', '', 'guide/', 'guide/index.html'],
      ['guide/setup.md', '', 'guide/setup.html', 'guide/setup.html'],
      ['a.md', page('permalink: /about'), 'about', 'about.html'],
      ['b.md', page('permalink: /x/:basename/'), 'x/b/', 'x/b/index.html'],
      ['flat/deep/c.md', '', 'c/', 'c/index.html'],
      ['_recipes/soup.md', '', 'recipes/soup.html', 'recipes/soup.html'],
      ['_posts/2020-03-04-Hi.md', page('categories: News'), 'news/2020/03/04/Hi.html', 'news/2020/03/04/Hi.html'],
    ],
  },
  'Jekyll with pretty addresses': {
    settings: { 'content/_config.yml': 'permalink: pretty' },
    urls: 'directory',
    pages: [
      ['guide/setup.md', '', 'guide/setup/', 'guide/setup/index.html'],
      ['_posts/2020-03-04-a.md', page('slug: b', 'date: 2021-1-2 10:00'), '2021/01/02/b/', '2021/01/02/b/index.html'],
    ],
  },
  Quartz: {
    settings: { 'quartz.config.ts': 'export default {}' },
    urls: 'file',
    pages: [
      ['My notes/Q&A 100%.md', '', 'My-notes/Q-and-A-100-percent', 'My-notes/Q-and-A-100-percent.html'],
      ['sky/_index.md', '', 'sky/', 'sky/index.html'],
    ],
  },
};

for (const [name, { settings, urls, pages }] of Object.entries(SITES)) {
  const files = {
    ...settings,
    ...inFolder('content', Object.fromEntries(pages.map(([file, text]) => [file, text || 'Text']))),
  };
  const isChapter = (url) => !/SUMMARY/.test(url);

  test(`${name}: pages stay where they were, and the sitemap spells them as before`, async () => {
    const site = await project(files, { urls });
    assert.equal(Object.values(urlsOf(site)).filter(isChapter).sort(), pages.map(([, , , file]) => file).sort());
    assert.equal(sitemapOf(site).filter(isChapter), pages.map(([, , link]) => link).sort());
    for (const [, , link, file] of pages) assert.match(site.read(file), `rel="canonical" href="${BASE}${link}"`);
  });

  test(`${name}: with any other value of urls, each address leads to its page`, async () => {
    const kept = urlsOf(await project(files, { urls }));
    for (const other of ['wiki', urls === 'file' ? 'directory' : 'file']) {
      const site = await project(files, { urls: other });
      const [now, redirects] = [urlsOf(site), redirectsOf(site)];
      for (const [page, file] of Object.entries(kept).filter(([, file]) => file !== 'index.html'))
        assert.is(redirects[file] ?? file, now[page]);
    }
  });
}

test("MkDocs' redirect_maps lead to published pages, through other redirects, and to other sites", async () => {
  const site = await project({
    'mkdocs.yml': `docs_dir: content
plugins:
  - redirects:
      redirect_maps:
        old.md: guide/new.md#part
        older/index.md: old.md
        away.md: https://other.example/a?b=c
        qzgone.md: draft.md
        loop.md: loop.md
        script.md: "javascript:alert(1)"
        ../out.md: guide/new.md`,
    'content/guide/new.md': 'Text',
    'content/draft.md': page('draft: true'),
  });
  assert.equal(redirectsOf(site), {
    'away/index.html': 'https://other.example/a?b=c',
    'guide/new/index.html': 'wiki/guide/new.html',
    'old/index.html': 'wiki/guide/new.html#part',
    'older/index.html': 'wiki/guide/new.html#part',
  });
  assert.is(site.problems('unusable-address').length, 4);
  assert.equal(site.filesHolding('qzgone'), []);
});

test("mdBook's redirects are links on the page that they replace", async () => {
  const site = await project(
    {
      'book.toml': `[book]\nsrc = "content"\n[output.html.redirect]
        "./a.html" = "./vec/a.html"
        "/vec/old.html" = "index.html"
        "/deep/b.html" = "/vec/a.html"
        "/std.html" = "../std/index.html"`,
      'content/SUMMARY.md': '- [V](vec/README.md)\n- [A](vec/a.md)',
      'content/vec/README.md': 'Text',
      'content/vec/a.md': 'Text',
    },
    { urls: 'file' },
  );
  assert.equal(redirectsOf(site), {
    'a.html': 'vec/a.html',
    'deep/b.html': 'vec/a.html',
    'std.html': 'https://example.org/std/index.html',
    'vec/old.html': 'vec/index.html',
  });
});

test("Quartz's aliases and permalink only redirect, and its fifth version writes lower case", async () => {
  const note = { 'content/Sky/Red Moon.md': page('aliases: [Old name]', 'permalink: moon') };
  const site = await project({ 'quartz.config.ts': 'export default {}', ...note });
  assert.equal(Object.keys(redirectsOf(site)), ['Old-name.html', 'Sky/Red-Moon.html', 'moon.html', 'moon/index.html']);
  const fifth = await project({ 'quartz.config.yaml': 'configuration: {}', ...note }, { urls: 'file' });
  assert.equal(Object.values(urlsOf(fifth)), ['sky/red-moon.html']);
});

test.run();
