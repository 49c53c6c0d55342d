import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { bodyOf, built, Project } from '../../support/site.ts';

const listed = (site, key: string) =>
  Object.fromEntries(site.json('api/index.json').pages.map((page) => [page.name, page[key]]));

test('pages keep their folders in their names and addresses, and each is read by its ending', async () => {
  const site = await built({
    'Home.md': '**home**',
    'guide/Big-Plan.markdown': '**plan**',
    'guide/deep down/Café.creole': '//café//',
    'guide/index.md': 'guide',
    'guide/README.md': 'read me',
    'tools/README.md': 'tools',
    'Notes.rst': 'Title\n=====\n\n<b>',
  });
  assert.equal(listed(site, 'url'), {
    guide: 'wiki/guide.html',
    'guide/Big-Plan': 'wiki/guide/Big-Plan.html',
    'guide/deep down/Café': 'wiki/guide/deep-down/Café.html',
    'guide/README': 'wiki/guide/README.html',
    Home: 'wiki/Home.html',
    Notes: 'wiki/Notes.html',
    tools: 'wiki/tools.html',
  });
  assert.is(site.body('guide/deep down/Café'), '<p><i>café</i></p>');
  assert.match(site.body('Notes'), '<code>Title\n=====\n\n&lt;b&gt;');
  assert.equal(
    site.problems().map(({ code, file }) => [code, file]),
    [['unread-markup', 'content/Notes.rst']],
  );
});

test('files that would have one name, or one address, are all published', async () => {
  const site = await built({
    'guide.md': 'one',
    'guide.creole': 'two',
    'guide/index.md': 'three',
    'guide/1.html.md': 'four',
    'guide.html/a.md': 'five',
    'a b/c.md': 'six',
    'a-b/c.md': 'seven',
  });
  const texts = Object.keys(listed(site, 'url')).map((name) => `${name}: ${site.text(name)}`);
  assert.equal(texts.sort(), [
    'a b/c: six',
    'a-b/c: seven',
    'guide.creole: two',
    'guide.html/a: five',
    'guide/1.html: four',
    'guide/index: three',
    'guide: one',
  ]);
});

test('.txt files are pages at any depth if the top has one, with their sidecars and histories', async () => {
  const files = {
    'Home.md': '[plan](notes/BigPlan.txt)',
    'LICENSE.txt': 'terms',
    'notes/BigPlan.txt': '__now__ [big plans] [Home]',
  };
  const plain = await built(files);
  assert.equal(Object.keys(listed(plain, 'url')), ['Home']);
  assert.is(plain.read('files/notes/BigPlan.txt'), files['notes/BigPlan.txt']);

  const more = {
    'Main.txt': '[Big plan]',
    'notes/OLD/BigPlan/1.txt': 'before',
    'notes/OLD/BigPlan/page.properties': '1.author=Ann\n2.author=Bob',
    'notes/BigPlan-att/map.png-dir/1.png': 'map',
  };
  const site = await built({ ...files, ...more }, { layout: 'folders' });
  const page = site.page('notes/BigPlan');
  assert.equal(
    page.versions.map(({ author }) => author),
    ['Ann', 'Bob'],
  );
  assert.is(page.attachments[0].url, 'attach/notes/BigPlan/map.png');
  assert.equal(page.backlinks, ['Home', 'Main']);
  assert.match(site.body('notes/BigPlan'), '<b>now</b>');
});

test('a title comes from front matter, then a sole leading heading, then the file name', async () => {
  const site = await built(
    {
      'Home.md': '[[a]] [[b]] [[Two-Parts]]\n\n[{Index}]()',
      'a.md': '---\ntitle: Zebra <crossing>\n---\n# Other',
      'sub/b.md': '# Headed\n\ntext',
      'Two-Parts.md': '# One\n\n# Two',
      'C++-Guide.md': 'x',
      'log/2024-01-25-trip.md': 'x',
      'user-guide/index.md': 'x',
    },
    { baseUrl: 'https://example.org/' },
  );
  assert.equal(Object.values(listed(site, 'title')).sort(), [
    '2024-01-25 trip',
    'C++ Guide',
    'Headed',
    'Home',
    'Two Parts',
    'Zebra <crossing>',
    'user guide',
  ]);
  for (const url of [
    'wiki/a.html',
    'wiki/Home.html',
    'history/a/index.html',
    'history/a/1.html',
    'special/pages.html',
    'special/changes.html',
    'feed.xml',
  ]) {
    assert.match(site.read(url), 'Zebra &lt;crossing&gt;', url);
  }
  assert.match(site.body('Home'), 'Zebra &lt;crossing&gt;');
  assert.match(site.read('special/pages.html'), /Headed.*Home.*Two Parts.*user guide.*Zebra/s);
});

test('most names decide whether a hyphen reads as a space, and a name with a space keeps its hyphens', async () => {
  const site = await built({ 'Core-Functions.md': 'x', 'Date-Functions.md': 'x', 'Wi-Fi Sources.md': 'x' });
  const titles = () => site.json('api/index.json').pages.map(({ title }) => title);
  assert.equal(titles(), ['Core Functions', 'Date Functions', 'Wi-Fi Sources']);
  await site.write({ 'My notes.md': 'x', '2020-01-31.md': 'x' }).build();
  assert.equal(titles(), ['2020-01-31', 'Core-Functions', 'Date-Functions', 'My notes', 'Wi-Fi Sources']);
});

test('in a list, pages that share a title show as much of their folders as tells them apart', async () => {
  const site = await built({
    'Home.md': 'x',
    'api/File/read.md': '[[Home]]',
    'v1/Net/read.md': '[[Home]]',
    'v2/Net/read.md': '[[Home]]',
  });
  for (const url of ['special/pages.html', 'wiki/Home.html']) {
    assert.match(site.read(url), /read \(File\).*read \(v1\/Net\).*read \(v2\/Net\)/s, url);
  }
});

test('in a list, a title that looks like another page with its folder gets its own folder too', async () => {
  const site = await built({ 'Home.md': 'x', 'File/read.md': '[[Home]]', 'v1/other.md': '# read (File)\n\n[[Home]]' });
  assert.match(site.read('special/pages.html'), />read<.*>read \(File\) \(v1\)</s);
});

test('the front page is Home, else index, else README, unless a setting names one', async () => {
  const site = new Project({
    'Home.md': 'home',
    'index.md': 'index',
    'README.md': 'readme',
    'a/b.md': 'b',
    'home/index.md': 'a folder',
  });
  const front = async (options = {}) => bodyOf((await site.build(options)).read('index.html'));
  assert.is(await front({ frontPage: 'a/b' }), '<p>b</p>');
  assert.is(await front(), '<p>home</p>');
  site.remove('Home.md');
  assert.is(await front(), '<p>index</p>');
  site.remove('index.md');
  assert.is(await front(), '<p>readme</p>');
  await site.remove('README.md').build();
  assert.equal(site.problems('no-front-page'), []);
});

test('the nearest _Sidebar, _Header and _Footer frame a page, and link from their own folders', async () => {
  const site = await built({
    'Home.md': 'home',
    '_Sidebar.md': 'top menu [x](setup.md)',
    '_Footer.md': 'the footer',
    'setup.md': 'x',
    'guide/_sidebar.md': 'guide menu [x](setup.md)',
    'guide/_Header.creole': 'the header',
    'guide/index.md': 'x',
    'guide/setup.md': 'x',
    'guide/deep/page.md': 'x',
  });
  const frame = (url) =>
    [...site.read(url).matchAll(/the (?:header|footer)|(\w+ menu) <a [^>]*href="([^"]*)"/g)].map(([all, menu, href]) =>
      menu ? `${menu} ${href}` : all,
    );
  assert.equal(frame('wiki/Home.html'), ['top menu ../wiki/setup.html', 'the footer']);
  assert.equal(frame('special/pages.html'), ['top menu ../wiki/setup.html', 'the footer']);
  assert.equal(frame('wiki/guide.html'), ['the header', 'guide menu ../wiki/guide/setup.html', 'the footer']);
  assert.equal(frame('wiki/guide/deep/page.html'), [
    'the header',
    'guide menu ../../../wiki/guide/setup.html',
    'the footer',
  ]);
  assert.not.match(site.read('special/orphans.html'), /_Sidebar|_Footer/);
});

test('a flat Markdown wiki has the same addresses and front page in both layouts', async () => {
  const names = [
    'Main',
    'Home',
    'README',
    'index',
    '_Sidebar',
    'My+page',
    'K%C3%A4se',
    'A%2FB',
    'C++-Guide',
    'v1.html',
    'Two words',
  ];
  const files = Object.fromEntries(names.map((name) => [`${name}.md`, `${name} [x](mypages)`]));
  const [before, after] = [
    await built(files, { syntax: 'markdown', layout: 'jspwiki' }),
    await built(files, { syntax: 'markdown' }),
  ];
  assert.is(after.result.layout, 'folders');
  assert.equal(listed(after, 'url'), listed(before, 'url'));
  assert.is(bodyOf(after.read('index.html')), bodyOf(before.read('index.html')));
});

test('front matter gives aliases, tags and a description, and the edit link keeps its slashes', async () => {
  const site = await built(
    {
      'Home.md': '[[the moon]]',
      'sky/Luna.md': '---\naliases: [The Moon]\ntags: [night]\ndescription: Grey.\n---\ntext',
    },
    { baseUrl: 'https://example.org/', editUrl: 'https://example.org/edit/{file}' },
  );
  assert.match(site.body('Home'), 'href="../wiki/sky/Luna.html"');
  assert.equal(site.json('api/index.json').aliases, [
    { name: 'The Moon', url: 'wiki/The-Moon.html', target: 'sky/Luna' },
  ]);
  assert.match(site.read('tags/night.html'), 'wiki/sky/Luna.html');
  assert.match(site.read('wiki/sky/Luna.html'), '<meta name="description" content="Grey.">');
  assert.match(site.read('wiki/sky/Luna.html'), 'https://example.org/edit/sky/Luna.md');
});

test.run();
