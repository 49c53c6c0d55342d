import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { bodyOf, built, Project } from '../../support/site.ts';

/** Each link as `label → address`, with the address relative to the site's root. */
function linksIn(html: string) {
  const links = html.replace(/<a class="hashlink".*?<\/a>/g, '').matchAll(/<a\b([^>]*)>(.*?)<\/a>/g);
  return Array.from(
    links,
    ([, attributes, label]) => `${label} → ${/href="(?:\.\.\/)*([^"]*)"/.exec(attributes)?.[1] ?? 'nowhere'}`,
  );
}
const warnings = (site) =>
  site
    .problems()
    .filter(({ severity }) => severity === 'warning')
    .map(({ code, line }) => `${line} ${code}`);

const PAGES = {
  'Home.md': 'x',
  'setup.md': 'x',
  'C#.md': 'x',
  'C---Guide.md': 'x',
  'Home.creole': 'x',
  'guide/index.md': 'x',
  'guide/setup.md': 'x',
  'guide/Big-Plan.md': '## First step\n\ntext ^why\n\n## What now?\n\n<a name="old"></a>\n\n## A - B',
  'far/away/Käse 1.md': 'x',
  'far/away/README.md': 'x',
  'far/Creole.creole': '== Größe und Form ==',
};

for (const [written, address] of [
  ['[[setup]]', 'wiki/guide/setup.html'],
  ['[[/setup]]', 'wiki/setup.html'],
  ['[[Home]]', 'wiki/Home.html'],
  ['[[big plan]]', 'wiki/guide/Big-Plan.html'],
  ['[[away/käse 1]]', 'wiki/far/away/Käse-1.html'],
  ['[[Ka\u0308se 1]]', 'wiki/far/away/Käse-1.html'],
  ['[[C++ Guide]]', 'wiki/C-Guide.html'],
  ['[[C#]]', 'wiki/C-sharp.html'],
  ['[[Big Plan#first STEP]]', 'wiki/guide/Big-Plan.html#first-step'],
  ['[[Big Plan#First step#What now?]]', 'wiki/guide/Big-Plan.html#what-now'],
  ['[[Big Plan#^why]]', 'wiki/guide/Big-Plan.html#%5Ewhy'],
  ['[x](../setup.md)', 'wiki/setup.html'],
  ['[x](./setup.md?plain=1)', 'wiki/guide/setup.html'],
  ['[x](Big-Plan.md#old)', 'wiki/guide/Big-Plan.html#old'],
  ['[x](Big-Plan#a-b)', 'wiki/guide/Big-Plan.html#a---b'],
  ['[x](../far/away/K%C3%A4se%201.md)', 'wiki/far/away/Käse-1.html'],
  ['[x](../far/away/)', 'wiki/far/away.html'],
  ['[x](.)', 'wiki/guide.html'],
  ['[x](index.md)', 'wiki/guide.html'],
  ['[x](../)', 'wiki/Home.html'],
  ['[x](../Big-Plan/)', 'wiki/guide/Big-Plan.html'],
  ['[x](Big-Plan.html)', 'wiki/guide/Big-Plan.html'],
  ['[x](/owner/project/wiki/Big-Plan)', 'wiki/guide/Big-Plan.html'],
  ['[x](Creole#größe-und-form)', 'wiki/far/Creole.html#'],
  ['<a href="Big-Plan.md">x</a>', 'wiki/guide/Big-Plan.html'],
  ['[x](//example.org/a.md)', '//example.org/a.md'],
]) {
  test(`${written} leads to ${address}`, async () => {
    const site = await built({ ...PAGES, 'guide/from.md': written });
    assert.match(linksIn(site.body('guide/from'))[0], `→ ${address}`);
    assert.equal(warnings(site), []);
  });
}

test('dead links are reported with their lines, and a path out of the wiki finds no namesake inside it', async () => {
  const text =
    '[[Big Plam]]\n[x](../../README.md)\n![x](gone.png)\n[[Big Plan#Last step]]\n<img src="gone2.png">\n[x](../far)';
  const site = await built({ ...PAGES, 'README.md': 'x', 'guide/from.md': text });
  assert.equal(warnings(site), [
    '1 dead-link',
    '2 dead-link',
    '3 dead-attachment',
    '4 dead-section',
    '5 dead-attachment',
    '6 dead-link',
  ]);
  const { problems } = await site.check();
  assert.match(problems.find(({ line }) => line === 1).message, 'Did you mean "Big-Plan"');
});

test('the nearest of several matches wins, and a tie is reported', async () => {
  const site = await built({
    'a/from.md': '[[note]]',
    'a/x/y/note.md': 'x',
    'b/note.md': 'x',
    'c/note.md': 'x',
    'Home.md': '[[note]]',
  });
  assert.equal(linksIn(site.body('a/from')), ['note → wiki/a/x/y/note.html']);
  assert.equal(linksIn(site.body('Home')), ['note → wiki/b/note.html']);
  assert.equal(
    site.problems('ambiguous-link').map(({ file }) => file),
    ['content/Home.md'],
  );
  assert.match(site.problems('ambiguous-link')[0].message, '"c/note"');
});

test('in [[a|b]] the target is the side that leads somewhere, and otherwise as in the other links', async () => {
  const site = new Project({
    'Sun.md': 'x',
    'Moon.md': 'x',
    'Home.md': '[[Sun|Moon]] [[no|never]]',
    'Other.creole': '[[a star|Sun]]',
  });
  const links = async (options = {}) => linksIn((await site.build(options)).body('Home'));
  assert.equal(await links(), ['Sun → wiki/Moon.html', 'no → nowhere']);
  assert.equal(site.page('Moon').backlinks, ['Home']);
  assert.equal(linksIn(site.body('Other')), ['a star → wiki/Sun.html']);
  site.write({ 'Other.creole': '[[Sun|a star]]' });
  assert.equal(await links(), ['Moon → wiki/Sun.html', 'never → nowhere']);
  assert.equal(await links({ linkOrder: 'label-first' }), ['Sun → wiki/Moon.html', 'no → nowhere']);
  assert.equal(linksIn(site.body('Other')), ['a star → wiki/Sun.html']);
});

test('links to the earlier site become local where they find something', async () => {
  const home = ['', '/Big-Plan#first-step', '/img/a.png', '/Gone'].map(
    (path) => `[x](https://example.org/me/wiki${path})`,
  );
  const site = await built(
    { ...PAGES, 'img/a.png': 'x', 'Home.md': home.join(' ') },
    { formerUrls: ['https://example.org/me/wiki'] },
  );
  assert.equal(linksIn(site.body('Home')), [
    'x → wiki/Home.html',
    'x → wiki/guide/Big-Plan.html#first-step',
    'x → files/img/a.png',
    'x → https://example.org/me/wiki/Gone',
  ]);
});

test('images and files are found from every markup, and only those in use are published', async () => {
  const files = [
    'img/a b.png',
    'img/b.png',
    'img/c.png',
    'img/d.png',
    'img/e.png',
    'img/f.png',
    'img/g.png',
    'doc/paper.pdf',
    'doc/talk.mp4',
    'doc/page.html',
    'img/spare.png',
  ];
  const site = await built({
    ...Object.fromEntries(files.map((file) => [file, `bytes of ${file}`])),
    'sub/one.md':
      `![](../img/a%20b.png?raw=true) ![[B.png|100x145]] <img src='/img/c.png' srcset="../img/c.png 1x, ../img/d.png 2x">
      [paper](paper.pdf#page=2) ![[talk.mp4]] [demo](../doc/page.html) <!-- ![](spare.png) -->`.replace(/\n +/, ' '),
    'two.creole': '{{img/e.png|E}} [[img/f.png|alt=F]] <<Image src=g.png>>',
  });
  const body = site.body('sub/one');
  assert.match(body, 'src="../../files/img/a-b.png"');
  assert.match(body, /<img width="100" height="145" src="..\/..\/files\/img\/b.png"/);
  assert.match(body, 'srcset="../../files/img/c.png 1x, ../../files/img/d.png 2x"');
  assert.match(body, '<video src="../../files/doc/talk.mp4"');
  assert.match(body, 'href="../../files/doc/paper.pdf#page=2"');
  assert.match(body, 'href="../../files/doc/page_html.txt" download="page.html"');
  assert.is(site.read('files/img/a-b.png'), 'bytes of img/a b.png');
  assert.equal(
    site.problems('unused-file').map(({ file }) => file),
    ['content/img/spare.png'],
  );
  assert.equal(warnings(site), []);
  assert.equal(site.filesHolding('bytes of img/spare'), []);
  assert.is(site.result.attachments, files.length - 1);
});

test('a page, a section or a block is inserted with its links read from its own folder', async () => {
  const site = await built({
    'Home.md': '![[Note#Second]]\n\n![[Note#^b]]\n\n## Own\n\nmine\n\n## Again\n\n![[#Own]]',
    'Whole.md': '![[Note]]',
    'pic.png': 'top',
    'sub/pic.png': 'sub',
    'sub/Note.md':
      '# Note\n\nblock ^b\n\n## Second\n\n![](pic.png) <img src="pic.png">\n\n### Under\n\nunder\n\n## Third\n\nthird',
  });
  assert.is(site.text('Home'), 'Second Under under Note block Note Own mine Again Own mine Home');
  assert.is(site.body('Home').match(/files\/sub\/pic.png/g).length, 2);
  assert.is(site.text('Whole'), 'Note block Second Under under Third third Note');
  assert.not.match(site.body('Whole'), 'id="^b"');
  assert.not.ok(site.has('files/pic.png'));
  assert.equal(site.page('sub/Note').backlinks, ['Home', 'Whole']);
});

test('pages that insert each other, or a section that is not there, are reported', async () => {
  const site = await built({ 'A.md': 'a\n\n![[B]]', 'B.md': 'b\n\n![[A]]', 'C.md': '![[A#Nothing]]\n\n![[Nobody]]' });
  assert.match(site.text('A'), /^a b !\[\[A\]\]/);
  assert.equal(warnings(site), ['3 plugin-failed', '3 plugin-failed', '1 dead-section', '3 dead-link']);
});

test('history follows a page between folders, and old versions link from where they were', async () => {
  const site = new Project({
    'drafts/Plan.md': `[step](step.md) ![](map.png) ![](old.png)\n\n${'A line that stays.\n'.repeat(20)}`,
    'drafts/step.md': 'The one step that there is.',
    'drafts/map.png': 'map',
    'drafts/old.png': 'old picture',
  });
  const commit = (message) => {
    site.git(['add', '-A']);
    site.git(['commit', '-m', message]);
  };
  site.git(['init']);
  commit('Start');
  site.git(['mv', 'content/drafts/step.md', 'content/First-step.md']);
  commit('Rename the step');
  site
    .remove('drafts/Plan.md')
    .write({ 'done/Plan.md': `[[First step]] ![[map.png]]\n\n${'A line that stays.\n'.repeat(20)}` });
  commit('Finish');

  await site.build({ history: 'git' });
  assert.equal(
    site.page('done/Plan').versions.map(({ changeNote }) => changeNote),
    ['Start', 'Finish'],
  );
  const first = bodyOf(site.read('history/done/Plan/1.html'));
  assert.equal(linksIn(first), ['step → wiki/First-step.html', 'old.png → nowhere']);
  assert.match(first, 'src="../../../files/drafts/map.png"');
  assert.equal(site.filesHolding('old picture'), []);

  await site.build();
  assert.is(site.page('done/Plan').versions.length, 1);
  assert.match(site.problems('git-history')[0].message, '--history git');
});

test('a page that one branch moved and another deleted keeps its history', async () => {
  const site = new Project({ 'Home.md': 'x', 'old/Plan.md': 'The first text of the plan.' });
  let day = 0;
  const commit = (message, ...command) => {
    const date = `2020-01-0${++day}T00:00:00Z`;
    site.git(['add', '-A']);
    site.git([...command, '-m', message], { GIT_AUTHOR_DATE: date, GIT_COMMITTER_DATE: date });
  };
  site.git(['init']);
  commit('Start', 'commit');
  site.git(['checkout', '-b', 'other']);
  site.remove('old').write({ 'Else.md': 'Quite unlike it.' });
  commit('Drop', 'commit');
  site.git(['checkout', 'main']);
  site.git(['mv', 'content/old', 'content/new']);
  commit('Move', 'commit');
  commit('Merge', 'merge', '-s', 'ours', 'other');
  await site.build({ history: 'git' });
  assert.equal(
    site.page('new/Plan').versions.map(({ changeNote }) => changeNote),
    ['Start'],
  );
});

test.run();
