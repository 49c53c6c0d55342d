import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { beautify } from '../../src/markup/names.ts';
import { termOf } from '../../src/search/keys.ts';
import { fold, LANGUAGES } from '../../src/search/language.ts';
import { loadStemming } from '../../src/search/local-search.ts';
import { countOf, decodePostings, encodePostings, idOf, posting } from '../../src/search/postings.ts';
import { normalize, partsOf, termsOf, wordsIn } from '../../src/search/words.ts';
import { countsOf, page } from './support.ts';

const seeded = { seed: 1, numRuns: 300 };
const termsIn = (text: string) =>
  wordsIn(text)
    .flatMap(termsOf)
    .map((term) => fold(normalize(term.text), {}));

for (const [text, terms] of [
  ['Café, STRASSE Straße; Łódź ﬁn ＡＢ', 'cafe strasse strasse lodz fin ab'],
  ['Cafe\u0301 Ёлка', 'cafe елка'],
  ['MyHTMLPage2 ÜberBlick', 'myhtmlpage2 my html page 2 uberblick uber blick'],
  ['Daten\u00adbank', 'datenbank'],
  ['C++ and C#, but page#top', 'c++ c and c# c but page top'],
  ['foo.bar() ends.', 'foo foo.bar bar ends'],
  ['app-v2.11', 'app app-v2.11 v2 v 2 v2.11 2.11 11'],
  ['shelf\u2011list', 'shelf shelf-list list'],
  ['用wiki写作。', '用 wiki 写 作 写作'],
  ['⚠️Hot 👍🏽🇩🇪 👩‍💻 Tool™', '⚠ hot 👍 🇩🇪 👩💻 tool'],
  ['ﾃﾞｰﾀ', 'デ ー タ デー ータ'],
]) {
  test(`${text} is indexed as ${terms}`, () => assert.is(termsIn(text).join(' '), terms));
}

test('an ASCII word is cut where its title would be', () => {
  const property = fc.property(fc.stringMatching(/^[abAB1]{1,12}$/), (text) => {
    assert.equal(
      partsOf({ text, start: 0 }).map((part) => part.text),
      beautify(text).split(' '),
    );
  });
  fc.assert(property, seeded);
});

const oddText = fc.string({
  unit: fc.constantFrom(...'abAB1 \n._-+#é—望遠ー😀𠮷İﷺ\0', '\u00ad', '\u0301', '\ud800', 'x'.repeat(70)),
  maxLength: 28,
  size: 'max',
});

test('every term lies where it says in the text', () => {
  const property = fc.property(oddText, (text) => {
    for (const term of wordsIn(text).flatMap(termsOf)) assert.ok(text.startsWith(term.text, term.start));
  });
  fc.assert(property, seeded);
});

test('the counter, with its table of chunks, agrees with the tokenizer', () => {
  const property = fc.property(oddText, (text) => {
    const { newKeys, documents } = countsOf([page('A', ` ${text} ${text}`)]);
    const counted = [...documents[0].postings].flatMap((packed) => {
      const { folded, field } = termOf(newKeys[idOf(packed)]);
      return field === 'text' ? Array(countOf(packed)).fill(folded) : [];
    });
    assert.equal(counted.sort(), termsIn(`${text} ${text}`).sort());
  });
  fc.assert(property, seeded);
});

test('a page that is one endless word is indexed', () => {
  for (const unit of ['a', 'é', '望', 'aB', 'a.']) {
    const { length } = countsOf([page('A', unit.repeat(200_000))]).documents[0].postings;
    assert.ok(length > 2 && length < 50, unit);
  }
});

test('postings survive their encoding', () => {
  const one = fc.tuple(fc.nat(2 ** 24 - 1), fc.integer({ min: 1, max: 63 })).map((parts) => posting(...parts));
  const list = fc.array(one, { minLength: 1 }).map((postings) => postings.sort((a, b) => a - b));
  const property = fc.property(fc.array(list, { minLength: 1 }), (lists) => {
    const text = encodePostings(lists.map((postings) => Uint32Array.from(postings)));
    assert.is(JSON.stringify(text), `"${text}"`);
    assert.equal(text.split(' ').map(decodePostings), lists);
  });
  fc.assert(property, seeded);
});

test('every language has its stemmer and its stop words', () => {
  for (const { stemmer } of LANGUAGES.values()) {
    const { stem, stopWords } = loadStemming(stemmer);
    assert.ok(stopWords.length > 10, stemmer);
    for (const word of ['', 'x', 'c++', '望遠', 'wiki']) assert.type(stem(word), 'string', `${stemmer}: ${word}`);
  }
});

test.run();
