import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { built } from '../support/site.ts';
import { BUGS, rowsIn, warnings } from './support.ts';

const showing = (markup, files = {}) => built({ ...BUGS, ...files, 'Main.txt': markup });

test('the table has the name and the properties that hold something', async () => {
  const site = await showing("[{Query kind=Bug where='Status = open'}]");
  assert.equal(rowsIn(site.body('Main')), [
    ['Name', 'Status', 'Severity', 'Opened by', 'Opened', 'Hours'],
    ['Drift', 'open', 'major', 'Bob', 'Dec 31, 2006', '9.5'],
    ['Hum', 'open', '', 'Ann', '2.1.2006', ''],
  ]);
  assert.match(site.body('Main'), /href="[^"]*List.html">Hum</);
  assert.match(site.body('Main'), /href="[^"]*Bob.html">Bob</);
});

test('groups have their counts and sums', async () => {
  const site = await showing('[{Query kind=Bug group=Status sum=Hours columns=name}]');
  assert.is(
    site.text('Main'),
    'Name open 2 results · Hours: 9.5 Drift Hum fixed 3 results · Hours: 10.5 Crash Glare Leak 5 results · Hours: 20',
  );
});

test('totals alone are a number in the text, or a table of groups', async () => {
  const site = await showing(`[{Query Bug show=count}] bugs took [{Query Bug show=sum sum=Hours}] hours.

[{Query Bug show=count sum=Hours group='Severity desc'}]`);
  assert.match(site.body('Main'), '<p>5 bugs took 20 hours.');
  assert.is(
    rowsIn(site.body('Main')).join(' '),
    'Severity,Count,Hours critical,1,10 major,2,9.5 minor,1,0.5 (none),1,0 Total,5,20',
  );
});

test('a body is repeated into one list, with values as text or as links', async () => {
  const site = await showing(`[{SET club=ours}][{Query Bug where='Hours > 1'

# [$name] by [them|$Opened by], __[{$Status}]__ [{$club}]
}]`);
  assert.is(site.text('Main'), 'Crash by them, fixed ours Drift by them, open ours');
  assert.is(site.body('Main').match(/<ol/g).length, 1);
  assert.match(site.body('Main'), /href="[^"]*Ann.html">them</);
  assert.equal(warnings(site), []);
});

test('values stay text', async () => {
  const value = '__x__ <img src=x> [{InsertPage Bob}] %%a {$pagename2}';
  const site = await showing('[{Query Note form=Text}]\n\n[{Query Note\n\n[{$Text}] [$Text]\n}]', {
    'Odd.txt': `[{SET kind=Note}][{SET Text='${value}'}]`,
  });
  assert.is(site.text('Main').split(value.replace('<', '&lt;').replace('>', '&gt;')).length - 1, 3);
  assert.not.match(site.body('Main'), /<img|<b>/);
});

test('a body can hold a query about its result', async () => {
  const site = await showing(`[{Query where='name = Ann or name = Bob'

[{$name}] opened [{Query Bug where='Opened by = "{$name}"' show=count}].
}]`);
  assert.is(site.text('Main'), 'Ann opened 4. Bob opened 1.');
});

test('no results are said in words', async () => {
  const site = await showing("[{Query Bug where='Hours > 99'}] / [{Query Bug where='Hours > 99' default='All quiet'}]");
  assert.is(site.text('Main'), 'No results / All quiet');
});

test('a model is shown as a table', async () => {
  const rows = rowsIn((await built(BUGS)).body('Model'));
  assert.equal(rows.slice(0, 2), [
    ['Property of Bug', 'Type', 'Required'],
    ['Status', 'One of open, fixed', 'Yes'],
  ]);
});

test('a page cannot multiply a table without bound', async () => {
  const site = await built({
    'Big.txt': `;Kind:Big\n;Text:${'word '.repeat(20_000)}`,
    'Main.txt': '[{Query Big}]\n'.repeat(100),
  });
  assert.match(site.problems('limit-exceeded')[0].message, 'Queries show over');
});

test.run();
