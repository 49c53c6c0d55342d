// Call-outs, tabs and code, in the spellings of each generator.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  DOCUSAURUS_FEATURES,
  MDBOOK_FEATURES,
  mkdocsFeatures,
  VITEPRESS_FEATURES,
} from '../../src/config/generators/features.ts';
import { GITHUB } from '../../src/config/generators/github.ts';
import { annotationMarks } from '../../src/markup/code-annotations.ts';
import { parse } from '../../src/markup/parse.ts';
import { cases, having, markupSettings, nodesOf, unchanged } from './syntaxes-support.ts';

const anyFolder = having(GITHUB.features);
const mkdocs = having(mkdocsFeatures({ markdown_extensions: [{ 'pymdownx.inlinehilite': {} }] }));
const codeIn = (info, lines, settings = anyFolder) =>
  nodesOf(parse(`\`\`\`${info}\n${lines.join('\n')}\n\`\`\``, settings), 'code')[0];
/** The lines that are left, each after its mark. */
const marked = (...args) => {
  const { value, lineMarks } = codeIn(...args);
  return value
    .slice(0, -1)
    .split('\n')
    .map((line, at) => (lineMarks?.[at] ? `${lineMarks[at]}: ${line}` : line));
};

cases('call-outs between colons', anyFolder, [
  ['Before\n:::tip\nText\n:::\nAfter', 'p(Before)callout<tip>(p(Text))p(After)'],
  [':::note[A *title*]{.wide #a}\nText\n:::', 'callout<note>(title(A i(title))p(Text))'],
  ['::: warning [Hot](a) stove\n:::', 'callout<warning>(title(link<a>(Hot) stove))'],
  ['::: details More {open}\nText\n:::', 'callout<details open>(title(More)p(Text))'],
  ['::: tip {no-title}\nText\n:::', 'callout<tip untitled>(p(Text))'],
  ['::::info\n:::danger\nIn\n:::\nOut\n::::', 'callout<info>(callout<danger>(p(In))p(Out))'],
  [':::info\n:::danger\nIn\n:::\nOut\n:::', 'callout<info>(callout<danger>(p(In))p(Out))'],
  ['::::info\n:::danger\nNever closed\n::::\nAfter', 'callout<info>(callout<danger>(p(Never closed)))p(After)'],
  [':::tip\n```\n:::\n```\n:::', 'callout<tip>(pre(:::\n))'],
  [':::tip\n- a\n- b\n  :::\n\nAfter', 'callout<tip>(ul(li(a)li(b)))p(After)'],
  ['1. a\n\n   :::tip\n   In\n   :::\n2. b', 'ol(li(p(a)callout<tip>(p(In)))li(p(b)))'],
  ['> :::own\n> In\n> :::', 'blockquote(callout<own>(p(In)))'],
  ['::: raw\nText\n:::', 'p(Text)'],
  ...unchanged(':::', '::: so it goes', 'a ::: tip'),
]);

cases("MkDocs' call-outs", anyFolder, [
  ['!!! note ""\n    Text', 'callout<note untitled>(p(Text))'],
  ['!!! danger highlight blink "Hot"\n    Text', 'callout<danger>(title(Hot)p(Text))'],
  ['!!! tip wide\n    Text', 'callout<tip>(p(Text))'],
  ['??? "More"\n    Text', 'callout<details closed>(title(More)p(Text))'],
  ...unchanged('!!! Warning do not do this'),
]);

cases('tabs', anyFolder, [
  ['=== "`apt`"\n\n    One\n\n===+ "B"\n    Two\n\nAfter', 'tabs(tab<apt>(p(One))tab<B selected>(p(Two)))p(After)'],
  ['=== "A"\n    a\n===! "B"\n    b', 'tabs(tab<A>(p(a)))tabs(tab<B>(p(b)))'],
  ['=== "A"\n    === "In"\n        a\n=== "B"\n    b', 'tabs(tab<A>(tabs(tab<In>(p(a))))tab<B>(p(b)))'],
  ['::: code-group\n```js [a.js]\n1\n```\n```ts\n2\n```\n:::', 'tabs(tab<a.js>(pre<js>(1\n))tab<ts>(pre<ts>(2\n)))'],
]);

cases("PyMdown's blocks", anyFolder, [
  ['/// tip | Title\nText\n///', 'callout<tip>(title(Title)p(Text))'],
  ['/// details | More\n    type: bug\n    open: True\n\nText\n///', 'callout<bug open>(title(More)p(Text))'],
  ['//// tab | A\n/// note\na\n///\n////\n\n/// tab | B\nb\n///', 'tabs(tab<A>(callout<note>(p(a)))tab<B>(p(b)))'],
  ['/// Note | Never closed\nText', 'callout<note>(title(Never closed)p(Text))'],
  ...unchanged('/// a comment', '/// Panics\n///', '/// later'),
]);

cases("PyMdown's inline code", mkdocs, [['`#!py a()` `#!/bin/sh -e`', 'p(code<py>(a()) code(#!/bin/sh -e))']]);

cases('a Markdown JSPWiki has none of them', markupSettings('markdown'), [
  ...unchanged(':::tip\nText\n:::', '=== "A"'),
  ['`#!py a`', 'p(code(#!py a))'],
]);

test("a fence's title and line numbers", () => {
  for (const [info, expected] of [
    ['py title="a [1] {2}.py" linenums="5"', ['py', 'a [1] {2}.py', 5]],
    ["{ .yaml .no-copy title='b' }", ['yaml', 'b', undefined]],
    ['title="c" showLineNumbers', [undefined, 'c', 1]],
    ['ts:line-numbers=2 [d[0].ts]', ['ts', 'd[0].ts', 2]],
    ['ts:no-line-numbers', ['ts', undefined, undefined]],
    ['rust,ignore', ['rust', undefined, undefined]],
  ]) {
    const { language, title, firstLineNumber, lineMarks } = codeIn(info, ['a', 'b']);
    assert.equal([language, title, firstLineNumber, lineMarks], [...expected, undefined], info);
  }
});

test('lines that a fence names are highlighted', () => {
  for (const info of ['js hl_lines="1 3-999999999"', 'js{1,3-4}', 'js {1, 3-4} [a]'])
    assert.equal(marked(info, [...'abcd']), ['highlighted: a', 'b', 'highlighted: c', 'highlighted: d'], info);
});

test("Docusaurus's comments highlight lines, and only there", () => {
  const lines = ['// highlight-next-line', 'a', 'b', '  {/* highlight-start */}', 'c', '# highlight-end', 'd'];
  assert.equal(marked('js', lines, having(DOCUSAURUS_FEATURES)), ['highlighted: a', 'b', 'highlighted: c', 'd']);
  assert.equal(marked('js', lines), lines);
});

test("VitePress's comments mark lines, and only there", () => {
  const lines = ['a // [!code ++]', 'b # old [!code --]', '<!-- [!code focus:2] -->', 'c', 'd', 'e'];
  assert.equal(marked('js', lines, having(VITEPRESS_FEATURES)), [
    'added: a',
    'removed: b # old',
    'focused: c',
    'focused: d',
    'e',
  ]);
  assert.equal(marked('js', lines), lines);
});

test("mdBook's lines are hidden, and only there", () => {
  const [lines, mdbook] = [['# fn a() {', '#[test]', '  ## b', '#'], having(MDBOOK_FEATURES)];
  assert.equal(marked('rust,ignore', lines, mdbook), ['hidden: fn a() {', '#[test]', '  # b', 'hidden: ']);
  assert.equal(marked('py,hidelines=!!', ['  !!a', '# b'], mdbook), ['hidden:   a', '# b']);
  assert.equal(marked('rust', lines), lines);
});

test('annotations are numbers in comments, above a numbered list', () => {
  const code = 'f(1) # (1)!\ng(2)\nh // why (2) so\n/* (3)! */';
  assert.equal(
    annotationMarks(code).map(({ start, end }) => code.slice(start, end)),
    ['# (1)!', '(2)', '/* (3)! */'],
  );
  const annotationsOf = (source) => nodesOf(parse(source, mkdocs), 'code')[0].annotations;
  assert.equal(annotationsOf('```py\na # (1)!\n```\n\n1. A *note*'), ['A note']);
  assert.is(annotationsOf('```py\nf(1)\n```\n\n1. A step'), undefined);
});

test.run();
