import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { startingText } from '../../src/diff/merge.ts';

const startOf = (text, ...parents) =>
  startingText(
    text.replaceAll(' ', '\n'),
    parents.map((parent) => parent.replaceAll(' ', '\n')),
  ).replaceAll('\n', ' ');

test('a merge that only joins its sides has changed nothing', () => {
  assert.is(startOf('top a c end ', 'top a b c ', 'a c end '), 'top a c end ');
});

test('a line that no side had is its own, and so is the removal of one that all had', () => {
  assert.is(startOf('ours a mine c theirs', 'ours a b c', 'a b c theirs', 'a b c'), 'ours a b c theirs');
});

test('it has not removed a line of which each side removed another copy', () => {
  assert.is(startOf('a b c d', 'a --- b c d', 'a b c --- d'), 'a b c d');
});

test.run();
