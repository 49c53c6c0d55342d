// What GitHub, Obsidian and MkDocs add to Markdown, which the folders layout reads.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { GITHUB } from '../../src/config/generators/github.ts';
import { parse } from '../../src/markup/parse.ts';
import { cases, markupSettings, nodesOf, outline, unchanged } from './syntaxes-support.ts';

const markdown = markupSettings('markdown', GITHUB);

cases('call-outs', markdown, [
  ['> [!NOTE]\n> Mind the gap.', 'callout<note>(p(Mind the gap.))'],
  ['> [!tip]- A *title*\n> - one', 'callout<tip closed>(title(A i(title))ul(li(one)))'],
  ['> [!faq]+\n> > [!bug] Inner', 'callout<faq open>(callout<bug>(title(Inner)))'],
  ['> Text\n> [!NOTE]', 'blockquote(p(Text\n[!NOTE]))'],
  ['!!! warning "Hot"\n\n    One\n\n        code\n\nAfter', 'callout<warning>(title(Hot)p(One)pre(code\n))p(After)'],
  ['Before\n??? note\n    Inside\nAfter', 'p(Before)callout<note closed>(p(Inside))p(After)'],
  ['- item\n\n    ???+ tip\n        Inside\n- next', 'ul(li(p(item)callout<tip open>(p(Inside)))li(p(next)))'],
  ...unchanged('!!! Do not do this!', '!!! DO NOT USE THIS', '??? what is this'),
]);

for (const html of ['sanitize', 'escape', 'trust']) {
  cases(`comments are hidden where HTML is set to ${html}`, { ...markdown, html }, [
    ['a%% [[Secret]] %%b<!-- c -->d', 'p(abd)'],
    ['a %% one\n\n# two\n\nthree %%\n\n<!-- four\n\nfive -->\n\nb', 'p(a)p(b)'],
    ['`%% a %%` and 100%%', 'p(code(%% a %%) and 100%%)'],
    [
      '[a](https://a.org/%%20b) https://a.org%% c %%',
      'p(link<https://a.org/%%20b>(a) link<https://a.org>(https://a.org))',
    ],
    ['a %% never\n\nclosed', 'p(a)'],
    ['<!-- %% -->\n\na \\%% b', 'p(a %% b)'],
    ['%%\n```\n%%\na%% b %%', 'p(a)'],
    ['```\n%% a\n```\nb%% c %%', 'pre(%% a\n)p(b)'],
  ]);
}

test('a comment keeps the line numbers after it', () => {
  assert.is(nodesOf(parse('%%\none\n%%\n[[Page]]', markdown), 'link')[0].line, 4);
});

cases('bare addresses', markdown, [
  ['(https://a.org/_b_c).', 'p((link<https://a.org/_b_c>(https://a.org/_b_c)).)'],
  [
    'See www.a.org/b, *ann_b@a.org*.',
    'p(See link<http://www.a.org/b>(www.a.org/b), i(link<mailto:ann_b@a.org>(ann_b@a.org)).)',
  ],
  ['[https://a.org ann@a.org](b)', 'p(link<b>(https://a.org ann@a.org))'],
  ['<a href="b">www.a.org</a>', 'p(html(<a href="b">)www.a.orghtml(</a>))'],
  ...unchanged('git@github.com:a/b.git', 'left-pad@1.3.0', 'setup.py'),
]);

cases('emoji and highlights', markdown, [
  [':tada::+1: `:tada:` \\:tada:', 'p(🎉👍 code(:tada:) :tada:)'],
  ['==very *much*==', 'p(mark(very i(much)))'],
  ...unchanged('1:100:2', ':constructor:', 'a == b == c', 'a==b and c==d'),
]);

cases('math', markdown, [
  ['$a_1 * b_2 * c$ and $`x`$', 'p(math(a_1 * b_2 * c) and math(x))'],
  ['Thus $$x$$ holds', 'p(Thus )block-math(x)p( holds)'],
  ['Thus\n$$\na\n- b\n=\nc\n$$', 'p(Thus)block-math(\na\n- b\n=\nc\n)'],
  ['```math\nx\n```\n```mermaid\npie\n```', 'block-math(x\n)block-mermaid(pie\n)'],
  ['\\$x$', 'p($x$)'],
  ...unchanged('$5 or $6', '$5-$10', 'US$5 or 6$', '$PATH:$HOME', '$(a)/$(b)', 'from $5 ($ each)', '$$ alone'),
]);

cases('attributes and contents as MkDocs writes them', markdown, [
  ['Text\n{: .lead }', 'div<lead>(p(Text))'],
  ['[TOC]', 'p(TableOfContents<>())'],
]);

test('headings get the ids that GitHub gives them', () => {
  const source = '## What’s *new*? (v1.2)\n## A & B\n## a\n## a\n## a-1\n## :tada: Größe_x\n## Own { #mine }';
  assert.equal(
    nodesOf(parse(source, markdown), 'heading').flatMap(({ otherIds }) => otherIds),
    ['whats-new-v12', 'a--b', 'a', 'a-1', 'a-1-1', 'tada-größe_x', 'own', 'mine'],
  );
});

test('a JSPWiki reads none of this', () => {
  const source = ':tada: $x$ https://a.org %% a %% ==b==';
  assert.is(
    outline(parse(`${source}\n\n> [!NOTE]`, markupSettings('markdown')).children),
    `p(${source})blockquote(p([!NOTE]))`,
  );
});

test.run();
