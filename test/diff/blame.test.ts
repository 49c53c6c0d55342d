import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { blame } from '../../src/diff/blame.ts';
import { diffLines } from '../../src/diff/line-diff.ts';

const blameOf = (...texts) =>
  blame(
    [...texts.keys()],
    (at) => (at > 0 ? [at - 1] : []),
    (from, to) => diffLines(texts[from], texts[to]),
  );

test('each run of lines belongs to the version that last changed it', () => {
  assert.equal(blameOf('a\nb\nc\nd', 'new\na\nb\nc\nd', 'new\na\nb\nC\nd'), [
    { version: 1, firstLine: 1, lines: ['new'] },
    { version: 0, firstLine: 2, lines: ['a', 'b'] },
    { version: 2, firstLine: 4, lines: ['C'] },
    { version: 0, firstLine: 5, lines: ['d'] },
  ]);
});

test('removing lines or changing line ends takes no credit', () => {
  assert.equal(blameOf('a\nb\nc', 'a\nc', 'a\r\nc\r\n'), [{ version: 0, firstLine: 1, lines: ['a', 'c'] }]);
});

test('a moved paragraph keeps its author, except in the lines that were changed on the way', () => {
  const paragraph = ['The mirror was ground by hand', 'over two winters, and it is', 'still the best in the county.'];
  const rest = ['one', 'two', 'three', 'four', 'five'];
  const edited = paragraph.with(1, 'over three winters, and it is');
  const runs = blameOf(rest.join('\n'), [...paragraph, ...rest].join('\n'), [...rest, ...edited].join('\n'));
  assert.equal(
    runs.flatMap(({ version, lines }) => lines.map(() => version)),
    [0, 0, 0, 0, 0, 1, 2, 1],
  );
});

test('an emptied page has no runs', () => {
  assert.equal(blameOf('a', ''), []);
});

test.run();
