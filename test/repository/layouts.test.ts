import { join } from 'node:path';
import * as assert from 'uvu/assert';
import { symlink } from '../support/needs.ts';
import { built, Project, writeFiles } from '../support/site.ts';
import { test } from '../support/test.ts';

const names = (site) => site.json('api/index.json').pages.map(({ name }) => name);

for (const [files, layout] of [
  [['a.md'], 'folders'],
  [['sub/a.creole'], 'folders'],
  [['a.md', 'LICENSE.txt', 'requirements-dev.txt', 'robots.txt', 'gradle.properties', 'sub/notes.txt'], 'folders'],
  [['README.txt'], 'jspwiki'],
  [['a.md', 'Main.txt'], 'jspwiki'],
  [['a.md', 'a.properties'], 'jspwiki'],
  [['a.md', 'OLD/a/1.md'], 'jspwiki'],
  [['a.md', 'README.txt', 'README-att/b.png-dir/1.png'], 'jspwiki'],
] as const) {
  test(`${files.join(', ')}: the layout is ${layout}, and the build says so`, async () => {
    const { stdout, stderr } = await new Project(Object.fromEntries(files.map((file) => [file, 'x']))).run('build');
    assert.match(stdout + stderr, `the ${layout} layout`);
  });
}

for (const [engine, files] of [
  ['DokuWiki', { 'start.txt': '====== Welcome ======\n\ntext', 'other.txt': 'text', 'third.txt': 'text' }],
  ['DokuWiki', { 'a.txt': 'See [[team:pay]].', 'b.txt': '===== B =====\n' }],
  ['DokuWiki', { 'README.md': 'x', 'conf/acl.auth.php': '*  @ALL  0', 'data/pages/a.txt': 'x' }],
  ['TWiki', { 'WebHome.txt': '---+ Welcome', 'A.txt': 'x', 'B.txt': 'x', 'RCS/A.txt,v': 'x' }],
  ['TWiki', { 'A.txt': '%META:TOPICINFO{author="Ann"}%\ntext', 'B.txt': 'x', 'C.txt': 'x' }],
  ['Zim', { 'Home.txt': 'Content-Type: text/x-zim-wiki\n\n====== Home ======' }],
  ['Zim', { 'notebook.zim': '[Notebook]', 'A.txt': 'x' }],
] as const) {
  test(`${Object.keys(files).join(', ')}: it is refused as ${engine}, unless the syntax is named`, async () => {
    const site = new Project(files);
    const { status, stderr } = await site.run('build');
    assert.is(status, 1);
    assert.match(stderr, `this is a ${engine}`);
    assert.not.ok(site.has('index.html'));
    assert.is((await site.run('build', '--syntax', 'jspwiki')).status, 0);
  });
}

test('a JSPWiki that has such page names, or quotes such markup, is built', async () => {
  const site = await built({ 'start.txt': '!!! Start', 'WebHome.txt': 'x', 'Others.txt': '{{{\n---+ Title\n}}}' });
  assert.is(site.result.pages, 3);
});

test('in a JSPWiki folder, a link to an unpublished Markdown file names the file and the flag', async () => {
  const site = await built({ 'Main.txt': '[Big plan]\n[Setup]\n[Nothing]', 'Big-Plan.md': 'x', 'guide/setup.md': 'x' });
  const [plan, setup, nothing] = site.problems('dead-link').map(({ message }) => message);
  assert.match(plan, /Big-Plan\.md.*--layout folders/);
  assert.match(setup, /guide\/setup\.md.*--layout folders/);
  assert.not.match(nothing, '--layout');
  assert.not.match(JSON.stringify(site.problems()), '--syntax markdown');
});

test('dot files, installed packages and what git ignores are no part of the wiki', async () => {
  const site = new Project({
    'Home.md': '![](local/a.png) ![](.hidden/b.png)',
    '.gitignore': 'local/\n*.secret.md\nforced.md',
    'forced.md': 'x',
    'new.md': 'x',
    'local/a.png': 'x',
    'local/a.md': 'x',
    'sub/pay.secret.md': 'x',
    '.hidden/b.png': 'x',
    '.trash/c.md': 'x',
    'node_modules/d/README.md': 'x',
    'inner/.gitignore': 'mine.md',
    'inner/mine.md': 'x',
  });
  site.git(['init']);
  site.git(['add', '-f', 'content/forced.md']);
  site.git(['-C', 'content/inner', 'init']);
  await site.build();
  assert.equal(names(site), ['forced', 'Home', 'new']);
  assert.is(site.problems('dead-attachment').length, 2);
});

test('a wiki folder that the checkout around it ignores is built all the same', async () => {
  const site = new Project({ 'Home.md': 'x', 'sub/a.md': 'x' });
  writeFiles(site.root, { '.gitignore': 'content/' });
  site.git(['init']);
  assert.equal(names(await site.build()), ['Home', 'sub/a']);
});

test('a link is followed from one page to another, and to nothing else', async () => {
  const site = new Project({
    'Home.md': '![](pic.png) ![](out/pic.png)',
    'real.md': 'real',
    '.private/a.md': 'qzsecret',
  });
  writeFiles(site.root, { 'out/pic.png': 'qzsecret', 'out/page.md': 'qzsecret' });
  const links = {
    'same.md': 'real.md',
    'a.md': '.private/a.md',
    'b.md': '../out/page.md',
    'pic.png': '../out/pic.png',
    out: '../out',
  };
  for (const [name, target] of Object.entries(links)) symlink(target, join(site.wiki, name));
  await site.build();
  assert.equal(names(site), ['Home', 'real', 'same']);
  assert.equal(site.filesHolding('qzsecret'), []);
  assert.is(site.problems('outside-link').length, 4);
});

test('a folder named RCS can hold pages, but an RCS archive is never published', async () => {
  const site = await built({ 'Home.md': '[x](a/RCS/Pay.txt,v)', 'a/RCS/Intro.md': 'x', 'a/RCS/Pay.txt,v': 'qzsecret' });
  assert.equal(names(site), ['a/RCS/Intro', 'Home']);
  assert.equal(site.filesHolding('qzsecret'), []);
  assert.is(site.problems('no-page')[0].file, 'content/a/RCS/Pay.txt,v');
});

test('a JSPWiki folder inside another wiki is left out, with a warning', async () => {
  const site = await built({
    'README.md': '[x](pages/Pay.txt)',
    'pages/Pay.txt': '[{ALLOW view Ann}] qzsecret',
    'pages/Pay.properties': '',
  });
  assert.equal(site.filesHolding('qzsecret'), []);
  assert.is(site.problems('sub-folder')[0].file, 'content/pages');
});

test.run();
