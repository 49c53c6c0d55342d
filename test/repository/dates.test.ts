import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { differences, Project, readFiles, wikigen } from '../support/site.ts';
import { clone, commit, datesOf, original, plainCopy } from './git-support.ts';

const ORIGINAL = ['2007-01-01', '2007-02-01', '2007-03-01'];
const FROM_COMMENT = [null, null, '2007-03-01T00:00:05'];
const attachmentDates = (project) => project.page('Main').attachments[0].versions.map((file) => file.lastModified);
const isRecent = (date) => Math.abs(Date.parse(date) - Date.now()) < 3_600_000;

test('in the original folder, file times are the dates', async () => {
  const project = await original().build();
  assert.equal(datesOf(project, 'Main'), ORIGINAL);
  assert.equal(datesOf(project, 'Käse 2'), ['2007-06-01T12:00:00.250Z']);
  assert.equal(project.problems('unknown-dates'), []);
});

test('they still are once that folder is committed', async () => {
  assert.equal(datesOf(await commit(original(), '2020-01-01').build(), 'Main'), ORIGINAL);
});

test('a plain copy keeps only what the time comments say, with one hint', async () => {
  const project = await plainCopy(original()).build();
  assert.equal(datesOf(project, 'Main'), FROM_COMMENT);
  assert.equal(attachmentDates(project), [null, '2007-05-01T00:00:05.000Z']);
  assert.is(project.problems('unknown-dates').length, 1);
});

test('an old version that is much newer than its sidecar has no date', async () => {
  const project = await original().date({ 'OLD/Main/1.txt': '2012-01-01' }).build();
  assert.equal(datesOf(project, 'Main'), [null, '2007-02-01', '2007-03-01']);
});

test('a page edited long after a copy has the date of the edit', async () => {
  const project = original().date({ 'OLD/Main/page.properties': '2015-01-01', 'Main.txt': '2016-01-01' });
  assert.is(datesOf(await project.build(), 'Main').at(-1), '2016-01-01');
});

test('erased file times are no dates', async () => {
  const project = new Project({ 'Main.txt': 'a' }).date({ 'Main.txt': '1970-01-01T00:00:01Z' });
  assert.equal(datesOf(await project.build(), 'Main'), [null]);
});

test('two clones made at different times give the same bytes', async () => {
  const origin = commit(original(), '2020-01-01');
  const [early, late] = [clone(origin), clone(origin)];
  early.date(Object.fromEntries([...readFiles(early.wiki).keys()].map((file) => [file, '2021-01-01'])));
  await early.build();
  await late.build();
  assert.equal(differences(early.out, late.out), []);
  assert.equal(datesOf(late, 'Main'), FROM_COMMENT);
  assert.equal(datesOf(late, 'Käse 2'), ['2020-01-01']);
});

test('a shallow clone does not date a page by its one commit', async () => {
  const origin = commit(commit(original(), '2020-01-01').write({ 'Other.txt': 'b' }), '2021-01-01');
  const project = await clone(origin, '--depth', '1').build();
  assert.equal(datesOf(project, 'Käse 2'), [null]);
  assert.equal(datesOf(project, 'Main'), FROM_COMMENT);
});

test("an edit in a fresh clone has its own date, and then its commit's, never the sidecar's", async () => {
  const project = clone(commit(original(), '2020-01-01')).write({ 'Main.txt': 'by hand' });
  assert.ok(isRecent((await project.build()).page('Main').lastModified));
  assert.is(datesOf(await commit(project, '2022-01-01').build(), 'Main').at(-1), '2022-01-01');
});

test('a file that git has dropped and ignores keeps its own time', async () => {
  const project = commit(new Project({ 'Main.txt': 'a', 'Local.txt': 'b' }), '2020-01-01');
  project.git(['rm', '-q', '--cached', 'content/Local.txt', 'content/Main.txt']);
  writeFileSync(join(project.root, '.gitignore'), '*.txt\n');
  commit(project, '2021-01-01').date({ 'Local.txt': '2022-01-01' });
  assert.equal(datesOf(await project.build(), 'Local'), ['2022-01-01']);
});

test('the wiki may be the top of the checkout, or in one without a commit', async () => {
  const project = new Project({ 'Main.txt': 'a' }).date({ 'Main.txt': '2021-01-01' });
  project.git(['init', '-q', 'content']);
  assert.equal(datesOf(await project.build(), 'Main'), ['2021-01-01']);
  project.git(['-C', 'content', 'add', '.']);
  project.git(['-C', 'content', 'commit', '-qm', 'Add', '--date=2020-01-01T00:00:00Z'], {
    GIT_COMMITTER_DATE: '2020-06-01T00:00:00Z',
  });
  assert.equal(datesOf(await project.build(), 'Main'), ['2020-01-01']);
});

test("a git hook's variables change nothing", async () => {
  const project = clone(commit(original(), '2020-01-01'));
  const { stderr } = await wikigen(['build'], project.root, { GIT_DIR: '.git', GIT_INDEX_FILE: '.git/index' });
  assert.not.match(stderr, 'git-failed');
  assert.equal(datesOf(project, 'Käse 2'), ['2020-01-01']);
});

test('without git, no file time in a checkout is believed', async () => {
  const project = clone(commit(original(), '2020-01-01'));
  assert.match((await wikigen(['build'], project.root, { PATH: project.wiki })).stderr, '[git-failed]');
  assert.equal(datesOf(project, 'Käse 2'), [null]);
  assert.equal(datesOf(project, 'Main'), FROM_COMMENT);
});

test.run();
