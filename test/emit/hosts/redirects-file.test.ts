import netlify from 'netlify-redirector';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { built, differences, Project, tempFolder, writeFiles } from '../../support/site.ts';
import { OLD_WIKI } from './wiki.ts';

const rulesOf = (site) => site.read('_redirects').trim().split('\n').slice(1);
const aliases = (count, prefix) => `[{Alias name='${Array.from({ length: count }, (_, at) => prefix + at)}'}]`;

test("Netlify's own matcher leads old addresses to their pages", async () => {
  const site = await built(OLD_WIKI, { target: 'netlify', formerUrls: ['https://old.example/JSPWiki'] });
  const matcher = await netlify.parsePlain(site.read('_redirects'), {});
  const follow = (address) => {
    const [path, query = ''] = address.split('?');
    const rule = matcher.match({ scheme: 'https', host: 'a.example', path, query, getHeader() {}, getCookie() {} });
    const file = [path, `${path}.html`].find((url) => /\.\w+$|^\/$/.test(url) && site.has(decodeURI(url)));
    if (file && !rule?.force) return file;
    return rule?.status === 301 ? follow(rule.to) : 404;
  };
  const expected = {
    '/Wiki.jsp?page=Main': '/wiki/Main.html',
    '/Wiki.jsp?page=My%20page': '/wiki/My-page.html',
    '/Wiki.jsp?page=C%2B%2B': '/wiki/C-plus-plus.html',
    '/Wiki.jsp?page=K%C3%A4se': '/wiki/K%C3%A4se.html',
    '/JSPWiki/Edit.jsp?page=Front+door': '/wiki/Main.html',
    '/JSPWiki/wiki/My%20page': '/wiki/My-page.html',
    '/wiki/Home.html': '/wiki/Main.html',
    '/wiki/Home': '/wiki/Main.html',
    '/wiki/PageIndex': '/special/pages.html',
    '/attach/My%20page/my%20notes.txt': '/attach/My-page/my-notes.txt',
    '/attach?page=Main/a.png': '/attach/Main/a.png',
    '/Wiki.jsp': '/',
    // The 404 page's script finds the version, where a redirect to the page would lose it.
    '/Wiki.jsp?page=Main&version=1': 404,
  };
  assert.equal(Object.fromEntries(Object.keys(expected).map((from) => [from, follow(from)])), expected);
});

test('page names stay text in the rules, and withheld pages stay out', async () => {
  for (const target of ['cloudflare', 'gitlab']) {
    const site = await built(OLD_WIKI, { target, baseUrl: 'https://example.org/docs/' });
    const rules = rulesOf(site);
    for (const rule of rules) assert.match(rule, /^\/docs\/[^\s*:#?]+ \/docs\/[\w.~/%-]* 301$/);
    for (const rule of [
      '/docs/wiki/Q%26A%20%231%3F /docs/wiki/Q-and-A-sharp-1.html 301',
      '/docs/wiki/Front%20door /docs/wiki/Main.html 301',
      '/docs/wiki/Home.html /docs/wiki/Main.html 301',
    ])
      assert.is(rules.includes(rule), target === 'cloudflare');
    assert.not.match(rules.join('\n'), '%2A');
    assert.equal(site.filesHolding('secret'), []);
  }
});

const MOVED = {
  'Home.md': 'x',
  'sky/Mars.md':
    '---\nredirect_from: [/Mars_(planet)/, /Käse.html, /Red planet.html, /folders/sky.html, /folders/sky/]\n---\nx',
};

test('Netlify and Cloudflare get a path both as browsers send it and escaped', async () => {
  const site = await built(MOVED, { target: 'netlify' });
  const matcher = await netlify.parsePlain(site.read('_redirects'), {});
  for (const path of ['/Mars_(planet)', '/Mars_%28planet%29/', '/K%C3%A4se.html', '/Red%20planet']) {
    const rule = matcher.match({ scheme: 'https', host: 'a.example', path, query: '', getHeader() {}, getCookie() {} });
    assert.equal([rule?.to, rule?.force], ['/wiki/sky/Mars.html', true], path);
  }
  const sources = rulesOf(await site.build({ target: 'cloudflare' })).map((rule) => rule.split(' ')[0]);
  assert.ok(sources.includes('/Mars_(planet)/') && sources.includes('/Mars_%28planet%29/'));
  assert.ok(site.has('folders/sky.html'));
  assert.equal(
    sources.filter((path) => /^\/folders\/sky(?:\.html)?$/.test(path)),
    [],
  );
});

test('a rule for a folder leaves the page of the same name alone, where the host cannot tell them apart', async () => {
  const files = { '../mkdocs.yml': 'docs_dir: content', 'guide.md': 'x' };
  const sourcesFor = async (target) =>
    rulesOf(await built(files, { target, urls: 'file' })).map((rule) => rule.split(' ')[0]);
  assert.equal(await sourcesFor('netlify'), ['/guide/index.html']);
  assert.equal(await sourcesFor('cloudflare'), ['/guide/', '/guide/index.html']);
});

test('GitLab gets decoded paths, and a redirect file only where it has no rule, since files come first there', async () => {
  const site = await built(MOVED, { target: 'gitlab' });
  assert.ok(rulesOf(site).includes('/Käse.html /wiki/sky/Mars.html 301'));
  assert.equal(
    ['Käse.html', 'Mars_(planet)/index.html', 'Red planet.html'].map((file) => site.has(file)),
    [false, false, true],
  );
  const many = Array.from({ length: 600 }, (_, at) => `/old${at}.html`);
  await site.write({ 'Home.md': `---\nredirect_from: [${many}]\n---\nx` }).build({ target: 'gitlab' });
  const sources = new Set(rulesOf(site).map((rule) => rule.split(' ')[0]));
  assert.equal(
    many.filter((path) => !sources.has(path) && !site.has(path)),
    [],
  );
  assert.is(site.problems('redirect-limit').length, 1);
});

test('no rule hides a page, on a host that follows rules before it looks for files', async () => {
  const site = await built(
    { 'Main.txt': 'x', 'Main.html.txt': 'x', 'A+B.txt': 'x', 'A-B.txt': 'x' },
    { target: 'cloudflare' },
  );
  const sources = rulesOf(site).map((rule) => decodeURIComponent(rule.split(' ')[0]));
  assert.ok(sources.includes('/wiki/A B'));
  assert.equal(
    sources.filter((path) => path !== '/wiki/' && (site.has(path) || site.has(`${path}.html`))),
    [],
  );
  assert.match(site.read('_headers'), '/*\n  X-Content-Type-Options: nosniff\n/assets/*\n  Cache-Control: public');
});

test("the rules stay within the host's limits, and a note says what is left out", async () => {
  const site = new Project({ 'Main.txt': aliases(1010, 'Name!') });
  for (const [target, most] of [
    ['cloudflare', 2000],
    ['gitlab', 1000],
  ]) {
    await site.build({ target });
    assert.is(rulesOf(site).length, most);
    assert.match(site.problems('redirect-limit')[0].message, `holds only ${most} of`);
  }
  await site.write({ 'Main.txt': aliases(600, 'ä!'.repeat(40)) }).build({ target: 'gitlab' });
  assert.ok(Buffer.byteLength(site.read('_redirects')) <= 64_000);
  assert.is(site.problems('redirect-limit').length, 1);
});

test("a host's files follow the wiki, and go when the target changes", async () => {
  const site = new Project(OLD_WIKI);
  for (const target of ['apache', 'github', 'nginx', 'netlify', undefined]) {
    await site.write({ 'Late+page.txt': 'Open.' }).build({ target });
    await site.write({ 'Late+page.txt': '[{ALLOW view Ann}]' }).build({ target });
    const out = tempFolder();
    await site.build({ target, out, cache: false });
    assert.equal(differences(site.out, out), []);
  }
});

test("the owner's own .htaccess is never replaced", async () => {
  const site = new Project({ 'Main.txt': 'x' });
  writeFiles(site.out, { '.htaccess': 'Require valid-user' });
  const { status, stderr } = await site.run('build', '--target', 'apache');
  assert.is(status, 1);
  assert.match(stderr, /\.htaccess: error: .*output-not-ours/);
  assert.is(site.read('.htaccess'), 'Require valid-user');
});

test.run();
