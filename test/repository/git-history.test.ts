import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { differences, Project } from '../support/site.ts';
import { at, clone, commit, datesOf, original } from './git-support.ts';

const GIT = { history: 'git' };
const LINES = 'a\nb\nc\nd\ne\nf\ng\nh\n';
const column = async (project, page, key) => (await project.build(GIT)).page(page).versions.map((row) => row[key]);
const started = (files) => commit(new Project(files), '2020-01-01', 'Start');
const merge = (project, date, ...args) => project.git(['merge', '-q', '--no-ff', '-m', 'Merge', ...args], at(date));

/** Makes a commit on a new branch `side`, and returns to main. */
function onSide(project, date, change) {
  project.git(['checkout', '-qb', 'side']);
  change();
  commit(project, date, 'Side', 'Bob');
  project.git(['checkout', '-q', 'main']);
}

test('commits are versions, and uncommitted text is the newest', async () => {
  const project = started({ 'Käse 2.txt': 'one', 'Other.txt': 'x' });
  commit(project.write({ 'Käse 2.txt': 'two' }), '2020-02-01', 'Say <more>\n\nBody', 'Zoë Åberg');
  commit(project.write({ 'Other.txt': 'y' }), '2020-03-01', '');
  await project.write({ 'Käse 2.txt': 'three', 'New.txt': 'n' }).date({ 'Käse 2.txt': '2020-04-01' }).build(GIT);
  assert.equal(
    project.page('Käse 2').versions.map((row) => [row.version, row.author, row.changeNote, row.text]),
    [
      [1, 'Ann', 'Start', 'one'],
      [2, 'Zoë Åberg', 'Say <more>', 'two'],
      [3, null, null, 'three'],
    ],
  );
  assert.equal(datesOf(project, 'Käse 2'), ['2020-01-01', '2020-02-01', '2020-04-01']);
  assert.is(project.page('Other').versions[1].changeNote, null);
  assert.is(project.page('New').version, 1);
  assert.equal(await column(commit(project, '2020-05-01', 'Third'), 'Käse 2', 'changeNote'), [
    'Start',
    'Say <more>',
    'Third',
  ]);
  assert.equal(differences(project.out, (await clone(project).build(GIT)).out), []);
});

test('renames are followed, and moving the folder adds no version', async () => {
  const project = started({ 'Old.txt': LINES });
  project.git(['mv', 'content', 'docs']);
  commit(project, '2020-02-01', 'Move');
  project.git(['mv', 'docs', 'content']);
  commit(project, '2020-03-01', 'Move back');
  commit(project.remove('Old.txt').write({ 'New.txt': `${LINES}i\n` }), '2020-04-01', 'Rename');
  assert.equal(await column(project, 'New', 'changeNote'), ['Start', 'Rename']);
});

test('a page made again after its deletion starts afresh', async () => {
  const project = commit(started({ 'Main.txt': 'a', 'Page.txt': 'regret' }).remove('Page.txt'), '2020-02-01');
  assert.equal(await column(commit(project.write({ 'Page.txt': 'new' }), '2020-03-01'), 'Page', 'text'), ['new']);
});

test("commits follow the sidecar's history, even after the folder is moved", async () => {
  const project = original();
  await project.run('stamp');
  commit(project, '2020-01-01', 'Import');
  assert.equal(await column(project, 'Main', 'author'), ['Ann', 'Bob', 'Cy']);
  commit(project.write({ 'Main.txt': 'four' }), '2020-02-01', 'Edit', 'Dee');
  project.git(['mv', 'content', 'docs']);
  commit(project, '2020-03-01');
  const copy = await clone(project).build({ ...GIT, wiki: 'docs' });
  assert.equal(
    copy.page('Main').versions.map(({ author, text }) => `${author}: ${text.trim()}`),
    ['Ann: one', 'Bob: two', 'Cy: three [notes.txt]', 'Dee: four'],
  );
  assert.equal(datesOf(copy, 'Main'), ['2007-01-01', '2007-02-01', '2007-03-01', '2020-02-01']);
  assert.equal(datesOf(copy, 'Käse 2'), ['2007-06-01T12:00:00.250Z']);
});

test("JSPWiki's last version is not dated by a later commit or stamp", async () => {
  const project = commit(commit(original(), '2020-01-01').write({ 'Main.txt': 'four' }), '2020-02-01');
  await project.run('stamp');
  assert.equal(datesOf(await project.build(GIT), 'Main').slice(2), ['2007-03-01T00:00:05', '2020-02-01']);
});

test('a save by JSPWiki since the last commit is not counted twice', async () => {
  const project = commit(started({ 'Main.txt': 'one' }).write({ 'Main.txt': 'two' }), '2020-02-01');
  project.write({ 'Main.txt': 'three', 'OLD/Main/1.txt': 'two', 'OLD/Main/page.properties': '1.author=a\n2.author=b' });
  assert.equal(await column(project, 'Main', 'text'), ['two', 'three']);
});

test('a sidecar that only names the syntax hides no commit', async () => {
  const project = commit(started({ 'Main.txt': 'one' }).write({ 'Main.txt': 'two' }), '2020-02-01');
  commit(project.write({ 'Main.properties': 'markup.syntax=creole' }), '2020-03-01');
  assert.equal(await column(project, 'Main', 'text'), ['one', 'two']);
});

test('a merge is a version only if it makes a new text', async () => {
  const project = started({ 'Both.txt': LINES, 'One.txt': 'a' });
  onSide(project, '2020-03-01', () => project.write({ 'Both.txt': `0\n${LINES}`, 'One.txt': 'b' }));
  commit(project.write({ 'Both.txt': `${LINES}i\n` }), '2020-02-01', 'Main');
  merge(project, '2020-04-01', 'side');
  assert.equal(await column(project, 'Both', 'changeNote'), ['Start', 'Main', 'Side', 'Merge']);
  assert.equal(await column(project, 'One', 'changeNote'), ['Start', 'Side']);
});

test('a merge that chooses the earlier text, or undoes a deletion, leaves nothing uncommitted', async () => {
  const project = started({ 'Main.txt': 'a', 'Kept.txt': 'kept', 'Other.txt': 'x' });
  onSide(project, '2020-03-01', () => project.write({ 'Main.txt': 'side', 'Other.txt': 'y' }).remove('Kept.txt'));
  commit(project.write({ 'Main.txt': 'main' }), '2020-02-01', 'Main');
  merge(project, '2020-04-01', '-s', 'ours', '--no-commit', 'side');
  commit(project.write({ 'Other.txt': 'y' }), '2020-04-01', 'Merge');
  assert.equal(await column(project, 'Main', 'text'), ['a', 'main', 'side', 'main']);
  assert.is(datesOf(project, 'Main').at(-1), '2020-04-01');
  assert.equal(await column(project, 'Kept', 'changeNote'), ['Start']);
});

test('an edit on one branch follows a rename on the other', async () => {
  const project = started({ 'Old.txt': LINES });
  onSide(project, '2020-03-01', () => project.write({ 'Old.txt': `${LINES}i\n` }));
  commit(project.remove('Old.txt').write({ 'New.txt': LINES }), '2020-02-01', 'Rename');
  merge(project, '2020-04-01', 'side');
  assert.equal(await column(project, 'New', 'changeNote'), ['Start', 'Rename', 'Side']);
});

test("a merge does not lend a deleted page's history to a similar new one", async () => {
  const project = started({ 'Gone.txt': `${LINES}quokka`, 'Other.txt': 'x' });
  onSide(project, '2020-01-15', () => project.write({ 'Other.txt': 'y' }));
  commit(project.remove('Gone.txt'), '2020-02-01');
  commit(project.write({ 'New.txt': LINES }), '2020-03-01');
  merge(project, '2020-04-01', 'side');
  assert.equal(await column(project, 'New', 'text'), [LINES]);
});

test('a commit whose own rules exclude the audience is withheld', async () => {
  const project = started({ 'Main.txt': 'open' });
  commit(project.write({ 'Main.txt': '[{ALLOW view Ann}] quokka' }), '2020-02-01', 'wombat', 'Numbat');
  commit(project.write({ 'Main.txt': 'open again' }), '2020-03-01');
  assert.equal(await column(project, 'Main', 'version'), [1, 3]);
  for (const word of ['quokka', 'wombat', 'numbat']) assert.equal(project.filesHolding(word), []);
});

test("the user's git settings change nothing", async () => {
  const project = commit(started({ 'Käse.txt': 'one' }).write({ 'Käse.txt': 'two' }), '2020-02-01', 'Größer');
  const settings = { 'color.ui': 'always', 'diff.relative': 'true', 'i18n.logOutputEncoding': 'latin1' };
  for (const setting of Object.entries(settings)) project.git(['config', ...setting]);
  assert.equal(await column(project, 'Käse', 'changeNote'), ['Start', 'Größer']);
});

test('a shallow clone is told of fetch-depth, and a folder outside git fails', async () => {
  const project = commit(started({ 'Main.txt': 'one' }).write({ 'Main.txt': 'two' }), '2020-02-01');
  const shallow = await clone(project, '--depth', '1').build(GIT);
  assert.match(shallow.problems('shallow-clone')[0].message, 'fetch-depth: 0');
  assert.equal(datesOf(shallow, 'Main'), [null]);
  const { status, stderr } = await new Project({ 'Main.txt': 'a' }).run('build', '--history', 'git');
  assert.is(status, 1);
  assert.match(stderr, '[git-failed]');
});

test('text that is rewritten out of the history leaves the site', async () => {
  const project = commit(started({ 'Main.txt': 'password hunter22' }).write({ 'Main.txt': 'none' }), '2020-02-01');
  // Files that were written just now are always read again.
  await sleep(2100);
  await project.build(GIT);
  const input = project.git(['fast-export', 'HEAD']).replace('hunter22', 'XXXXXXXX');
  execFileSync('git', ['fast-import', '--force', '--quiet'], { cwd: project.root, input });
  assert.equal((await project.build(GIT)).filesHolding('hunter22'), []);
});

test('commits made under an excluded name are withheld', async () => {
  const project = started({ 'Private.txt': `${LINES.repeat(4)}hushword` });
  commit(project.remove('Private.txt').write({ 'Main.txt': LINES.repeat(4) }), '2020-02-01');
  await project.build({ ...GIT, exclude: ['Private*'] });
  assert.equal(project.filesHolding('hushword'), []);
  assert.is(project.problems('withheld-version').length, 1);
});

test('the date from before git outlasts edits, a rename and stamping again', async () => {
  const project = new Project({ 'Main.txt': LINES }).date({ 'Main.txt': '2007-01-02' });
  await project.run('stamp');
  commit(project, '2020-01-01');
  const steps = [
    () => project.write({ 'Main.txt': `${LINES}i` }),
    () => project.write({ 'Main.txt': `${LINES}j` }),
    () => project.remove('Main.txt').write({ 'Home.txt': `${LINES}k` }),
  ];
  for (const step of steps) {
    await commit(step(), '2020-02-01').run('stamp');
    const [{ name }] = (await project.build(GIT)).json('api/index.json').pages;
    assert.is(project.page(name).versions[0].lastModified, '2007-01-02T00:00:00.000Z');
  }
  assert.match((await project.run('stamp')).stdout, 'is up to date');
});

test.run();
