import * as assert from 'uvu/assert';
import { fileUrl } from '../support/browser.ts';
import { built, differences, Project, readFiles } from '../support/site.ts';
import { browserSuite, DESKTOP } from '../themes/support.ts';
import { DOME_WIKI } from './history-wiki.ts';

const test = browserSuite('compact history');

const project = new Project({ ...DOME_WIKI, 'OLD/K%C3%A4se/1.txt': 'alt', 'K%C3%A4se.txt': 'neu' });
const compact = project.build({ historyFormat: 'compact' });
const full = compact
  .then(() => project.build({ out: 'full', cache: false }))
  .then(() => ({ out: `${project.root}/full` }));

const DRAWN = '#history > :not(h1:first-child, noscript)';
const drawn = (tab) => tab.locator(DRAWN).first().waitFor();
const mainText = (tab) =>
  tab.locator('main').evaluate((main) => {
    // The one part that the compact format lacks.
    for (const part of main.querySelectorAll('.page-article, .version-part, .diff-switch')) part.remove();
    return main.textContent.replace(/\s+/g, ' ').trim();
  });

test('no version, list of versions, line view or author has a file of its own', async () => {
  const names = [...readFiles((await compact).out).keys()];
  assert.equal(
    names.filter((name) => /^(?:history|authors)\/.*\.html$/.test(name)),
    [],
  );
});

test('each view says what the full format says, and its full address leads to it', async ({ visit }) => {
  const [built, fetched] = [await visit(await full, 'index.html'), await visit(await compact, 'index.html')];
  const views = ['index', 'lines', 1, 2, 3, 4, 5].map((view) => `history/Dome/${view}.html`);
  for (const url of [...views, 'history/Käse/2.html', 'authors/bob-ray.html']) {
    await built.goto(built.site + url);
    await fetched.goto(fetched.site + url);
    await drawn(fetched);
    assert.is(await mainText(fetched), await mainText(built), url);
    assert.is(await fetched.title(), await built.title());
    // A site that goes back to the full format keeps these addresses too.
    await built.goto(fetched.url().replace(fetched.site, built.site));
    await built.waitForURL(encodeURI(built.site + url));
  }
  assert.equal([...fetched.errors, ...built.errors], []);
});

test('of a long history, a diff and a comparison download only the parts that they need', async ({ visit }) => {
  const entry = (at) => `Entry ${at}: ${`word${at} `.repeat(1500)}\n\n`;
  const textOf = (version) => Array.from({ length: 5 }, (_, at) => entry(version + at)).join('');
  const older = Array.from({ length: 19 }, (_, at) => [`OLD/Log/${at + 1}.txt`, textOf(at + 1)]);
  const site = await built({ ...Object.fromEntries(older), 'Log.txt': textOf(20) }, { historyFormat: 'compact' });
  assert.is(site.page('Log').versions[6].text, textOf(7));

  const tab = await visit(site, 'special/changes.html');
  const fetchedFor = async (url, shown) => {
    await tab.goto(tab.site + url);
    await tab.locator(shown).first().waitFor();
    const urls = await tab.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
    return urls.flatMap((url) => /Log\W.*json/.exec(url) ?? []).sort();
  };
  assert.equal(await fetchedFor('special/history.html?page=Log&version=8', '.diff-table'), [
    'Log/part-1.json',
    'Log/part-2.json',
    'Log/parts.json',
  ]);
  assert.is(await tab.textContent('.version-source'), textOf(8));
  assert.equal(await fetchedFor('special/compare.html?page=Log&to=18', '.diff-table'), [
    'Log/part-3.json',
    'Log/parts.json',
  ]);
  await fetchedFor('special/history.html?page=Log&view=lines', '.blame');
  assert.equal(
    await tab.locator('.blame p > a').allTextContents(),
    [16, 17, 18, 19, 20].map((at) => `Version ${at}`),
  );
  assert.equal(tab.errors, []);
});

test('a reload keeps the place in a view that the browser draws', async ({ visit }) => {
  const tab = await visit(await compact, 'index.html', { viewport: { width: 1400, height: 150 } });
  // With the texts this late, the browser has given up restoring the place by itself.
  await tab.route('**/api/**', (route) => tab.waitForTimeout(300).then(() => route.continue()));
  for (const [url, shown] of [
    ['special/history.html?page=Dome&view=lines', '.blame'],
    ['special/compare.html?page=Dome', '.diff-table'],
  ]) {
    await tab.goto(tab.site + url);
    await tab.locator(shown).waitFor();
    const bottom = await tab.evaluate("scrollTo({ top: 9999, behavior: 'instant' }), scrollY");
    await tab.reload();
    await tab.locator(shown).waitFor();
    assert.is(await tab.evaluate('scrollY'), bottom, url);
  }
});

test('the url of each version in the JSON opens it', async ({ visit }) => {
  const tab = await visit(await compact, 'index.html');
  for (const { url, text } of project.page('Dome').versions) {
    assert.ok((await tab.goto(tab.site + url)).ok());
    assert.is(await tab.textContent('.version-source'), text);
  }
});

test('a reader gets from the page to a diff, a comparison and an old attachment', async ({ visit }) => {
  const tab = await visit(await compact, 'wiki/Dome.html', { viewport: { width: 1400, height: 300 } });
  await tab.getByRole('link', { name: 'History' }).click();
  assert.is(
    await (await tab.request.get(await tab.getByRole('link', { name: 'Version 1' }).evaluate((a) => a.href))).text(),
    'old plan',
  );
  await tab.getByRole('link', { name: 'Changes', exact: true }).last().click();
  assert.is(await tab.textContent('#diff ins'), ', slowly');
  assert.ok((await tab.evaluate('scrollY')) > 0, 'it scrolls to #diff');
  await tab.getByRole('link', { name: 'Side by side' }).click();
  await tab.locator('.diff-split').waitFor();
  assert.equal(await tab.locator('[name=view] option').allTextContents(), ['Unified', 'Side by side']);
  assert.equal(tab.errors, []);
});

test("JSPWiki's addresses lead to the same views", async ({ visit }) => {
  const tab = await visit(await compact, 'index.html');
  for (const [old, expected] of Object.entries({
    'Wiki.jsp?page=Dome&version=2': 'version=2',
    'Diff.jsp?page=Dome&r1=3&r2=2': 'version=3#diff',
    'history/Dome/2.html#source': 'version=2#source',
    'PageInfo.jsp?page=Cupola': '',
    'history/Dome/': '',
    'history/Dome/9.html': '',
  })) {
    await tab.goto(tab.site + old);
    await drawn(tab);
    assert.is(tab.url(), `${tab.site}special/history.html?page=Dome${expected && `&${expected}`}`);
  }
});

test('it says what is wrong: the address, no JavaScript, or no server', async ({ visit }) => {
  const tab = await visit(await compact, 'index.html');
  for (const [url, message] of [
    [`${tab.site}special/history.html?page=../index`, 'names no page'],
    [`${tab.site}special/history.html?page=Gone`, 'could not be loaded'],
    [`${tab.site}special/history.html?author=nobody`, 'could not be loaded'],
    [`${tab.site}special/history.html?page=Dome&version=<b>`, 'no version <b>.'],
    [`${fileUrl(project.out)}special/history.html?page=Dome`, 'needs a web server'],
  ]) {
    await tab.goto(url);
    assert.match(await tab.getByRole('status').textContent(), message);
  }
  const withoutScripts = await visit(project, 'special/history.html?page=Dome', {
    ...DESKTOP,
    javaScriptEnabled: false,
  });
  assert.ok(await withoutScripts.isVisible('#history .notice'));
});

test('the plain theme refuses it, and without history it changes nothing', async () => {
  const other = await built(DOME_WIKI, { history: 'none' });
  const { status, stderr } = await other.run('build', '--theme', 'plain', '--history-format', 'compact');
  assert.is(status, 1);
  assert.match(stderr, 'the plain theme has none');
  await other.build({ history: 'none', historyFormat: 'compact', out: 'same' });
  assert.equal(differences(other.out, `${other.root}/same`), []);
});

test('changing the format of a built site leaves no file of the other behind', async () => {
  const other = await built(DOME_WIKI);
  await other.build({ historyFormat: 'compact' });
  await other.build({ historyFormat: 'compact', out: 'clean', cache: false });
  assert.equal(differences(other.out, `${other.root}/clean`), []);
});

test.run();
