import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { watch } from '../../lib/index.js';
import { manyPages } from '../search/support.ts';
import { built, differences, Project } from '../support/site.ts';

const textOf = ({ sections }) => sections.map(({ text }) => text).join('\n');
const WIKI = {
  ...Object.fromEntries(manyPages(120).pages.map((page, at) => [`Page${at}.txt`, textOf(page)])),
  'Main.txt': '!!Top\n[{InsertPage page=Part}]\n!!Top\n[{$@motto}] [{If page=Switch contains=on\n\nqzshown\n}]',
  'Main.properties': '@motto=qzmotto',
  'Part.txt': '!!Top\nInserted.',
  'Switch.txt': 'off',
  'Finder.txt': '[{Search query=qzsho*}]',
  'Main-att/notes.txt-dir/1.txt': 'qznotes',
};

async function assertAsClean(site, options = {}) {
  await site.build({ out: 'clean', cache: false, ...options });
  assert.equal(differences(site.out, join(site.root, 'clean')), []);
}

const searchFiles = (urls) => urls.filter((url) => url.startsWith('search/'));

test('an edit writes one bundle again, and renders none of the pages that share it', async () => {
  const site = await built(WIKI);
  const whole = searchFiles(site.result.written);
  assert.ok(whole.length > 10 && whole.length < 40, `${whole.length} files`);
  await site.write({ 'Page7.txt': `${WIKI['Page7.txt']} zebra` }).build();
  assert.is(site.result.written.filter((url) => url.startsWith('search/text/')).length, 1);
  assert.equal(
    site.result.rendered.filter((url) => url.startsWith('wiki/')),
    ['wiki/Page7.html'],
  );
  await assertAsClean(site, { threads: 3 });
});

test('an index that was deleted is written again without rendering the pages', async () => {
  const site = await built(WIKI);
  rmSync(join(site.out, 'search'), { recursive: true });
  await site.build();
  assert.equal(site.result.rendered, searchFiles(site.result.rendered));
  await assertAsClean(site);
});

test("in watch mode, the index and the Search plugin follow an edit that changes another page's text", async () => {
  const site = new Project(WIKI);
  // Closing stops a build at once, so the index counts only when its build has ended.
  let finishedIndex = '';
  const onBuild = () => {
    finishedIndex = site.read('search/index.js');
  };
  const watcher = await watch({ cwd: site.root, port: 0, onBuild });
  try {
    assert.match(site.text('Finder'), 'No results');
    assert.equal(searchFiles(site.filesHolding('qzshown')), []);
    const manifest = site.read('search/index.js');
    site.write({ 'Switch.txt': 'on' });
    // The limit only keeps a failure from hanging the run.
    for (let tries = 0; tries < 300 && finishedIndex === manifest; tries++) await sleep(200);
  } finally {
    await watcher.close();
  }
  assert.is(site.text('Finder'), 'Page Score Main 100');
  assert.ok(searchFiles(site.filesHolding('qzshown')).length > 0);
  await assertAsClean(site);
});

test('a theme without scripts has no index, and still has the Search plugin', async () => {
  const site = await built({ 'Main.txt': '[{Search query=comets}]', 'A.txt': 'A comet.' }, { theme: 'plain' });
  assert.equal(searchFiles(site.result.written), []);
  assert.is(site.text('Main'), 'Page Score A 100');
});

test.run();
