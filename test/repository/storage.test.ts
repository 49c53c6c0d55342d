import * as assert from 'uvu/assert';
import { need } from '../support/needs.ts';
import { built, Project, writeFiles } from '../support/site.ts';
import { test } from '../support/test.ts';
import { OPEN_POLICY } from '../wiki/access/support.ts';

const history = (site, name) => site.page(name).versions.map((v) => [v.version, v.author, v.changeNote, v.text]);
const names = (site) => site.json('api/index.json').pages.map(({ name }) => name);

test('a folder of plain text files just works, and is left as it was', async () => {
  const site = await built({ 'Notes.txt': 'Hello' });
  assert.equal(history(site, 'Notes'), [[1, null, null, 'Hello']]);
  assert.equal(site.problems(), []);
  assert.match(site.read('index.html'), 'href="wiki/Notes.html"');
});

test('file names may be encoded or typed by hand', async () => {
  const files = ['C%2B%2B+tips', 'A%2FB', '%2Enet', '$$$Aux', 'My page', 'Käse', 'Per%20cent', 'C++', 'a + b'];
  const site = await built(Object.fromEntries(files.map((file) => [`${file}.txt`, 'x'])));
  assert.equal(names(site), ['.net', 'a + b', 'A/B', 'Aux', 'C++', 'C++ tips', 'Käse', 'My page', 'Per cent']);
});

test('both kinds of sidecar work in one wiki', async () => {
  const site = await built({
    'Flat.txt': 'flat',
    'Flat.properties': 'author=Zo\\u00EB\nchangenote=a\\: b\n',
    'Grown.txt': 'two',
    'Grown.properties': 'author=Early\nchangenote=unused\n',
    'OLD/Grown/1.txt': 'one',
    'OLD/Grown/page.properties': '2.author=Late\n2.changenote=second\n',
  });
  assert.equal(history(site, 'Flat'), [[1, 'Zoë', 'a: b', 'flat']]);
  assert.equal(history(site, 'Grown'), [
    [1, 'Early', null, 'one'],
    [2, 'Late', 'second', 'two'],
  ]);
});

test('gaps stay, deleted versions stay deleted, and the top file is the latest', async () => {
  const site = await built({
    'P.txt': 'four',
    'OLD/P/1.txt': 'one',
    'OLD/P/3.txt': 'three',
    'OLD/P/4.txt': 'leftover',
    'OLD/P/5.txt': 'removed',
    'OLD/P/page.properties': '1.author=Ann\n2.author=Bob\n4.author=Cy\n5.changenote=orphan\n',
  });
  assert.equal(history(site, 'P'), [
    [1, 'Ann', null, 'one'],
    [3, null, null, 'three'],
    [4, 'Cy', null, 'four'],
  ]);
  assert.equal(
    site.problems('deleted-version').map(({ file }) => file),
    ['content/OLD/P/4.txt', 'content/OLD/P/5.txt'],
  );
});

test('a history without its sidecar is numbered by its files', async () => {
  const site = await built({ 'P.txt': 'c', 'OLD/P/2.txt': 'a', 'OLD/P/10.txt': 'b' });
  assert.equal(
    site.page('P').versions.map(({ version }) => version),
    [2, 10, 11],
  );
});

test('with --history none, the current version stands alone', async () => {
  const files = { 'P.txt': 'new', 'OLD/P/1.txt': 'former', 'OLD/P/page.properties': '1.author=Ann\n2.author=Bob\n' };
  const site = await built(files, { history: 'none' });
  assert.equal(
    site.page('P').versions.map(({ version, url }) => [version, url]),
    [[2, 'wiki/P.html']],
  );
  assert.not(site.has('history'));
});

test('attachments keep their versions, in the legacy layouts too', async () => {
  need('posix');
  const site = await built({
    'P.txt': '[my plan.pdf]',
    'P-att/my+plan.pdf-dir/1.pdf': 'first',
    'P-att/my+plan.pdf-dir/3.pdf': 'third',
    'P-att/my+plan.pdf-dir/attachment.properties': '1.author=Ann\n3.author=Bob\n3.changenote=final\n',
    'P-att/old.txt/1.txt': 'legacy',
    'P-att/old.txt/attachment.properties': '1.author=Ann\n',
    'P-att/README-dir/1.': 'bare',
    'P-att/loose.png': 'not an attachment',
  });
  const [plan, ...others] = site.page('P').attachments;
  assert.equal(
    plan.versions.map((v) => [v.version, v.author, v.changeNote, site.read(v.url)]),
    [
      [1, 'Ann', null, 'first'],
      [3, 'Bob', 'final', 'third'],
    ],
  );
  assert.equal(
    others.map(({ name, url }) => [name, site.read(url)]),
    [
      ['old.txt', 'legacy'],
      ['README', 'bare'],
    ],
  );
  assert.match(site.body('P'), `href="../${plan.url}"`);
  assert.equal(
    site.problems().map(({ code, file }) => [code, file]),
    [
      ['stray-file', 'content/P-att/loose.png'],
      ['attachment-not-searched', 'content/P-att/my+plan.pdf-dir/3.pdf'],
    ],
  );
});

test("JSPWiki's properties give the settings, and the configuration and options override them", async () => {
  const site = new Project({
    'StartHere.txt': 'OtherPage [a.jpg] [Bug:7] [Cats]',
    'OtherPage.txt': 'x',
    'Cat.txt': 'x',
  });
  writeFiles(site.root, {
    'files/StartHere-att/a.jpg-dir/1.jpg': 'image',
    'wiki.properties': [
      'var.tracker=https://bugs.example.org',
      'jspwiki.applicationName=From properties',
      'jspwiki.frontPage=StartHere',
      'jspwiki.breakTitleWithSpaces=yes',
      'jspwiki.basicAttachmentProvider.storageDir=files',
      'jspwiki.interWikiRef.Bug=$tracker/%s',
      'jspwiki.translatorReader.camelCaseLinks = true ',
      'jspwiki.translatorReader.matchEnglishPlurals=false',
      'jspwiki.translatorReader.inlinePattern.1=*.jpg',
    ].join('\n'),
  });
  await site.build({ properties: 'wiki.properties' });
  assert.match(site.read('index.html'), /<title>Start Here\b.*From properties/);
  for (const part of [
    'href="../wiki/OtherPage.html"',
    'src="../attach/StartHere/a.jpg"',
    'https://bugs.example.org/7',
    'createpage">Cats',
  ]) {
    assert.match(site.body('StartHere'), part);
  }
  writeFiles(site.root, { 'wikigen.config.json': '{ "properties": "wiki.properties", "title": "From the file" }' });
  assert.match((await site.build()).read('index.html'), 'From the file');
  assert.match((await site.build({ title: 'From an option' })).read('index.html'), 'From an option');
});

test('an ISO-8859-1 wiki pairs its pages with attachment folders named in UTF-8', async () => {
  const files = { 'K%E4se.txt': Buffer.from('!! Süß\n[a.txt]', 'latin1'), 'K%C3%A4se-att/a.txt-dir/1.txt': 'x' };
  const site = await built(files, { encoding: 'ISO-8859-1' });
  assert.match(site.body('Käse'), 'id="section-K_E4se-S_FC_DF"');
  assert.equal(site.problems(), []);
});

test('Markdown files are pages only with a sidecar, a history or a Markdown wiki', async () => {
  const files = {
    'README.md': 'stray',
    'Both.md': '**md**',
    'Both.txt': 'txt',
    'Both.properties': 'author=Ann',
    'Loose.md': 'x',
  };
  const site = await built(files);
  assert.equal(names(site), ['Both']);
  assert.is(site.body('Both'), '<p><b>md</b></p>');
  assert.equal(
    site.problems().map(({ code, file }) => [code, file]),
    [
      ['duplicate-page', 'content/Both.txt'],
      ['not-a-page', 'content/Loose.md'],
      ['unused-file', 'content/README.md'],
    ],
  );
  assert.equal(names(await site.build({ syntax: 'markdown' })), ['Both', 'Loose', 'README']);
});

test('the syntax comes from filters.xml, properties, a page or a version', async () => {
  const site = new Project({
    'A.txt': '//a// *b*',
    'B.txt': '//a// *b*',
    'OLD/B/1.txt': "''a''",
    'OLD/B/page.properties': '1.author=A\n2.author=A\n1.markup.syntax=jspwiki\nmarkup.syntax=markdown\n',
  });
  const filter = '<filter><class>org.apache.wiki.filters.CreoleFilter</class></filter>';
  writeFiles(site.root, {
    'on/filters.xml': `<pagefilters>${filter}</pagefilters>`,
    'off/filters.xml': `<pagefilters><!-- ${filter} --></pagefilters>`,
    'on/jspwiki.policy': OPEN_POLICY,
    'off/jspwiki.policy': OPEN_POLICY,
    'md.properties': 'jspwiki.syntax=Markdown',
  });
  assert.is((await site.build({ webInf: 'on' })).body('A'), '<p><i>a</i> *b*</p>');
  assert.is(site.body('B'), '<p>//a// <i>b</i></p>');
  assert.match(site.read('history/B/1.html'), '<i>a</i>');
  assert.is((await site.build({ webInf: 'off' })).body('A'), '<p>//a// *b*</p>');
  assert.is((await site.build({ properties: 'md.properties' })).body('A'), '<p>//a// <i>b</i></p>');
});

test('a wiki that looks like another syntax gets a hint', async () => {
  const site = await built({ 'A.txt': '== Title ==\n[[B]]', 'B.txt': '|= a |= b' });
  assert.match(site.problems('other-syntax')[0].message, '--syntax creole');
  assert.equal((await site.build({ syntax: 'creole' })).problems('other-syntax'), []);
});

test.run();
