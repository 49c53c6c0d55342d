import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { buildHunks } from '../../src/diff/hunks.ts';
import { diffLines } from '../../src/diff/line-diff.ts';
import { sideBySide } from '../../src/diff/side-by-side.ts';

const textOf = (line) => line.segments.map(({ text }) => text).join('');
const marked = (line) => line.segments.map(({ text, changed }) => (changed ? `«${text}»` : text)).join('');
const linesOf = (before, after) => buildHunks(diffLines(before, after)).flatMap((hunk) => hunk.lines);
const numbered = (count, line = (at) => `line ${at}`) => Array.from({ length: count }, (_, at) => line(at + 1));

/** The changed lines as `-old` and `+new`, with the changed words in «». */
const changes = (before, after) =>
  linesOf(before, after)
    .filter(({ kind }) => kind !== 'same')
    .map((line) => (line.kind === 'added' ? '+' : '-') + marked(line));

test('a change of line ends alone is no change', () => {
  for (const text of ['a\r\nb\r\n', 'a\rb', 'a\nb', 'a\r\nb\n']) assert.equal(diffLines('a\nb\n', text).edits, []);
  assert.equal(diffLines('', '\n').edits, []);
  assert.equal(changes('a\n', 'a\n\n'), ['+']);
});

test('a hunk has its place, its counts, and numbered context', () => {
  const before = numbered(60);
  const [first, second] = buildHunks(diffLines(before.join('\n'), ['new', ...before.with(51, 'line 52!')].join('\n')));
  assert.equal([first.line, first.removed, first.added], [1, 0, 1]);
  assert.equal([second.line, second.removed, second.added], [52, 1, 1]);
  assert.equal(
    second.lines.map((line) => `${line.oldNumber} ${line.newNumber} ${marked(line)}`),
    ['50 51 line 50', '51 52 line 51', '52 null line 52', 'null 53 line 52«!»', '53 54 line 53', '54 55 line 54'],
  );
});

test('changes one line apart share a hunk, and others never repeat a line of context', () => {
  const lines = numbered(20);
  const shown = (other) =>
    buildHunks(diffLines(lines.join('\n'), lines.with(3, 'x').with(other, 'y').join('\n'))).map((hunk) =>
      hunk.lines.flatMap((line) => line.oldNumber ?? []).join(' '),
    );
  assert.equal(shown(5), ['2 3 4 5 6 7 8']);
  assert.equal(shown(7), ['2 3 4 5', '6 7 8 9 10']);
});

test('one comma is all that is marked in a paragraph, on one line or on eight', () => {
  for (const separator of [' ', '\n']) {
    const before = numbered(8, (at) => `On night ${at} we opened the dome and waited for the clouds to go.`).join(
      separator,
    );
    const after = before.replace('5 we opened the dome', '5 we opened the dome,');
    assert.equal(changes(before, after).join().match(/«.*?»/g), ['«,»']);
  }
});

test('whole words are marked, in any script, and never half a character', () => {
  assert.equal(changes('We saw the planet rise', 'We saw the planets rise')[1], '+We saw the «planets» rise');
  assert.equal(changes('Мы видели Марс вчера', 'Мы видели Марсы вчера')[1], '+Мы видели «Марсы» вчера');
  assert.equal(changes('今晚我们观测木星的卫星。', '今晚我们观测土星的卫星。')[1], '+今晚我们观测«土»星的卫星。');
  assert.equal(changes('今夜はM31を見ました', '今夜はM33を見ました')[1], '+今夜は«M33»を見ました');
  assert.equal(changes('What a night 😀', 'What a night 😁')[1], '+What a night «😁»');
  assert.equal(changes('Seen from 🇩🇪 today', 'Seen from 🇩🇰 today')[1], '+Seen from «🇩🇰» today');
});

test('a change of white space is marked', () => {
  assert.equal(changes('  return x', '    return x')[1], '+  «  »return x');
  assert.equal(changes('the end', 'the end ')[1], '+the end« »');
});

test('unrelated lines get no marks, though they share small words', () => {
  const before = 'The dome is opened at dusk, and the key is in the hut by the gate.';
  const after = 'The committee meets in March, and the minutes go to all of the members.';
  assert.equal(changes(before, after), [`-${before}`, `+${after}`]);
});

test('a rewritten clause is one mark', () => {
  const start = 'Visitors are welcome on every clear Friday evening, ';
  assert.equal(
    changes(
      `${start}provided somebody brings the heavy wooden ladder.`,
      `${start}although children need a grown-up near the telescope.`,
    )[1],
    `+${start}«although children need a grown-up near the telescope».`,
  );
});

test('an edited line is matched with its own new form, among new lines', () => {
  assert.equal(
    changes('Bring a red torch and warm boots.', 'Park below.\nBring a red torch and warm socks.\nTea is free.'),
    ['-Bring a red torch and warm «boots».', '+Park below.', '+Bring a red torch and warm «socks».', '+Tea is free.'],
  );
});

test('the rows of a table are matched in order', () => {
  assert.equal(changes('|Mon|Ann|3\n|Tue|Cy|4', '|Mon|Bob|3\n|Tue|Cy|5').slice(2), ['+|Mon|«Bob»|3', '+|Tue|Cy|«5»']);
});

test('in a paragraph wrapped anew, only the new word is marked', () => {
  const before = 'The mirror was ground by hand\nover two winters, and it is\nstill the best in the county.';
  const after = 'The big mirror was ground by\nhand over two winters, and it\nis still the best in the\ncounty.';
  assert.equal(changes(before, after).join().match(/«.*?»/g), ['«big »']);
  assert.equal(changes('one two\nthree four', 'one two three\nfour').slice(0, 3), [
    '-one two',
    '-three« »four',
    '+one two« »three',
  ]);
});

test('a block added before a similar one is shown whole', () => {
  const block = (name) => `{{{\n${name}\n}}}\n\n`;
  assert.equal(changes(`Top\n\n${block('b')}`, `Top\n\n${block('a')}${block('b')}`), ['+{{{', '+a', '+}}}', '+']);
});

test('side by side, an edited line is level with what it became', () => {
  const rows = sideBySide(
    linesOf('Top\nBring a red torch and boots.', 'Top\nPark below.\nBring a red torch and socks.'),
  );
  assert.equal(
    rows.map(({ left, right }) => [left, right].map((line) => line && textOf(line))),
    [
      ['Top', 'Top'],
      [undefined, 'Park below.'],
      ['Bring a red torch and boots.', 'Bring a red torch and socks.'],
    ],
  );
});

test('for any two texts, the hunks turn one into the other, and the marks cover every changed word', () => {
  const piece = fc.constantFrom('a', 'sky', 'the moon is up', ' ', ' ', '\n', '\n', ',', '星', '😀', '\t');
  const text = fc.array(piece, { maxLength: 40, size: 'max' }).map((pieces) => pieces.join(''));
  const property = fc.property(text, text, (before, after) => {
    const diff = diffLines(before, after);
    const lines = buildHunks(diff).flatMap((hunk) => hunk.lines);
    for (const line of lines) {
      if (line.oldNumber) assert.is(textOf(line), diff.oldLines[line.oldNumber - 1]);
      if (line.newNumber) assert.is(textOf(line), diff.newLines[line.newNumber - 1]);
      assert.ok(line.segments.every((segment) => segment.text.isWellFormed()));
    }
    const patched = diff.oldLines.filter(
      (_, at) => !lines.some((line) => line.kind === 'removed' && line.oldNumber === at + 1),
    );
    for (const line of lines) if (line.kind === 'added') patched.splice(line.newNumber - 1, 0, textOf(line));
    assert.equal(patched, diff.newLines);

    const rows = sideBySide(lines);
    assert.equal(
      rows.flatMap(({ left }) => left ?? []),
      lines.filter((line) => line.oldNumber),
    );
    assert.equal(
      rows.flatMap(({ right }) => right ?? []),
      lines.filter((line) => line.newNumber),
    );

    const [removed, added] = changes(`${before} `.replaceAll('\n', ' '), `${after} `.replaceAll('\n', ' '));
    const unmarked = (line) => line.slice(1).replace(/«.*?»/g, '');
    if (`${removed}${added}`.includes('«')) assert.is(unmarked(removed), unmarked(added));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('a comma is found in a 5 MB line', () => {
  const half = 'star '.repeat(500_000);
  const [, added] = linesOf(`${half}x ${half}`, `${half}x, ${half}`);
  assert.equal(
    added.segments.filter(({ changed }) => changed),
    [{ text: ',', changed: true }],
  );
});

test('huge unrelated texts are one exact edit', () => {
  const diff = diffLines(numbered(50_000).join('\n'), numbered(40_000, (at) => `row ${at}`).join('\n'));
  assert.not(diff.exceededLimit);
  assert.is(buildHunks(diff)[0].lines.length, 90_000);
});

test('past the limit on comparisons, all between the common start and end is one plain edit', () => {
  const lines = numbered(20_000);
  const diff = diffLines(['top', ...lines, 'end'].join('\n'), ['top', ...lines.toReversed(), 'end'].join('\n'));
  assert.ok(diff.exceededLimit);
  assert.equal(diff.edits, [{ oldStart: 1, oldEnd: 20_001, newStart: 1, newEnd: 20_001 }]);
  assert.ok(buildHunks(diff)[0].lines.every(({ segments }) => segments.every(({ changed }) => !changed)));
});

test.run();
