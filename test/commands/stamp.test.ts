import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { clone, commit, datesOf, original, plainCopy } from '../repository/git-support.ts';
import { differences, Project, readFiles, tempFolder, writeFiles } from '../support/site.ts';

const FILE = 'wikigen.dates';
const textOf = (project) => readFileSync(join(project.wiki, FILE), 'utf8');
const entriesOf = (project) => textOf(project).replace(/^#.*\n/gm, '');

async function stamped(project, ...flags) {
  const { status, stderr } = await project.run('stamp', ...flags);
  assert.is(status, 0, stderr);
  return project;
}

test('it writes one sorted file in a fixed format, and touches nothing else', async () => {
  const project = original();
  const times = () => [...readFiles(project.wiki).keys()].map((file) => [file, statSync(join(project.wiki, file))]);
  const changeTimes = () => times().map(([file, { ctimeMs }]) => `${file} ${ctimeMs}`);
  const before = changeTimes();
  assert.match((await project.run('stamp')).stdout, 'Pinned 6 dates in content/wikigen.dates; 6 entries are new.');
  assert.is(
    entriesOf(project),
    `format 1
K%C3%A4se+2 1 2007-06-01T12:00:00.250Z 11dca20d8453f352
Main 1 2007-01-01T00:00:00.000Z 2c8b08da5ce60398
Main 2 2007-02-01T00:00:00.000Z 27dd8ed44a83ff94
Main 3 2007-03-01T00:00:00.000Z 097a6c917ab37906
Main/notes.txt 1 2007-04-01T00:00:00.000Z fa148da3ce90bd4c
Main/notes.txt 2 2007-05-01T00:00:00.000Z fdde6efe315330e7
`,
  );
  const after = changeTimes();
  assert.equal(after.slice(0, -1), before);
  assert.match((await project.run('stamp')).stdout, 'is up to date');
  assert.equal(changeTimes(), after);
});

test('stamp, commit, clone and build gives the bytes of the original', async () => {
  const project = await original().build();
  commit(await stamped(project), '2020-01-01');
  for (const copy of [clone(project), clone(project, '--depth', '1'), plainCopy(project)]) {
    assert.equal(differences(project.out, (await copy.build()).out), []);
    assert.equal(copy.problems(), []);
    assert.is(textOf(await stamped(copy)), textOf(project));
  }
});

test("git's line-end conversion loses no date", async () => {
  const project = await stamped(original());
  writeFileSync(join(project.root, '.gitattributes'), '* text=auto eol=lf\n');
  const copy = await clone(commit(project, '2020-01-01')).build();
  assert.is(readFileSync(join(copy.wiki, 'Main-att/notes.txt-dir/1.txt'), 'utf8'), 'old\nnotes\n');
  assert.equal(datesOf(copy, 'Main'), ['2007-01-01', '2007-02-01', '2007-03-01']);
  assert.is(copy.page('Main').attachments[0].versions[0].lastModified, '2007-04-01T00:00:00.000Z');
});

test('a page edited later keeps no stale date', async () => {
  const project = (await stamped(original())).write({ 'Main.txt': 'by hand' }).date({ 'Main.txt': '2019-01-01' });
  assert.equal(datesOf(await project.build(), 'Main'), ['2007-01-01', '2007-02-01', '2019-01-01']);
  assert.is(datesOf(await plainCopy(project).build(), 'Main').at(-1), null);
  assert.is(datesOf(await clone(commit(project, '2020-01-01')).build(), 'Main').at(-1), '2020-01-01');
  assert.match((await project.run('stamp')).stdout, '1 entry is new');
  assert.match(textOf(project), 'Main 3 2019-01-01');
});

test('a page that JSPWiki saved after the stamp is dated by its sidecar', async () => {
  const project = new Project({ 'Main.txt': 'a', 'Main.properties': 'author=Ann' }).date({ 'Main.txt': '2007-01-01' });
  await stamped(project);
  project.write({ 'Main.txt': 'b', 'Main.properties': '#Tue Jan 01 00:00:00 UTC 2008\nauthor=Bob' });
  assert.equal(datesOf(await plainCopy(project).build(), 'Main'), ['2008-01-01']);
});

test('stamping a clone pins no checkout time, and the original fills in the gaps', async () => {
  const project = commit(original(), '2020-01-01');
  const copy = clone(project);
  assert.match((await copy.run('stamp')).stderr, '3 dates are unknown');
  assert.match(textOf(copy), 'Main 1 unknown');
  assert.is(textOf(await stamped(plainCopy(copy))), textOf(copy));
  assert.match(textOf(await stamped(project.write({ [FILE]: textOf(copy) }))), 'Main 1 2007-01-01');
});

test('entries follow a renamed page, and go with a deleted one', async () => {
  const project = (await stamped(original())).remove('K%C3%A4se+2.txt').write({ 'Cheese.txt': 'no sidecar\n' });
  assert.match(textOf(await stamped(project)), 'Cheese 1 2007-06-01');
  assert.not.match(textOf(await stamped(project.remove('Cheese.txt'))), /Cheese|K%C3/);
});

test('attachments kept elsewhere are dated, and keep their entries in a run without them', async () => {
  const [project, storage] = [new Project({ 'Main.txt': '[{ALLOW view Ann}]' }), tempFolder()];
  writeFiles(storage, { 'Main-att/a.png-dir/1.png': 'picture' });
  const text = textOf(await stamped(project, '--attachments', storage));
  assert.match(text, /^Main 1 .*\nMain\/a.png 1 /m);
  assert.is(textOf(await stamped(project)), text);
});

test('a date may be corrected by hand, with any offset', async () => {
  const project = await stamped(original());
  project.write({ [FILE]: textOf(project).replace('2007-01-01T00:00:00.000Z', '2006-05-05T12:00+02:00') });
  assert.is(datesOf(await project.build(), 'Main')[0], '2006-05-05T10:00:00');
  assert.match(textOf(await stamped(project)), 'Main 1 2006-05-05T10:00:00.000Z');
});

test('a damaged line is a warning to a build, and stops stamp before it is lost', async () => {
  const project = await stamped(original());
  const damaged = textOf(project).replace('2007-01-01T00:00:00.000Z', '2007-01-01T00:00:00');
  await project.write({ [FILE]: damaged }).build();
  assert.is(project.problems('bad-pinned-date')[0].line, 5);
  const { status, stderr } = await project.run('stamp');
  assert.is(status, 1);
  assert.match(stderr, 'content/wikigen.dates:5: error');
  assert.is(textOf(project), damaged);
});

test('a newer format and a missing folder are refused', async () => {
  const project = original().write({ [FILE]: 'format 2\n' });
  for (const command of ['stamp', 'build']) assert.match((await project.run(command)).stderr, '[newer-format]');
  assert.match((await project.run('stamp', 'nowhere')).stderr, '[no-wiki]');
});

test.run();
