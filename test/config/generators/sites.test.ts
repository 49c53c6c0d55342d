import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { repository } from './support.ts';

const PAGES = { 'docs/index.md': '# Start', 'docs/guide/set up.md': '# Setup' };
const EDIT = 'https://github.com/ann/tool/edit/main/docs';

/** What a site shows of the settings. Each image's file holds its own name. */
async function shownBy(files, options = {}) {
  const site = await repository({ ...PAGES, ...files }).build({ wiki: 'docs', urls: 'directory', ...options });
  const [front, page] = [site.read('index.html'), site.read(site.page('guide/set up').url)];
  const image = (pattern) => pattern.exec(front) && site.read(pattern.exec(front)[1]);
  const found = {
    description: /name="description" content="([^"]*)/.exec(front)?.[1],
    language: /<html lang="([^"]*)/.exec(front)[1],
    logo: image(/site-brand[^>]*><img src="([^"]*)/),
    icon: image(/rel="icon" href="([^"]*)/),
    address: /rel="canonical" href="(https[^"]*)/.exec(front)?.[1],
    edit: /href="(https[^"]*set%20up\.md[^"]*)/.exec(page)?.[1],
    link: /site-links"><li><a href="([^"]*)/.exec(front)?.[1],
    footer: /site-footer"><div dir="auto">(.*?)<\/div>/.exec(front)?.[1],
  };
  return Object.fromEntries(Object.entries(found).filter(([, value]) => value));
}

const ALL = {
  description: 'About it',
  language: 'pt-BR',
  logo: 'logo',
  icon: 'icon',
  address: 'https://ann.example/tool/',
  edit: `${EDIT}/guide/set%20up.md`,
  link: 'https://github.com/ann/tool',
  footer: '© Ann',
};

const MKDOCS = {
  'mkdocs.yml': `site_description: About it
site_url: https://ann.example/tool
repo_url: https://github.com/ann/tool/
edit_uri: edit/main/docs
copyright: © Ann<script>alert(1)</script>
theme: { name: material, locale: pt_BR, logo: a.png, favicon: b.png, custom_dir: overrides }`,
  'docs/a.png': 'logo',
  'overrides/b.png': 'icon',
};

test('MkDocs', async () => assert.equal(await shownBy(MKDOCS), ALL));

test('mdBook', async () => {
  const { logo, footer, ...expected } = ALL;
  const files = {
    'book.toml': `book = { src = "docs", description = "About it", language = "pt-BR" }
[output.html]
cname = "ann.example"
site-url = "/tool/"
edit-url-template = "https://github.com/ann/tool/edit/main/{path}"`,
    'theme/favicon.png': 'icon',
  };
  assert.equal(await shownBy(files), expected);
});

test('Jekyll', async () => {
  const settings = `{ description: About it, lang: pt-BR, logo: /a.png, url: "https://ann.example", baseurl: /tool,
    footer_content: © Ann, gh_edit_link: true, gh_edit_repository: "https://github.com/ann/tool", gh_edit_branch: main,
    gh_edit_source: docs }`;
  assert.equal(await shownBy({ 'docs/_config.yml': settings, 'docs/a.png': 'logo', 'docs/favicon.ico': 'icon' }), ALL);
});

test('VitePress', async () => {
  const settings = `export default defineConfig({ description: 'About it', lang: 'pt-BR', base: '/tool/',
    head: [['link', { rel: 'icon', href: '/tool/b.png' }]], sitemap: { hostname: 'https://ann.example' },
    themeConfig: { logo: { src: '/a.png' }, editLink: { pattern: '${EDIT}/:path' }, footer: { copyright: '© Ann' } } })`;
  const files = { 'docs/.vitepress/config.ts': settings, 'docs/public/a.png': 'logo', 'docs/public/b.png': 'icon' };
  assert.equal(await shownBy(files), ALL);
});

test('Docusaurus, where a value that is code is left out', async () => {
  const files = (baseUrl) => ({
    'website/docusaurus.config.js': `export default { tagline: 'About it', url: 'https://ann.example', baseUrl: ${baseUrl},
      favicon: 'b.png', i18n: { defaultLocale: 'pt-BR' },
      presets: [['classic', { docs: { path: '../docs', routeBasePath: '/', editUrl: 'https://github.com/ann/tool/edit/main/website' } }]],
      themeConfig: { navbar: { logo: { src: 'a.png' } }, footer: { copyright: '© Ann' } } }`,
    'website/static/a.png': 'logo',
    'website/static/b.png': 'icon',
  });
  assert.equal(await shownBy(files("'/tool/'")), ALL);
  const { address, ...others } = ALL;
  assert.equal(await shownBy(files('process.env.BASE')), others);
});

test('Quartz', async () => {
  const files = {
    'quartz.config.ts': "export default { configuration: { locale: 'pt-BR', baseUrl: 'ann.example/tool' } }",
    'quartz/static/icon.png': 'icon',
  };
  assert.equal(await shownBy(files), { language: ALL.language, icon: ALL.icon, address: ALL.address });
});

test("MkDocs's edit link follows its rules", async () => {
  const cases = {
    '': 'https://github.com/ann/tool/edit/master/docs/guide/set%20up.md',
    'edit_uri: ""': undefined,
    'theme: material': undefined,
    'edit_uri: /bob/docs/edit/main/': 'https://github.com/bob/docs/edit/main/guide/set%20up.md',
    'edit_uri: "?path=docs/"': 'https://github.com/ann/tool?path=docs/guide/set%20up.md',
    'edit_uri: https://token@git.example/': undefined,
    'edit_uri: "javascript:alert(1)"': undefined,
    'edit_uri_template: "blob/main/{path}?plain=1"': 'https://github.com/ann/tool/blob/main/guide/set%20up.md?plain=1',
  };
  for (const [line, expected] of Object.entries(cases)) {
    assert.is((await shownBy({ 'mkdocs.yml': `repo_url: https://github.com/ann/tool\n${line}` })).edit, expected, line);
  }
});

test("the owner's settings are stronger, and an excluded logo stays out", async () => {
  const own = {
    description: 'Ours',
    language: 'de',
    baseUrl: 'https://b.example/',
    editUrl: 'https://b.example/{file}',
  };
  assert.equal(await shownBy(MKDOCS, { ...own, headerLinks: {}, footer: '', exclude: ['a.png'] }), {
    description: 'Ours',
    language: 'de',
    icon: 'icon',
    address: 'https://b.example/',
    edit: 'https://b.example/guide/set%20up.md',
  });
});

test('a site with its pages in wiki/ takes no address, and values that cannot be used fail no strict build', async () => {
  const settings = 'site_url: https://ann.example/größe/\ntheme: { logo: none.png, language: "x y" }';
  const site = repository({ ...PAGES, 'mkdocs.yml': settings });
  const { status, stderr } = await site.run('build', 'docs', '--strict', '--target', 'nginx');
  assert.is(status, 0, stderr);
  assert.equal(site.filesHolding('ann.example'), []);
});

test("a book's link to another book on its host stays, if the book keeps its addresses", async () => {
  const text = '[Vec](../../std/vec.html#method.push) [Gone](../../notes.md)';
  const site = repository({ 'book.toml': '', 'src/index.md': 'x', 'src/a/b.md': text });
  const deadLinks = async (options) =>
    (await site.build({ wiki: 'src', ...options })).problems().filter(({ code }) => code.startsWith('dead-')).length;
  assert.is(await deadLinks({ urls: 'file' }), 1);
  assert.match(site.body('a/b'), 'href="../../std/vec.html#method.push"');
  assert.equal([await deadLinks({}), await deadLinks({ urls: 'file', baseUrl: 'https://book.example/' })], [2, 2]);
});

test.run();
