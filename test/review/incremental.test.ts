import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { build, watch } from '../../lib/index.js';
import { commit } from '../repository/git-support.ts';
import { trustNewFiles } from '../support/clock.ts';
import { applyToFolders, folderEdit, startingFolders } from '../support/folder-edits.ts';
import { differences, tempFolder } from '../support/site.ts';
import { slowProperty } from '../support/slow-property.ts';
import { branchedFrom, entriesOf, SINCE } from './support.ts';

async function assertEqualsCleanBuild(site, options) {
  const out = tempFolder();
  const clean = await build({ ...options, cwd: site.root, out, cache: false });
  assert.equal(differences(site.out, out), []);
  return clean;
}

test('after any edits, commits and moves of the merge base, a review equals a clean one, and leaves no trace', async () => {
  const step = fc.tuple(
    fc.array(folderEdit, { minLength: 1, maxLength: 2 }),
    fc.constantFrom('', '', 'commit', 'merge'),
  );
  const steps = fc.array(step, { minLength: 3, maxLength: 6 });
  const property = fc.asyncProperty(
    startingFolders,
    steps,
    fc.constantFrom('git', 'none'),
    async (files, steps, history) => {
      const site = branchedFrom(files);
      for (const [edits, then] of steps) {
        for (const edit of edits) applyToFolders(site.wiki, edit);
        if (then !== '') commit(site, '2020-02-01');
        if (then === 'merge') site.git(['branch', '-f', 'main', 'HEAD~']);
        await site.build({ ...SINCE, history });
        assert.equal(site.result.review, (await assertEqualsCleanBuild(site, { ...SINCE, history })).review);
      }
      await assertEqualsCleanBuild(await site.build({ history }), { history });
    },
  );
  const resetClock = trustNewFiles();
  await fc.assert(property, slowProperty(12)).finally(resetClock);
});

test('in watch mode the review follows each save, and rewrites no other page', async () => {
  const site = branchedFrom({ 'Home.md': 'One', 'Part.md': 'Two', 'Whole.md': '![[Part]]', 'Other.md': 'Three' });
  let onBuild = (_result) => {};
  const watcher = await watch({ ...SINCE, cwd: site.root, port: 0, onBuild: (result) => onBuild(result) });
  const afterSaving = (files, expected) =>
    new Promise((done) => {
      onBuild = (result) => entriesOf(result).join() === expected.join() && done(result);
      site.write(files);
    });
  try {
    const { written } = await afterSaving({ 'Part.md': 'Changed' }, ['changed Part', 'changed Whole (embed)']);
    assert.equal(written.filter((url) => url.startsWith('wiki/')).sort(), ['wiki/Part.html', 'wiki/Whole.html']);
    await assertEqualsCleanBuild(site, SINCE);
    await afterSaving({ 'Part.md': '---\ndraft: true\n---' }, ['changed Whole (embed)']);
    await assertEqualsCleanBuild(site, SINCE);
    await afterSaving({ 'Part.md': 'Two', 'Other.md': 'Four' }, ['changed Other']);
    await new Promise((done) => {
      onBuild = (result) => entriesOf(result).length === 0 && done(result);
      commit(site, '2020-01-02').git(['checkout', '-q', '-B', 'main']);
    });
    await assertEqualsCleanBuild(site, SINCE);
  } finally {
    await watcher.close();
  }
});

test.run();
