import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { page, searchable, wikiOf } from '../support.ts';

const wiki = searchable([
  page('A', 'An apple and a banana. The backup server.', { author: 'Ann', tags: ['How to'], folder: 'guides/setup' }),
  page('B', 'Apples only. The server backup.', { author: 'Anna Lee', attachments: ['plan.pdf'], folder: 'guides' }),
  page('C', 'Bananas and a cherry, in C++.', { tags: ['How'], keywords: 'orchard' }),
  page('D', 'A cherry, with vitamin C. The backup\n!Server\nis elsewhere.'),
  page('BackupServer', 'Nothing else.', { aliases: ['Apple store'] }),
]);

for (const [query, expected] of [
  ['apple banana', 'A B BackupServer C'],
  ['apple -banana', 'B BackupServer'],
  ['apple NOT banana', 'B BackupServer'],
  ['apple AND NOT banana', 'B BackupServer'],
  ['-banana', ''],
  ['+banana apple', 'A C'],
  ['+bananna', ''],
  ['apple AND banana', 'A'],
  ['banana OR cherry', 'A C D'],
  ['apple AND banana OR vitamin', 'A D'],
  ['banana AND (apple OR cherry)', 'A C'],
  ['server -(apple cherry)', ''],
  ['server -(banana AND apple)', 'B BackupServer D'],
  ['cherry -c++', 'D'],
  ['ch* ', 'C D'],
  ['server -ch*', 'A B BackupServer'],
  ['"backup server"', 'A BackupServer'],
  ['“backup server”', 'A BackupServer'],
  ['"backup server" cherry', 'A BackupServer'],
  ['backup -"backup server"', 'B D'],
  ['"server backup" OR "vitamin c"', 'B D'],
  ['"apples"', 'B'],
  ['"an apple and a"', 'A'],
  ['name:backup', 'BackupServer'],
  ['name:apple', 'BackupServer'],
  ['name:"backup server"', 'BackupServer'],
  ['name:(apple OR d)', 'BackupServer D'],
  ['server -name:server', 'A B D'],
  ['contents:apple', 'A B'],
  ['keywords:orchard', 'C'],
  ['author:ann', 'A'],
  ['author:"anna lee"', 'B'],
  ['author:ann OR author:lee', 'A B'],
  ['Author:ann*', 'A B'],
  ['tag:how', 'C'],
  ['tag:"how to"', 'A'],
  ['attachment:pdf', 'B'],
  ['plan.pdf', 'B'],
  ['in:guides', 'A B'],
  ['in:guides/setup/', 'A'],
  ['in:setup', 'A'],
  ['in:guides banana', 'A'],
  ['in:guide', ''],
  // Malformed, or no operator at all.
  ['"vitamin banana', 'A C D'],
  ['(vitamin -banana', 'A C D'],
  ['vitamin) banana', 'A C D'],
  ['vitamin AND', 'D'],
  ['OR vitamin', 'D'],
  ['vitamin - banana', 'A C D'],
  ['vitamin --banana', 'A C D'],
  ['nosuchfield:vitamin', 'D'],
  ['name: vitamin', 'D'],
]) {
  test(`${query} finds ${expected || 'nothing'}`, () => assert.is(wiki.found(query).join(' '), expected));
}

test('the quotation marks in a pasted sentence do not filter', () => {
  assert.ok(
    wiki.found('Can anyone tell me why people say "cherry vitamin" when they mean something else').includes('D'),
  );
});

test('one side of an OR is not missing when the other is there', () => {
  const missing = wiki
    .results('vitamin OR banana cherry')
    .map(({ title, missingWords }) => `${title.join('')}:${missingWords}`);
  assert.equal(missing.sort(), ['A:cherry', 'C:', 'D:']);
});

test('a quoted run of Chinese must be there in one piece', () => {
  assert.equal(wikiOf({ A: '我们的望远镜', B: '望远，远镜' }).titles('"望远镜"'), ['A']);
});

test('a phrase is checked only as far as is asked for, and asking again goes on', () => {
  const pages = Array.from({ length: 400 }, (_, at) => page(`Page ${at}`, 'tea green'));
  const { answer, run } = searchable([...pages, page('Last', `green tea${' and more'.repeat(30)}`)]);
  const frequent = answer('"tea green"');
  assert.is(run(frequent.results(6)).length, 6);
  assert.ok(frequent.total < 30 && frequent.total + frequent.unchecked === 401);

  const rare = answer('"green tea"');
  assert.equal([run(rare.results(6)).length, rare.unchecked > 0], [0, true]);
  assert.equal([run(rare.results(6)).length, rare.total, rare.unchecked], [1, 1, 0]);
});

test('no query throws', () => {
  const piece = fc.constantFrom(
    ...'"()+-*: é望',
    'AND',
    'OR',
    'NOT',
    ' AND ',
    ' OR ',
    'NOT ',
    'name:',
    'in:',
    'tag:',
    'apple',
    'the',
  );
  fc.assert(
    fc.property(fc.string({ unit: piece, maxLength: 14 }), (query) => Array.isArray(wiki.titles(query))),
    { seed: 1, numRuns: 2000 },
  );
  assert.equal(wiki.titles(`${'('.repeat(900)}vitamin${')'.repeat(900)}`), ['D']);
});

test.run();
