import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { textThatReadsAsRules } from '../../src/markup/rule-text.ts';
import { LIMITS } from '../../src/support/limits.ts';
import { parseProperties } from '../../src/support/properties.ts';
import { built } from '../support/site.ts';

const chain = (length, text) =>
  Object.fromEntries(Array.from({ length }, (_, at) => [`P${at}.txt`, text(`[{InsertPage page=P${at + 1}}]`)]));
const limited = (site) => site.problems('limit-exceeded').map(({ file }) => file.slice('content/'.length));

const PAST_A_LIMIT = {
  'page size': { 'P0.txt': `__${'word '.repeat(LIMITS.pageLength / 5)}` },
  nesting: { 'P0.txt': '%%a '.repeat(LIMITS.nesting + 1) },
  'insertion depth': chain(LIMITS.insertionDepth + 2, (call) => call),
  'total expansion': chain(9, (call) => `${'x'.repeat(2000)} ${call.repeat(10)}`),
  'plugin calls': { 'P0.txt': '[{Counter}]'.repeat(LIMITS.pluginCalls + 1) },
  'plugin output': { ...chain(300, () => ''), 'P0.txt': '[{Index}]'.repeat(10_000) },
};
for (const [title, files] of Object.entries(PAST_A_LIMIT)) {
  test(`past the limit on ${title}, the page is plain text and the rest is built`, async () => {
    const site = await built({ ...files, 'Fine.txt': '__fine__' }, { history: 'none' });
    assert.ok(limited(site).includes('P0.txt'));
    assert.is(site.body('P0'), `<pre data-problem>${files['P0.txt']}</pre>`);
    assert.is(site.body('Fine'), '<p><b>fine</b></p>');
  });
}

test('variables that double each other stay small', async () => {
  const site = await built({ 'P.txt': `[{SET a=x}]${'[{SET a={$a}{$a}}]'.repeat(100)}[{$a}]` });
  assert.ok(site.body('P').length < 3 * LIMITS.variableLength);
});

test('a page with 5,000 versions is published whole', async () => {
  const numbers = Array.from({ length: 4999 }, (_, at) => at + 1);
  const site = await built({
    'P.txt': 'last',
    ...Object.fromEntries(numbers.map((number) => [`OLD/P/${number}.txt`, `same\n${number}`])),
  });
  assert.is(site.page('P').versions.length, 5000);
  await site.write({ 'P.txt': 'changed' }).build();
  assert.ok(site.result.rendered.length < 30);
});

const noise = (...pieces) =>
  fc
    .array(fc.oneof(fc.constantFrom(...pieces), fc.string({ unit: 'binary', maxLength: 3 })), { maxLength: 40 })
    .map((parts) => parts.join(''));

test('damage in a sidecar costs neither the lines after it nor the page', async () => {
  const sidecars = fc.oneof(
    fc.uint8Array({ maxLength: 200 }),
    noise(
      '1.author',
      '2.changenote',
      '=',
      ':',
      '\\',
      '\\u12',
      '\\uD800',
      '\n',
      '\r',
      '#',
      '==>',
      '__proto__',
      '99999999999.author',
      '#Mon Jan 99 99:99:99 GMT+99:99 0000',
    ),
  );
  // Two line ends close a value that the noise has continued. Zero bytes or a byte-order mark would make it UTF-16.
  const eightBit = sidecars
    .map((content) => Buffer.from(content))
    .filter((bytes) => !bytes.includes(0) && !(bytes[0] >= 0xfe));
  const authorAfter = (bytes) =>
    parseProperties(Buffer.concat([bytes, Buffer.from('\n\n7.author=Ann\n')])).values.get('7.author');
  fc.assert(
    fc.property(eightBit, (bytes) => authorAfter(bytes) === 'Ann'),
    { seed: 1, numRuns: 3000 },
  );
  const files = fc.sample(sidecars, { seed: 2, numRuns: 200 }).flatMap((content, at) => [
    [`P${at}.txt`, 'x'],
    [at % 2 ? `P${at}.properties` : `OLD/P${at}/page.properties`, content],
  ]);
  assert.is((await built(Object.fromEntries(files))).result.pages, 200);
});

test('a rule on a line of its own is found whatever text without code stands around it', () => {
  const around = noise('[', ']', '[{', '}]', '<<', '~', '\\', '\n', '}}}', 'allow').filter(
    (text) => !/\{\{\{|```|~~~/.test(text),
  );
  const isFound = (before, after) => textThatReadsAsRules(`${before}\n[{ALLOW view Ann}]\n${after}`).length > 0;
  fc.assert(fc.property(around, around, isFound), { seed: 1, numRuns: 2000 });
});

test('a long sidebar is shown beside the pages, and not in every file of their history', async () => {
  const sidebar = (links) => '* [Qzentry](Home)\n'.repeat(links);
  const site = await built({ 'Home.md': 'Welcome.', '_Sidebar.md': sidebar(20) });
  assert.match(site.read('history/Home/1.html'), 'Qzentry');
  await site.write({ '_Sidebar.md': sidebar(1000) }).build();
  assert.match(site.read('wiki/Home.html'), 'Qzentry');
  assert.not.match(site.read('history/Home/1.html'), 'Qzentry');
  assert.not.match(site.read('history/Home/index.html'), 'Qzentry');
});

test('search keeps every word of a table of data, but only so many of its numbers', async () => {
  const rows = Array.from({ length: 6000 }, (_, at) => `${100_000 + at},same`);
  const site = await built({ 'Home.md': '[Data](data.csv)', 'data.csv': [...rows, '100007,qzlast'].join('\n') });
  const isSearched = (word) => site.filesHolding(word).some((file) => file.startsWith('search/'));
  assert.equal(['104999', '105000', '100007,qzlast'].map(isSearched), [true, false, true]);
  assert.match(site.problems('attachment-not-searched')[0].message, 'first 5000 different numbers');
});

test.run();
