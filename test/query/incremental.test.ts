import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { build } from '../../lib/index.js';
import { Builder } from '../../src/build/builder.ts';
import { trustNewFiles } from '../support/clock.ts';
import { built, differences, Project, tempFolder } from '../support/site.ts';
import { slowProperty } from '../support/slow-property.ts';
import { BUGS, MODEL } from './support.ts';

trustNewFiles();

const NO_HISTORY = { history: 'none' };
const PRIVATE = '[{ALLOW view Ann}]\n';

const QUERIES = {
  'Open.txt': "[{Query Bug where='Status = open' columns='name, Hours' form=Fixer}]",
  'Fixed.txt': "[{Query Bug where='Status = fixed' sort=Severity\n\n* [$name] [{$Opened}]\n}]",
  'Count.txt': '[{Query Bug show=count}]',
  'Sum.txt': '[{Query Bug show=sum sum=Hours}]',
};

test('changing one entity renders only the pages whose results changed', async () => {
  const site = await built({ ...BUGS, ...QUERIES }, NO_HISTORY);
  let text = BUGS['Drift.txt'];
  const after = async (from, to) => {
    text = text.replace(from, to);
    await site.write({ 'Drift.txt': text }).build(NO_HISTORY);
    return site.result.rendered.flatMap((url) => /^wiki\/(.*)\.html/.exec(url)?.[1] ?? []).sort();
  };
  assert.equal(await after('Ask', '\n\nDo ask'), ['Drift']);
  assert.equal(await after('major', 'minor'), ['Drift']);
  assert.equal(await after('9.5', '8'), ['Drift', 'Open', 'Sum']);
  assert.equal(await after('Open}', 'fixed}'), ['Drift', 'Fixed', 'Open']);
  assert.equal(await after('bug', 'other'), ['Count', 'Drift', 'Fixed', 'Sum']);
});

const word = (...words) => fc.constantFrom(...words);
const [status, hours, who] = [word('open', 'fixed', 'odd'), word('1', '2.5', 'x'), word('Ann', 'Annie', 'P1', 'P2')];
const piece = fc.oneof(
  fc.tuple(status, hours, who).map(([s, h, w]) => `;Kind:Bug\n;Status:${s}\n;Hours:${h}\n;Fixer:[${w}]`),
  fc.tuple(status, who).map(([s, w]) => `%%kind-Bug\n||Name||Status||Fixer\n|Row|${s}|${w}\n/%`),
  fc.tuple(status, hours).map(([s, h]) => `[Link|bug{status='${s}';hours='${h}';extra='3/4/2007'}]`),
  word(MODEL, '[{Model Bug\n\nStatus: one of fixed, open\n}]', '[{Tag hot}]', '[P1]', "[{Alias name='Annie'}]", 'Text'),
);
const page = fc.array(piece, { maxLength: 3 }).map((pieces) => pieces.join('\n\n'));
const names = word('P1.txt', 'P2.txt', 'P3.txt', 'Ann.txt');
const ASKING = {
  ...QUERIES,
  'All.txt': `[{Query Bug group=Status sum=Hours}] [{Query Bug where='Fixer = Ann or tagged hot or links to P1'}]
[{Query where='links to P1 or Status = open' columns='name, Hours'}] [{Query Bug where='date = today' show=count}]`,
};

test('after any edits to entities and models, a running builder’s site equals a clean build', async () => {
  const edits = fc.array(fc.tuple(names, page, word('', '', '', PRIVATE)), { minLength: 6, maxLength: 6 });
  const property = fc.asyncProperty(fc.dictionary(names, page, { minKeys: 3 }), edits, async (pages, steps) => {
    const site = new Project({ ...ASKING, ...pages });
    const builder = await Builder.open({ cwd: site.root, ...NO_HISTORY }, 'once');
    try {
      await builder.build(undefined, {});
      for (const [at, [name, text, rule]] of steps.entries()) {
        site.write({ [name]: rule + text }).date({ [name]: `${2040 + at}-01-01` });
        const { problems } = await builder.build([name], {});
        const out = tempFolder();
        const clean = await build({ cwd: site.root, out, cache: false, ...NO_HISTORY });
        assert.equal(differences(site.out, out), []);
        assert.equal(problems, clean.problems);
      }
    } finally {
      await builder.close();
    }
  });
  await fc.assert(property, slowProperty(8));
});

test('whatever entities and models a withheld page holds, the site is as it would be without the page', async () => {
  const dated = (files) =>
    new Project(files).date(Object.fromEntries(Object.keys(files).map((name) => [name, '2020-01-01'])));
  const property = fc.asyncProperty(page, page, async (shown, secret) => {
    const files = { ...ASKING, 'P2.txt': shown };
    const without = await dated(files).build(NO_HISTORY);
    const hiding = await dated({ ...files, 'P1.txt': `${PRIVATE}${secret}\n\n[qzjob|Bug{qzkey='1'}]` }).build(
      NO_HISTORY,
    );
    assert.equal(differences(without.out, hiding.out), []);
  });
  await fc.assert(property, slowProperty(10));
});

test('an entity leaves every result when its page becomes private, and its audience still sees it', async () => {
  const secret = "[qzjob|Bug{status='open'}]";
  const site = await built({ ...BUGS, ...QUERIES, 'Plan.txt': secret });
  assert.ok(site.filesHolding('qzjob').includes('wiki/Open.html'));
  await site.write({ 'Plan.txt': PRIVATE + secret }).build();
  assert.equal(site.filesHolding('qzjob'), []);
  assert.is(site.text('Count'), '5');
  assert.is((await site.build({ as: 'Ann' })).text('Count'), '6');
});

test.run();
