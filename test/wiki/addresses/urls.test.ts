import { readdirSync } from 'node:fs';
import { posix } from 'node:path';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { built, readFiles, SAMPLE_WIKI } from '../../support/site.ts';
import { slowProperty } from '../../support/slow-property.ts';
import { BASE, page, project, redirectsOf, sitemapOf, urlsOf } from './support.ts';

const wiki = (files, options = {}) => built(files, { layout: 'folders', baseUrl: BASE, ...options });

/** The links in a site's HTML that lead to no file. */
function deadLinks(site) {
  const files = readFiles(site.out);
  return [...files]
    .filter(([name]) => name.endsWith('.html') && !/^404\.html$|^attach\//.test(name))
    .flatMap(([name, bytes]) =>
      Array.from(bytes.toString().matchAll(/<\w[^<>]* (?:href|src)="(?![#/]|\w+:)([^"#?]+)/g), ([, href]) =>
        posix.join(posix.dirname(name), href),
      )
        .filter((target) => !files.has(target))
        .map((target) => `${name}: ${target}`),
    );
}

const GUIDE = {
  'Home.md': '[[guide/setup]]',
  'README.md': 'Text',
  'guide/index.md': 'Text',
  'guide/setup.md': page('aliases: [Install]'),
  'guide/a.md': page('slug: b'),
  'guide/c.md': page('slug: /top'),
  'd.md': page('permalink: /folder/'),
  'e.md': page('permalink: /one/file.html'),
};

test('urls says where pages go, and permalink and slug count outside wiki/', async () => {
  const fixed = { guide: 'guide/index.html', d: 'folder/index.html', e: 'one/file.html' };
  const others = {
    Home: 'Home',
    README: 'README',
    'guide/setup': 'guide/setup',
    'guide/a': 'guide/b',
    'guide/c': 'top',
  };
  for (const [urls, ending] of [
    ['directory', '/index.html'],
    ['file', '.html'],
  ]) {
    const site = await wiki(GUIDE, { urls });
    const moved = Object.entries(others).map(([name, path]) => [name, path + ending]);
    assert.equal(urlsOf(site), { ...fixed, ...Object.fromEntries(moved) });
    assert.is(site.json('api/index.json').aliases[0].url, `Install${ending}`);
    assert.match(site.read('index.html'), `href="guide/setup${ending}"`);
    assert.ok(sitemapOf(site).includes('guide/'));
    assert.not.ok(site.has('wiki'));
  }
  const usual = await wiki(GUIDE);
  assert.is(urlsOf(usual)['guide/a'], 'wiki/guide/a.html');
  assert.equal(redirectsOf(usual), { 'folder/index.html': 'wiki/d.html', 'one/file.html': 'wiki/e.html' });
});

test('every link of the sample wiki leads to a file, and its wiki/ addresses can be kept', async () => {
  const before = urlsOf(await built({}, { wiki: SAMPLE_WIKI, history: 'none' }));
  for (const urls of ['directory', 'file']) {
    const site = await built({}, { wiki: SAMPLE_WIKI, urls, redirectWikiUrls: true, baseUrl: BASE });
    assert.equal(deadLinks(site), []);
    const redirects = redirectsOf(site);
    for (const [name, url] of Object.entries(urlsOf(site))) assert.is(redirects[before[name]], url);
    assert.not.match(site.read('feed.xml'), 'wiki/');
  }
});

test("pages called api, history, search and 404 keep their addresses, beside the site's own files", async () => {
  const names = ['api', 'history', 'search', '404', 'tags', 'history/api', 'tags/red', 'files/map.png', 'folders/sky'];
  const files = {
    ...Object.fromEntries([...names, 'sky/moon'].map((name) => [`${name}.md`, `Page ${name}.`])),
    'index.md': `${page('tags: [red, index]')} ![](map.png)`,
    'map.png': 'image',
  };
  for (const [urls, ending] of [
    ['directory', '/index.html'],
    ['file', '.html'],
  ]) {
    const site = await wiki(files, { urls });
    for (const name of names) assert.match(site.read(name + ending), `Page ${name}.`);
    assert.match(site.read(site.page('api').versions[0].url.replace('1.html', 'index.html')), 'History');
    assert.ok(site.has('search/index.js') && site.has('404.html'));
    assert.equal(deadLinks(site), []);
    assert.equal(
      site.problems().filter(({ code }) => /address|own-file/.test(code)),
      [],
    );
    assert.is(
      sitemapOf(site).some((link) => link.startsWith('404')),
      urls === 'directory',
    );
  }
});

test("a redirect gives way to the site's own files, and says so", async () => {
  const taken = ['/history/Home/', '/tags/red.html', '/special/search.html', '/wiki/Home.html'];
  const site = await wiki({
    'Home.md': page('tags: [red]'),
    'a.md': page(`redirect_from: [${taken}, /api/, /history/]`),
  });
  assert.equal(Object.keys(redirectsOf(site)), ['api/index.html', 'history/index.html']);
  assert.is(site.problems('unusable-address').length, taken.length);
});

test('of two pages that want one address, that which has it by its path keeps it', async () => {
  const site = await wiki({ 'a.md': page('permalink: /B'), 'b.md': 'Text' }, { urls: 'directory' });
  assert.equal(urlsOf(site), { a: 'a/index.html', b: 'b/index.html' });
  assert.match(site.problems('address-clash')[0].message, '"b" has it');
});

test('a page that a generator put at the root is the front page, unless the owner names another', async () => {
  const files = { 'mkdocs.yml': 'docs_dir: content', 'content/index.md': 'First.', 'content/Home.md': 'Second.' };
  assert.match((await project(files, { urls: 'directory' })).read('index.html'), 'First.');
  const site = await project(files, { urls: 'file', frontPage: 'Home' });
  assert.match(site.read('index.html'), 'Second.');
  assert.match(site.read(urlsOf(site).index), 'First.');
});

test('no permalink or redirect leaves the output folder, or clashes with another file on any disk', async () => {
  const part = fc.constantFrom(
    ...['..', '.', '', '%2e%2e', '..\\..', 'C:', '.git', 'con', 'a.', 'a"b', 'a?b', 'a b', '%00', 'x'.repeat(300)],
    ...['a', 'A', 'a.html', 'A.HTML', 'index', 'Index.html', '404', 'é', 'e\u0301', 'wiki', 'p0', 'P0.html', '1.html'],
    ...['api', 'index.json', 'pages', 'p0.json', 'history', 'assets', 'site.css', 'search', 'index.js', 'special'],
    ...['tags', 'red', 'files', 'map.png', 'nginx.conf', 'sitemap.xml', 'CNAME'],
  );
  const path = fc.array(part, { minLength: 1, maxLength: 3 }).map((parts) => JSON.stringify(`/${parts.join('/')}`));
  const text = fc
    .tuple(fc.constantFrom('permalink', 'slug'), path, fc.array(path, { maxLength: 4 }))
    .map(([key, own, former]) => `${page(`${key}: ${own}`, `redirect_from: [${former}]`, 'tags: [red]')} ![](map.png)`);
  const texts = fc.array(text, { minLength: 6, maxLength: 12 });
  const property = fc.asyncProperty(texts, fc.constantFrom('wiki', 'directory', 'file'), async (texts, urls) => {
    const files = { 'map.png': 'image', ...Object.fromEntries(texts.map((text, at) => [`p${at}.md`, text])) };
    const site = await wiki(files, { urls, redirectWikiUrls: true, target: 'nginx', cache: false });
    assert.equal(readdirSync(site.root).sort(), ['content', 'dist']);
    const listed = Object.values(site.json('.wikigen-manifest.json').files).flat();
    assert.equal([...readFiles(site.out).keys()], ['.wikigen-manifest.json', ...listed].sort());
    const names = listed.map((name) => name.normalize('NFC').toLowerCase());
    assert.equal(
      names.filter((name, at) => names.indexOf(name) !== at || names.some((other) => other.startsWith(`${name}/`))),
      [],
    );
    assert.equal(
      names.filter((name) => /[\\:?"\0]|\.\/|(?:^|\/)(?:\.|con[./])/.test(name)),
      [],
    );
    assert.is(Object.keys(urlsOf(site)).length, texts.length);
    assert.equal(deadLinks(site), []);
  });
  await fc.assert(property, slowProperty(40));
});

test.run();
