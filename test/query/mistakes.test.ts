import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { built } from '../support/site.ts';
import { BUGS, MODEL, warnings } from './support.ts';

/** `^` marks where each mistake is. */
const QUERIES = [
  ["See [{Query Bug where='Status fixed^'}]", /Expected =, .* after "Status fixed", but the condition ends/],
  ["[{Query Bug\n  where='Hours > ^and x = 1'}]", /Expected a value after ">", but found "and"/],
  ["[{Query Bug where='(Hours > 1^'}]", /Expected "and", "or" or "\)"/],
  ["[{Query Bug where='Hours > 1^) '}]", /Expected "and", "or" or the end/],
  ["[{Query Bug where='name = ^\"open'}]", /Expected a closing "/],
  [
    "[{Query Bug where='name = \\'x\\' or Status = ^fixd'}]",
    /Expected "Status" to be one of open, fixed, .* Did you mean "fixed"/,
  ],
  ["[{Query Bug where='Hours > ^lots'}]", /Expected "Hours" to be a number/],
  ["[{Query Bug where='Opened > ^3/4/2007'}]", /more than one way/],
  ["[{Query Bug where='sort = 1' ^srot=name}]", /Did you mean .*"sort"/],
  ["[{Query Bug SORT='name, ^Severty desc'}]", /no Bug has "Severty". Did you mean "Severity"/],
  ['[{Query kind=^Bugs}]', /nothing is a "Bugs". Did you mean "Bug"/],
  ['[{Query Bug max=^ten}]', /Expected a whole number/],
  ['[{Query Bug sum=^Status}]', /Expected numbers/],
  ['[{Query Bug show=^Status}]', /columns=/],
  ['[{Query Bug show=^sum}]', /Expected sum=/],
  [`[{Query Bug where='${'('.repeat(201)}^((a = 1'}]`, /at most 200 deep/],
] as const;

test('a mistake in a query is reported at its line and column, with what was expected', async () => {
  const pages = QUERIES.map(([marked], at) => [`Q${at}.txt`, `Intro\n\n${marked.replace('^', '')}`]);
  const site = await built({ ...BUGS, ...Object.fromEntries(pages) });
  for (const [at, [marked, expected]] of QUERIES.entries()) {
    const above = marked.slice(0, marked.indexOf('^')).split('\n');
    const found = warnings(site).filter((line) => line.startsWith(`Q${at}.txt`));
    assert.is(found.length, 1, marked);
    assert.is(
      found[0].split(': ')[0],
      `Q${at}.txt:${2 + above.length} bad-query Query, column ${above.at(-1).length + 1}`,
    );
    assert.match(found[0], expected);
  }
  assert.match(site.body('Q0'), 'data-problem');
  assert.match(site.text('Q9'), '5 results');
});

test('an entity that breaks its model is a problem with file and line, and fails a strict check', async () => {
  const site = await built({
    'Model.txt': MODEL,
    'Page.txt': 'Intro\n;Kind:Bug\n;Hours:lots\n;Severty:minor\n;Remark:welcome',
    'Rows.txt': '%%kind-Bug\n||Name||Status||Opened\n|A|fixd|\n|B|open|03/04/2007\n|C| |30 Feb 2007\n/%',
    'Text.txt': "One\ntwo [D|Bug{status='open';fixer='Nobody'}]",
  });
  const expected = [
    /^Page.txt:2 model-violation Bug "Page": "Status" is required/,
    /^Page.txt:3 model-violation .* Expected "Hours" to be a number/,
    /^Page.txt:4 model-violation .* Did you mean "Severity"/,
    /^Rows.txt:3 model-violation Bug "A": Expected "Status" to be one of open, fixed, .* Did you mean "fixed"/,
    /^Rows.txt:4 ambiguous-date /,
    /^Rows.txt:5 model-violation .* "Status" is required/,
    /^Rows.txt:5 model-violation .* Expected "Opened" to be a date/,
    /^Text.txt:2 model-violation .* Expected "Fixer" to be the name of a page/,
  ];
  const found = warnings(site).sort();
  assert.is(found.length, expected.length, found.join('\n'));
  for (const [at, pattern] of expected.entries()) assert.match(found[at], pattern);
  assert.is((await site.run('check', '--strict')).status, 1);
});

test('ordinary definitions are nobody’s business until a query orders by them', async () => {
  const site = await built({ 'Old.txt': ';Due:03/04/2007' });
  assert.equal(warnings(site), []);
  await site.write({ 'Main.txt': '[{Query sort=Due}]' }).build();
  assert.match(warnings(site).join(), /^Main.txt:1 bad-query .* On "Old": The date/);
});

test('bad models, tables and sums are reported, and nothing is lost', async () => {
  const site = await built({
    'A.txt': '[{Model kind=Part\n\nStock: numbr\nno colon\nWeight: number, required\n}]',
    'B.txt': '[{Model Part}]\n[{Model kind=Tool Size: number}]',
    'C.txt':
      '%%kind-Part\n|no header\n/%\n%%kind-Part\n||Name||Weight\n|a|1 kg|stray\n|b|5 g\n/%\n[{Query Part sum=Weight}]',
  });
  assert.equal(
    warnings(site)
      .map((line) => line.split(' ', 2).join(' '))
      .sort(),
    [
      'A.txt:3 bad-model',
      'A.txt:4 bad-model',
      'B.txt:1 bad-model',
      'B.txt:2 bad-model',
      'C.txt:2 bad-entity-table',
      'C.txt:6 bad-entity-table',
      'C.txt:9 bad-query',
    ],
  );
  assert.match(site.text('A'), /Weight Number Yes Stock: numbr no colon/);
});

test.run();
