// Which of the wiki's words a plain word finds, and in what order.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { manyPages, page, searchable, wikiOf } from '../support.ts';

const { pages: many, vocabulary } = manyPages(800);
const club = [
  page('Moon', 'Our nearest neighbour.'),
  page('Moon and Moon again', '!Moon\nMoon moon moon.'),
  page(
    'TelescopeMaking',
    'Start here.\n!Grinding\nPush the mirror over the tool.\n!Testing\nA knife edge shows the figure of the mirror.',
  ),
  page('Café', 'Crème brûlée after observing.', { aliases: ['Canteen'] }),
  page('Canteen rota', 'Canteen duty, and canteen keys.'),
  page('天文台', '我们的望远镜在山顶上。'),
  page('観測', 'プラネタリウムで星をみる。'),
  page('constructor', 'The words __proto__ and toString are harmless.'),
  page('To be or NOT', 'A soliloquy.', { keywords: 'hamlet' }),
];
const wiki = searchable([...many, ...club]);
const starred = (pieces) => pieces.map((piece, at) => (at % 2 ? `*${piece}*` : piece)).join('');

for (const [query, title] of [
  ['moon', 'Moon'],
  ['canteen', 'Café'],
  ['telescope making', 'TelescopeMaking'],
  ['making', 'TelescopeMaking'],
  ['MakingTelescope', 'TelescopeMaking'],
  ['teles', 'TelescopeMaking'],
  ['grind mir', 'TelescopeMaking'],
  ['How do I test the figure of a mirror that I have ground?', 'TelescopeMaking'],
  ['creme BRULEE', 'Café'],
  ['cafe', 'Café'],
  ['望远镜', '天文台'],
  ['山', '天文台'],
  ['望远镜在哪里', '天文台'],
  ['ネタリ', '観測'],
  ['constructor', 'constructor'],
  ['__proto__ toString', 'constructor'],
  ['to be or NOT', 'To be or NOT'],
  ['hamlet', 'To be or NOT'],
]) {
  test(`"${query}" finds ${title} first`, () => assert.is(wiki.titles(query)[0], title));
}

test('a query without a known word finds nothing', () => {
  for (const query of ['zzzzzz', '望山', '?!', '\u0301', '""', '()', '*']) assert.equal(wiki.titles(query), [], query);
  assert.equal(searchable([]).titles('anything'), []);
});

test('pages with all the words come first, and the others say what they lack', () => {
  const fruit = wikiOf({
    Apple: 'apple apple apple',
    Both: `An apple, a banana${', and so on'.repeat(50)}`,
    Other: 'the end',
  });
  const lacks = fruit
    .results('the apple Banana')
    .map(({ title, missingWords }) => `${title.join('')}: ${missingWords}`);
  assert.equal(lacks, ['Both: ', 'Apple: Banana']);
  assert.equal(fruit.titles('the'), ['Other']);
});

test('a long query keeps its rare words, wherever they stand', () => {
  const common = vocabulary.slice(0, 70).join(' ');
  const [first] = searchable([...many, page('Target', `quasar pulsar nebula comet ${common}`)]).titles(
    `${common} quasar pulsar nebula comet`,
  );
  assert.is(first, 'Target');
});

test('a word finds its other forms, after the form that was typed', () => {
  const forms = wikiOf({
    A: 'lantern lantern lantern',
    B: 'Some lanterns hang here',
    C: 'a box',
    D: 'foxes',
    E: 'She studies',
  });
  assert.equal(forms.titles('lanterns'), ['B', 'A']);
  assert.equal(forms.titles('lantern'), ['A', 'B']);
  assert.equal(forms.titles('boxes'), ['C']);
  assert.equal(forms.titles('study'), ['E']);
});

for (const [language, query, text] of [
  ['de', 'Mueller', 'Frau Müller'],
  ['de', 'Müller', 'Frau Mueller'],
  ['de-AT', 'Haus', 'alte Häuser'],
  ['de', 'Verbindung', 'die Datenbankverbindung'],
  ['de', 'Verbindungen', 'ein Datenbankverbindungsfehler'],
  ['de', 'Datenbank nutzen', 'die Datenbankverbindung'],
  ['fr', 'cheval', 'les chevaux'],
  ['fr', "l'élève", 'des élèves'],
  ['es', 'canciones', 'una canción'],
  ['nl', 'manen', 'de maan'],
  ['ru', 'книги', 'с книгой'],
  ['ar', 'كتاب', 'الكتاب'],
]) {
  test(`in ${language}, ${query} finds "${text}"`, () => {
    assert.equal(wikiOf({ Page: text, Other: 'xyz' }, language).titles(query), ['Page']);
  });
}

test('a language without a stemmer finds words as they are written', () => {
  assert.equal(wikiOf({ A: 'Łódź', B: 'box' }, 'pl').titles('lodz boxing'), ['A']);
});

test('a technical word ranks the page that has exactly it above one that has its parts', () => {
  for (const [query, exactly, parts] of [
    ['c++', 'in C++17', 'Vitamin C'],
    ['c#', 'in C#.', 'Vitamin C'],
    ['10.0.3.7', 'at 10.0.3.7:8080', '10.7.3.0'],
    ['2.11.3', 'app-v2.11.3.zip', '3.11.2 and 2.11.30'],
    ['shelf-list', 'the shelf-list', 'shelf list'],
    ['foo_bar', 'call foo_bar', 'foo-bar'],
    ['foo.bar()', 'this.foo.bar(1)', 'foo bar'],
  ]) {
    const pages = [
      page('Exact', `${exactly}${' and so on'.repeat(20)}`),
      page(`Of ${parts}`, `${parts} `.repeat(3)),
      page('None', 'foo 3'),
    ];
    assert.equal(searchable(pages).titles(query), ['Exact', `Of ${parts}`], query);
  }
});

test('spaces, hyphens and underscores are alike in a title, a folder and a tag', () => {
  const { titles } = searchable([
    page('Core-String-Functions', 'See below.', { folder: 'user guide/text_tools', tags: ['how-to'] }),
    page('More core string functions', 'Core string functions. '.repeat(5)),
  ]);
  const queries = [
    'core string functions',
    'in:user-guide',
    'in:"text tools"',
    'in:user-*',
    'tag:"how to"',
    'tag:how_to',
  ];
  for (const query of queries) assert.is(titles(query)[0], 'Core-String-Functions', query);
});

test('the page with a path comes before one with its words, and opens at the path', () => {
  for (const [query, written, found] of [
    ['/etc/ink/tray', '/etc/ink/tray.conf', 'etc/ink/tray'],
    ['edit /etc/ink/tr', 'edit C:\\Etc\\ink\\tray', 'Etc\\ink\\tr'],
    ['ink::tray()', 'ink::tray', 'ink::tray'],
    ['ink@tray', '<ink@tray.org>', 'ink@tray'],
  ]) {
    const [first, second] = wikiOf({
      'Ink tray': 'Edit paper etc. Ink tray, ink tray.',
      Files: `!Words\nEdit etc, ink and tray${' and so on'.repeat(40)}\n!Path\n${written}`,
    }).results(query);
    assert.equal([first.passages[0].url, first.passages[0].phrase], ['wiki/Files.html#Path', found], query);
    assert.is(second.title.join(''), 'Ink tray');
  }
});

test('an emoji is found in any skin tone, and does not break a phrase', () => {
  const { titles } = wikiOf({ A: 'Well 👍🏽 done 🇩🇰', B: '⚠️Hot' });
  const found = ['👍', '⚠', 'hot', '"well done"', '"👍 done"', '🇩🇰', '🇩🇪'].map((query) => titles(query).join());
  assert.equal(found, ['A', 'B', 'B', 'A', 'A', 'A', '']);
});

test('a phrase leads to the section that has it, and its excerpt has it whole', () => {
  const long = 'that goes on and on '.repeat(12).trim();
  const text = `!Lock\nThe file is a lock.\n!Later\n${'file the lock or '.repeat(3000)}so The lock-file, ${long} ends.`;
  const passagesOf = (query) => wikiOf({ 'File lock, the': text }).results(query)[0].passages;
  const [only, ...others] = passagesOf('"the lock file"');
  assert.equal([only.url, only.phrase, others], ['wiki/File lock, the.html#Later', 'The lock-file', []]);
  assert.match(starred(only.excerpt), /^… [^*]+ so \*The lock-file\*, [^*]+$/);
  assert.match(starred(passagesOf(`"${long}"`)[0].excerpt), `*${long}*`);
});

test('any one typo in any place is forgiven', () => {
  for (const word of ['neighbour', 'edge', 'push']) {
    const [expected] = wiki.titles(word);
    for (let at = 0; at < word.length; at++) {
      const [before, letter, after] = [word.slice(0, at), word[at], word.slice(at + 1)];
      const typos = [`x${letter}${after}`, `x${after}`, after, after.slice(0, 1) + letter + after.slice(1)];
      for (const typo of typos.map((end) => before + end).filter(({ length }) => length > 3)) {
        assert.ok(wiki.titles(typo).includes(expected), typo);
      }
    }
  }
});

test('a typo that begins another word is corrected too', () => {
  assert.equal(wikiOf({ A: 'comet', B: 'cometary', C: 'comelier' }).found('comel'), ['A', 'C']);
});

test('a result leads to the sections that match, with the matches marked', () => {
  const passages = (query) => wiki.results(query)[0].passages.map(({ url, excerpt }) => `${url} ${starred(excerpt)}`);
  assert.equal(passages('mirrors'), [
    'wiki/TelescopeMaking.html#Grinding Push the *mirror* over the tool.',
    'wiki/TelescopeMaking.html#Testing A knife edge shows the figure of the *mirror*.',
  ]);
  assert.equal(passages('mirorr knife'), [
    'wiki/TelescopeMaking.html#Testing A *knife* edge shows the figure of the *mirror*.',
  ]);
  assert.equal(passages('making'), ['wiki/TelescopeMaking.html Start here.']);
  assert.equal(passages('望远镜'), ['wiki/天文台.html 我们的*望远镜*在山顶上。']);
  assert.is(starred(wiki.results('making')[0].title), 'Telescope*Making*');
  assert.is(starred(wiki.results('canteen')[0].alias), '*Canteen*');
});

test('an excerpt is cut from around the match, however long the page', () => {
  const [{ passages }] = wikiOf({ Long: `${'before '.repeat(9000)}comet ${'after '.repeat(9000)}` }).results('comet');
  assert.match(starred(passages[0].excerpt), /^… (before ){3,6}\*comet\* (after ){10,30}…$/);
});

test('a query loads a small part of the index, and nothing twice', () => {
  const { titles, loaded, files } = searchable([...many, ...club]);
  titles('neighbour');
  titles('neighbour');
  assert.ok(files.filter(({ url }) => url.includes('/terms/')).length > 7);
  assert.equal(
    loaded.map((url) => url.split('/')[1]),
    ['language.js', 'terms', 'text'],
  );
});

test.run();
