import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parseTimeComment } from '../../src/repository/time-comment.ts';
import { differences, Project, wikigen } from '../support/site.ts';
import { datesOf } from './git-support.ts';

for (const [comment, timeZone, expected] of [
  ['Tue Jan 30 15:29:00 CET 2007', 'UTC', '2007-01-30T14:29'],
  ['Tue Jan 30 15:29:00 CET 2007', 'Asia/Shanghai', '2007-01-30T14:29'],
  ['Sun Jul 01 20:00:00 PDT 2007', 'UTC', '2007-07-02T03:00'],
  ['Sun Jul 01 05:45:00 GMT+05:45 2007', 'UTC', '2007-07-01T00:00'],
  ['Mon Jun 29 13:36:00 CST 2015', 'Asia/Shanghai', '2015-06-29T05:36'],
  ['Thu Jan 29 13:36:00 CST 2015', 'America/Chicago', '2015-01-29T19:36'],
  ['Sun Jul 01 12:00:00 IST 2007', 'Europe/Dublin', '2007-07-01T11:00'],
  ['Mon Jan 01 12:00:00 IST 2007', 'Asia/Jerusalem', '2007-01-01T10:00'],
  ['Mon Jan 01 12:00:00 EST 2007', 'Australia/Sydney', '2007-01-01T01:00'],
  ['Sun Jul 01 12:00:00 EST 2007', 'Australia/Sydney', '2007-07-01T02:00'],
  ['Sun Jan 01 12:00:00 MSK 2012', 'UTC', '2012-01-01T08:00'],
  ['Fri Jan 01 12:00:00 MSK 2016', 'UTC', '2016-01-01T09:00'],
  ['Sun Jul 01 05:45:00 NPT 2007', 'Asia/Kathmandu', '2007-07-01T00:00'],
]) {
  test(`${comment} in ${timeZone}`, () => {
    const { time, certainty } = parseTimeComment(`#${comment}`, timeZone);
    assert.equal([time, certainty], [Date.parse(`${expected}Z`), 'certain']);
  });
}

test('other comments are no time comments', () => {
  assert.is(parseTimeComment('#Sat Feb 31 05:45:00 UTC 2007', 'UTC'), undefined);
  assert.is(parseTimeComment('# JSPWiki page properties for Main', 'UTC'), undefined);
});

const copied = (zone, text = 'a') =>
  new Project({
    'Main.txt': text,
    'Main.properties': `#Mon Jun 29 01:36:27 ${zone} 2015\nauthor=Ann\n`,
    'Other.txt': 'b',
    'Other.properties': `#Sat Jun 20 01:00:00 ${zone} 2015\nauthor=Ann\n`,
  });

test('a guess is noted once, until timeZone settles it', async () => {
  const project = copied('CST');
  for (const timeZone of [undefined, 'Europe/Berlin']) {
    assert.equal(datesOf(await project.build({ timeZone }), 'Main'), ['2015-06-29T07:36:27']);
    assert.is(project.problems().length, 1);
    assert.match(project.problems('guessed-time-zone')[0].message, /CST.*UTC-06:00.*"timeZone"/);
  }
  assert.equal(datesOf(await project.build({ timeZone: 'Asia/Shanghai' }), 'Main'), ['2015-06-28T17:36:27']);
  assert.equal(project.problems(), []);
});

test('nothing is noted if no date rests on the guess', async () => {
  const files = ['Main.txt', 'Main.properties', 'Other.txt', 'Other.properties'];
  const project = copied('CST').date(Object.fromEntries(files.map((file) => [file, '2015-06-19'])));
  assert.equal((await project.build()).problems(), []);
});

test('an unknown zone gives no date, and says why', async () => {
  const project = await copied('XYZ').build();
  assert.equal(datesOf(project, 'Main'), [null]);
  assert.match(project.problems('unknown-time-zone')[0].message, 'XYZ');
});

test('a name that is no IANA zone is refused', async () => {
  for (const timeZone of ['CST', '+08:00', 'Asia/Shangai']) {
    const { problem } = await copied('UTC')
      .build({ timeZone })
      .catch((thrown) => thrown);
    assert.is(problem.code, 'bad-configuration');
    assert.match(problem.message, `"${timeZone}" is neither`);
  }
});

const SHOWN = `[{CurrentTimePlugin}]

[{RecentChangesPlugin format=compact include=Main}]

[{Query where='date = today' columns='name,date'}]`;

test("plugins show local time, in the zone that JSPWiki's properties name, on any machine", async () => {
  const project = copied('CST', SHOWN);
  project.write({ 'jspwiki.properties': 'jspwiki.defaultprefs.template.timezone=Asia/Shanghai' });
  await wikigen(['build', '--no-cache'], project.root, { TZ: 'America/Los_Angeles', LC_ALL: 'ar_EG.UTF-8' });
  await wikigen(['build', '--no-cache', '--out', 'other'], project.root, { TZ: 'Pacific/Kiritimati' });
  assert.equal(differences(project.out, join(project.root, 'other')), []);
  assert.match(project.text('Main'), /^29-Jun-2015 01:36 29.06.2015 Main 01:36:27 .*Main 2015-06-29/);
  assert.is(project.page('Main').lastModified, '2015-06-28T17:36:27.000Z');
});

test.run();
