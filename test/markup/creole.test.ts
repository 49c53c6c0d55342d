import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse } from '../../src/markup/parse.ts';
import { cases, markupSettings, nodesOf } from './syntaxes-support.ts';

const creole = markupSettings('creole');

cases('emphasis crosses lines, but not blocks', creole, [
  ['**a\nb** //c//', 'p(b(a\nb) i(c))'],
  ['**a\n\nb', 'p(b(a))p(b)'],
  ['**a //b** c//', 'p(b(a i(b))i( c))'],
  ['* **a\n* b', 'ul(li(b(a))li(b))'],
  ['|**a|b', 'table(row(td(b(a))td(b)))'],
]);

cases('two stars are a bullet only inside a list', creole, [
  ['**a** b', 'p(b(a) b)'],
  ['* a\n** b\n* c', 'ul(li(aul(li(b)))li(c))'],
  ['* a\n***b** c', 'ul(li(a)li(b(b) c))'],
  ['##a## b', 'p(monospace(a) b)'],
]);

cases('lists', creole, [
  ['  * a\n  goes on\n  * b', 'ul(li(a\ngoes on)li(b))'],
  ['# a\n** b\n## c\n# d', 'ol(li(aul(li(b))ol(li(c)))li(d))'],
  ['* a\n# b', 'ul(li(a))ol(li(b))'],
  ['* a\n*** b', 'ul(li(aul(li(ul(li(b))))))'],
]);

cases('headings stand below the page name', creole, [
  ['== A ==\n=== B\ntext', 'h2(A)h3(B)p(text)'],
  ['= A\n== B = c ==\n====== D', 'h2(A)h3(B = c)h6(D)'],
  ['======= A', 'p(======= A)'],
  ['a\n ---- \nb\n----c', 'p(a)rule()p(b\n----c)'],
]);

cases('URLs keep their slashes and tildes, and leave the punctuation', creole, [
  ['See http://a.org/~b//c.', 'p(See link<http://a.org/~b//c>(http://a.org/~b//c).)'],
  ['//http://a.org// b', 'p(i(link<http://a.org>(http://a.org)) b)'],
  ['(**ftp://a.org**)', 'p((b(link<ftp://a.org>(ftp://a.org))))'],
  ['(http://a.org/b)', 'p((link<http://a.org/b>(http://a.org/b)))'],
  ['git://a.org/b c', 'p(link<git://a.org/b>(git://a.org/b) c)'],
  ['note://this//', 'p(note:i(this))'],
]);

cases('links and images', creole, [
  ['[[My page]] [[A#B | the **b**]]', 'p(link<My page>(My page) link<A#B>(the b(b)))'],
  ['[[http://a.org/~b|~b at http://a.org]]', 'p(link<http://a.org/~b>(~b at http://a.org))'],
  ['[[A|{{a.png|An a}}]]', 'p(link<A>(image<a.png>(An a)))'],
  ['[[a [[B]]', 'p([[a link<B>(B))'],
  ['[[a\n\nb]] [[]] {{}}', 'p([[a)p(b]] [[]] {{}})'],
]);

cases('tables', creole, [
  ['|=A|=B|\n| [[C|c]] | {{{|}}} ~| \nd', 'table(row(th(A)th(B))row(td(link<C>(c))td(code(|) |)))p(d)'],
  ['|a||{{b.png|c}}\\\\d', 'table(row(td(a)td()td(image<b.png>(c)break()d)))'],
]);

cases('nowiki', creole, [
  ['{{{\n**a**\n }}}\n  }}}\n}}}\nb', 'pre(**a**\n}}}\n }}}\n)p(b)'],
  ['{{{\n#!python\npass\n}}}', 'pre<python>(pass\n)'],
  ['{{{\n#!/bin/sh\n}}}', 'pre(#!/bin/sh\n)'],
  ['{{{if (a) {b}}}} c', 'p(code(if (a) {b}) c)'],
  ['a {{{b\n\nc}}}', 'p(a {{{b)p(c}}})'],
]);

cases('the tilde', creole, [
  ['~**a ~[[B]] ~~ ~ ~http://a.org//b', 'p(**a [[B]] ~ ~ http://a.org//b)'],
  ['~* a\n~= b ~', 'p(* a\n= b ~)'],
  ['~<<ALLOW view Ann>> ~[{ALLOW view Ann}]', 'p(<<ALLOW view Ann>> [{ALLOW view Ann}])'],
]);

cases('additions', creole, [
  ['^^a^^ ,,b,, __c__ --d--', 'p(superscript(a) subscript(b) underline(c) --d--)'],
  ['a,,b ____ ^^', 'p(a,,b ____ ^^)'],
  ['; a: b: c\n; d\n: e\nf', 'definitions(term(a)definition(b: c)term(d)definition(e\nf))'],
  ['[[@A]]', 'p(link<@A>(@A))'],
]);

cases(
  'additions that are off by default',
  { ...creole, creole: { strike: true, lineBreaks: true, sectionLinks: true } },
  [['--a-- b---c\n[[@D e]]', 'p(strike(a) b---cbreak()link<#D e>(D e))']],
);

cases('directives', creole, [
  ['<<ALLOW view Ann>> [{SET a=b}] [[{DENY view Cy}]]', 'access(ALLOW view Ann)set(a=b)access(DENY view Cy)'],
  ['a << b >> <<$c>> <<Counter name=d>>', 'p(a << b >> variable(c) Counter<name=d>())'],
  ['<<\nIf var=a\n\nb >> c\n>>\nd', 'p(If<var=a>(b >> c)\nd)'],
  ['<<If var=a\n\n<<Counter>>\n>>', 'p(If<var=a>(<<Counter>>\n))'],
  ['[[{ALLOW view Ann}]', 'p([[{ALLOW view Ann}])'],
]);

cases('HTML is text', creole, [['<b>a</b>', 'p(<b>a</b>)']]);
cases('HTML where the wiki allows it', { ...creole, html: 'sanitize' }, [['<b>a</b>', 'p(html(<b>)ahtml(</b>))']]);
cases('CamelCase where the wiki wants it', { ...creole, camelCaseLinks: true }, [
  ['MyPage ~NotThis [[A|NorThis]]', 'p(link<MyPage>(MyPage) NotThis link<A>(NorThis))'],
]);

test('nodes know their lines and annotations', () => {
  const document = parse("a\n\n* b\n[[Star{mass='2'}|c]]\n<<\nIf\n\nbody\n>>", creole, 10);
  const [link] = nodesOf(document, 'link');
  assert.equal([link.line, link.target, [...link.properties]], [13, 'Star', [['mass', '2']]]);
  assert.is(nodesOf(document, 'plugin')[0].bodyLine, 17);
});

test('a list nested past the limit is shown as text', () => {
  assert.is(parse(`* a\n${'*'.repeat(300)} b`, creole).problems[0].code, 'limit-exceeded');
});

test.run();
