import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { GITHUB } from '../../src/config/generators/github.ts';
import { readFields } from '../../src/markup/front-matter/fields.ts';
import { parse } from '../../src/markup/parse.ts';
import { replaceUrls } from '../../src/markup/raw-html.ts';
import { cases, markupSettings, nodesOf, outline } from './syntaxes-support.ts';

const inFolders = (syntax) => markupSettings(syntax, GITHUB);
const markdown = inFolders('markdown');
const first = (source, type, settings = markdown) => nodesOf(parse(source, settings), type)[0];

for (const syntax of ['markdown', 'creole']) {
  cases(`wiki links in ${syntax}`, inFolders(syntax), [
    ['[[Big Plan]]', 'p(link<Big Plan>(Big Plan))'],
    ['[[Plan#Costs]] [[#Costs]]', 'p(link<Plan#Costs>(Plan › Costs) link<#Costs>(Costs))'],
    ['[[Plan#^a1|this]]', 'p(link<Plan#^a1>(this))'],
    ['[[Our site|https://example.org/]]', 'p(link<https://example.org/>(Our site))'],
    ['[[https://example.org/|Our site]]', 'p(link<https://example.org/>(Our site))'],
    ['[[images/a.png|alt=A map, width=20]]', 'p(image<images/a.png>(A map))'],
    ['[[images/a.png]] ![[b.PNG|A map|100]]', 'p(image<images/a.png>() image<b.PNG>(A map))'],
    ['[[a.png|the map]]', 'p(link<a.png>(the map))'],
    ['[[_TOC_]]', 'p(TableOfContents<>())'],
  ]);

  test(`both readings of a labelled link, embeds and sizes in ${syntax}`, () => {
    const { target, reversed, wikiLink } = first('[[one | two]]', 'link', inFolders(syntax));
    assert.equal([target, reversed.target, outline(reversed.children), wikiLink], ['one', 'two', 'one', true]);
    assert.is(first('![[Plan#Costs]]', 'link', inFolders(syntax)).embedded, true);
    assert.equal(first('![[a.png|100x145]]', 'image', inFolders(syntax)).attributes, { width: '100', height: '145' });
    assert.is(
      first('[[a.png|width=50%|align=right]]', 'image', inFolders(syntax)).attributes.style,
      'width:50%;float:right',
    );
  });
}

cases('ordinary links stay as written', markdown, [
  ['[a](../My%20page.md#top) [b](1) [c](#2)', 'p(link<../My%20page.md#top>(a) link<1>(b) link<#2>(c))'],
  ['![map|80](./a%20b.png)', 'p(image<./a%20b.png>(map))'],
  ['[[1]](notes.md) [see [[x]]](y)', 'p(link<notes.md>([1]) link<y>(see [[x]]))'],
  ['`[[a|b]]` \\[[a]] [[]]', 'p(code([[a|b]]) [[a]] [[]])'],
  ['|h|\n|-|\n|[[a\\|b]] [[c|d]]|', 'table(row(th(h))row(td(link<a>(b) link<c>(d))))'],
  ['<code>[[a]]</code> [[Q&amp;A]]', 'p(html(<code>)[[a]]html(</code>) link<Q&A>(Q&A))'],
  ['```\n[[a|b]]\n```', 'pre([[a|b]]\n)'],
]);

cases('a JSPWiki has no wiki links or block ids in Markdown', markupSettings('markdown'), [
  ['[[a|b]] ^c', 'p([[a|b]] ^c)'],
]);

cases('block ids', markdown, [
  ['Text. ^a-1', 'div#^a-1(p(Text.))'],
  ['- one ^a\n- 2^b', 'ul(li(span#^a(one))li(2^b))'],
  ['> Quote\n\n^q', 'div#^q(blockquote(p(Quote)))'],
]);

test('the addresses in HTML can be replaced', () => {
  const source = `<div>\n<!-- <img src="no.png"> --><a title="a > b" HREF='a&amp;b.md'>\n<img src=x.png srcset="y.png 2x, z.png 3x"></a></div>`;
  const html = first(source, 'html');
  const found = html.urls.map(({ target, isLink, line }) => `${target} ${isLink} ${line}`);
  assert.equal(found, ['a&b.md true 2', 'x.png false 3', 'y.png false 3', 'z.png false 3']);
  assert.is(
    replaceUrls(html, ({ target }) => `/${target}`),
    `<div>\n<a title="a > b" HREF='/a&amp;b.md'>\n<img src="/x.png" srcset="/y.png 2x, /z.png 3x"></a></div>`,
  );
  assert.is(first('a <img src="x.png">', 'html', inFolders('creole')).urls[0].target, 'x.png');
});

test('front matter is read in every syntax', () => {
  const source =
    '---\nTitle: The plan\nalias: Old, Older\naliases: ["A, B"]\ntags:\n  - "#one"\n  - two words\nnav_order: 2\nredirect_from: /x/\n---\nText';
  for (const syntax of ['markdown', 'creole', 'jspwiki']) {
    const document = parse(source, inFolders(syntax));
    const { title, aliases, tags, order, redirectFrom } = document.frontMatter;
    assert.equal(
      [title, aliases, tags, order, redirectFrom],
      ['The plan', ['Old', 'Older', 'A, B'], ['one', 'two words'], 2, ['/x/']],
    );
    assert.not(nodesOf(document, 'set').some(({ name }) => name === 'alias'));
  }
});

test('simple front matter is read as the YAML parser reads it', () => {
  const piece = fc.constantFrom(...'a 1 é - . , : # [ ] " \' ! ? ( \\ null'.split(' '), ' ', 'word', 'word');
  const words = fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join(''));
  const value = fc.oneof(
    words,
    words.map((text) => `"${text}"`),
    words.map((text) => `[${text}, b]`),
  );
  const read = (yaml, firstLine) => {
    try {
      return readFields(yaml, firstLine);
    } catch {
      return 'broken';
    }
  };
  // A comment line sends the text to the YAML parser.
  const property = fc.property(value, (text) =>
    assert.equal(read(`a: b\nc: ${text}`, 2), read(`#\na: b\nc: ${text}`, 1)),
  );
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test('the title is the front matter’s, or else the only first-level heading', () => {
  const read = (source) => {
    const document = parse(source, markdown);
    return [document.title, ...nodesOf(document, 'heading').map(({ level, isTitle }) => (isTitle ? 'title' : level))];
  };
  assert.equal(read('# The `plan`\n## Costs'), ['The plan', 'title', 2]);
  assert.equal(read('# One\n# Two'), [undefined, 2, 2]);
  assert.equal(read('Text\n# One'), [undefined, 2]);
  assert.equal(read('---\ntitle: Plan\n---\n# plan\n## Costs'), ['Plan', 'title', 2]);
  assert.equal(read('---\ntitle: Plan\n---\n# Other\n## Costs'), ['Plan', 2, 3]);
});

test.run();
