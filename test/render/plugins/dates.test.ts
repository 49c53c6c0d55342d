import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { formatDate } from '../../../src/render/plugins/built-in/shared/dates.ts';
import { translator } from '../../../src/support/translate.ts';

const SUNDAY = Date.parse('2021-01-03T00:04:05.006Z');
const format = (pattern: string, strings = {}) => formatDate(SUNDAY, pattern, translator(strings));

for (const [pattern, expected] of [
  ['yyyy-MM-dd HH:mm:ss.SSS', '2021-01-03 00:04:05.006'],
  ['d.M.yy G', '3.1.21 AD'],
  ['EEE EEEE u, MMM MMMM', 'Sun Sunday 7, Jan January'],
  ['H k K h a', '0 24 0 12 AM'],
  ["YYYY-'W'ww D F", '2020-W53 3 1'],
  ['z Z X zzzz', 'UTC +0000 Z Coordinated Universal Time'],
  ["h 'o''clock' ''yy", "12 o'clock '21"],
  ['yyyy年M月', '2021年1月'],
]) {
  test(pattern, () => assert.is(format(pattern), expected));
}

for (const [zone, expected] of [
  ['America/St_Johns', 'Sat 2 20:34 GMT-03:30 -0330 -03 -0330 -03:30 America/St_Johns'],
  ['Asia/Shanghai', 'Sun 3 08:04 GMT+08:00 +0800 +08 +0800 +08:00 Asia/Shanghai'],
  ['Europe/London', 'Sun 3 00:04 GMT+00:00 +0000 Z Z Z Europe/London'],
]) {
  test(zone, () => assert.is(formatDate(SUNDAY, 'E d HH:mm z Z X XX XXX zzzz', translator({}), zone), expected));
}

test('names are translated', () => assert.is(format('EEEE', { Sunday: 'Sonntag' }), 'Sonntag'));

test('an unknown letter is explained', () => assert.throws(() => format('HH on dd'), /"o" means nothing/));

test.run();
