import { readFileSync } from 'node:fs';
import axe from 'axe-core';
import { HtmlValidate } from 'html-validate';
import * as assert from 'uvu/assert';
import { fileUrl } from '../support/browser.ts';
import { built, readFiles, SAMPLE_WIKI } from '../support/site.ts';
import { browserSuite, DESKTOP, PHONE } from '../themes/support.ts';
import { BUGS } from './support.ts';

const test = browserSuite('queries in the browser');

const sample = built(
  Object.fromEntries([...readFiles(SAMPLE_WIKI)].filter(([name]) => /^(?:Bug|To|Slew|Dome|Clock)[^/]*$/.test(name))),
);
const site = built({
  ...BUGS,
  'Odd.txt': ';Kind:Bug\n;Name:=HYPERLINK("x")\n;Status:open\n;Hours:-1',
  'Main.txt': `[{Query Bug form='Fixer, Hours' group=Status sum=Hours columns='name, Hours'}]

[{Query Bug form='Status, Opened'

* [$name] [{$Severity}]
}]

[{Query Bug show=count group=Status}]`,
});

const names = (query) =>
  query
    .locator('[data-results] > :not(.wg-query-group):visible')
    .evaluateAll((all) => all.map((result) => result.querySelector('a').textContent));
const totals = (query) => query.locator('.wg-query-footer .wg-query-totals').textContent();
const pick = (query, name, value) => query.getByRole('combobox', { name, exact: true }).selectOption(value);

async function download(tab, query) {
  const [file] = await Promise.all([tab.waitForEvent('download'), query.getByText('Download CSV').click()]);
  return readFileSync(await file.path(), 'utf8')
    .slice(1)
    .trimEnd()
    .split('\r\n');
}

test('a reader asks for the bugs opened by Ann in 2006 and now fixed, and the URL keeps the question', async ({
  visit,
}) => {
  const tab = await visit(await sample, 'wiki/Bug-tracker.html');
  const query = tab.locator('#query-bug');
  await pick(query, 'Opened by', 'Ann');
  await pick(query, 'Status', 'fixed');
  await query.getByLabel('Opened: from').fill('2006');
  await query.getByLabel('Opened: to').fill('2006');
  assert.equal(await names(query), ['Log shows local time', 'Slew overshoots']);
  assert.is(await totals(query), '2 of 6 · Hours: 6.5');
  await query.getByRole('button', { name: 'Severity' }).click();
  await query.getByRole('button', { name: 'Severity' }).click();
  await tab.goto(tab.url());
  assert.is(
    new URL(tab.url()).search,
    '?bug.openedby=Ann&bug.status=fixed&bug.opened.from=2006&bug.opened.to=2006&bug-order=-severity',
  );
  assert.equal(await names(query), ['Slew overshoots', 'Log shows local time']);
  await query.getByRole('button', { name: 'Clear' }).click();
  assert.is((await names(query)).length, 6);
  assert.is(new URL(tab.url()).search, '');
  assert.equal(tab.errors, []);
});

test('two forms on one page keep apart, from file:// too', async ({ open }) => {
  const tab = await open(DESKTOP);
  await tab.goto(`${fileUrl((await site).out)}wiki/Main.html`);
  const [table, list] = [tab.locator('#query-bug'), tab.locator('#query-bug-2')];
  await pick(table, 'Fixer', 'Bob');
  await pick(list, 'Status', 'fixed');
  await pick(list, 'Sort by', 'severity');
  await tab.reload();
  assert.equal(await names(table), ['Crash', 'Glare']);
  assert.equal(await table.locator('.wg-query-group:visible').allTextContents(), ['fixed 2 of 3 · Hours: 10.5']);
  assert.equal(await names(list), ['Glare', 'Leak', 'Crash']);
  assert.equal(tab.errors, []);
});

test('a date that cannot be read is marked, and a choice that is gone finds nothing', async ({ visit }) => {
  const tab = await visit(await site, 'wiki/Main.html?bug.fixer=Zed&bug-2.opened.from=3/4/2006');
  assert.is(await totals(tab.locator('#query-bug')), '0 of 6 · Hours: 0');
  assert.is(await tab.getByLabel('Opened: from').getAttribute('aria-invalid'), 'true');
  assert.is(await totals(tab.locator('#query-bug-2')), '6 results');
});

test('the download holds what the reader sees, and no formula', async ({ visit }) => {
  const tab = await visit(await site, 'wiki/Main.html?bug.hours.to=1&bug-2.opened.from=2007');
  const [table, list, counts] = await tab.locator('.wg-query').all();
  assert.equal(await download(tab, table), ['Status,Name,Hours', `open,"'=HYPERLINK(""x"")",-1`, 'fixed,Glare,"0,5"']);
  assert.equal(await download(tab, list), ['Status,Opened,Name,Severity', 'fixed,2007-01-01,Glare,minor']);
  assert.equal(await download(tab, counts), ['Status,Count', 'open,3', 'fixed,3']);
});

test('without JavaScript the full result shows, and no dead control', async ({ visit }) => {
  const tab = await visit(await site, 'wiki/Main.html?bug.fixer=Bob', { javaScriptEnabled: false });
  assert.is(await tab.locator('#query-bug tbody tr:not(.wg-query-group):visible').count(), 6);
  assert.is(await tab.locator('.wg-query :is(button, input, select)').count(), 0);
});

test('the HTML is valid, and axe-core finds nothing in light or dark', async ({ visit }) => {
  const validator = new HtmlValidate({ root: true, extends: ['html-validate:standard'] });
  assert.equal((await validator.validateString((await site).read('wiki/Main.html'))).results, []);
  for (const options of [DESKTOP, { ...PHONE, colorScheme: 'dark' }]) {
    const tab = await visit(await site, 'wiki/Main.html?bug-order=name&bug.hours.to=x', options);
    await tab.evaluate(axe.source);
    const { violations } = await tab.evaluate('axe.run({ preload: false, resultTypes: ["violations"] })');
    assert.equal(
      violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      [],
    );
    assert.ok(await tab.evaluate('document.documentElement.scrollWidth <= innerWidth'));
  }
});

test.run();
