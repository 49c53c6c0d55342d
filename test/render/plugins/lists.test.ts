import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Project } from '../../support/site.ts';
import { attachment, deadLinks, PRIVATE, withMain, wordsOf } from './support.ts';

const REFERRERS = { 'apple.txt': '[Main]', 'Item+10.txt': '[Main]', 'Item+9.txt': '[Main]', 'Zebra.txt': '[Main]' };
const referring = (args: string) => wordsOf(`[{ReferringPagesPlugin ${args}}]`, REFERRERS);

for (const [args, expected] of [
  ['', 'apple Item 10 Item 9 Zebra'],
  ["include='Item*, Zebra' exclude='*10'", 'Item 9 Zebra'],
  ["include='Item [0-9]'", 'Item 9'],
  ["include='[!A-Z]*,[YZ]e?ra'", 'apple Zebra'],
  ["exclude='*[^a-z]'", 'apple Zebra'],
  ["include='Item\\ 1[0],Item [9'", 'Item 10'],
  ["separator=', '", 'apple, Item 10, Item 9, Zebra'],
  ["before='(' after=')' separator=' ' max=2", '(apple) (Item 10) ...and 2 more'],
  ["max=1 extras='{0} others'", 'apple 3 others'],
  ['maxwidth=5', 'apple Item ... Item ... Zebra'],
  ['show=count', '4'],
  ['SHOW count', '4'],
  ['sortOrder=java', 'Item 10 Item 9 Zebra apple'],
  ['sortOrder=human', 'apple Item 9 Item 10 Zebra'],
  ["sortOrder='< z, Z < It < a, A'", 'Zebra Item 10 Item 9 apple'],
  ['page=Zebra', '...nobody'],
  ['page=Absent', ''],
  ["before='[{Counter}]. ' after=' ' max=2 extras=''", '1. apple 2. Item 10'],
]) {
  test(`ReferringPages ${args}`, async () => assert.is(await referring(args), expected));
}

test('before and after are markup', async () => {
  const site = await withMain("[{ReferringPages before='# __' after='__\\n' columns=2}]", REFERRERS);
  assert.match(site.body('Main'), /<div style="columns: ?2;?">\s*<ol>/);
  assert.is(site.body('Main').match(/<li><(?:b|strong)><a /g).length, 4);
});

test('page names stay text whatever they hold', async () => {
  const name = 'a]__b__ [{Counter}] <i>|x:y#z';
  const files = { [`${encodeURIComponent(name)}.txt`]: '[Main]' };
  const site = await withMain("[{ReferringPages before='*' after='\\n'}]", files);
  assert.is(site.text('Main'), 'a]__b__ [{Counter}] &lt;i&gt;|x:y#z');
  assert.equal(deadLinks(site), []);
});

for (const around of [
  "before='{{{' after='}}}'",
  "before='!' after='\\n'",
  "before='['",
  "before='%%small ' after='/%'",
]) {
  test(`names appear as themselves with ${around}`, async () => {
    const site = await withMain(`[{TableOfContents}][{ReferringPages ${around}}]`, { 'Zebra.txt': '[Main]' });
    assert.match(site.text('Main'), 'Zebra');
    assert.not.match(site.read('wiki/Main.html'), /[\ufdd0\ufdd1]/);
    assert.equal(
      site.problems().filter(({ severity }) => severity === 'warning'),
      [],
    );
  });
}

test('an alias among the referrers is a working link', async () => {
  const site = await withMain('[{ReferringPages}]', { 'Home.txt': '[{SET alias=Main}]' });
  assert.match(site.body('Main'), /<a [^>]*href="[^"]+"[^>]*>Home</);
  assert.equal(deadLinks(site), []);
});

test('a count can show the newest change', async () => {
  const site = new Project({ 'Main.txt': '[{ReferringPages show=count showLastModified=true}]', 'A.txt': '[Main]' });
  await site.date({ 'A.txt': '2011-05-06T07:08:00Z' }).build();
  assert.match(site.text('Main'), /^1 \( ?06-May-2011 07:08 ?\)$/);
});

test('a value that makes no sense is reported and ignored', async () => {
  const site = await withMain('\n[{ReferringPages max=many sortOrder=best}]', REFERRERS);
  assert.is(site.text('Main'), 'apple Item 10 Item 9 Zebra');
  assert.equal(
    site.problems('plugin-argument').map(({ line }) => line),
    [2, 2],
  );
});

test('undefined pages, and the pages that link to them', async () => {
  const files = { 'A.txt': '[Gone] [Lost] [B]', 'B.txt': '[Gone]', 'C.txt': '[A]' };
  const site = await withMain('[{UndefinedPages}] / [{ReferringUndefinedPages}]', files);
  assert.is(site.text('Main'), 'Gone Lost / A B');
  assert.match(site.body('Main'), /class="createpage"[^>]*>Gone/);
});

test('unused pages and attachments', async () => {
  const files = { 'A.txt': '[Main] [used.pdf]', 'Self.txt': '[Self]', ...attachment('A', 'used.pdf') };
  const site = await withMain('[{UnusedPages}] / [{UnusedPages excludeattachments=true}]', {
    ...files,
    ...attachment('A', 'spare.png'),
  });
  assert.is(site.text('Main'), 'A A/spare.png / A');
  assert.equal(deadLinks(site), []);
});

const TREE = {
  'Root.txt': '[B] [A] [Gone] [Root]',
  'A.txt': '[B] [C]',
  'B.txt': '[Root]',
  'C.txt': '[D]',
  'D.txt': '',
};

for (const [args, expected] of [
  ['', 'Root B A'],
  ['depth=2', 'Root B A C'],
  ['depth=99 format=sort', 'Root A B C D'],
  ['depth=2 format=full', 'Root B Root A B C'],
  ["depth=3 exclude='[BD]'", 'Root A C'],
]) {
  test(`ReferredPages ${args}`, async () => {
    assert.is(await wordsOf(`[{ReferredPages page=Root ${args}}]`, TREE), expected);
  });
}

for (const [include, expected] of [
  ['Trip*', 'Trip, Trip 2 notes, Trip1, Trip1 notes'],
  ['Trip.*', 'Trip, Trip 2 notes, Trip1, Trip1 notes'],
  ['*notes', 'Trip 2 notes, Trip1 notes'],
  ['Trip?', 'Trip, Trip1'],
  ['Trip[0-9]*', 'Trip, Trip1'],
  ['Trip [0-9]*', 'Trip 2 notes'],
  ['Trip|Trip1', 'Trip, Trip1'],
]) {
  test(`the index reads ${include} as its author meant it`, async () => {
    const files = { 'Trip.txt': '', 'Trip1.txt': '', 'Trip1+notes.txt': '', 'Trip+2+notes.txt': '' };
    assert.is(await wordsOf(`[{Index include='${include}'}]`, files), `T T ${expected}`);
  });
}

test('the index groups pages and attachments under initials that its header leads to', async () => {
  const files = { 'apple.txt': '', '%C3%84rger.txt': '', '%28x%29.txt': '', 'Sand1.txt': '' };
  const site = await withMain("[{Index exclude='Sand\\d'}]", { ...files, ...attachment('Main', 'a.pdf') });
  assert.is(site.text('Main'), '( A M ( (x) A apple, Ärger M Main, Main/a.pdf');
  assert.equal(deadLinks(site), []);
});

test('a regular expression that needs backtracking is reported', async () => {
  const site = await withMain("[{Index include='(a)\\1'}]");
  assert.match(site.body('Main'), 'data-problem');
  assert.ok(site.problems().some(({ message }) => message.includes('no back-references')));
});

test('Search lists the best pages, and repeats a named set', async () => {
  const files = { 'Comet.txt': 'A comet, a comet.', 'Other.txt': 'Nothing.' };
  const words = await wordsOf('[{Search query=comet max=1 set=s}] [{Search set=s max=1}]', files);
  assert.match(words, /^(Page Score Comet \d+) \1$/);
});

test('no list names a withheld page', async () => {
  const calls = ['Index', 'RecentChanges', 'ReferringPages', 'UnusedPages', 'UndefinedPages', 'Search query=comet'];
  const site = await withMain(calls.map((call) => `[{${call}}]`).join('\n'), {
    'Qzsecret.txt': `${PRIVATE} [Main] [Qzwanted] comet`,
    ...attachment('Qzsecret', 'qzfile.pdf'),
  });
  for (const word of ['Qzsecret', 'Qzwanted', 'qzfile']) assert.equal(site.filesHolding(word), []);
});

test('a list follows an edit to another page', async () => {
  const site = await withMain('[{ReferringPages}]', { 'A.txt': 'Nothing yet.' });
  await site.write({ 'A.txt': '[Main]' }).build();
  assert.is(site.text('Main'), 'A');
});

test.run();
