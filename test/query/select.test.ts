import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { built, Project } from '../support/site.ts';
import { BUGS, namesFound, rowsIn, warnings } from './support.ts';

async function expectNames(expected, files?) {
  const { site, names } = await namesFound(Object.keys(expected), files);
  assert.equal(names, expected);
  assert.equal(warnings(site), []);
}

const ofBugs = (cases) =>
  Object.fromEntries(Object.entries(cases).map(([where, names]) => [`kind=Bug where='${where}'`, names]));

test('pages, rows and annotated links answer conditions alike', () =>
  expectNames(
    ofBugs({
      '': 'Crash Drift Glare Hum Leak',
      'Opened by = Ann and Opened = 2006 and Status = fixed': 'Crash Leak',
      'status is not FIXED': 'Drift Hum',
      'Severity >= major': 'Crash Drift Leak',
      'Severity != major': 'Crash Glare Hum',
      'Severity is empty': 'Hum',
      'Hours is not empty and Hours<10': 'Drift Glare',
      'Opened > 2006': 'Glare',
      'Opened <= March 2006': 'Crash Hum',
      'Status = open or Severity = minor and Hours > 5': 'Drift Hum',
      '(Status = open or Severity = minor) and not Hours > 5': 'Glare Hum',
      'name contains A': 'Crash Glare Leak',
      'name matches "?r*"': 'Crash Drift',
      'page = List': 'Glare Hum',
      'tagged Mount': 'Crash',
    }),
  ));

test('a property that is Ann differs from a link to Ann', () =>
  expectNames(
    ofBugs({
      'Fixer = Annie': 'Glare Leak',
      'Fixer = Bob': 'Crash Glare',
      'links to Ann': 'Crash Drift Glare Hum Leak',
      'links to Bob': 'Crash Drift Glare',
      'links to Nowhere': '',
    }),
  ));

test('sorts by type, with empty values last, and limits', () =>
  expectNames({
    'Bug sort=Opened': 'Hum Crash Leak Drift Glare',
    "Bug sort='Hours desc'": 'Crash Drift Glare Hum Leak',
    "Bug sort='Severity descending, Opened' max=3": 'Crash Leak Drift',
  }));

test('without a model, each value is what it looks like', () =>
  expectNames(
    {
      'Part sort=Stock': 'Lens 10 Lens 9 Cap Ring',
      'Part sort=name': 'Cap Lens 9 Lens 10 Ring',
      "Part where='Stock > 9'": 'Lens 9 Cap',
      "Part where='Bought < 2007'": 'Lens 10',
      'Part where="constructor = O\'Neil"': 'Cap',
      'Part where=\'constructor = "salt and pepper" or constructor = "empty"\'': 'Lens 9 Ring',
    },
    {
      'Parts.txt': `%%kind-Part.sortable
||Name||Stock||Bought||constructor
|Lens 9|10|May 2007|salt and pepper
|Lens 10|9|3 Feb 2006|
|Cap|1,200| |O'Neil
|Ring|many| |empty
/%`,
    },
  ));

test('without a kind it selects pages, by name, author and date too', async () => {
  const site = new Project({
    'A.txt': ';Colour:red',
    'A.properties': 'author=Ann\n',
    'B.txt': ';Author:Homer',
    'B.properties': 'author=Bob\n',
    'Main.txt': `[{Query where='date < today and name != Main' sort='date desc' columns='name, author, page.author, date, Colour'}]`,
  });
  await site.date({ 'A.txt': '2006-05-01', 'B.txt': '2007-05-01', 'Main.txt': '2008-01-01' }).build();
  assert.equal(rowsIn(site.body('Main')).slice(1), [
    ['B', 'Homer', 'Bob', '2007-05-01', ''],
    ['A', 'Ann', 'Ann', '2006-05-01', 'red'],
  ]);
});

test('Markdown pages have front matter, marked tables, annotated links and bodies', async () => {
  const site = await built(
    {
      'One.txt': '---\nkind: Book\nyear: 1990\n---\nText',
      'Two.txt': "| Name | Year |\n|---|---|\n| Row | 1980 |\n\n{.kind-Book}\n\n[Linked](Book{year='2000'})",
      'Main.txt': '[{Query kind=Book sort=year\n\n- [$name]() of [{$year}]()\n}]()',
    },
    { syntax: 'markdown' },
  );
  assert.is(site.text('Main'), 'Row of 1980 One of 1990 Linked of 2000');
  assert.equal(warnings(site), []);
});

test('a kind needs no page, and is a link if it has one', async () => {
  const site = await built({ ...BUGS, 'Jobs.txt': "[Buy|TODO{by='Ann'}]", 'To+do.txt': 'Jobs' });
  assert.equal(site.page('To do').backlinks, ['Jobs']);
  assert.not.match(site.read('special/wanted.html').split('<main')[1], 'Notes');
  assert.equal(warnings(site), []);
});

test.run();
