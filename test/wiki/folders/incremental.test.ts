import { renameSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { build } from '../../../lib/index.js';
import { trustNewFiles } from '../../support/clock.ts';
import { applyToFolders, folderEdit, startingFolders } from '../../support/folder-edits.ts';
import { built, differences, Project, tempFolder } from '../../support/site.ts';
import { slowProperty } from '../../support/slow-property.ts';

let resetClock;
test.before.each(() => {
  resetClock = trustNewFiles();
});
test.after.each(() => resetClock());

test('after any sequence of edits, moves, commits and tags, the site equals a clean build', async () => {
  const steps = fc.array(fc.array(folderEdit, { minLength: 1, maxLength: 2 }), { minLength: 4, maxLength: 8 });
  const property = fc.asyncProperty(startingFolders, steps, fc.boolean(), async (files, steps, isInGit) => {
    const options = {
      baseUrl: 'https://example.org/',
      ...(isInGit ? { history: 'git', releases: 'v*' } : { history: 'none' }),
    };
    const site = new Project(files);
    const commit = () => {
      site.git(['add', 'content']);
      site.git(['commit', '--allow-empty', '-m', 'Edit']);
    };
    if (isInGit) site.git(['init']);
    for (const [at, edits] of [[], ...steps].entries()) {
      for (const edit of edits) applyToFolders(site.wiki, edit);
      if (isInGit && edits.length !== 2) commit();
      if (isInGit && at % 2 === 1) site.git(['tag', `v${at}`]);
      await site.build(options);
      const out = tempFolder();
      const clean = await build({ ...options, cwd: site.root, out, cache: false });
      assert.equal(differences(site.out, out), []);
      assert.equal(site.result.problems, clean.problems);
    }
  });
  await fc.assert(property, slowProperty(15));
});

test('so it does while pages and redirects trade addresses, and when urls changes', async () => {
  const urls = fc.constantFrom('wiki', 'directory', 'file');
  const step = fc.tuple(fc.array(folderEdit, { minLength: 1, maxLength: 3 }), fc.option(urls, { freq: 2 }));
  const steps = fc.array(step, { minLength: 5, maxLength: 8 });
  const property = fc.asyncProperty(
    startingFolders,
    urls,
    steps,
    fc.boolean(),
    async (files, first, steps, hasGenerator) => {
      const site = new Project({ ...files, ...(hasGenerator && { '../mkdocs.yml': 'docs_dir: content' }) });
      const options = { baseUrl: 'https://example.org/', urls: first, redirectWikiUrls: true, target: 'nginx' };
      for (const [edits, urls] of steps) {
        for (const edit of edits) applyToFolders(site.wiki, edit);
        options.urls = urls ?? options.urls;
        await site.build(options);
        const out = tempFolder();
        const clean = await build({ ...options, cwd: site.root, out, cache: false });
        assert.equal(differences(site.out, out), []);
        assert.equal(site.result.problems, clean.problems);
      }
    },
  );
  await fc.assert(property, slowProperty(16));
});

test('a changed image is copied again and renders no page, and it goes with its last use', async () => {
  const site = await built({ 'Home.md': '![](a/map.png)', 'Other.md': 'x', 'a/map.png': 'one' });
  await site.write({ 'a/map.png': 'two' }).build();
  assert.equal(site.result.rendered, ['files/a/map.png']);
  assert.is(site.read('files/a/map.png'), 'two');
  await site.write({ 'Home.md': 'No map.' }).build();
  assert.not.ok(site.has('files/a/map.png'));
  assert.not.ok(site.result.rendered.includes('wiki/Other.html'));
});

test('a page that keeps its name when its file moves into a folder is built again from there', async () => {
  const site = await built({
    'index.md': '# Home',
    'note.md': 'At the top.',
    'old/note.md': 'In the folder.',
    'old.md': '[{SET alias=index}]()\n\n[Note](note.md)',
  });
  renameSync(join(site.wiki, 'old.md'), join(site.wiki, 'old/index.md'));
  await site.build();
  assert.match(site.read('wiki/old.html'), 'wiki/old/note.html');
  const out = tempFolder();
  await build({ cwd: site.root, out, cache: false });
  assert.equal(differences(site.out, out), []);
});

test('a page that a sidebar embeds shows the variables of each page, whichever is rendered first', async () => {
  const site = await built({
    '_Sidebar.md': '![[Badge]]',
    'Badge.md': 'Colour=[{$colour}]()',
    'Mars.md': '[{SET colour=red}]()',
    'Neptune.md': '[{SET colour=blue}]()',
  });
  assert.match(site.read('wiki/Mars.html'), 'Colour=red');
  assert.match(site.read('wiki/Neptune.html'), 'Colour=blue');
});

test.run();
