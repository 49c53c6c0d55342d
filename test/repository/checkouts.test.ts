import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as assert from 'uvu/assert';
import { need } from '../support/needs.ts';
import { differences, Project, tempFolder, wikigen, writeFiles } from '../support/site.ts';
import { test } from '../support/test.ts';
import { clone, commit, datesOf } from './git-support.ts';

const POINTER = `version https://git-lfs.github.com/spec/v1\noid sha256:${'4d7a2146'.repeat(8)}\nsize 12345\n`;
const filesOf = (project, code) => project.problems(code).map(({ file }) => file.replace('content/', ''));

test('Git LFS pointers are left out, and no older version takes their place', async () => {
  const project = await new Project({
    'Main.txt': 'two',
    'OLD/Main/1.txt': POINTER,
    'Main-att/a.pdf-dir/1.pdf': 'outdated',
    'Main-att/a.pdf-dir/2.pdf': POINTER,
    'Main-att/b.pdf-dir/1.pdf': POINTER.replaceAll('\n', '\r\n'),
    'Main-att/b.pdf-dir/2.pdf': 'whole',
    'Big.txt': POINTER,
    'Big-att/c.txt-dir/1.txt': 'its page may be private',
    'About.txt': `${POINTER}is what a pointer looks like.`,
  }).build();
  const pointers = ['Big.txt', 'Main-att/a.pdf-dir/2.pdf', 'Main-att/b.pdf-dir/1.pdf', 'OLD/Main/1.txt'];
  assert.equal(filesOf(project, 'lfs-pointer'), pointers);
  assert.match(project.problems('lfs-pointer')[0].message, 'git lfs pull');
  assert.equal(project.problems('stray-file'), []);
  assert.equal(
    project.page('Main').attachments.map(({ name, versions }) => [name, versions.length]),
    [['b.pdf', 1]],
  );
  assert.equal([project.page('Big'), project.filesHolding('may be private')], [undefined, []]);
  assert.match(project.text('About'), 'is what a pointer looks like');
  assert.is((await project.run('build', '--strict')).status, 1);
  assert.match((await project.run('stamp')).stderr, '[lfs-pointer]');
});

test('in the folders layout too, a pointer is no image and no page', async () => {
  const project = new Project({
    'Home.md': '![Plan](img/plan.png) [[Big]]',
    'img/plan.png': POINTER,
    'Big.md': POINTER,
  });
  assert.equal(filesOf(await project.build(), 'lfs-pointer'), ['Big.md', 'img/plan.png']);
  assert.equal(project.filesHolding('git-lfs'), []);
  await project.write({ 'img/plan.png': 'pulled' }).build();
  assert.equal(project.filesHolding('pulled'), ['files/img/plan.png']);
});

test('a page whose commits are LFS pointers shows no pointer as a version', async () => {
  const project = commit(new Project({ 'Main.txt': POINTER }), '2020-01-01').write({ 'Main.txt': 'the text' });
  await project.build({ history: 'git' });
  assert.equal(project.filesHolding('git-lfs'), []);
  assert.equal(filesOf(project, 'commits-unreadable'), ['Main.txt']);
});

function edited(times) {
  const project = new Project({ 'Other.txt': 'a', 'Main-att/big.bin-dir/1.bin': 'replaced' });
  for (let year = 2001; year <= 2000 + times; year++) {
    commit(project.write({ 'Main.txt': `in ${year}` }), `${year}-01-01`).write({ 'Main-att/big.bin-dir/1.bin': 'b' });
  }
  return project;
}

test('a shallow clone is a warning where it costs a date, and only there', async () => {
  const origin = edited(3);
  const shallow = await clone(origin, '--depth', '2').build();
  assert.equal([datesOf(shallow, 'Main'), datesOf(shallow, 'Other')], [['2003-01-01'], [null]]);
  assert.equal(
    shallow.problems().map(({ severity, code }) => `${severity} ${code}`),
    ['warning shallow-clone'],
  );
  assert.match(shallow.problems()[0].message, 'git fetch --unshallow');
  shallow.git(['fetch', '-q', '--unshallow']);
  assert.equal([datesOf(await shallow.build(), 'Other'), shallow.problems()], [['2001-01-01'], []]);

  await origin.run('stamp');
  assert.equal((await clone(commit(origin, '2004-01-01'), '--depth', '1').build()).problems(), []);
});

for (const [filter, requests] of [
  ['blob:none', 1],
  ['tree:0', 2],
]) {
  test(`a clone with --filter=${filter} fetches the old pages in ${requests} requests`, async () => {
    const origin = edited(6);
    commit(origin.remove('Main.txt').write({ 'Home.txt': 'in 2006' }), '2007-01-01');
    origin.git(['config', 'uploadpack.allowFilter', 'true']);
    origin.git(['config', 'uploadpack.allowAnySHA1InWant', 'true']);
    const [partial, whole] = [clone(origin, `--filter=${filter}`), await clone(origin).build({ history: 'git' })];
    const trace = join(tempFolder(), 'trace');
    await wikigen(['build', '--history', 'git'], partial.root, { GIT_TRACE: trace });
    assert.is(readFileSync(trace, 'utf8').match(/built-in: git upload-pack/g).length, requests);
    assert.is(partial.page('Home').versions.length, 7);
    assert.equal(differences(partial.out, whole.out), []);
    assert.match(
      partial.git(['rev-list', '--objects', '--missing=print', 'HEAD']),
      '\n?',
      'an old attachment was fetched',
    );
  });
}

test("the user's git settings change nothing", async () => {
  const project = await clone(edited(2)).build({ history: 'git' });
  const home = tempFolder();
  writeFiles(home, {
    mailmap: 'Somebody Else <ann@example.org>\n',
    settings: `[i18n]\nlogOutputEncoding = UTF-16\n[mailmap]\nfile = ${home}/mailmap
      [diff]\nrelative = true\nrenames = copies\norderFile = ${home}/missing\n[color]\nui = always\ndiff = always
      [log]\nshowRoot = false\nfollow = true\ndecorate = full\ndate = relative\n[format]\npretty = oneline
      [status]\nbranch = true\nshowUntrackedFiles = no\n[core]\nabbrev = 5\n`,
  });
  const args = ['build', '--history', 'git', '--out', 'other', '--no-cache', '--strict'];
  const { status, stderr } = await wikigen(args, project.root, { GIT_CONFIG_GLOBAL: join(home, 'settings') });
  assert.is(status, 0, stderr);
  assert.equal(differences(project.out, join(project.root, 'other')), []);
});

test("git's refusal of another user's checkout comes with a remedy that works", async () => {
  const project = clone(edited(1));
  const env = { GIT_TEST_ASSUME_DIFFERENT_OWNER: '1', GIT_CONFIG_GLOBAL: join(tempFolder(), 'settings') };
  const check = async () => JSON.parse((await wikigen(['check', '--format', 'json'], project.root, env)).stdout);
  const { message } = (await check()).problems.find(({ code }) => code === 'git-failed');
  const [, remedy] = /run: (git config --global --add safe\.directory \S+)$/.exec(message);
  execFileSync(need('sh'), ['-c', remedy], { env: { ...process.env, ...env } });
  assert.equal((await check()).problems, []);
});

test.run();
