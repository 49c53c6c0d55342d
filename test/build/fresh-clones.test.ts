import { cpSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { build } from '../../lib/index.js';
import { clone, commit, original } from '../repository/git-support.ts';
import { trustNewFiles } from '../support/clock.ts';
import { differences, Project, readFiles, tempFolder, writeFiles } from '../support/site.ts';
import { slowProperty } from '../support/slow-property.ts';

let resetClock;
test.before.each(() => {
  resetClock = trustNewFiles();
});
test.after.each(() => resetClock());

const GIT = { history: 'git' };
const FILLER = 'Some words to make the page long.\n\n'.repeat(600);

/** As in CI: a new clone, and copies of the last run's site and cache. */
function nextRun(project: Project) {
  const next = clone(project);
  for (const folder of ['dist', '.wikigen-cache']) {
    cpSync(join(project.root, folder), join(next.root, folder), { recursive: true });
  }
  return next;
}

/** `long.md` has few versions, but so much text that its history is written after the pages. */
function withLongHistory() {
  const project = new Project({ 'index.md': '[Long](long.md) [New](new.md)', 'logo.png': 'one', 'part.py': 'Part.' });
  writeFiles(project.root, { 'mkdocs.yml': 'docs_dir: content\nmarkdown_extensions: [pymdownx.snippets]\n' });
  project.write({ 'whole.md': '--8<-- "content/part.py"\n\n![](logo.png)' });
  for (const day of [1, 2, 3, 4, 5, 6]) {
    commit(project.write({ 'long.md': `Day ${day}. [New](new.md)\n\n${FILLER}` }), `2020-01-0${day}`);
  }
  return project;
}

async function assertClean(site: Project, options) {
  const out = tempFolder();
  const clean = await build({ ...options, cwd: site.root, out, cache: false, threads: 1 });
  assert.equal(differences(site.out, out), []);
  assert.equal(site.result.problems, clean.problems);
  assert.is(site.result.bytes, clean.bytes);
}

const step = fc.record({
  file: fc.constantFrom('long.md', 'long.md', 'index.md', 'new.md', 'logo.png', 'part.py'),
  opening: fc.constantFrom('Day 1.', 'Day 7.', 'Day 8.', '---\ndraft: true\n---\n', '[Whole](whole.md)'),
  ending: fc.constantFrom('edit', 'commit', 'clone', 'clone'),
  damaged: fc.option(fc.nat()),
  threads: fc.constantFrom(1, 1, 2),
});

test('after any sequence of commits, fresh clones and damage to the site, it equals a clean build', async () => {
  const property = fc.asyncProperty(fc.array(step, { minLength: 4, maxLength: 7 }), async (steps) => {
    let site = await withLongHistory().build(GIT);
    for (const [day, { file, opening, ending, damaged, threads }] of steps.entries()) {
      site.write({ [file]: `${opening} [New](new.md)\n\n${file === 'long.md' ? FILLER : ''}` });
      if (ending !== 'edit') commit(site, `2020-02-0${day + 1}`);
      if (ending === 'clone') site = nextRun(site);
      if (damaged !== null) {
        const urls = [...readFiles(site.out).keys()].filter((url) => /^(?:wiki|history|api)\//.test(url));
        const path = join(site.out, urls[damaged % urls.length]);
        writeFileSync(path, readFileSync(path).reverse());
      }
      await assertClean(await site.build({ ...GIT, threads }), GIT);
    }
  });
  await fc.assert(property, slowProperty(8));
});

test('in a fresh clone no page is rendered again, and a new commit renders only the versions that it changes', async () => {
  const site = await nextRun(await withLongHistory().build(GIT)).build(GIT);
  const pagesIn = (urls) => urls.filter((url) => /^(?:wiki|history)\//.test(url)).sort();
  assert.equal(pagesIn(site.result.rendered), []);

  commit(site.write({ 'long.md': `Day 7. [New](new.md)\n\n${FILLER}` }), '2020-02-01');
  const next = await nextRun(site).build(GIT);
  assert.equal(pagesIn(next.result.rendered), [
    'history/long/6.html',
    'history/long/7.html',
    'history/long/index.html',
    'history/long/lines.html',
    'wiki/long.html',
  ]);
});

test('in a fresh clone, no text is expanded again for search', async () => {
  const project = new Project({ 'A.txt': '[{Runs}]' });
  writeFiles(project.root, {
    'runs.mjs': "export default { name: 'Runs', run: () => String(++globalThis.pluginRuns) };",
  });
  globalThis.pluginRuns = 0;
  await commit(project, '2020-01-01').build({ plugins: ['runs.mjs'] });
  await nextRun(project).build({ plugins: ['runs.mjs'] });
  assert.is(globalThis.pluginRuns, 1);
});

test("a clone of a JSPWiki folder does not get the dates of the original's files from the cache", async () => {
  const site = await nextRun(await commit(original(), '2020-01-01').build()).build();
  await assertClean(site, {});
  const next = await nextRun(site).build();
  assert.equal(next.result.rendered, []);
  await assertClean(next, {});
});

test('old texts that the last build published are judged again once pages need a publish mark', async () => {
  const marked = (text) => `---\ndg-publish: true\n---\n${text}`;
  const site = commit(new Project({ 'a.md': 'Qzunmarked.' }), '2020-01-01');
  await commit(site.write({ 'a.md': 'Second.' }), '2020-01-02').build(GIT);
  assert.match(site.read('history/a/1.html'), 'Qzunmarked');
  await commit(site.write({ 'a.md': marked('Third.') }), '2020-01-03').build(GIT);
  assert.is(site.text('a'), 'Third.');
  assert.equal(site.filesHolding('qzunmarked'), []);
});

test('an attachment of the same size that a new commit replaces is noticed in a fresh clone', async () => {
  const project = commit(new Project({ 'A.txt': 'Text.', 'A-att/a.txt-dir/1.txt': 'one' }), '2020-01-01');
  const site = await clone(project).build();
  commit(site.write({ 'A-att/a.txt-dir/1.txt': 'two' }), '2020-01-01');
  assert.is((await nextRun(site).build()).read('attach/A/a.txt'), 'two');
});

test('an edit that git is told to overlook is noticed', async () => {
  const site = await commit(new Project({ 'a.md': 'Open to all.' }), '2020-01-01').build(GIT);
  site.git(['update-index', '--assume-unchanged', 'content/a.md']);
  await site.write({ 'a.md': 'Edited here.' }).build(GIT);
  assert.is(site.text('a'), 'Edited here.');
});

test('a restored site is read once, and then known by its new times', async () => {
  const site = await nextRun(await withLongHistory().build(GIT)).build(GIT);
  const written = () => statSync(join(site.root, '.wikigen-cache', 'state')).ino;
  const before = written();
  await site.build(GIT);
  assert.is(written(), before);
  rmSync(join(site.out, 'history/long/3.html'));
  assert.equal((await site.build(GIT)).result.written, ['history/long/3.html']);
});

test.run();
