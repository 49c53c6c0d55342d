import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Project } from '../../support/site.ts';
import { hrefs, PRIVATE, withMain, wordsOf } from './support.ts';

const FILES = { 'Leaf.txt': 'First line\nsecond line\n', 'Staff.txt': `${PRIVATE} Salaries` };
const conditional = (condition: string) => `[{SET mode=on}][{If ${condition}\n\n__shown__\n}]`;

for (const [condition, holds] of [
  ['group=Anonymous', true],
  ['group=Admin', false],
  ["group='Admin|!Authenticated'", true],
  ["group='!'", false],
  ['user=Ann', false],
  ["user='!Ann'", true],
  ['ip=127.0.0.1', false],
  ["ip='!127.0.0.1'", false],
  ['page=Leaf exists=true', true],
  ['page=Leaf exists=false', false],
  ['page=Leaf', false],
  ['page=Staff exists=true', false],
  ['page=Staff exists=false', true],
  ['page=Staff contains=Salaries', false],
  ["page=Leaf contains='line.second'", true],
  ['page=Leaf is=First', false],
  ["page=Leaf is='First.*line'", true],
  ["var=mode is='on|off'", true],
  ['var=other exists=false', true],
  ["var=other contains='.*'", false],
  ['var=pagename is=Main group=Admin', true],
] as const) {
  test(`If ${condition} is ${holds}`, async () => {
    assert.is(await wordsOf(conditional(condition), FILES), holds ? 'shown' : '');
  });
}

test('If follows the user and the roles that the site is built for', async () => {
  const site = new Project({
    'Main.txt': '[{If user=Ann\n\nann\n}] [{If group=Keepers\n\nkeeper\n}] [{If group=Anonymous\n\nguest\n}]',
  });
  await site.run('build', '--as', 'Ann', '--role', 'Keepers');
  assert.is(site.text('Main'), 'ann keeper');
});

test('If and Groups follow the group database', async () => {
  const site = new Project({
    'Main.txt':
      '[{If user=Ann\n\nann\n}] [{If group=Keepers\n\nkeeper\n}] [{If group=Anonymous\n\nguest\n}] [{Groups}]',
    'groupdatabase.xml':
      '<groups><group name="Keepers"><member principal="Ann"/></group><group name="Cooks"/></groups>',
  });
  await site.run('build', '--as', 'Ann');
  assert.is(site.text('Main'), 'ann keeper Cooks, Keepers');
  assert.equal(hrefs(site), []);
  await site.write({ 'Cooks.txt': 'We cook.' }).build({ as: 'Ann', interwiki: { Group: 'https://wiki.test/g?%s' } });
  assert.equal(hrefs(site), ['../wiki/Cooks.html', 'https://wiki.test/g?Keepers']);
  await site.run('build');
  assert.is(site.text('Main'), 'guest');
});

for (const pattern of ['(?=First)', '(', '.{1000}'.repeat(9), 'a'.repeat(3000)]) {
  test(`the pattern ${pattern.slice(0, 14)} is reported and keeps the body hidden`, async () => {
    const site = await withMain(conditional(`page=Leaf contains='${pattern}'`), FILES);
    assert.is(site.text('Main'), '');
    assert.is(site.problems('plugin-argument').length, 1);
  });
}

test('a pattern that would backtrack for ever gives its answer', async () => {
  const files = { 'Leaf.txt': `${'a'.repeat(50_000)}!` };
  assert.is(await wordsOf(conditional("page=Leaf is='(a+)+'"), files), '');
  assert.is(await wordsOf(conditional("page=Leaf is='(a+)+!'"), files), 'shown');
});

test.run();
