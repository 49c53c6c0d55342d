import { statSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { build } from '../../lib/index.js';
import { trustNewFiles } from '../support/clock.ts';
import { apply, edit, filesOf, startingWiki } from '../support/edits.ts';
import { built, differences, Project, readFiles, tempFolder, wikigen, writeFiles } from '../support/site.ts';
import { slowProperty } from '../support/slow-property.ts';

let resetClock;
test.before.each(() => {
  resetClock = trustNewFiles();
});
test.after.each(() => resetClock());

const pagesIn = (urls) => urls.filter((url) => /^(?:wiki|history)\//.test(url)).sort();

test('after any sequence of edits, the site equals a clean build', async () => {
  const property = fc.asyncProperty(
    startingWiki,
    fc.array(fc.array(edit, { minLength: 1, maxLength: 3 }), { minLength: 4, maxLength: 8 }),
    fc.boolean(),
    async (pages, steps, isShort) => {
      const options = { baseUrl: 'https://example.org/', history: isShort ? 'none' : 'sidecars' };
      const site = await new Project(filesOf(pages)).build(options);
      for (const edits of steps) {
        for (const one of edits) apply(site.wiki, one);
        await site.build(options);
        const out = tempFolder();
        const clean = await build({ ...options, cwd: site.root, out, cache: false });
        assert.equal(differences(site.out, out), []);
        assert.equal(site.result.problems, clean.problems);
      }
    },
  );
  await fc.assert(property, slowProperty(25));
});

const WIKI = {
  'A.txt': '[B]',
  'B.txt': 'Second.',
  'C.txt': 'Unrelated.',
  'D.txt': 'Now without links.',
  'OLD/D/1.txt': '[Later]',
  'OLD/D/2.txt': 'Nothing.',
  'OLD/D/page.properties': '1.author=Ann\n2.author=Ann\n3.author=Ann\n',
};

test('with nothing changed, nothing is rendered or touched', async () => {
  const site = await built(WIKI);
  const times = () => [...readFiles(site.out).keys()].map((file) => statSync(join(site.out, file)).mtimeMs);
  const before = times();
  assert.equal((await site.build()).result.rendered, []);
  assert.equal(times(), before);
});

test('a page is read again only if its files have changed, or are too new to tell', async () => {
  const site = await built(WIKI);
  const isCacheRewritten = async () => {
    const written = () => statSync(join(site.root, '.wikigen-cache', 'state')).ino;
    const before = written();
    await site.build();
    return written() !== before;
  };
  assert.not(await isCacheRewritten());
  // The files then count as written this very moment, however slowly the test runs.
  Date.now = () => statSync(join(site.wiki, 'B.txt')).ctimeMs;
  site.write({ 'B.txt': 'Second.' });
  await site.build();
  assert.ok(await isCacheRewritten());
});

test('an edit that keeps the size and the modification time of the file is noticed', async () => {
  const dates = { 'B.txt': '2020-01-01' };
  const site = await new Project(WIKI).date(dates).build();
  await site.write({ 'B.txt': 'Altered' }).date(dates).build();
  assert.is(site.text('B'), 'Altered');
});

test('an edit to an old version, a sidecar or an attachment is noticed', async () => {
  const site = await built({ ...WIKI, 'D-att/a.txt-dir/1.txt': 'one' });
  await site.write({ 'OLD/D/2.txt': 'Amended.' }).build();
  assert.match(site.read('history/D/2.html'), 'Amended.');
  await site.write({ 'OLD/D/page.properties': '1.author=Ann\n2.author=Bob\n3.author=Ann\n' }).build();
  assert.is(site.page('D').versions[1].author, 'Bob');
  await site.write({ 'D-att/a.txt-dir/1.txt': 'two' }).build();
  assert.is(site.read('attach/D/a.txt'), 'two');
});

test('a current text is expanded once for its page, its latest version and search', async () => {
  const site = new Project({ 'A.txt': '[{Runs}] [A]' });
  const plugin = "export default { name: 'Runs', run: () => 'run ' + ++globalThis.pluginRuns };";
  writeFiles(site.root, { 'runs.mjs': plugin });
  globalThis.pluginRuns = 0;
  await site.build({ plugins: ['runs.mjs'] });
  assert.is(globalThis.pluginRuns, 1);
  assert.match(site.read('wiki/A.html'), 'run 1 <a class="wikipage" href="../wiki/A.html">');
  assert.match(site.read('history/A/1.html'), 'run 1 <a class="wikipage" href="../../wiki/A.html">');
});

test('an edit to the text renders that page alone, and not its older versions', async () => {
  const site = await built(WIKI);
  await site.write({ 'D.txt': 'Other words.' }).build();
  assert.equal(pagesIn(site.result.rendered), [
    'history/D/2.html',
    'history/D/3.html',
    'history/D/index.html',
    'history/D/lines.html',
    'wiki/D.html',
  ]);
});

test('a new link also renders its target, for the backlinks', async () => {
  const site = await built(WIKI, { history: 'none' });
  await site.write({ 'A.txt': '[B] [C]' }).build({ history: 'none' });
  assert.equal(pagesIn(site.result.rendered), ['wiki/A.html', 'wiki/C.html']);
});

test('creating a page turns its dead links live, in old versions too, and deleting it removes its files', async () => {
  // Without a menu of its own, so small a wiki would list the new page on every other.
  const site = await built({ ...WIKI, 'LeftMenu.txt': '[A]' });
  await site.write({ 'Later.txt': 'qzlater' }).build();
  assert.equal(pagesIn(site.result.rendered), [
    'history/D/1.html',
    'history/Later/1.html',
    'history/Later/index.html',
    'wiki/Later.html',
  ]);
  assert.match(site.read('history/D/1.html'), 'href="../../wiki/Later.html"');
  await site.remove('Later.txt').build();
  assert.equal(site.filesHolding('qzlater'), []);
  assert.not(site.has('history/Later'));
});

test('a page that inserts another follows it', async () => {
  const site = await built({ ...WIKI, 'E.txt': '[{InsertPage page=C}]' }, { history: 'none' });
  await site.write({ 'C.txt': 'Changed.' }).build({ history: 'none' });
  assert.equal(pagesIn(site.result.rendered), ['wiki/C.html', 'wiki/E.html']);
});

test('adding an access rule removes the page from everything', async () => {
  const site = await built({ ...WIKI, 'Qzpage.txt': '[A] qzwords' });
  assert.ok(site.filesHolding('qzwords').some((file) => file.startsWith('search/')));
  await site.write({ 'Qzpage.txt': '[{ALLOW view Ann}] [A] qzwords' }).build();
  assert.equal([...site.filesHolding('qzwords'), ...site.filesHolding('qzpage')], []);
});

test('the site is the same on any number of threads, and in any time zone and locale', async () => {
  const site = new Project();
  const sample = join(process.cwd(), 'content');
  const run = (out, threads, env) =>
    wikigen(['build', sample, '--out', out, '--no-cache', '--threads', threads], site.root, env);
  await run('one', '1', { TZ: 'UTC', LC_ALL: 'C' });
  assert.is((await run('three', '3', { TZ: 'Pacific/Kiritimati', LC_ALL: 'tr_TR.UTF-8' })).status, 0);
  assert.equal(differences(join(site.root, 'one'), join(site.root, 'three')), []);
});

test.run();
