import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { toCsv } from '../../src/query/csv.ts';
import { readDate } from '../../src/query/dates.ts';
import { readAmount, sumOf } from '../../src/query/numbers.ts';

test('reads a day in the spellings that people type', () => {
  const day = { start: Date.UTC(2007, 4, 13), end: Date.UTC(2007, 4, 14) };
  const spellings =
    '2007-05-13|2007/5/13|13 May 2007|13th of may 2007|13-May-2007|May 13, 2007|Sun, 13 May 2007|13.5.2007|13/05/2007|5/13/2007';
  for (const spelling of spellings.split('|')) assert.equal(readDate(spelling), day, spelling);
});

test('reads years, months and moments', () => {
  assert.equal(readDate('2006'), { start: Date.UTC(2006, 0), end: Date.UTC(2007, 0) });
  assert.equal(readDate('Sept. 2006'), { start: Date.UTC(2006, 8), end: Date.UTC(2006, 9) });
  for (const spelling of ['2007-05-13T14:30Z', '13 May 2007 2:30 pm', '2007-05-13 16:30:00+02:00'])
    assert.is(readDate(spelling).start, Date.UTC(2007, 4, 13, 14, 30), spelling);
});

test('never guesses a date', () => {
  for (const text of ['03/04/2007', '3-4-2007', '13/5/07', '12 May 07']) assert.is(readDate(text), 'ambiguous', text);
  assert.is(readDate('4/4/2007').start, Date.UTC(2007, 3, 4));
  for (const text of ['30 Feb 2007', '2007-13-01', '13/13/2007', '1.2.10', 'Maybe 2007', '2007-05-13 25:00', 'soon'])
    assert.is(readDate(text), undefined, text);
});

test('reads numbers with their units', () => {
  const expected = {
    '1,234.5': 1234.5,
    '1.234,5': 1234.5,
    '1 234': 1234,
    '1,234': 1234,
    '0,125': 0.125,
    '−3': -3,
    '1e3': 1000,
  };
  for (const [text, number] of Object.entries(expected)) assert.equal(readAmount(text), { number, unit: '' }, text);
  assert.equal(readAmount('-€12'), { number: -12, unit: '€' });
  assert.equal(readAmount('2.5 kg'), { number: 2.5, unit: 'kg' });
  for (const text of ['', '1.2.3', '1,23,4', '12 May 2007', 'v2']) assert.is(readAmount(text), undefined, text);
});

test('adds up without binary noise, and keeps a common unit', () => {
  const sum = (...texts) => sumOf(texts.map(readAmount));
  assert.equal(
    [sum(), sum('0.1', '0.2'), sum('€1', '2 €'), sum('2 kg', '3'), sum('1 kg', '1 g')],
    ['0', '0.3', '€3', '5 kg', '2'],
  );
});

test('no cell of a CSV file becomes a formula', () => {
  const cell = (text) => toCsv([[text]]).slice(1, -2);
  for (const text of ['=1+1', '+1', '-1+1', '@SUM(A1)', ' =1', '＝1']) assert.is(cell(text), `'${text}`);
  assert.is(cell('a;=1'), `"a;'=1"`);
  assert.is(cell('\t=1'), `"\t'=1"`);
  assert.is(toCsv([['-2.5', 'say "hi", twice'], ['é']]), '\ufeff-2.5,"say ""hi"", twice"\r\né\r\n');
});

test.run();
