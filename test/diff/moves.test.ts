import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { buildHunks } from '../../src/diff/hunks.ts';
import { diffLines } from '../../src/diff/line-diff.ts';

const MIRROR = 'The mirror was ground by hand over two winters, and is still the best in the county.';
const STAYS = ['Open the dome at dusk.', '', 'Bring a red torch.', '', 'Park below the gate.', '', 'Tea is free.'];

const marked = (line) => line.segments.map(({ text, changed }) => (changed ? `«${text}»` : text)).join('');
const linesOf = (before, after) =>
  buildHunks(diffLines(before.join('\n'), after.join('\n'))).flatMap(({ lines }) => lines);

/** The moved lines, each with the number of its move and its side, and with the changed words in «». */
const moved = (before, after) =>
  linesOf(before, after)
    .filter(({ move }) => move)
    .map((line) => `${line.move.id}${line.kind === 'added' ? '+' : '-'}${marked(line)}`);
const movedToEnd = (before, after = before) => moved([...before, '', ...STAYS], [...STAYS, '', ...after]);

test('both ends of a move say where the other is', () => {
  const ends = linesOf([MIRROR, '', ...STAYS], [...STAYS, '', MIRROR]).filter(({ move }) => move);
  assert.equal(
    ends.map(({ kind, move }) => [kind, move]),
    [
      ['removed', { id: 1, otherLine: 9, isFirstLine: true }],
      ['added', { id: 1, otherLine: 1, isFirstLine: true }],
    ],
  );
});

test('only the changed words of a moved paragraph are marked, in any script', () => {
  assert.equal(movedToEnd([MIRROR], [MIRROR.replace('two', 'three')]), [
    `1-${MIRROR.replace('two', '«two»')}`,
    `1+${MIRROR.replace('two', '«three»')}`,
  ]);
  assert.is(movedToEnd(['今晚我们观测木星的卫星。'], ['今晚我们观测土星的卫星。'])[1], '1+今晚我们观测«土»星的卫星。');
});

test('a paragraph that is moved and wrapped anew is one move', () => {
  const before = ['The mirror was ground by hand', 'over two winters, and it is', 'still the best in the county.'];
  const after = [
    'The big mirror was ground by',
    'hand over two winters, and it',
    'is still the best in the',
    'county.',
  ];
  const lines = movedToEnd(before, after);
  assert.is(lines.filter((line) => line.startsWith('1')).length, 7);
  assert.equal(lines.join().match(/«.*?»/g), ['«big »']);
});

test('a section moves as one, with its short heading and its edited line', () => {
  assert.equal(movedToEnd(['!!Glass', MIRROR, 'Ask Ann.'], ['!!Glass', `${MIRROR} Really.`, 'Ask Ann.']).slice(3), [
    '1+!!Glass',
    `1+${MIRROR}« Really.»`,
    '1+Ask Ann.',
  ]);
});

test('an item that moves within its list is found, and so are two paragraphs that change places', () => {
  const items = ['* Bring a red torch', '* Wear warm boots', '* Park below the gate'];
  assert.equal(moved(items, [...items.slice(1), items[0]]), ['1-* Bring a red torch', '1+* Bring a red torch']);
  const other = 'The committee meets in March, and the minutes go to all of the members.';
  const swapped = moved([MIRROR, ...STAYS, other], [other.replace('March', 'May'), ...STAYS, MIRROR]);
  assert.equal(
    swapped.map((line) => line.slice(0, 2)),
    ['2-', '1+', '1-', '2+'],
  );
});

test('short lines, unrelated prose and lines edited in place are not moves', () => {
  assert.equal(movedToEnd(['}}}', 'end']), []);
  assert.equal(movedToEnd([MIRROR], ['The key is in the hut by the gate, and is still the only one.']), []);
  const row = (day, hour) => `On ${day} the dome is open to all visitors from ${hour} in the evening.`;
  assert.equal(
    moved([row('Monday', 7), ...STAYS, row('Friday', 8)], [row('Monday', 8), ...STAYS, row('Friday', 9)]),
    [],
  );
});

test('a copy is not a move', () => {
  assert.equal(moved([MIRROR, ...STAYS], [`${MIRROR}!`, ...STAYS, MIRROR.replace('two winters', 'one summer')]), []);
});

test('however paragraphs are shuffled and edited, each line is shown once, and each move has two ends', () => {
  const line = fc
    .tuple(fc.nat(7), fc.constantFrom('', '', ' Really.'))
    .map(([at, more]) => (at === 0 ? '' : `Night ${at} was clear${at} and cold${at} until dawn${at}.${more}`));
  const text = fc.array(line, { maxLength: 14, size: 'max' }).map((lines) => ['top', ...lines, 'end']);
  const property = fc.property(text, text, (before, after) => {
    const lines = linesOf(before, after);
    for (const each of lines) {
      const source = each.newNumber ? after[each.newNumber - 1] : before[each.oldNumber - 1];
      assert.is(marked(each).replace(/[«»]/g, ''), source);
    }
    const starts = lines.filter(({ move }) => move?.isFirstLine);
    for (const { kind, move } of starts) {
      const others = starts.filter((other) => other.move.id === move.id && other.kind !== kind);
      assert.equal(
        others.map((other) => other.oldNumber ?? other.newNumber),
        [move.otherLine],
      );
    }
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test.run();
