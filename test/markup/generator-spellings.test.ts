// Marked HTML, attributes, MDX, Liquid and the other spellings of documentation generators.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  DOCUSAURUS_FEATURES,
  JEKYLL_FEATURES,
  mkdocsFeatures,
  VITEPRESS_FEATURES,
} from '../../src/config/generators/features.ts';
import { GITHUB } from '../../src/config/generators/github.ts';
import { writtenText } from '../../src/markup/headings.ts';
import { parse } from '../../src/markup/parse.ts';
import { cases, having, markupSettings, nodesOf, unchanged } from './syntaxes-support.ts';

const anyFolder = having(GITHUB.features);
const extensions = ['attr_list', 'pymdownx.keys', 'pymdownx.caret', 'pymdownx.tilde', 'pymdownx.inlinehilite'];
const mkdocs = having(mkdocsFeatures({ markdown_extensions: extensions }));
const [docusaurus, jekyll, vitepress] = [DOCUSAURUS_FEATURES, JEKYLL_FEATURES, VITEPRESS_FEATURES].map(having);

cases('Markdown in marked HTML', anyFolder, [
  ['<div markdown="1">\n*a*\n</div>\n# b', 'html(<div markdown="1">)p(i(a))html(</div>)h2(b)'],
  [
    '<div markdown><div markdown>*a*</div></div>',
    'html(<div markdown>)html(<div markdown>)p(i(a))html(</div>)html(</div>)',
  ],
  ['<div markdown>\n```\n</div>\n```\n</div>', 'html(<div markdown>)pre(</div>\n)html(</div>)'],
  ['> <div markdown>\n>     *a*\n> </div>', 'blockquote(html(<div markdown>)p(i(a))html(</div>))'],
  ['<tr>\n    <td markdown="span">*a*</td>\n    </tr>', 'html(<tr>\n)td(i(a))html(    </tr>)'],
  ['<div>\n*a*\n</div>', 'html(<div>\n*a*\n</div>)'],
  ['    <div markdown>a</div>', 'pre(<div markdown>a</div>\n)'],
  ['<div class="grid cards" markdown>\n- a\n</div>', 'div<wg-grid wg-cards>(ul(li(a)))'],
]);

cases("Jekyll's attributes of a block", anyFolder, [
  ['a\n\n{: .warning }\nHot', 'p(a)callout<warning>(p(Hot))'],
  ['Hot\n{: .warning }\n\nb', 'callout<warning>(p(Hot))p(b)'],
  ['{: .note-title }\n> Title\n>\n> Text', 'callout<note>(title(Title)p(Text))'],
  ['> {: .tip }\n  Text', 'blockquote(callout<tip>(p(Text)))'],
  ['- a\n- b\n{:.small.wide}', 'div<small wide>(ul(li(a)li(b)))'],
  ['1. TOC\n{:toc}', 'p(TableOfContents<>())'],
]);

test('a heading with attributes is still the title', () => {
  assert.is(parse('# Code\n{: .no_toc .fs-9 }\n\nText', anyFolder).title, 'Code');
});

cases('abbreviations and icons', anyFolder, [
  ['The W3C spec, W3Cs, `W3C`\n*[W3C]: Web\n*[W3C spec]: Its', 'p(The abbr(W3C spec), W3Cs, code(W3C))'],
  ['*[.NET]: Dot\n\nIn .NET', 'p(In abbr(.NET))'],
  [':material-check: :fontawesome-brands-js:{ .lg title="a" }b', 'p(✓ b)'],
  ['[:octicons-link-24:](a)', 'p(link<a>(→))'],
]);

cases("MkDocs' extensions", mkdocs, [
  ['++ctrl+page-up+"My key"++', 'p(span(kbd(Ctrl)+kbd(Page Up)+kbd(My key)))'],
  ['^^a b^^ x^2^ H~2~O ~~c~~', 'p(underline(a b) xsuperscript(2) Hsubscript(2)O strike(c))'],
  ['![a](b.png){ align=left loading=lazy }', 'p(span<pull-left>(image<b.png>(a)))'],
  ['::: a.b\n    options:\n      c: 1\n\nAfter', 'block-unread<Api>()p(After)'],
  ['::: tip\nText\n:::', 'callout<tip>(p(Text))'],
  ...unchanged('C++ and C++', 'i++j++', 'a ^ b ^ c', '~/a and ~/b', 'Set {a=b}', 'a{b=c} d'),
]);

cases("what MkDocs' parser accepts beyond CommonMark", mkdocs, [
  ['[*a*]\n[b], [c] [d]\n\n[b]: b.md', 'p(link<b.md>(i(a)), [c] [d])'],
  ['a\n##Tight##', 'p(a)h2(Tight)'],
  ['See [a]\n[a]: b.md', 'p(See link<b.md>(a))'],
  ['<!-- term -->\n\n:   One\n\n    Two', 'definitions(definition(p(One)p(Two)))'],
  ['<div>\n  <p>a</p>\n</div>\n*b*', 'html(<div>\n  <p>a</p>\n</div>\n)p(i(b))'],
  ['<div>\n\n    <p>a</p>\n</div>\n\n    <p>', 'html(<div>\n)html(    <p>a</p>\n</div>\n)pre(<p>\n)'],
  ['<small>\n*a*\n</small>', 'p(html(<small>)\ni(a)\nhtml(</small>))'],
  ['## One ## {: #v1.2 }', 'h2(One)'],
  [':man_raising_hand:', 'p(🙋‍♂️)'],
]);

cases('tabs as components', anyFolder, [
  [
    '<Tabs defaultValue="b" values={[\n  {label: "A", value: "a"},\n]}>\n    <TabItem value="a">*x*</TabItem>\n    <TabItem value="b" label="B">\n\n        y\n\n    </TabItem>\n</Tabs>',
    'tabs(tab<A>(p(i(x)))tab<B selected>(p(y)))',
  ],
]);

cases('MDX', docusaurus, [
  ['import A, {\n  b,\n\n  c } from "d"\nexport const e = 1\n\nText {e}', 'p(Text unread<Expression>())'],
  ['{/* one\n\ntwo */}\n\na{/* b */}{" "}c', 'p(a c)'],
  ['<Box a={{ b: 1 > 0 }}>\n\n## In\n\n</Box>', 'block-unread<Box>(h2(In))'],
  ['<Link to="a">*b*</Link> and <Icon />', 'p(unread<Link>(i(b)) and unread<Icon>())'],
  ['<details>\n  <summary>*a*</summary>\n  b\n</details>', 'html(<details>)summary(i(a))p(b)html(</details>)'],
  ['<img src={require("./a.png").default} style={{ a: 1 }} />', 'p(html(<img src="./a.png" />))'],
  ['```mdx-code-block\n<Box />\n```', 'block-unread<Box>()'],
  ['export const a = {\n\nText', 'block-unread<Expression>()'],
  ...unchanged('import the file from there', 'export your notes', 'GET /users/{id}'),
]);

cases('Vue', vitepress, [
  [
    '<script setup>\nlet a\n</script>\n\n{{ a }} `{{ b }}`',
    'block-unread<Script>()p(unread<Expression>() code({{ b }}))',
  ],
  ['::: v-pre\n{{ a }}\n:::', 'p({{ a }})'],
  ['<div><my-chart>a</my-chart></div>', 'html(<div>)block-unread<MyChart>(html(a))html(</div>)'],
  ['[[toc]]', 'p(TableOfContents<>())'],
]);

cases('Liquid', jekyll, [
  ['[a]({{ site.baseurl }}{% link b/c.md %}#d)', 'p(link</b/c.md#d>(a))'],
  ['![a]({{ "b.png" | relative_url }})', 'p(image</b.png>(a))'],
  ['{% raw %}{{ a }} `{% link b %}`\n\n```\n{% c %}\n```\n{% endraw %}', 'p({{ a }} code({% link b %}))pre({% c %}\n)'],
  ['a{% comment %}\n\nb{% endcomment %}', 'p(a)'],
  ['a{# b\n\n{{ c }} #}', 'p(a)'],
  ['```\n{% include a.py %}\n```', 'pre({% include a.py %}\n)block-unread<Liquid>()'],
  ['{% raw %}{% include a %}\n\n<p>{% include b %}</p>{% endraw %}', 'p({% include a %})html(<p>{% include b %}</p>)'],
  ['{% highlight ruby %}\na\n{% endhighlight %}', 'pre<ruby>(a\n)'],
  ['{% if a %}*b*{% endif %}', 'p(unread<Liquid>()i(b)unread<Liquid>())'],
  [
    '<div title="{{ a }}">{{ b }}</div>',
    'html(<div title="{{ a }}">)block-unread<Liquid>()html()block-unread<Liquid>()html(</div>)',
  ],
]);

cases('an include in Liquid is marked in any folder', anyFolder, [
  ['{% include note.html %} {%\n  include-markdown "../a.md"\n%}', 'p(unread<Liquid>() unread<Liquid>())'],
  ['<div>{%- include_relative a.md -%}</div>', 'html(<div>)block-unread<Liquid>()html(</div>)'],
  ['`{% include a %}`\n\n```\n{% include b %}\n```', 'p(code({% include a %}))pre({% include b %}\n)'],
]);

cases('without their generator, such spellings are prose', anyFolder, [
  ...unchanged('{% if a %} {{ b }}', '++ctrl+c++ x^2^ H~2~O', 'import a from "b"', '::: a.b', '{a.b}'),
]);

cases('a Markdown JSPWiki has none of them', markupSettings('markdown'), [
  ...unchanged('+++\na = 1\n+++', '*[A]: b', ':material-check:', '{: .warning }\nHot', '<div markdown>a</div>'),
]);

test('what is now read in a heading still counts for the ids that it had as text', () => {
  for (const [title, settings] of [
    [':material-check: Done :material-cog:', anyFolder],
    ['Press ++ctrl+c++ { data-toc-label="Copy" }', mkdocs],
    ['A {% raw %}{{ b }}{% endraw %} {{ c }}', jekyll],
    ['A {{ b }}', vitepress],
  ]) {
    assert.is(writtenText(nodesOf(parse(`## ${title}`, settings), 'heading')[0].children), title);
  }
});

test('what stands inside an element keeps its line', () => {
  const source = 'a\n\n<Box\n  b="c">\n<div>\n\n[d](e)\n</div>\n<Inner />\n</Box>';
  const document = parse(source, docusaurus);
  assert.is(nodesOf(document, 'link')[0].line, 7);
  assert.equal(
    nodesOf(document, 'unread').map(({ call }) => call.line),
    [3, 9],
  );
});

test('TOML front matter', () => {
  const { title, frontMatter, children } = parse(
    '+++\ntitle = "A"\ntags = ["b", "c"]\n[extra]\nd = 1\n+++\nText',
    anyFolder,
  );
  assert.equal([title, frontMatter.tags], ['A', ['b', 'c']]);
  assert.equal(children[2], { type: 'set', name: 'extra.d', value: '1', line: 4 });
  const [problem] = parse('+++\na = 1\nb = \n+++\n', anyFolder).problems;
  assert.equal([problem.code, problem.line], ['bad-front-matter', 3]);
});

test.run();
