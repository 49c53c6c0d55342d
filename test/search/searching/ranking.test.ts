import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { lengthClassOf, lengthOf } from '../../../src/search/format.ts';
import { page, searchable } from '../support.ts';

test('a score is the BM25 of the whole wiki, which shows that MiniSearch reads what it is handed', () => {
  const texts = [
    'comet comet dust',
    'comet ice ice ice rock rock rock',
    'dust',
    'dust',
    'rock',
    'moon dust',
    'ice dust',
  ];
  const { answer, run, urlOf } = searchable(texts.map((text, at) => page(`${at}`, text)));
  const words = texts.map((text) => text.split(' '));
  const lengths = words.map(({ length }) => lengthOf(lengthClassOf(length)));
  const average = lengths.reduce((sum, length) => sum + length) / lengths.length;
  const bm25 = (word: string, at: number) => {
    const having = words.filter((each) => each.includes(word)).length;
    const count = words[at].filter((each) => each === word).length;
    const rarity = Math.log(1 + (texts.length - having + 0.5) / (having + 0.5));
    return (rarity * count * 2.5) / (count + 1.5 * (0.25 + (0.75 * lengths[at]) / average));
  };
  const hits = run(answer('comet dust').hits());
  assert.is(hits.length, 6);
  for (const { id, score } of hits) {
    const at = Number(/\d/.exec(urlOf(id)));
    assert.is(score.toFixed(9), (bm25('comet', at) + bm25('dust', at)).toFixed(9));
  }
});

test('a word weighs more in a title, in keywords or in a heading than in the text', () => {
  const plain = page('Notes', 'About the comet and its tail.');
  for (const better of [
    page('Comet notes', 'About it and its long tail.'),
    page('Tail', 'About it and its long tail.', { keywords: 'comet' }),
    page('Tail', '!Comet\nAbout its tail.'),
  ]) {
    assert.equal(searchable([plain, better]).titles('comet'), [better.title, 'Notes']);
  }
});

test.run();
