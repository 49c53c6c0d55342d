import { mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Project, writeFiles } from '../support/site.ts';
import { at, clone, commit, datesOf } from './git-support.ts';

const GIT = { history: 'git' };
const textOf = (topic) => Array.from({ length: 12 }, (_, line) => `${topic} has a line ${line}.\n`).join('');
const notesOf = (site, page) => site.page(page).versions.map(({ changeNote }) => changeNote);
const aliasesOf = (site) => site.json('api/index.json').aliases.map(({ url, target }) => `${url} ${target}`);

/** Paths start at the top of the checkout, where the wiki is `content`. */
function moved(site, from, to, date = '2020-06-01') {
  mkdirSync(dirname(join(site.root, to)), { recursive: true });
  site.git(['mv', from, to]);
  return commit(site, date, 'Move', 'Mover');
}

test('a move is no version and keeps the date, but a rename is one', async () => {
  const origin = commit(new Project({ 'a/Page.md': textOf('One'), 'a/Old.md': textOf('Two') }), '2020-01-01', 'Start');
  const site = clone(
    moved(moved(origin, 'content/a/Page.md', 'content/b/Page.md'), 'content/a/Old.md', 'content/a/New.md'),
  );
  await site.build();
  assert.equal(
    [datesOf(site, 'b/Page'), datesOf(site, 'a/New'), aliasesOf(site)],
    [['2020-01-01'], ['2020-06-01'], []],
  );
  await site.build(GIT);
  assert.equal([datesOf(site, 'b/Page'), notesOf(site, 'a/New')], [['2020-01-01'], ['Start', 'Move']]);
  assert.equal(aliasesOf(site), ['wiki/a/Old.html a/New', 'wiki/a/Page.html b/Page']);
  assert.match(site.read('wiki/a/Page.html'), 'url=../../wiki/b/Page.html');
});

test("a moved page's links start from where it is today", async () => {
  const site = commit(new Project({ 'a/Page.md': '[x](Near.md)', 'a/Near.md': 'a', 'b/Near.md': 'b' }), '2020-01-01');
  await moved(site, 'content/a/Page.md', 'content/b/Page.md').build(GIT);
  assert.match(site.body('b/Page'), 'wiki/b/Near.html');
});

test('no redirect is left at a name that was withheld, or that is in use', async () => {
  const site = new Project({
    'qzdraft.md': `---\ndraft: true\n---\n${textOf('One')}`,
    'qzexcluded/Two.md': textOf('Two'),
    '_drafts/qzjekyll.md': textOf('Three'),
    'Taken.md': textOf('Four'),
    '_config.yml': 'title: Notes',
  });
  commit(site, '2020-01-01').remove('qzdraft.md', 'qzexcluded', '_drafts', 'Taken.md');
  site.write(Object.fromEntries(['One', 'Two', 'Three', 'Four'].map((name) => [`${name}.md`, textOf(name)])));
  commit(commit(site, '2020-02-01').write({ 'Taken.md': 'Another page.' }), '2020-03-01');
  await site.build({ ...GIT, exclude: ['qzexcluded'] });
  assert.equal([aliasesOf(site), site.filesHolding('qzdraft'), site.filesHolding('qzjekyll')], [[], [], []]);
  assert.equal([site.page('Four').version, site.text('Taken')], [2, 'Another page.']);
});

test('a page from outside starts at its move, with a note', async () => {
  const site = new Project({ 'Home.md': 'x' });
  writeFiles(site.root, { 'internal/Notes.md': textOf('One') });
  await moved(commit(site, '2020-01-01'), 'internal/Notes.md', 'content/Notes.md').build(GIT);
  assert.equal(notesOf(site, 'Notes'), ['Move']);
  assert.match(site.problems('moved-in')[0].message, 'deleted internal/Notes.md');
});

test('the first page of a wiki does not bring the history of a folder that stays', async () => {
  const site = new Project();
  writeFiles(site.root, { 'internal/A.md': textOf('A'), 'internal/B.md': textOf('B'), 'internal/C.md': textOf('C') });
  commit(site, '2020-01-01').git(['mv', 'internal/A.md', 'internal/B.md', 'content']);
  assert.equal(notesOf(await commit(site, '2020-02-01', 'Move').build(GIT), 'A'), ['Move']);
});

test('a wiki that was moved keeps its history, also of a branch from before, but its old folder is outside', async () => {
  const site = new Project();
  writeFiles(site.root, { 'doc/One.md': textOf('One'), 'doc/Two.md': textOf('Two') });
  commit(site, '2020-01-01', 'Start').git(['checkout', '-qb', 'side']);
  writeFiles(site.root, { 'doc/One.md': `${textOf('One')}More.\n` });
  commit(site, '2020-02-01', 'Side').git(['checkout', '-q', 'main']);
  site.git(['mv', 'doc/One.md', 'doc/Two.md', 'content']);
  commit(site, '2020-03-01', 'Move').git(['merge', '-m', 'Merge', 'side'], at('2020-04-01'));
  writeFiles(site.root, { 'doc/Three.md': textOf('Three') });
  await moved(commit(site, '2020-05-01'), 'doc/Three.md', 'content/Three.md').build(GIT);
  assert.equal(
    ['One', 'Two', 'Three'].map((page) => notesOf(site, page)),
    [['Start', 'Side'], ['Start'], ['Move']],
  );
  assert.equal([aliasesOf(site), datesOf(await clone(site).build(), 'Two')], [[], ['2020-01-01']]);
});

test('a wiki that was merged in from a repository of its own keeps its history', async () => {
  const wiki = commit(
    commit(new Project({ '../Home.md': 'one' }), '2020-01-01').write({ '../Home.md': 'two' }),
    '2020-02-01',
  );
  const site = commit(new Project({ '../README.md': 'A program.' }), '2020-03-01');
  site.git(['fetch', '-q', wiki.root]);
  site.git(['merge', '-s', 'ours', '--no-commit', '--allow-unrelated-histories', 'FETCH_HEAD']);
  site.git(['read-tree', '--prefix=content/', '-u', 'FETCH_HEAD']);
  assert.equal(datesOf(await commit(site, '2020-04-01').build(GIT), 'Home'), ['2020-01-01', '2020-02-01']);
});

test('a page in a submodule has its commits, unless they were made while the folder above it was closed', async () => {
  const inner = new Project();
  for (const month of [1, 3, 5]) commit(inner.write({ '../Page.md': `In month ${month}.` }), `2020-0${month}-01`);
  const site = commit(new Project({ 'Home.md': 'x', 'team.md': '---\nprivate: true\n---' }), '2019-01-01');
  commit(site.write({ 'team.md': 'Open.' }), '2020-02-01');
  site.git(['-c', 'protocol.file.allow=always', 'submodule', 'add', '-q', inner.root, 'content/team/part']);
  commit(site, '2020-06-01');
  assert.equal(datesOf(await site.build(), 'team/part/Page'), ['2020-05-01']);
  await site.build({ ...GIT, repositoryUrl: 'https://example.org/a/b' });
  assert.equal(datesOf(site, 'team/part/Page'), ['2020-03-01', '2020-05-01']);
  assert.not.match(site.read('history/team/part/Page/3.html'), 'example.org/a/b/');
  await site.write({ 'team/part/Page.md': 'Not committed.' }).build(GIT);
  assert.equal(notesOf(site, 'team/part/Page'), ['Edit', 'Edit', null]);
});

test.run();
