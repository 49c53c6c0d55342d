import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { blame } from '../../src/diff/blame.ts';
import { diffLines } from '../../src/diff/line-diff.ts';

const blameOf = (...texts) => blame(texts.slice(1).map((text, at) => diffLines(texts[at], text)));

test('each run of lines belongs to the version that last changed it', () => {
  assert.equal(blameOf('a\nb\nc\nd', 'new\na\nb\nc\nd', 'new\na\nb\nC\nd'), [
    { origin: 1, firstLine: 1, lines: ['new'] },
    { origin: 0, firstLine: 2, lines: ['a', 'b'] },
    { origin: 2, firstLine: 4, lines: ['C'] },
    { origin: 0, firstLine: 5, lines: ['d'] },
  ]);
});

test('removing lines or changing line ends takes no credit', () => {
  assert.equal(blameOf('a\nb\nc', 'a\nc', 'a\r\nc\r\n'), [{ origin: 0, firstLine: 1, lines: ['a', 'c'] }]);
});

test('an emptied page has no runs', () => {
  assert.equal(blameOf('a', ''), []);
});

test.run();
