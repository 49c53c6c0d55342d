import { mkdirSync, readdirSync, renameSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { commit } from '../repository/git-support.ts';
import { bodyOf, readFiles, writeFiles } from '../support/site.ts';
import { slowProperty } from '../support/slow-property.ts';
import { branchedFrom, entriesOf, longText, SINCE, sideOf } from './support.ts';

test('on random histories, the list is that of git diff --name-status', async () => {
  const file = fc.constantFrom(...['a', 'b', 'c', 'x/d', 'x/e', 'y/f g', 'y/Käse'].map((name) => `${name}.md`));
  const step = fc.tuple(fc.constantFrom('write', 'edit', 'edit', 'remove', 'move', 'move', 'commit'), file, file);
  const property = fc.asyncProperty(fc.array(step, { minLength: 3, maxLength: 12 }), async (steps) => {
    const site = branchedFrom({
      'Home.md': 'x',
      'a.md': longText('a'),
      'b.md': longText('b'),
      'x/d.md': longText('d'),
    });
    // What happens on the other branch meanwhile is no part of the review.
    site.git(['checkout', '-q', 'main']);
    commit(site.write({ 'Home.md': 'y', 'later.md': 'z' }), '2020-01-02').git(['checkout', '-q', 'topic']);
    for (const [at, [kind, one, other]] of steps.entries()) {
      const text = readFiles(site.wiki).get(one);
      if (kind === 'commit') commit(site, '2020-01-03');
      else if (kind === 'write' || !text) site.write({ [one]: longText(`topic${at}`) });
      else if (kind === 'edit') site.write({ [one]: `${text}Step ${at}.\n` });
      else site.remove(one).write(kind === 'move' ? { [other]: text } : {});
    }
    const listed = entriesOf(await site.check(SINCE));

    site.git(['add', '-A']);
    const diff = ['-c', 'core.quotePath=false', 'diff', '--cached', '--merge-base', 'main', '--name-status', '-M'];
    const kinds = { A: 'added', M: 'changed', D: 'removed', R: 'renamed' };
    const expected = (site.git([...diff, '--relative=content']).match(/.+/g) ?? []).map((line) => {
      const [status, ...files] = line.split('\t');
      return `${kinds[status[0]]} ${files.map((name) => name.replace('.md', '')).join(' -> ')}`;
    });
    assert.equal(listed.sort(), expected.sort());
  });
  await fc.assert(property, slowProperty(40));
});

test("it lists pages in the menu's order, and shows both sides of each without a script", async () => {
  const site = branchedFrom({
    '../mkdocs.yml': 'docs_dir: content\nnav: [index.md, zebra.md, apple.md]',
    'index.md': 'Home',
    'zebra.md': 'It is white.',
    'apple.md': 'It is green.',
  });
  await site.write({ 'zebra.md': 'It is striped.', 'apple.md': 'It is red.' }).build({ ...SINCE, theme: 'plain' });
  assert.equal(entriesOf(site.result), ['changed zebra', 'changed apple']);
  assert.match(bodyOf(sideOf(site, 'apple', 'before')), 'It is green.');
  assert.match(bodyOf(sideOf(site, 'apple', 'after')), 'It is red.');
  assert.match(sideOf(site, 'apple', 'after'), /<del>green<\/del>.*<ins>red<\/ins>/s);
  assert.equal(
    [...readFiles(site.out).keys()].filter((url) => url.endsWith('.js')),
    [],
  );
});

test('a page that changed only through an include is listed, with what it included then', async () => {
  const site = branchedFrom({
    '../mkdocs.yml': 'docs_dir: content\nmarkdown_extensions: [pymdownx.snippets]',
    '../src/example.py':
      '# --8<-- [start:one]\nfirst\n# --8<-- [end:one]\n# --8<-- [start:two]\nsecond\n# --8<-- [end:two]',
    'one.md': '--8<-- "src/example.py:one"',
    'two.md': '--8<-- "src/example.py:two"',
  });
  site.write({
    '../src/example.py': readFiles(site.root).get('src/example.py').toString().replace('first', 'foremost'),
  });
  await site.build(SINCE);
  assert.equal(entriesOf(site.result), ['changed one (include)']);
  assert.match(bodyOf(sideOf(site, 'one', 'before')), 'first');
  assert.match(bodyOf(sideOf(site, 'one', 'after')), 'foremost');
});

test('so is one that changed through an embed, at any depth, unless it shows only a part that stayed', async () => {
  const site = branchedFrom({
    'Prices.md': '## Tea\n\nTwo coins.\n\n## Milk\n\nOne coin.',
    'Menu.md': '![[Prices#Tea]]',
    'Poster.md': '![[Menu]]',
    'Dairy.md': '![[Prices#Milk]]',
    'Link.md': '[[Prices]]',
    'Wish.md': '![[Soon]]',
  });
  await site.write({ 'Prices.md': '## Tea\n\nThree coins.\n\n## Milk\n\nOne coin.', 'Soon.md': 'Here.' }).build(SINCE);
  assert.equal(entriesOf(site.result), [
    'changed Menu (embed)',
    'changed Poster (embed)',
    'changed Prices',
    'added Soon',
    'changed Wish (embed)',
  ]);
  assert.match(bodyOf(sideOf(site, 'Poster', 'before')), 'Two coins.');
  assert.match(bodyOf(sideOf(site, 'Poster', 'after')), 'Three coins.');
});

test('in a JSPWiki folder it follows inserted pages and attachments, and names the authors of the new versions', async () => {
  const site = branchedFrom({
    'Main.txt': '[{InsertPage page=News}]',
    'News.txt': '!Old heading\nOne',
    'OLD/News/page.properties': '1.author=Ann\n',
  });
  site.write({
    'News.txt': '!New heading\nTwo',
    'OLD/News/1.txt': '!Old heading\nOne',
    'OLD/News/page.properties': '1.author=Ann\n2.author=Bob\n',
    'News-att/plan.pdf-dir/1.pdf': 'x',
  });
  await site.build(SINCE);
  assert.equal(entriesOf(site.result), ['changed Main (embed)', 'changed News']);
  assert.equal(site.result.review.newFiles, ['attach/News/plan.pdf']);
  assert.equal(site.result.review.lostAnchors, ['wiki/News.html#section-News-OldHeading']);
  assert.match(site.read('special/review.html'), '<span class="change-authors"><bdi>Bob</bdi></span>');
});

test('it takes nothing else from the past: authors of commits are named only where the site has their versions', async () => {
  const site = commit(
    branchedFrom({ 'Home.md': 'One' }).write({ 'Home.md': 'qzbetween' }),
    '2020-01-02',
    'qzsubject',
    'Qzbob',
  );
  await site.write({ 'Home.md': 'Three' }).build(SINCE);
  assert.equal(site.filesHolding('qzb').concat(site.filesHolding('qzsubject')), []);
  await site.build({ ...SINCE, history: 'git' });
  assert.match(site.read('special/review.html'), '<span class="change-authors"><bdi>Qzbob</bdi></span>');
});

test('it names the addresses and anchors that disappear, and not those that a redirect keeps', async () => {
  const site = branchedFrom({
    'Home.md': '## Kept\n\n## Old name\n\n![](old.png)',
    'old.png': 'x',
    'gone.md': 'Gone.',
    'moved.md': longText('moved'),
    'kept.md': longText('kept'),
  });
  site.remove('gone.md', 'moved.md', 'kept.md', 'old.png').write({
    'Home.md': '## Kept\n\n## New name\n\n![](new.png)',
    'new.png': 'y',
    'to/moved.md': longText('moved'),
    'to/kept.md': `---\nredirect_from: [/wiki/kept.html]\n---\n${longText('kept')}`,
  });
  const { review } = (await site.build(SINCE)).result;
  assert.equal(review.lostAddresses, ['files/old.png', 'wiki/gone.html', 'wiki/moved.html']);
  assert.equal([review.lostAnchors, review.newFiles], [['wiki/Home.html#old-name'], ['files/new.png']]);
  assert.match(site.read('special/review.html'), /Addresses that disappear: 3.*wiki\/gone\.html.*#old-name/s);

  // With the commits as history, a page's former address leads on.
  const withHistory = await commit(site, '2020-01-02').check({ ...SINCE, history: 'git' });
  assert.equal(withHistory.review.lostAddresses, ['files/old.png', 'wiki/gone.html']);
});

test('a chapter that is deleted from a book is removed, and one that only leaves its summary stops being public', async () => {
  const site = branchedFrom({
    '../book.toml': '[book]\nsrc = "content"',
    'SUMMARY.md': '- [A](a.md)\n- [B](b.md)\n- [C](c.md)',
    'a.md': 'One',
    'b.md': 'Two',
    'c.md': 'Three',
  });
  const result = await site.remove('b.md').write({ 'SUMMARY.md': '- [A](a.md)' }).check(SINCE);
  assert.equal([entriesOf(result), result.review.privateNames.pages], [['removed b'], ['c']]);
});

test('static files count among those that become public or disappear', async () => {
  const site = branchedFrom({
    'Home.md': 'x',
    '../wikigen.config.json': '{ "static": ["extra"] }',
    '../extra/old.zip': 'x',
  });
  const { review } = await site.remove('../extra/old.zip').write({ '../extra/new.zip': 'y' }).check(SINCE);
  assert.equal([review.newFiles, review.lostAddresses], [['new.zip'], ['old.zip']]);
});

test("the merge base is read with its own settings, and those that git ignores are today's", async () => {
  const site = branchedFrom({
    '../.gitignore': '.obsidian/',
    '../wikigen.config.json': '{ "exclude": ["Plan"] }',
    '.obsidian/app.json': '{ "userIgnoreFilters": ["Diary"] }',
    'Home.md': 'x',
    'Plan.md': 'y',
    'Diary/today.md': 'z',
  });
  renameSync(site.wiki, join(site.root, 'pages'));
  writeFiles(site.root, { 'wikigen.config.json': '{ "wiki": "pages" }' });
  const result = await site.check(SINCE);
  assert.equal(entriesOf(result), ['added Plan (becomes-public)']);
  assert.equal(result.review.noLongerPublic, { pages: 0, files: 0 });
});

test('it works from outside the checkout, and in a submodule', async () => {
  const inner = branchedFrom({ 'part.md': 'One' });
  const site = branchedFrom({ 'Home.md': 'x' });
  site.git(['-c', 'protocol.file.allow=always', 'submodule', 'add', '-q', inner.root, 'content/inner']);
  commit(site, '2020-01-02').write({ 'inner/content/part.md': 'Two' });
  const cwd = join(dirname(site.root), 'elsewhere');
  mkdirSync(cwd);
  assert.equal(entriesOf(await site.check({ since: 'HEAD', cwd, wiki: site.wiki })), ['changed inner/content/part']);
  assert.equal(readdirSync(cwd), []);
});

test('where the merge base has no wiki, or one that cannot be built, every page is added', async () => {
  for (const files of [{ '../README': 'x' }, { 'Home.md': 'qzold', '../wikigen.config.json': '{ "exclude": 5 }' }]) {
    const site = await branchedFrom(files).write({ 'Home.md': 'New', '../wikigen.config.json': '{}' }).build(SINCE);
    assert.equal(entriesOf(site.result), ['added Home']);
    assert.is(site.problems('no-baseline').length, 1);
    assert.equal(site.filesHolding('qzold'), []);
  }
});

test.run();
