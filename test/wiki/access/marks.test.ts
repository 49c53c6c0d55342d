import * as assert from 'uvu/assert';
import { readMarks } from '../../../src/wiki/access/marks/marks.ts';
import { symlink } from '../../support/needs.ts';
import { built, differences, Project } from '../../support/site.ts';
import { test } from '../../support/test.ts';
import { KEEPING_BACK, PUBLISHING } from './marked-texts.ts';

const marked = (fields: string, text = 'Text') => `---\n${fields}\n---\n${text}`;
const namesOf = (site) => site.json('api/index.json').pages.map(({ name }) => name);
const commit = (site, subject) => site.git(['add', '-A']) + site.git(['commit', '-m', subject]);

test('a mark keeps a page back however it is written, and an example of one does not', () => {
  const isKeptBack = (start) => readMarks(`${start}\n\nText`).refusal !== null;
  assert.equal(
    KEEPING_BACK.filter((start) => !isKeptBack(start)),
    [],
  );
  assert.equal(PUBLISHING.filter(isKeptBack), []);
});

test('marks count in every layout and syntax, in old versions, and past the limits', async () => {
  const draft = marked('draft: true', 'qzsecret');
  const files = {
    'Main.txt': 'open',
    'OLD/Main/1.txt': draft,
    'A.txt': draft,
    'B.md': `${draft}\n\n${'>'.repeat(500)}`,
  };
  for (const [layout, syntax] of [
    [undefined, 'markdown'],
    ['jspwiki', 'jspwiki'],
    ['jspwiki', 'creole'],
    ['folders', undefined],
  ])
    assert.equal((await built(files, { layout, syntax })).filesHolding('qzsecret'), []);
});

test('the report gives the mark and its line, but no password', async () => {
  const site = await built({ 'Home.md': 'x', 'A.md': marked('title: A\npassword: qzsecret') });
  const [{ message, line }] = site.problems('withheld');
  assert.equal([message, line], ['It is withheld because its front matter says "password: …".', 3]);
});

test('a private page closes its folder under any usual name, whatever other marks it has', async () => {
  const owners = ['a/index', 'b/_index', 'c/C', 'd/Home', 'e/README', 'f/index.de', 'g/other'];
  const files = owners.flatMap((owner) => [
    [`${owner}.md`, marked('draft: true\nprivate: true')],
    [`${owner[0]}/pay.md`, 'x'],
  ]);
  const drafts = {
    'h/_index.md': marked('draft: true'),
    'h/pay.md': 'x',
    'i/i.md': marked('draft: true'),
    'i/pay.md': 'x',
  };
  assert.equal(namesOf(await built({ ...Object.fromEntries(files), ...drafts })), ['g/pay', 'i/pay']);
});

test('dg-publish keeps back the other pages and the earlier versions, until the setting says otherwise', async () => {
  const site = new Project({
    'a/index.md': 'qzsecret',
    'a/Note.md': 'qzsecret',
    'a/pic.png': 'x',
    'B.md': marked('publish: true'),
  });
  site.git(['init']);
  commit(site, 'qzsecret');
  await site.build({ history: 'git' });
  assert.match(site.problems('unmarked-pages')[0].message, 'requirePublishMark');
  commit(site.write({ 'a/Note.md': marked('dg-publish: true', '![](pic.png)') }), 'Publish');
  await site.build({ history: 'git' });
  assert.equal([namesOf(site), site.filesHolding('qzsecret')], [['a/Note'], []]);
  assert.ok(site.has('files/a/pic.png'));
  assert.is(site.problems('withheld').length, 2);
  assert.equal(namesOf(await site.build({ requirePublishMark: true })), ['a/Note', 'B']);
  assert.equal(namesOf(await site.build({ requirePublishMark: false })), ['a', 'a/Note', 'B']);
  assert.equal(site.problems('unmarked-pages'), []);
});

test('the commits that were made while a folder’s _index closed it stay withheld', async () => {
  const site = new Project({ 'hr/_index.md': marked('draft: true'), 'hr/pay.md': 'qzsecret' });
  site.git(['init']);
  commit(site, 'Start');
  commit(site.write({ 'hr/pay.md': 'open' }), 'Clean');
  commit(site.write({ 'hr/_index.md': 'open' }), 'Open');
  await site.build({ history: 'git' });
  assert.equal([namesOf(site), site.filesHolding('qzsecret')], [['hr/_index', 'hr/pay'], []]);
});

test('a page that is kept back, or lacks the required mark, is not included in another', async () => {
  const home = marked('dg-publish: true', '--8<-- "docs/a.md"\n\n--8<-- "docs/b.md"\n\n--8<-- "docs/c.md:4:4"');
  const site = await built(
    {
      'mkdocs.yml': 'site_name: A\nmarkdown_extensions: [pymdownx.snippets]',
      'docs/index.md': home,
      'docs/a.md': marked('dg-publish: true\nstatus: draft', 'qzsecret'),
      'docs/b.md': 'qzsecret',
      'docs/c.md': marked('dg-publish: true', 'qzopen <!-- qzsecret\n-->'),
    },
    { wiki: 'content/docs', removeComments: true },
  );
  assert.match(site.text('index'), 'qzopen');
  assert.equal(site.filesHolding('qzsecret'), []);
});

const commented = (word) =>
  `a %% ${word} %% https://a.org/%%${word}%%\n\n<div><code>x</code> %% ${word} %%</div>\n\n<!-- ${word} -->\n\n[//]: # (${word})\n\n\`%% code %%\`\n\n%% ${word}\n\n${word}`;

test('comments are hidden on the page, and a note counts those in the source', async () => {
  const site = await built({ 'Home.md': commented('qzsecret') });
  assert.not.match(site.body('Home'), 'qzsecret');
  assert.match(site.problems('published-comments')[0].message, '6 comments in 1 page');
  assert.is(site.problems('unclosed-comment')[0].line, 11);
});

test('in a docs folder, a %% that is never closed is text, and hides no later comment from removal', async () => {
  const files = { 'Home.md': 'A %% qzsecret %% cell takes %%time.\n\nThe rest <!-- qzsecret --> stays.' };
  for (const removeComments of [false, true]) {
    const site = await built(files, { generator: 'mkdocs', removeComments });
    assert.match(site.text('Home'), /takes %%time\.\s*The rest\s+stays/);
    assert.equal([site.filesHolding('qzsecret').length === 0, site.problems('unclosed-comment')], [removeComments, []]);
  }
});

test('with removeComments no byte of a site depends on a comment, in any version', async () => {
  const siteWith = (word, historyFormat) => {
    const files = { 'Home.md': '![[Note]]', 'Note.md': `New. ${commented(word)}`, 'OLD/Note/1.md': commented(word) };
    const dates = Object.fromEntries(Object.keys(files).map((file, at) => [file, `201${9 - at}-01-01`]));
    const options = { layout: 'folders', removeComments: true, baseUrl: 'https://example.org/', historyFormat };
    return new Project(files).date(dates).build(options);
  };
  for (const historyFormat of ['full', 'compact']) {
    const [site, twin] = [await siteWith('qzsecret', historyFormat), await siteWith('other', historyFormat)];
    assert.equal(differences(site.out, twin.out), []);
    assert.equal(
      site.page('Note').versions.map(({ text }) => text.includes('`%% code %%`')),
      [true, true],
    );
  }
});

test('a rule or a mark in a comment still counts when comments are removed', async () => {
  const [rule, mark] = ['<!-- [{ALLOW view Staff}]() -->\nqzsecret', '<!-- draft: true -->\nqzsecret'];
  const files = { 'Home.md': 'x', 'A.md': rule, 'B.md': mark, 'OLD/Home/1.md': rule, 'OLD/Home/2.md': mark };
  assert.equal((await built(files, { layout: 'folders', removeComments: true })).filesHolding('qzsecret'), []);
});

test('removeComments takes those of MDX, Liquid and Jinja too, however they are spaced', async () => {
  const text = 'a{/* x */ }b{ /* x */}c{%- comment %}x{% endcomment -%}d{# x #}e{#id}\n\n> [//]:# (x)\n';
  const site = await built({ 'Home.md': text }, { removeComments: true });
  assert.is(site.page('Home').versions[0].text, 'abcde{#id}\n\n> \n');
});

test('** stands for any number of folders, and a pattern that matches nothing suggests one that would', async () => {
  const files = { 'Home.md': 'x', 'drafts/a.md': 'x', 'b/drafts/c.md': 'x', 'b/notes/d.md': 'x', 'redrafts/e.md': 'x' };
  const site = await built(files, { exclude: ['**/drafts/**', 'notes/*', 'content/b/notes', 'b/ntoes/**', 'zzz/*'] });
  assert.equal(namesOf(site), ['b/notes/d', 'Home', 'redrafts/e']);
  assert.equal(
    site
      .problems('unused-pattern')
      .map(({ message }) => /mean "(.*)"/.exec(message)?.[1])
      .sort(),
    ['**/notes/*', 'b/notes', 'b/notes/**', undefined],
  );
});

test('.gitignore counts alike with and without a .git folder, and a link does not get past it', async () => {
  const site = new Project({
    '../.gitignore': 'content/above.md\n*.local.md\n',
    '.gitignore': '\ufeff/private/\r\n',
    'a/.gitignore': 'own.md\n!kept.local.md\n',
    ...Object.fromEntries(['above', 'private/x', 'a/own', 'a/b/x.local'].map((name) => [`${name}.md`, 'qzsecret'])),
    ...Object.fromEntries(['Home', 'own', 'a/private/x', 'a/kept.local'].map((name) => [`${name}.md`, 'open'])),
  });
  symlink('private/x.md', `${site.wiki}/Link.md`);
  symlink('own.md', `${site.wiki}/Fine.md`);
  for (const notes of [4, 0]) {
    await site.build();
    assert.equal(namesOf(site), ['a/kept.local', 'a/private/x', 'Fine', 'Home', 'own']);
    assert.equal([site.problems('ignored-file').length, site.problems('outside-link').length], [notes, 1]);
    assert.equal((await site.build({ layout: 'jspwiki', syntax: 'markdown' })).filesHolding('qzsecret'), []);
    site.git(['init']);
  }
});

test("it counts for JSPWiki's pages and attachments too, unless it names them all", async () => {
  const open = { 'Main.txt': 'x', 'Map.txt': 'x', 'Map-att/a.png-dir/1.png': 'qzopen' };
  const closed = ['Pay.txt', 'OLD/Pay/1.txt', 'Main-att/a.png-dir/1.png', 'Map-att/pay.csv-dir/1.csv'];
  const files = { ...open, ...Object.fromEntries(closed.map((file) => [file, 'qzsecret'])) };
  for (const inCheckout of [false, true]) {
    const build = (patterns, layout) => {
      const site = new Project({ ...files, '.gitignore': patterns });
      if (inCheckout) site.git(['init']);
      return site.build({ layout });
    };
    for (const layout of ['jspwiki', 'folders']) {
      const site = await build('Pay.txt\nMain-att/\n*.csv', layout);
      assert.equal([site.filesHolding('qzsecret'), site.filesHolding('qzopen').length > 0], [[], true]);
      assert.match(site.problems('attachments-withheld')[0].message, 'git ignores it');
    }
    for (const patterns of ['*.txt\n*.csv', '*-att/']) {
      const site = await build(patterns, 'jspwiki');
      assert.equal([namesOf(site), site.problems('attachments-withheld')], [['Main', 'Map', 'Pay'], []]);
    }
  }
});

test('a .gitignore that names the whole wiki folder is not the wiki’s', async () => {
  assert.equal(namesOf(await built({ '../.gitignore': '*', 'Home.md': 'x' })), ['Home']);
});

test.run();
