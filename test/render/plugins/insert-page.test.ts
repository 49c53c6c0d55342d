import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse } from '../../../src/markup/parse.ts';
import { insertPage } from '../../../src/render/plugins/built-in/insert-page.ts';
import { Expansion } from '../../../src/render/plugins/expand.ts';
import { attachment, deadLinks, hrefs, PRIVATE, withMain, wordsOf } from './support.ts';

const FILES = { 'Part.txt': 'One.\n----\nTwo.\n------\nThree [a link|Main].' };

for (const [args, expected] of [
  ['page=Part', 'One. Two. Three a link.'],
  ['page Parts', 'One. Two. Three a link.'],
  ['Part', 'One. Two. Three a link.'],
  ['page=Part section=2', 'Two.'],
  ['page=Part section=3 maxlength=12', 'Three ... More...'],
  ['page=Part section=1 maxlength=100 show=once', 'One.'],
  ["page=Absent default='<b>None</b>'", '&lt;b&gt;None&lt;/b&gt;'],
]) {
  test(`InsertPage ${args}`, async () => assert.is(await wordsOf(`[{InsertPage ${args}}]`, FILES), expected));
}

test('class and style go on the block', async () => {
  const site = await withMain("[{InsertPage page=Part class=wide style='color: red'}]", FILES);
  assert.match(site.body('Main'), /<div class="inserted-page wide" style="color: ?red;?">/);
});

test('bare attachment names belong to the inserted page', async () => {
  const files = { 'Part.txt': '[plan.pdf] [{Image src=a.png}]', ...attachment('Part', 'plan.pdf') };
  const site = await withMain('[{InsertPage page=Part}]', { ...files, ...attachment('Part', 'a.png') });
  assert.equal(hrefs(site), ['../attach/Part/plan.pdf']);
  assert.match(site.body('Main'), 'src="../attach/Part/a.png"');
  assert.equal(deadLinks(site), []);
});

test('a cut never shows half of a conditional', async () => {
  const files = { 'Part.txt': 'Start [{If group=Admin\n\nhidden words and more\n}]' };
  assert.is(await wordsOf('[{InsertPage page=Part maxlength=36}]', files), 'Start ... More...');
});

test('a withheld page looks exactly like a missing one', async () => {
  const text = '[{ALLOW view All}][{InsertPage page=Staff}]';
  const missing = await withMain(text);
  const withheld = await withMain(text, { 'Staff.txt': `${PRIVATE} Salaries` });
  assert.is(withheld.body('Main'), missing.body('Main'));
  assert.match(missing.body('Main'), 'createpage');
  assert.is(missing.problems('missing-insert').length, 1);
});

test('a section that does not exist is reported', async () => {
  const site = await withMain('[{InsertPage page=Part section=4}]', FILES);
  assert.ok(site.problems().some(({ message }) => message.includes('no section 4')));
});

test('a cycle ends in a problem', async () => {
  const site = await withMain('Here [{InsertPage page=Part}]', { 'Part.txt': 'there [{InsertPage page=Main}]' });
  assert.is(site.text('Main'), 'Here there [{InsertPage page=Main}]');
  assert.ok(site.problems().some(({ severity }) => severity === 'warning'));
});

test('an edit to the inserted page reaches the page that inserts it', async () => {
  const site = await withMain('[{InsertPage page=Part}]', FILES);
  await site.write({ 'Part.txt': 'Rewritten.' }).build();
  assert.is(site.text('Main'), 'Rewritten.');
});

test('a page is read once, however many of its sections are inserted', () => {
  const numbers = Array.from({ length: 50 }, (_, at) => at + 1);
  const text = numbers.map((number) => `part ${number} [{$nothing${number}}]`).join('\n----\n');
  const settings = { markup: { syntax: 'jspwiki' } };
  const problems = [];
  let reads = 0;
  const source = () => ++reads && { text, syntax: 'jspwiki', file: 'Big.txt' };
  const wiki = { resolve: (name) => ({ name }), source, includes: () => undefined };
  const plugins = new Map([['insertpage', insertPage]]);
  const expansion = new Expansion({ page: 'Main', settings, wiki, plugins, report: (found) => problems.push(found) });
  const calls = numbers.map((number) => `[{InsertPage page=Big section=${number}}]`).join('\n');
  expansion.run(parse(calls, settings.markup), 'jspwiki', 'Main.txt');
  assert.is(reads, 1);
  assert.equal(
    problems.map(({ line }) => line),
    numbers.map((number) => 2 * number - 1),
  );
});

test.run();
