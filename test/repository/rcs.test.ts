import { readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import * as assert from 'uvu/assert';
import { parseRcs } from '../../src/repository/rcs/parse.ts';
import { differences, Project } from '../support/site.ts';
import { test } from '../support/test.ts';
import { clone, commit, datesOf, plainCopy } from './git-support.ts';
import { checkIn, rcs } from './rcs-support.ts';

const rows = (project, page = 'Main') =>
  project.page(page).versions.map((row) => [row.version, row.author, row.changeNote, row.text]);
const archiveOf = (project) => readFileSync(join(project.wiki, 'RCS/Main.txt,v'));
const DATES = ['1999-12-31T23:59:58', '2004-02-01', '2007-03-01'];
const ROWS = [
  [1, 'Ann', null, 'one\nann@example.org\n'],
  [2, 'Zoë Å', '"oars" & sails; more', 'one\nKäse @@\nann@example.org'],
  [3, 'Cy', null, 'three\n'],
];

function saved() {
  const project = new Project();
  checkIn(project, 'Main.txt', 'one\r\nann@example.org\r\n', '1999-12-31 23:59:58', '"author=Ann"');
  const log = '"author=Zo%C3%AB+%C3%85;changenote=%26quot%3Boars%26quot%3B+%26amp%3B+sails%3B+more"';
  checkIn(project, 'Main.txt', 'one\r\nKäse @@\r\nann@example.org', '2004-02-01 00:00', log);
  return checkIn(project, 'Main.txt', 'three\r\n', '2007-03-01 00:00', 'author=Cy;changenote=');
}

test("revisions are versions, with the wiki's authors and notes, and dates that survive a copy", async () => {
  const project = await plainCopy(saved()).build();
  assert.equal(rows(project), ROWS);
  assert.equal(datesOf(project, 'Main'), DATES);
  assert.equal(project.problems(), []);
  assert.equal(project.filesHolding('tomcat'), []);
  assert.equal(rows(await project.build({ history: 'none' })), ROWS.slice(2));
});

test('a deleted version leaves a gap, and branches are named', async () => {
  const project = saved();
  rcs(project, 'rcs', '-o1.2', 'Main.txt');
  rcs(project, 'rcs', '-l1.1', 'Main.txt');
  checkIn(project, 'Main.txt', 'on a branch', '2008-01-01 00:00', 'x', '-r1.1.1');
  await project.write({ 'Main.txt': 'three\r\n' }).build();
  assert.equal(rows(project), [ROWS[0], ROWS[2]]);
  assert.match(project.problems('unused-file')[0].message, 'branches');
});

test('check-ins by hand are numbered in order, and expanded keywords are no edit', async () => {
  const project = checkIn(new Project(), 'Main.txt', 'a', '2003-01-01 00:00', 'x');
  await checkIn(project, 'Main.txt', '$Id$ b', '2004-01-01 00:00', 'Start anew', '-r2').build();
  assert.equal(
    rows(project).map((row) => row.slice(0, 3)),
    [
      [1, null, null],
      [2, null, 'Start anew'],
    ],
  );
  assert.match(project.text('Main'), '$Id: Main.txt,v 2.1');
});

test('an edit since the last check-in is one more version, whose date stamp keeps', async () => {
  const project = saved().write({ 'Main.txt': 'by hand' }).date({ 'Main.txt': '2010-01-01' });
  assert.match((await project.run('stamp')).stdout, 'Pinned 4 dates');
  const copy = await plainCopy(project).build();
  assert.equal(rows(copy), [...ROWS, [4, null, null, 'by hand']]);
  assert.equal(datesOf(copy, 'Main'), [...DATES, '2010-01-01']);
});

test('a rebuild sees a new check-in', async () => {
  const project = await saved().build();
  await checkIn(project, 'Main.txt', 'four', '2009-01-01 00:00', 'author=Di').build();
  assert.equal(rows(project), [...ROWS, [4, 'Di', null, 'four']]);
  await project.build({ out: 'clean', cache: false, threads: 2 });
  assert.equal(differences(project.out, join(project.root, 'clean')), []);
});

test('a revision with its own access rule is withheld, and so is the archive of a deleted page', async () => {
  const project = checkIn(new Project(), 'Main.txt', '[{ALLOW view Ann}] hushword', '2003-01-01 00:00', 'author=Hush');
  checkIn(project, 'Main.txt', 'open', '2004-01-01 00:00', 'author=Bob');
  await checkIn(project, 'Gone.txt', 'hushword', '2004-01-01 00:00', 'x').remove('Gone.txt').build();
  assert.equal(project.filesHolding('hush'), []);
  assert.is(project.problems('no-page')[0].file, 'content/RCS/Gone.txt,v');
});

test("a rename's note keeps the former name alive", async () => {
  const project = checkIn(
    new Project(),
    'Main.txt',
    'a',
    '2003-01-01 00:00',
    'author=A;changenote=Start+%3D%3D%3E+Main',
  );
  await checkIn(project, 'Main.txt', 'b', '2004-01-01 00:00', 'author=B').build({ history: 'none' });
  assert.is(project.json('api/index.json').aliases[0].name, 'Start');
});

test('an archive is found beside its page, and gives way to a later history in OLD', async () => {
  const project = saved();
  renameSync(join(project.wiki, 'RCS/Main.txt,v'), join(project.wiki, 'Main.txt,v'));
  assert.equal(rows(await project.build()), ROWS);
  project.write({ 'Main.txt': 'new', 'OLD/Main/1.txt': 'three', 'OLD/Main/page.properties': '2.author=Di' });
  assert.is(rows(await project.build()).length, 2);
  assert.is(project.problems('unused-file')[0].file, 'content/Main.txt,v');
});

test('with --history git, later commits follow the revisions', async () => {
  const project = commit(saved(), '2020-01-01', 'Import');
  assert.equal(rows(await clone(project).build({ history: 'git' })), ROWS);
  commit(project.write({ 'Main.txt': 'in git' }), '2021-01-01', 'Edit', 'Di');
  const copy = await clone(project).build({ history: 'git' });
  assert.equal(rows(copy), [...ROWS, [4, 'Di', 'Edit', 'in git']]);
  assert.equal(datesOf(copy, 'Main'), [...DATES, '2021-01-01']);
});

test('convert writes the revisions as versions', async () => {
  const project = checkIn(saved(), 'Once.txt', 'a', '2005-01-01 00:00', 'author=Di;changenote=%26amp%3Blt%3B');
  assert.is((await project.run('convert', 'content', 'converted', '--to', 'markdown')).status, 0);
  await project.build({ wiki: 'converted' });
  assert.equal(
    [...rows(project), ...rows(project, 'Once')].map((row) => row.slice(0, 3)),
    [...ROWS.map((row) => row.slice(0, 3)), [1, 'Di', '&lt;']],
  );
  assert.match(rows(project)[1][3], 'Käse @@');
  assert.equal(datesOf(project, 'Main'), DATES);
});

test('of a damaged archive, the sound revisions are published and the loss is named', async () => {
  const project = saved();
  await project.write({ 'RCS/Main.txt,v.new': archiveOf(project).subarray(0, -8) }).remove('RCS/Main.txt,v');
  renameSync(join(project.wiki, 'RCS/Main.txt,v.new'), join(project.wiki, 'RCS/Main.txt,v'));
  assert.equal(rows(await project.build()), ROWS.slice(1));
  assert.match(project.problems('damaged-history')[0].message, /middle of a text.*before 1\.2/);
  await project.write({ 'RCS/Main.txt,v': 'not an archive' }).build();
  assert.equal(rows(project), [[1, null, null, 'three\n']]);
  assert.match(project.problems('damaged-history')[0].message, 'None of its revisions');
});

test('every text that ci was given comes back byte for byte', () => {
  const piece = fc.constantFrom(
    'a\n',
    'b\n',
    'c\r\n',
    '\n',
    '@',
    '@@\n',
    'd1 1\n',
    'a2 1\n',
    ';',
    '\xe4',
    '\r',
    'text',
  );
  const text = fc.array(piece, { maxLength: 14 }).map((pieces) => pieces.join(''));
  const roundTrips = (texts) => {
    const project = new Project();
    for (const one of texts) checkIn(project, 'Main.txt', Buffer.from(one, 'latin1'), '2007-01-01 00:00', 'x');
    const { revisions, damage } = parseRcs(archiveOf(project));
    assert.equal(
      [damage, ...Array.from(revisions.values(), ({ lines }) => lines.join('')).reverse()],
      [null, ...texts],
    );
  };
  fc.assert(fc.property(fc.array(text, { minLength: 1, maxLength: 6 }), roundTrips), { seed: 15, numRuns: 25 });
});

test('no change to an archive makes the parser throw, or lose a revision in silence', () => {
  const sound = archiveOf(saved()).toString('latin1');
  const insertion = fc.constantFrom(
    '',
    '@',
    ';',
    '\n',
    '1.3',
    '9'.repeat(30),
    'desc',
    'text',
    'd0 1\n',
    'a9 9\n',
    '\0',
  );
  const change = fc.record({ at: fc.nat(sound.length), cut: fc.oneof(fc.nat(6), fc.nat(sound.length)), insertion });
  const survives = (changes) => {
    const changed = changes.reduce(
      (text, { at, cut, insertion }) => text.slice(0, at) + insertion + text.slice(at + cut),
      sound,
    );
    const { revisions, damage } = parseRcs(Buffer.from(changed, 'latin1'));
    assert.ok(damage !== null || revisions.size === 3, changed);
  };
  fc.assert(fc.property(fc.array(change, { minLength: 1, maxLength: 3 }), survives), { seed: 15, numRuns: 5000 });
});

test.run();
