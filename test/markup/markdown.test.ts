import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse } from '../../src/markup/parse.ts';
import { cases, markupSettings, nodesOf } from './syntaxes-support.ts';

const markdown = markupSettings('markdown');
const jspwiki = markupSettings('jspwiki');

cases('CommonMark', markdown, [
  ['**a** _b_ `c` \\* &amp;  \nd', 'p(b(a) i(b) code(c) * &break()d)'],
  ['## A\n\n> b\n\n---\n\n    c', 'h2(A)blockquote(p(b))rule()pre(c\n)'],
  ['A\n===\n## B', 'h2(A)h3(B)'],
  ['3. a\n   - b\n\n* c\n\n* d', 'ol3(li(aul(li(b))))ul(li(p(c))li(p(d)))'],
  ['```js title\na\n```', 'pre<js>(a\n)'],
  ['[a][r] <http://b.org>\n\n[r]: C', 'p(link<C>(a) link<http://b.org>(http://b.org))'],
  ['![an *a*](a%20b.png)', 'p(image<a b.png>(an a))'],
]);

cases('extensions', markdown, [
  ['|a|b|\n|-|-:|\n|c<br>d|~~e~~|', 'table(row(th(a)th:right(b))row(td(cbreak()d)td:right(strike(e))))'],
  ['| | |\n|-|-|\n|a|b|', 'table(row(td(a)td(b)))'],
  ['- [x] a\n- [ ] b\n- [c]', 'ul(done(a)todo(b)li([c]))'],
  ['a\n: b', 'definitions(term(a)definition(b))'],
]);

cases('footnotes go to the end, and none is lost', markdown, [
  [
    '[^x]: X\n[^unused]: U\n[^y]: Y\n\na[^y][^x][^z]',
    'p(areference<y>(1)reference<x>(2)[^z])p(definition<y>(#1) Y)p(definition<x>(#2) X)p(definition<unused>(#3) U)',
  ],
  ['[1]() [#1]() [a](#b)', 'p(reference<1>(1) definition<1>(#1) link<#b>(a))'],
]);

cases('wiki links', markdown, [
  ['[My page]() [a](My page (old)) [b](<C d>)', 'p(link<My page>(My page) link<My page (old)>(a) link<C d>(b))'],
  ['[a](My page "Title") [b](./My%20page.md#c) [d](100%)', 'p(link<My page>(a) link<My page#c>(b) link<100%>(d))'],
  ['[a](http://b.org/c%20ä) []()', 'p(link<http://b.org/c%20ä>(a) )'],
]);

cases('directives need their parentheses', markdown, [
  ["[{ALLOW view Ann}]() [{SET a='*b*'}]()", 'access(ALLOW view Ann)set(a=*b*)'],
  ['[{$a}]() [{B}] `[{C}]()` \\[{D}]()', 'p(variable(a) [{B}] code([{C}]()) [{D}]())'],
  ['a [{If b=c\n\n# d\n\n- [{E}]()\n}]() f\n# G', 'p(a If<b=c>(# d\n\n- [{E}]()\n) f)h2(G)'],
  ['> [{If b=c\n>\n> d\n> }]()', 'blockquote(p(If<b=c>(d\n)))'],
  ['- [{If b=c\n\n  d\n  }]()\n- e', 'ul(li(If<b=c>(d\n))li(e))'],
  ['a\n: [{If b=c\n\n  d}]()', 'definitions(term(a)definition(If<b=c>(d)))'],
  ['`[{`\n\n# A\n\n`}]()`', 'p(code([{))h2(A)p(code(}]()))'],
]);

cases('attributes', markdown, [
  ['a {.warning}', 'div<warning>(p(a))'],
  ['a **b**{.small} c <!---->d *e*{style="color:red"}', 'p(a span<small>(b(b)) c span<color:red>(d i(e)))'],
  ['- a\n\n{.collapse}', 'div<collapse>(ul(li(a)))'],
  ['> a\n>\n> b\n\n{.info}', 'div<info>(p(a)p(b))'],
  ['a {.b} c {d} {e=f}', 'p(a {.b} c {d} {e=f})'],
]);

cases('front matter', markdown, [
  ['---\na: 1.10\nb: [c, d]\ne:\n  f: no\n---\ng', 'set(a=1.10)set(b=c, d)set(e.f=no)p(g)'],
  ['---\nA title\n---', 'rule()h2(A title)'],
]);

cases('HTML is text', markdown, [['<div>\n\n<b>a</b>', 'p(<div>)p(<b>a</b>)']]);
cases('HTML where the wiki allows it', { ...markdown, html: 'trust' }, [
  ['<div>\n\n<b>a</b>', 'html(<div>\n)p(html(<b>)ahtml(</b>))'],
]);

cases('Markdown inside other syntaxes', jspwiki, [
  ['%%markdown\n{{{\n# A\n[B]()\n}}}\n/%\n__c__', 'h2(A)p(link<B>(B))p(\nb(c))'],
  ['a %%markdown *b*/% c', 'p(a i(b) c)'],
  ['[{MarkdownPlugin\n\n- a\n\n[{ALLOW view Ann}]()\n}]', 'ul(li(a))access(ALLOW view Ann)'],
  ['[{Markdown\n*a*\n}]', 'p(i(a))'],
]);

test('bad front matter is reported and shown', () => {
  const document = parse('---\na: b\na: [c\n---\ntext', markdown);
  assert.equal([document.problems[0].code, document.problems[0].line], ['bad-front-matter', 3]);
  assert.is(nodesOf(document, 'problem')[0].source, '---\na: b\na: [c\n---');
});

test('headings keep their slugs', () => {
  const headings = nodesOf(parse('# My *title*!\n# My title\n# Käse {#cheese}', markdown), 'heading');
  assert.equal(
    headings.map((heading) => heading.otherIds),
    [['my-title'], ['my-title-1'], ['käse', 'cheese']],
  );
});

test('nodes know their lines and annotations', () => {
  const document = parse("---\na: b\n---\nc\n[D]()\n\n|e|\n|-|\n|[f](Star{mass='2'})|\n\n[{If\n\ng}]()", markdown);
  const [first, second] = nodesOf(document, 'link');
  assert.equal([nodesOf(document, 'set')[0].line, first.line, second.line], [2, 5, 9]);
  assert.equal([second.target, [...second.properties]], ['Star', [['mass', '2']]]);
  assert.is(nodesOf(document, 'plugin')[0].bodyLine, 13);
  assert.is(nodesOf(parse('a\n%%markdown\n{{{\n\n[B]()\n}}}\n/%', jspwiki), 'link')[0].line, 5);
});

test('nesting past the limit is shown as text, not dropped', () => {
  const nestedCalls = `${'[{Markdown\n\n'.repeat(20)}a${'}]()'.repeat(20)}`;
  for (const source of [
    `${'>'.repeat(300)}a`,
    `${'*a '.repeat(300)}b${'*'.repeat(300)}`,
    `a${'{.b}'.repeat(300)}`,
    nestedCalls,
  ]) {
    const document = parse(source, markdown);
    assert.is(document.problems[0]?.code, 'limit-exceeded', source);
    assert.is(nodesOf(document, 'problem')[0].source, source);
  }
});

test('a short text cannot stand for a huge page', () => {
  const sparseTable = `${'|a'.repeat(250)}\n${'|-'.repeat(250)}\n${'b\n'.repeat(250)}\n`;
  const longReference = `[a]: ${'b'.repeat(10_000)}\n\n${'[a] '.repeat(1000)}`;
  for (const source of [sparseTable.repeat(3), longReference]) {
    assert.is(parse(source, markdown).problems[0].code, 'limit-exceeded');
  }
});

test.run();
