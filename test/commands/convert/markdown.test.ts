import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { convertText } from '../../../src/commands/convert/page.ts';
import { parse } from '../../../src/markup/parse.ts';
import { judgeText } from '../../../src/wiki/access/rules.ts';
import { markup } from '../../markup/fuzz-support.ts';
import { markupSettings, nodesOf } from '../../markup/syntaxes-support.ts';
import { reading } from './reading.ts';

const markdown = markupSettings('markdown');

function convert(text, syntax = 'jspwiki', changes = {}) {
  const problems = [];
  const settings = { markup: markupSettings(syntax, changes), links: { inlineImages: ['*.png'] } };
  const result = convertText({ file: 'A.txt', text, syntax }, settings, (problem) => problems.push(problem));
  return { text: result, problems };
}

function converts(topic, syntax, pairs) {
  test(topic, () => {
    for (const [source, expected] of pairs)
      assert.equal(convert(source, syntax), { text: `${expected}\n`, problems: [] });
  });
}

converts('running text', 'jspwiki', [
  ["__bold __and ''italic''\\\\un''believ''able {{mono}}", '**bold** and _italic_\\\nun*believ*able `mono`'],
  ['a__"b"__c', '&#97;**"b"**&#99;'],
  ['1. a*b [[c] snake_case <d> a < b\n- e', '1\\. a\\*b \\[c\\] snake_case \\<d> a < b\n\\- e'],
  ['a {{{`b`}}} {{{\nc\nd\n}}}', 'a `` `b` ``\n\n```\nc\nd\n```'],
]);

converts('blocks', 'jspwiki', [
  ['!!!A\n!B #\n----', '## A\n\n#### B \\#\n\n----'],
  ['* a\n*# b\n*# c\n*\n\n* d', '- a\n  1. b\n  2. c\n- &#32;\n\n* d'],
  ['||a||b\n|c\\\\d|{{{|}}}', '| a | b |\n| --- | --- |\n| c<br>d | `\\|` |'],
  ['|a', '|  |\n| --- |\n| a |'],
  [';a:b\n;:c', 'a\n: b\n\n&#32;\n: c'],
]);

converts('links', 'jspwiki', [
  ['[My page] [a|B c#d] [http://e.org/] [f.png]', '[My page]() [a](<B c#d>) <http://e.org/> [f.png]()'],
  ["Look![a|notes.md|target='_top'] [1] [#1]", 'Look\\![a](notes%2Emd){target="_top"} [1]() [#1]()'],
  ["[a|Star{mass='2'}]", "[a](Star{mass='2'})"],
]);

converts('styles', 'jspwiki', [
  ['a %%small b/% %%(color:red)c/%', 'a <!---->b{.small} <!---->c{style="color:red"}'],
  ['%%warning\na\n/%', 'a\n{.warning}'],
  ['%%collapse\n* a\n/%', '- a\n\n{.collapse}'],
  ['%%info\na\n\nb\n/%', '> a\n>\n> b\n\n{.info}'],
]);

converts('directives', 'jspwiki', [
  ['[{SET a=b}] [{$a}] [{INSERT Counter WHERE name=c}]', "[{SET a='b'}]() [{$a}]() [{INSERT Counter WHERE name=c}]()"],
  ["[{If var='a'\n\n!!B\n[{If var='c'\n\n__d__}]}]", "[{If var='a'\n\n### B\n\n[{If var='c'\n\n**d**\n}]()\n}]()"],
  ["[{Alias name=A extraBody='See [B]'}]", "[{Alias name='A' extraBody='See [B]()'}]()"],
  ['[{Query kind=Bug\n\n* [$name] [by|$Opened by]\n}]', '[{Query kind=Bug\n\n- [$name]() [by]($Opened by)\n}]()'],
  ['[{Model kind=Bug\n\nOpened: date\n}]', '[{Model kind=Bug\n\nOpened: date\n}]()'],
  ['%%markdown\n# a\n/%', '## a'],
]);

converts('Creole', 'creole', [
  ['= A\n//b// {{c.jpg|d}} [[2024]] x^^2^^', '## A\n\n_b_ ![d](c.jpg) [2024](%32024) x<!---->2{.sup}'],
  ['<<ALLOW view Ann>>\n\n<<\nIf var=a\n\n**b**\n>>', '[{ALLOW view Ann}]()\n\n[{If var=a\n\n**b**\n}]()'],
]);

test('what Markdown cannot express is reported with its line, and its words are kept', () => {
  const { text, problems } = convert('a\n\n|b|c\n||d|e\n\n[{Chart\n\nf}]\n\n|[{If var=a\n\ng}]');
  assert.equal(
    problems.map(({ code, file, line }) => `${code} ${file}:${line}`),
    ['not-in-markdown A.txt:4', 'not-in-markdown A.txt:6', 'not-in-markdown A.txt:10'],
  );
  for (const kept of ['**d**', '[{Chart\n\nf}]()', '[{If var=a\n\ng\n}]()']) assert.match(text, kept);
});

test('words that change are reported', () => {
  const { problems } = convert('a\n<pre>\n__b__\n</pre>', 'jspwiki', { html: 'sanitize' });
  assert.equal([problems[0].code, problems[0].line], ['changed-in-markdown', 3]);
});

for (const syntax of ['jspwiki', 'creole']) {
  test(`random ${syntax} reads the same in Markdown, or is reported`, () => {
    const property = fc.property(markup(syntax), (source) => {
      const original = parse(source, markupSettings(syntax));
      const { text, problems } = convert(source, syntax);
      // Inline code of several lines becomes a block, and a call that cannot be read becomes text.
      const changesLayout = nodesOf(original, 'code').some(({ value }) => value.includes('\n'));
      fc.pre(problems.length === 0 && !changesLayout && nodesOf(original, 'problem').length === 0);
      assert.is(reading(parse(text, markdown).children), reading(original.children));
    });
    fc.assert(property, { seed: 5, numRuns: 600 });
  });

  test(`no mix of ${syntax} and rules becomes more open`, () => {
    const rule = fc.constantFrom(
      ...['[{ALLOW view Ann}]', '[{ALLOW view All}]', '[{DENY view Cy}]', '[{allow view Ann}]', '[{ALLOW view Ann'],
      ...['<<ALLOW view Ann>>', '[ALLOW view Ann]', '[{If var=a\n\n[{ALLOW view Ann}]}]', '<<ALLOW view Ann }]>>'],
    );
    const mayView = (text, settings, userNames) =>
      judgeText(text, parse(text, settings), { roles: ['All'], userNames }, settings.syntax).refusal === null;
    const property = fc.property(fc.tuple(markup(syntax), rule, markup(syntax), fc.option(rule)), (parts) => {
      const source = parts.join('');
      const { text } = convert(source, syntax);
      for (const names of [[], ['Ann']]) {
        assert.ok(mayView(source, markupSettings(syntax), names) || !mayView(text, markdown, names), text);
      }
    });
    fc.assert(property, { seed: 5, numRuns: 600 });
  });
}

test('a page nested past the limit keeps its rule', () => {
  const { text } = convert(`[{ALLOW view Ann}]\n${'%%a '.repeat(300)}`);
  assert.is(nodesOf(parse(text, markdown), 'access')[0].text, 'ALLOW view Ann');
});

test.run();
