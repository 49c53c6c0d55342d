import { rmSync } from 'node:fs';
import { join } from 'node:path';
import * as assert from 'uvu/assert';
import { repository } from '../config/generators/support.ts';
import { symlink } from '../support/needs.ts';
import { built, differences, writeFiles } from '../support/site.ts';
import { test } from '../support/test.ts';

const SVG = '<svg xmlns="http://www.w3.org/2000/svg"><script>alert(1)</script></svg>';
const leftOut = (site) =>
  site
    .problems('static-file-left-out')
    .map(({ file }) => file.replaceAll('\\', '/'))
    .sort();

async function assertEqualsCleanBuild(site, options) {
  await site.build(options);
  const clean = join(site.root, 'clean');
  rmSync(clean, { recursive: true, force: true });
  const { result } = site;
  await site.build({ ...options, out: clean, cache: false });
  assert.equal(differences(site.out, clean), []);
  assert.equal(result.problems, site.problems());
}

test("CNAME and robots.txt go from the wiki's top to the site's", async () => {
  const site = await built({ 'Home.md': 'x', CNAME: 'wiki.example', 'robots.txt': 'User-agent: *', 'a/CNAME': 'x' });
  assert.equal([site.read('CNAME'), site.read('robots.txt')], ['wiki.example', 'User-agent: *']);
  assert.equal(site.problems('unused-file').length, 1);
  await site.remove('CNAME').build();
  assert.not(site.has('CNAME'));
});

test('in a JSPWiki folder CNAME is copied too, but robots.txt is a page', async () => {
  const site = await built({ 'Main.txt': 'x', CNAME: 'wiki.example', 'robots.txt': '[{ALLOW view Ann}] secret' });
  assert.is(site.read('CNAME'), 'wiki.example');
  assert.equal([site.filesHolding('secret'), site.problems('unused-file')], [[], []]);
});

test('a file that the owner keeps in the output folder survives, until the owner removes it', async () => {
  const site = repository({ 'content/Home.md': 'x', 'content/CNAME': 'theirs', 'dist/CNAME': 'mine' });
  await site.build({ strict: true });
  assert.equal([site.read('CNAME'), leftOut(site)], ['mine', ['content/CNAME']]);
  await site.remove('CNAME').build();
  assert.is(site.read('CNAME'), 'mine');

  await site.write({ CNAME: 'theirs' }).build();
  rmSync(join(site.out, 'CNAME'));
  assert.is((await site.build()).read('CNAME'), 'theirs');
});

test("the owner's files are copied as they are, without secrets, and never over the site's", async () => {
  const copied = { 'a b/demo.html': '<script></script>', '.well-known/security.txt': 'x', 'assets/a.svg': SVG };
  const clashing = ['404.html', 'API/index.json', 'assets/site.css', 'index.html/x.txt', 'special'];
  const site = repository({ 'content/Main.txt': 'x', 'ads.txt': 'ads', '.gitignore': '*.key' });
  writeFiles(join(site.root, 'public'), {
    ...copied,
    ...Object.fromEntries(
      [...clashing, '.env', 'a.key', 'userdatabase.xml', 'HR/pay.pdf'].map((name) => [name, 'unwanted']),
    ),
  });
  await site.build({ static: ['public', 'ads.txt'], exclude: ['HR/*'] });
  for (const [name, text] of Object.entries({ ...copied, 'ads.txt': 'ads' })) assert.is(site.read(name), text);
  assert.equal(site.filesHolding('unwanted'), []);
  assert.equal(leftOut(site), [...clashing, 'HR/pay.pdf'].map((name) => `public/${name}`).sort());
  await assertEqualsCleanBuild(site, { static: ['public'] });
});

test('a static file makes room for a page that comes later, and returns when the page goes', async () => {
  const site = repository({ 'content/Home.md': 'x', 'public/a/index.html': 'static', 'public/b': 'static' });
  const options = { static: ['public'], urls: 'directory' };
  await site.build(options);
  await assertEqualsCleanBuild(site.write({ 'a.md': 'Page A', 'b.md': 'Page B' }), options);
  assert.match(site.read('a/index.html'), 'Page A');
  await assertEqualsCleanBuild(site.remove('a.md', 'b.md'), options);
  assert.equal([site.read('a/index.html'), site.read('b')], ['static', 'static']);
});

test('a static folder in the wiki gives away no page and no withheld file', async () => {
  const site = await built(
    {
      'Home.md': '[Guide](/guide.pdf)',
      'public/guide.pdf': 'public',
      'public/draft.md': '---\ndraft: true\n---\nsecret',
      'public/team/index.md': '[{ALLOW view Ann}]',
      'public/team/plan.pdf': 'secret',
      'public/old.pdf': 'secret',
    },
    { static: ['content/public'], exclude: ['public/old.pdf'] },
  );
  assert.equal(
    [site.read('guide.pdf'), site.filesHolding('secret'), site.problems('dead-attachment')],
    ['public', [], []],
  );
});

test("a generator's static folder is copied, but where authors can write it, nothing in it can run", async () => {
  const files = { 'img/a.png': 'png', 'a.svg': SVG, 'a.js': 'alert(1)' };
  const site = repository({ 'content/index.md': 'x', 'content/.vitepress/config.js': 'export default {}' });
  writeFiles(join(site.wiki, 'public'), files);
  await site.build();
  assert.equal([site.read('img/a.png'), site.filesHolding('alert(1)')], ['png', []]);
  assert.equal([site.has('a.svg'), leftOut(site)], [true, ['content/public/a.js']]);

  const beside = repository({ 'docs/a.md': 'x', 'docusaurus.config.js': 'export default {}' });
  writeFiles(join(beside.root, 'static'), files);
  await beside.build({ wiki: 'docs' });
  for (const [name, text] of Object.entries(files)) assert.is(beside.read(name), text);
});

test("a generator's settings and links cannot reach files outside its project", async () => {
  const site = repository({
    'book/docs/a.md': 'x',
    'book/static/a.png': 'png',
    'book/docusaurus.config.js':
      "export default { staticDirectories: ['static', '../private', '.'], favicon: 'b.png' }",
    'private/b.png': 'secret',
  });
  symlink(join(site.root, 'private/b.png'), join(site.root, 'book/static/b.png'));
  await site.build({ wiki: 'book/docs' });
  assert.equal([site.read('a.png'), site.filesHolding('secret'), site.has('docs/a.md')], ['png', [], false]);
  assert.equal(
    site.problems().filter(({ severity }) => severity === 'warning'),
    [],
  );
});

test('a published image also keeps the address that MkDocs gave it', async () => {
  const site = repository({
    'mkdocs.yml': '',
    'docs/index.md': '![](img/a.png)',
    'docs/img/a.png': 'a',
    'docs/img/b.png': 'b',
  });
  await site.build({ wiki: 'docs' });
  assert.not(site.has('img'));
  await site.build({ wiki: 'docs', urls: 'directory' });
  assert.equal([site.read('img/a.png'), site.has('img/b.png')], ['a', false]);
  await site.build({ wiki: 'docs', urls: 'directory', static: ['docs'] });
  assert.equal([site.read('img/b.png'), site.has('index.md'), leftOut(site)], ['b', false, []]);
});

test('the setting refuses a missing path, and a folder that holds the wiki', async () => {
  for (const [path, message] of [
    ['nothing', 'does not exist'],
    ['.', 'above the wiki'],
  ]) {
    const site = repository({ 'content/Main.txt': 'x', 'wikigen.config.json': JSON.stringify({ static: [path] }) });
    assert.match((await site.run('build')).stderr, message);
  }
});

test.run();
