import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { beautify } from '../../src/markup/names.ts';
import { countOf, decodePostings, encodePostings, posting, subjectOf } from '../../src/search/postings.ts';
import { TermTable } from '../../src/search/term-table.ts';
import { partsOf, termsIn } from '../../src/search/words.ts';
import { postingsOf } from './support.ts';

const seeded = { seed: 1, numRuns: 300 };

test('terms have no case, accents or differences of width', () => {
  assert.equal(termsIn('Café, STRASSE Straße; Łódź ﬁn ＡＢ'), ['cafe', 'strasse', 'strasse', 'lodz', 'fin', 'ab']);
  assert.equal(termsIn('Cafe\u0301 Ёлка'), ['cafe', 'елка']);
});

test('a WikiWord gives its parts and itself', () => {
  assert.equal(termsIn('MyHTMLPage2'), ['my', 'html', 'page', '2', 'myhtmlpage2']);
  assert.equal(termsIn('ÜberBlick'), ['uber', 'blick', 'uberblick']);
});

test('unspaced text gives its characters and their pairs', () => {
  assert.equal(termsIn('用wiki写作。'), ['用', 'wiki', '写', '作', '写作']);
  assert.equal(termsIn('ﾃﾞｰﾀ'), termsIn('データ'));
});

test('an ASCII word is cut where its title would be', () => {
  const property = fc.property(fc.stringMatching(/^[abAB1]{1,12}$/), (word) => {
    assert.equal(partsOf(word), beautify(word).split(' '));
  });
  fc.assert(property, seeded);
});

test('the fast counter agrees with the tokenizer of the browser', () => {
  const piece = fc.constantFrom(...'abAB1 .é—望遠ー😀𠮷İ\0', '\u0301', '\ud800', 'x'.repeat(70));
  const property = fc.property(fc.string({ unit: piece, maxLength: 28, size: 'max' }), (text) => {
    const { newTerms, postings } = postingsOf([{ name: 'A', sections: [{ id: '', heading: '', text }] }]);
    const table = new TermTable(newTerms);
    const counted = [...postings].flatMap((packed) => Array(countOf(packed)).fill(table.term(subjectOf(packed))));
    assert.equal(counted.sort(), termsIn(text).sort());
  });
  fc.assert(property, seeded);
});

test('a page that is one endless word is indexed', () => {
  for (const unit of ['a', 'é', '望', 'aB']) {
    const { postings } = postingsOf([{ name: 'A', sections: [{ id: '', heading: '', text: unit.repeat(200_000) }] }]);
    assert.ok(postings.length > 0 && postings.length < 10);
  }
});

test('postings survive their encoding', () => {
  const one = fc
    .tuple(fc.nat(2 ** 24 - 1), fc.nat(3), fc.integer({ min: 1, max: 31 }))
    .map((parts) => posting(...parts));
  const list = fc.array(one, { minLength: 1 }).map((postings) => postings.sort((a, b) => a - b));
  const property = fc.property(fc.array(list, { minLength: 1 }), (lists) => {
    const text = encodePostings(
      Uint32Array.from(lists.flat()),
      lists.map(({ length }) => length),
    );
    assert.is(JSON.stringify(text), `"${text}"`);
    assert.equal(text.split(' ').map(decodePostings), lists);
  });
  fc.assert(property, seeded);
});

test.run();
