import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { watching } from '../rpc/support.ts';
import { differences, Project, readFiles } from '../support/site.ts';
import { commit, datesOf } from './git-support.ts';

const COPIED = '2026-05-05T12:00:00Z';
const dateAll = (project, date) =>
  project.date(Object.fromEntries([...readFiles(project.wiki).keys()].map((file) => [file, date])));

/** Three pages with sidecars and one without, as a plain copy left them. */
function copiedFolder() {
  const project = new Project({ 'Bare.txt': 'no sidecar', 'Bare-att/a.txt-dir/1.txt': 'no sidecar either' });
  for (const [at, name] of ['A', 'B', 'C'].entries()) {
    project.write({
      [`${name}.txt`]: name,
      [`${name}.properties`]: `#Mon Jan 0${at + 1} 00:00:00 UTC 2007\nauthor=Ann\n`,
    });
  }
  return dateAll(project, COPIED);
}

test("a page without a sidecar is not dated by a copy that other pages' sidecars prove", async () => {
  const project = await copiedFolder().build();
  assert.equal(datesOf(project, 'Bare'), [null]);
  assert.is(project.page('Bare').attachments[0].versions[0].lastModified, null);
  assert.equal(datesOf(project, 'C'), ['2007-01-03']);
  await project.run('stamp');
  assert.match(readFileSync(join(project.wiki, 'wikigen.dates'), 'utf8'), '\nBare 1 unknown ');
});

test('a copy on the day of the saves is told from a clock that is merely wrong', async () => {
  const folder = (comments, times) => {
    const project = new Project({ 'Bare.txt': 'a' }).date({ 'Bare.txt': COPIED });
    for (const [at, name] of ['A', 'B'].entries()) {
      const date = `2026-05-05T${times[at]}Z`;
      project.write({
        [`${name}.txt`]: 'a',
        [`${name}.properties`]: `#Tue May 05 ${comments[at]}:00 UTC 2026\nauthor=Ann`,
      });
      project.date({ [`${name}.txt`]: date, [`${name}.properties`]: date });
    }
    return project.build();
  };
  const copy = await folder(['09:30', '11:17'], ['12:00', '12:00']);
  assert.equal([datesOf(copy, 'A'), datesOf(copy, 'Bare')], [['2026-05-05T09:30:00'], [null]]);
  assert.equal(datesOf(await folder(['11:53', '11:56'], ['12:00', '12:03']), 'Bare'), ['2026-05-05T12:00:00']);
});

test('a page that was saved before or after the copy keeps its date', async () => {
  for (const date of ['2007-06-01', '2026-05-06']) {
    assert.equal(datesOf(await copiedFolder().date({ 'Bare.txt': date }).build(), 'Bare'), [date]);
  }
});

test('a wiki that lived on after the copy has the dates of its later saves, and none of the copy', async () => {
  const project = copiedFolder()
    .write({
      'Live.txt': 'two',
      'OLD/Live/1.txt': 'one',
      'OLD/Live/page.properties': '#Tue May 05 12:05:00 UTC 2026\n1.author=Ann\n2.author=Bob\n',
    })
    .date({
      'Live.txt': '2026-05-05T12:05:00Z',
      'OLD/Live/1.txt': COPIED,
      'OLD/Live/page.properties': '2026-05-05T12:05:00Z',
    });
  assert.equal(datesOf(await project.build(), 'Live'), [null, '2026-05-05T12:05:00']);
});

test('a copy that was then committed is not dated by the commit either', async () => {
  assert.equal(datesOf(await commit(copiedFolder(), '2026-06-01').build(), 'Bare'), [null]);
});

test('one edited sidecar among several proves nothing, and a rebuild follows the evidence', async () => {
  const project = await copiedFolder().build();
  await project.date({ 'A.properties': '2007-01-01', 'B.properties': '2007-01-02' }).build();
  assert.equal(datesOf(project, 'Bare'), ['2026-05-05T12:00:00']);
  await project.build({ out: 'clean', cache: false });
  assert.equal(differences(project.out, join(project.root, 'clean')), []);
});

test('watch mode dates other pages anew when the evidence changes', async () => {
  const project = copiedFolder();
  await watching(project, async () => {
    assert.equal(datesOf(project, 'Bare'), [null]);
    project.write({ 'A.properties': 'author=Ann', 'B.properties': 'author=Ann' });
    project.write({ 'C.properties': '#Tue May 05 12:00:00 UTC 2026\nauthor=Ann' });
    project.date({ 'C.properties': COPIED });
    // The limit only keeps a failure from hanging the run.
    const hasDate = () => project.read('api/pages/Bare.json').includes('2026-05-05T12:00:00');
    for (const end = Date.now() + 60_000; !hasDate() && Date.now() < end; ) await sleep(25);
    assert.ok(hasDate());
  });
});

const threeVersions = () =>
  new Project({
    'Main.txt': 'three',
    'OLD/Main/1.txt': 'one',
    'OLD/Main/2.txt': 'two',
    'OLD/Main/page.properties': '#Tue May 05 10:00:00 UTC 2026\n1.author=Ann\n2.author=Bob\n3.author=Cy\n',
  });

for (const [versions, sidecar] of [
  ['10:20', '10:20'],
  ['10:20', '10:00'],
  ['11:00', '11:00'],
  ['10:20', '23:00'],
]) {
  test(`versions that all have the time ${versions} were copied, if their sidecar of ${sidecar} says 10:00`, async () => {
    const project = dateAll(threeVersions(), `2026-05-05T${versions}Z`);
    project.date({ 'OLD/Main/page.properties': `2026-05-05T${sidecar}Z` });
    assert.equal(datesOf(await project.build(), 'Main'), [null, null, '2026-05-05T10:00:00']);
    assert.equal(datesOf(await project.build({ history: 'none' }), 'Main'), ['2026-05-05T10:00:00']);
  });
}

test('times that a zip archive shifted by whole hours are kept', async () => {
  const project = dateAll(threeVersions(), '2026-05-05T17:00:00Z');
  project.date({ 'OLD/Main/1.txt': '2026-05-05T16:30:00Z', 'OLD/Main/2.txt': '2026-05-05T16:50:00Z' });
  const expected = ['2026-05-05T16:30:00', '2026-05-05T16:50:00', '2026-05-05T17:00:00'];
  assert.equal(datesOf(await project.build(), 'Main'), expected);
});

test('an edit by hand soon after a save has its own date', async () => {
  const project = dateAll(threeVersions(), '2026-05-05T10:00:00Z');
  project.date({ 'OLD/Main/1.txt': '2026-05-01', 'OLD/Main/2.txt': '2026-05-02', 'Main.txt': '2026-05-05T10:20:00Z' });
  assert.equal(datesOf(await project.build(), 'Main'), ['2026-05-01', '2026-05-02', '2026-05-05T10:20:00']);
});

test.run();
