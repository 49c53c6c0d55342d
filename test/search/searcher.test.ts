import MiniSearch from 'minisearch';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { IndexFiles } from '../../src/search/client/files.ts';
import { clausesOf } from '../../src/search/client/query.ts';
import { Ranking } from '../../src/search/client/ranking.ts';
import { BOOSTS } from '../../src/search/client/shortlist.ts';
import { FIELDS } from '../../src/search/format.ts';
import { termsIn } from '../../src/search/words.ts';
import { manyPages, page, searchable } from './support.ts';

const { pages: many, vocabulary } = manyPages(600);
const club = [
  page('Moon', 'Our nearest neighbour.'),
  page('Moon and Moon again', '!Moon\nMoon moon moon.'),
  page(
    'TelescopeMaking',
    'Start here.\n!Grinding\nPush the mirror over the tool.\n!Testing\nA knife edge shows the figure of the mirror.',
  ),
  page('Café', 'Crème brûlée after observing.', ['Canteen']),
  page('Canteen rota', 'Canteen duty, and canteen keys.'),
  page('C', 'A language.'),
  page('C++', 'Another language.'),
  page('天文台', '我们的望远镜在山顶上。'),
  page('観測', 'プラネタリウムで星をみる。'),
  page('constructor', 'The words __proto__ and toString are harmless.'),
];
const wiki = searchable([...many, ...club]);
const starred = (pieces) => pieces.map((piece, at) => (at % 2 ? `*${piece}*` : piece)).join('');

for (const [query, title] of [
  ['moon', 'Moon'],
  ['c', 'C'],
  ['C++', 'C++'],
  ['canteen', 'Café'],
  ['telescope making', 'TelescopeMaking'],
  ['making', 'TelescopeMaking'],
  ['MakingTelescope', 'TelescopeMaking'],
  ['teles', 'TelescopeMaking'],
  ['grind mir', 'TelescopeMaking'],
  ['creme BRULEE', 'Café'],
  ['cafe', 'Café'],
  ['望远镜', '天文台'],
  ['山', '天文台'],
  ['文台', '天文台'],
  ['ネタリ', '観測'],
  ['をみる', '観測'],
  ['constructor', 'constructor'],
  ['__proto__ toString', 'constructor'],
]) {
  test(`"${query}" finds ${title} first`, async () => {
    assert.is((await wiki.titles(query))[0], title);
  });
}

test('any one typo in any place is forgiven', async () => {
  for (const word of ['neighbour', 'edge', 'push']) {
    const expected = await wiki.titles(word);
    assert.is(expected.length, 1);
    for (let at = 0; at < word.length; at++) {
      const [before, letter, after] = [word.slice(0, at), word[at], word.slice(at + 1)];
      const typos = [`x${letter}${after}`, `x${after}`, after, after.slice(0, 1) + letter + after.slice(1)];
      for (const typo of typos.map((end) => before + end).filter(({ length }) => length > 3)) {
        assert.ok((await wiki.titles(typo)).includes(expected[0]), typo);
      }
    }
  }
});

test('a typo that is another word is corrected when nothing else matches', async () => {
  assert.equal(await searchable([page('A', 'polar mount'), page('B', 'solar wind')]).titles('solar mount'), ['A']);
});

test('a typo that begins another word is corrected too, after that word', async () => {
  assert.equal(await searchable([page('A', 'comet'), page('B', 'cometary'), page('C', 'comely')]).titles('comel'), [
    'C',
    'A',
  ]);
});

test('every word must match', async () => {
  for (const query of ['mirror neighbour', 'zzzzzz', '望山', '?!', '\u0301'])
    assert.equal(await wiki.titles(query), []);
  assert.equal(await searchable([]).titles('anything'), []);
});

test('a result leads to the sections that match, with the matches marked', async () => {
  const passages = async (query) =>
    (await wiki.results(query))[0].passages.map(({ url, excerpt }) => `${url} ${starred(excerpt)}`);
  assert.equal(await passages('mirror'), [
    'wiki/TelescopeMaking.html#Grinding Push the *mirror* over the tool.',
    'wiki/TelescopeMaking.html#Testing A knife edge shows the figure of the *mirror*.',
  ]);
  assert.equal(await passages('mirorr knife'), [
    'wiki/TelescopeMaking.html#Testing A *knife* edge shows the figure of the *mirror*.',
  ]);
  assert.equal(await passages('making'), ['wiki/TelescopeMaking.html Start here.']);
  assert.equal(await passages('望远镜'), ['wiki/天文台.html 我们的*望远镜*在山顶上。']);
  assert.is(starred((await wiki.results('making'))[0].title), 'Telescope*Making*');
  assert.is(starred((await wiki.results('canteen'))[0].alias), '*Canteen*');
});

test('an excerpt is cut from around the match, however long the page', async () => {
  const [{ passages }] = await searchable([
    page('Long', `${'before '.repeat(9000)}comet ${'after '.repeat(9000)}`),
  ]).results('comet');
  assert.match(starred(passages[0].excerpt), /^… (before ){3,6}\*comet\* (after ){10,30}…$/);
});

test('a query loads a small part of the index, and nothing twice', async () => {
  const { titles, loaded, files } = searchable([...many, ...club]);
  await titles('neighbour');
  await titles('neighbour');
  assert.ok([...files.keys()].filter((url) => url.includes('/terms/')).length > 15);
  assert.ok(loaded.length <= 6, loaded.join());
});

test('a file that failed to load is tried again, and a result survives without its excerpt', async () => {
  const { titles, files } = searchable(club);
  const manifest = files.get('search/index.js');
  files.delete('search/index.js');
  assert.is(await titles('nearest').catch(({ message }) => message), 'No search/index.js');
  files.set('search/index.js', manifest).delete('search/text/Moon.js');
  assert.equal(await titles('nearest'), ['Moon']);
});

test('the shards give the scores that MiniSearch gives with the whole index', async () => {
  const whole = new MiniSearch({
    fields: [...FIELDS],
    idField: 'title',
    tokenize: termsIn,
    processTerm: (term) => term,
  });
  for (const { title, aliases, sections } of many) {
    const [headings, text] = ['heading', 'text'].map((part) => sections.map((section) => section[part]).join(' '));
    whole.add({ title, aliases: aliases.join(' '), headings, text });
  }
  const files = new IndexFiles(searchable(many).load);
  const ranking = new Ranking(await files.manifest());
  const [common, usual, rare] = [vocabulary[0], vocabulary[12], vocabulary[300]];
  for (const query of [
    common,
    usual,
    rare,
    usual.slice(0, 3),
    `${common} ${rare}`,
    `${usual} topic ${common.slice(0, 4)}`,
  ]) {
    const expected = whole.search(query, { boost: BOOSTS, prefix: true, combineWith: 'AND' });
    const scores = new Map(expected.map(({ id, score }) => [id, score]));
    const { ids, best } = ranking.rank(await clausesOf(files, query, 'unknown'));
    assert.ok(best.length > 0 && ids.length === expected.length, query);
    assert.is(best[0].score.toFixed(6), expected[0].score.toFixed(6), query);
    for (const { id, score } of best) {
      const { title } = await files.page(id);
      assert.ok(Math.abs(score / scores.get(title) - 1) < 1e-9, `${query} in ${title}`);
    }
  }
});

test.run();
