import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import * as assert from 'uvu/assert';
import { build } from '../../lib/index.js';
import { need, symlink } from '../support/needs.ts';
import { built, CLI, differences, Project, tempFolder, wikigen, writeFiles } from '../support/site.ts';
import { test } from '../support/test.ts';

const WIKI = {
  'Main.txt': '[Other]',
  'Other.txt': 'New.',
  'OLD/Other/1.txt': 'Old.',
  'Staff.txt': '[{ALLOW view Staff}] qzstaff',
};
const many = (count, text) =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => [`P${at}.txt`, `[P${at + 1}] ${text}`]));

async function assertRight(site, options = {}) {
  const out = tempFolder();
  await build({ ...options, cwd: site.root, out, cache: false });
  assert.equal(differences(site.out, out), []);
}

test('the cache survives a fresh checkout, with new file times and in another place', async () => {
  const original = new Project(WIKI);
  original.git(['init']);
  original.git(['add', '.']);
  original.git(['commit', '-m', 'Start'], { GIT_COMMITTER_DATE: '2020-01-01T00:00:00Z' });
  await original.build();
  const clone = tempFolder();
  original.git(['clone', '.', clone]);
  for (const folder of ['dist', '.wikigen-cache'])
    cpSync(join(original.root, folder), join(clone, folder), { recursive: true });
  assert.equal((await build({ cwd: clone })).rendered, []);
});

test('a cache that is damaged, or from another configuration, is discarded', async () => {
  const site = await built(WIKI);
  const file = join(site.root, '.wikigen-cache', 'state');
  const damages = [
    (bytes) => bytes.subarray(0, bytes.length / 2),
    (bytes) => Buffer.from(bytes.toString('latin1').replaceAll('Other', 'Otter'), 'latin1'),
    () => '',
    (bytes) => bytes.fill('x', 0, 5),
  ];
  for (const damage of damages) {
    writeFileSync(file, damage(readFileSync(file)));
    await site.build();
    assert.ok(site.result.rendered.includes('wiki/Main.html'));
    assert.equal(site.result.written, []);
  }
  await assertRight(await site.build({ title: 'Other title' }), { title: 'Other title' });
});

test("a change to a file that the owner's plugin imports is noticed", async () => {
  const site = new Project({ 'Main.txt': '[{Say}]' });
  writeFiles(site.root, {
    'wikigen.config.json': '{ "plugins": ["say.mjs"] }',
    'say.mjs': "import word from './word.mjs'; export default { name: 'Say', run: () => word };",
    'word.mjs': "export default 'one';",
  });
  await site.run('build');
  writeFiles(site.root, { 'word.mjs': "export default 'two';" });
  await site.run('build');
  assert.is(site.text('Main'), 'two');
});

for (const cache of [true, false]) {
  test(`a page that is closed in mid-build leaves nothing in pages that were done, ${cache ? 'with' : 'without'} a cache`, async () => {
    const insert = '[{ALLOW view All}][{InsertPage page=Plans}]';
    const site = new Project({ 'A.txt': insert, 'B.txt': '[{Close}]', 'C.txt': insert, 'Plans.txt': 'qzplans' });
    const [file, closed] = [join(site.wiki, 'Plans.txt'), '[{ALLOW view Staff}] qzplans'].map((text) =>
      JSON.stringify(text),
    );
    writeFiles(site.root, {
      'wikigen.config.json': '{ "plugins": ["close.mjs"] }',
      'close.mjs': `import { writeFileSync } from 'node:fs';
        export default { name: 'Close', run: () => (writeFileSync(${file}, ${closed}), 'Closed.') };`,
    });
    await site.build(cache ? {} : { cache });
    assert.not.match(site.text('A'), 'qzplans');
    await assertRight(site);
  });
}

test('files of the site that were changed or removed are made again, and no others', async () => {
  for (const threads of [1, 2]) {
    const site = await built(WIKI);
    // File times are coarse.
    await sleep(20);
    writeFileSync(join(site.out, 'wiki/Main.html'), site.read('wiki/Main.html').replace('Other', 'Otter'));
    rmSync(join(site.out, 'history/Other/1.html'));
    const { rendered } = (await site.build({ threads })).result;
    assert.equal(rendered.toSorted(), ['history/Other/1.html', 'wiki/Main.html']);
    rmSync(site.out, { recursive: true });
    await assertRight(await site.build({ threads }));
  }
});

test("the owner's files in the output folder are never replaced or deleted", async () => {
  const site = new Project(WIKI);
  const own = { CNAME: 'wiki.example.org', '.git/config': 'x' };
  writeFiles(site.out, own);
  await site.build();
  writeFiles(site.out, { 'robots.txt': 'mine', 'history/Other/mine.txt': 'mine', 'wiki/New.html': 'mine' });
  await site.remove('Other.txt').build({ cache: false });
  assert.equal(
    ['CNAME', '.git/config', 'robots.txt', 'history/Other/mine.txt'].map((file) => site.read(file)),
    [own.CNAME, 'x', 'mine', 'mine'],
  );
  for (const _ of [1, 2])
    assert.match((await site.write({ 'New.txt': 'x' }).run('build')).stderr, 'dist/wiki/New.html: error');
  assert.is(site.read('wiki/New.html'), 'mine');
});

test('a manifest that points out of the folder is refused', async () => {
  const site = await built(WIKI);
  writeFiles(site.out, { '.wikigen-manifest.json': '{"format":1,"files":{"x":["../content/Main.txt"]}}' });
  assert.match((await site.run('build')).stderr, 'damaged');
  assert.ok(existsSync(join(site.wiki, 'Main.txt')));
});

test('after a build is killed at any point, the next gives the right site and leaves nothing private', async () => {
  const site = new Project({ ...WIKI, ...many(150, '[{ALLOW view Staff}] qzstaff') });
  await site.build();
  const countPages = () => readdirSync(join(site.out, 'wiki')).length;
  let interrupted = 0;
  for (const pages of [3, 40, 100, 153]) {
    const child = spawn(process.execPath, [CLI, 'build', '--role', 'Staff', '--threads', '2'], {
      cwd: site.root,
      stdio: 'ignore',
    });
    const exit = once(child, 'exit');
    while (child.exitCode === null && countPages() < pages) await sleep(1);
    child.kill('SIGKILL');
    if ((await exit)[1] === 'SIGKILL') interrupted++;
    await assertRight(await site.build());
  }
  assert.ok(interrupted > 0);
  assert.equal(site.filesHolding('qzstaff'), []);
});

test('builds into one folder at once do not corrupt it', async () => {
  const site = new Project(many(200, 'text'));
  const runs = await Promise.all([
    site.run('build'),
    site.run('build'),
    site.run('build', '--no-cache'),
    site.build(),
    site.build(),
  ]);
  assert.equal(
    runs.slice(0, 3).map(({ status }) => status),
    [0, 0, 0],
  );
  await assertRight(site);
});

test('a full disk gives a clear error, and the next build recovers', async () => {
  need('/dev/full');
  const site = await built(WIKI);
  // Writing to this device fails just as writing to a full disk does.
  rmSync(join(site.out, 'history/Other/index.html'));
  symlink('/dev/full', join(site.out, 'history/Other/index.html'));
  const { status, stderr } = await site.write({ 'Other.txt': 'Newer.', 'Main.txt': 'Too.' }).run('build');
  assert.is(status, 1);
  assert.match(stderr, /^dist: error: The disk is full\..*\[write-failed\]\n$/);
  rmSync(join(site.out, 'history/Other/index.html'));
  await assertRight(await site.build());
});

test("a new SOURCE_DATE_EPOCH, or script in the theme's 404 page, is noticed when no page has changed", async () => {
  const site = new Project({ 'Main.txt': '[{CurrentTimePlugin format=yyyy}]' });
  const buildAt = (seconds, script) => {
    writeFiles(site.root, { 'look/assets/not-found-boot.js': script });
    return wikigen(['build', '--theme', 'look'], site.root, { SOURCE_DATE_EPOCH: seconds });
  };
  // Files that were written just now are always read again.
  await sleep(2100);
  await buildAt('1000000000', 'first()');
  await buildAt('1700000000', 'first()');
  assert.is(site.text('Main'), '2023');
  await buildAt('1000000000', 'first()');
  assert.is(site.text('Main'), '2001');
  await buildAt('1000000000', 'second()');
  assert.match(site.read('404.html'), 'second()');
});

test('a search index that is damaged or missing in the cache is made again', async () => {
  for (const spoil of [(file) => writeFileSync(file, 'x', { flag: 'r+' }), rmSync]) {
    const site = await built(WIKI);
    spoil(join(site.root, '.wikigen-cache', 'search'));
    await site.write({ 'Main.txt': 'Other words' }).build();
    const out = tempFolder();
    await build({ cwd: site.root, out, cache: false });
    assert.equal(differences(site.out, out), []);
  }
});

test.run();
