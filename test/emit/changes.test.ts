import * as assert from 'uvu/assert';
import { built, differences, Project, readFiles } from '../support/site.ts';
import { browserSuite, builtWith } from '../themes/support.ts';

const test = browserSuite('recent changes and authors');

const texts = async (tab, selector) =>
  (await tab.locator(selector).allTextContents()).map((text) => text.replace(/\s+/g, ' ').trim());
const ENTRIES = '.listing-day > ul > li > div';

/** A wiki in git. Each commit is an author, a time on 2024-05-01, a subject and the files that it writes. */
function committed(...commits) {
  const project = new Project();
  project.git(['init']);
  for (const [author, time, subject, files] of commits) {
    project.write(files).git(['add', '.']);
    project.git(['commit', '-m', subject, `--author=${author} <a@example.org>`, `--date=2024-05-01T${time}:00Z`]);
  }
  return project;
}

const LOG = [
  ['Ann', '08:00', 'Start', { 'Main.txt': '12345', 'Dome.txt': '123' }],
  ['Bob Ray', '09:00', 'Longer', { 'Main.txt': '1234567890' }],
  ['Bob Ray', '09:05', 'Shorter', { 'Main.txt': '12345678' }],
  ['Ann', '10:00', '<b>Trim</b>', { 'Dome.txt': '1' }],
];
const site = committed(...LOG).build({ history: 'git' });

test('a commit is one entry, and so is a run of edits, each with its size', async ({ visit }) => {
  const tab = await visit(await site, 'special/changes.html');
  assert.equal(await texts(tab, ENTRIES), ['Dome −2 Ann <b>Trim</b>', 'Main +3 Bob Ray', 'Dome, Main +8 Ann Start']);
  const run = tab.locator('.change-folded').first();
  assert.not(await run.getByText('Longer').isVisible());
  await run.getByText('Changes: 2').click();
  assert.equal(await texts(run, 'details li > div'), ['Main −2 Shorter', 'Main +5 Longer']);
  await run.locator('> a').click();
  await tab.locator('.diff-table').waitFor();
  assert.equal(await texts(tab, '.compare-sides b'), ['Version 1', 'Version 3']);
});

test('a history names its contributors, who lead to their changes', async ({ visit }) => {
  const tab = await visit(await site, 'history/Main/index.html');
  assert.equal(await texts(tab, '.history-contributors li'), ['Bob Ray (2)', 'Ann (1)']);
  await tab.click('.history-contributors a');
  await tab.waitForURL('**/authors/bob-ray.html');
  assert.equal(await texts(tab, `h1, ${ENTRIES}`), ['Changes by Bob Ray', 'Main −2 Shorter', 'Main +5 Longer']);
  await tab.getByRole('link', { name: 'Authors' }).click();
  await tab.waitForURL('**/special/authors.html');
  assert.equal(await texts(tab, 'tbody tr'), ['Ann 32024-05-01 10:00', 'Bob Ray 22024-05-01 09:05']);
});

test('beyond ten, contributors are folded away', async ({ visit }) => {
  const numbers = Array.from({ length: 12 }, (_, at) => at + 1);
  const project = await built({
    ...Object.fromEntries(numbers.map((number) => [number < 12 ? `OLD/Main/${number}.txt` : 'Main.txt', `v${number}`])),
    'OLD/Main/page.properties': numbers.map((number) => `${number}.author=Author ${number}`).join('\n'),
  });
  const tab = await visit(project, 'history/Main/index.html');
  assert.is(await tab.locator('.history-contributors li:visible').count(), 10);
  await tab.getByText('Other contributors: 2').click();
  assert.is(await tab.locator('.history-contributors li:visible').count(), 12);
});

test('names that differ only in case share a page, which also lists uploads', async ({ visit }) => {
  const project = await built({
    'Main.txt': 'a',
    'Main.properties': 'author=ann',
    'Main-att/plan.txt-dir/1.txt': 'plan',
    'Main-att/plan.txt-dir/attachment.properties': '1.author=Ann',
  });
  const tab = await visit(project, 'authors/ann.html');
  assert.equal(await texts(tab, 'h1'), ['Changes by Ann / ann']);
  assert.equal((await texts(tab, 'li > div:has(> .size-change)')).filter((row) => row.includes('New')).sort(), [
    'Main New +1 ann',
    'Main/plan.txt New +4 Ann',
  ]);
});

const PRIVATE = {
  'OLD/Main/1.txt': 'one',
  'OLD/Main/2.txt': '[{ALLOW view Admin}] a long secret',
  'Main.txt': 'three',
  'OLD/Main/page.properties': '1.author=192.0.2.7\n2.author=Insider\n2.changenote=hushnote\n3.author=Ann\n',
  'Vault.txt': '[{ALLOW view Admin}]',
  'Vault.properties': 'author=Keeper',
};

for (const historyFormat of ['full', 'compact']) {
  test(`${historyFormat}: withheld versions and masked addresses leave no trace, not even in a size`, async () => {
    const project = await built(PRIVATE, { maskAddresses: true, historyFormat });
    for (const word of ['192.0.2', 'Insider', 'hushnote', 'Keeper', 'Vault'])
      assert.equal(project.filesHolding(word), []);
    assert.match(project.read('special/authors.html'), '>anonymous<');
    assert.match(project.read('special/changes.html'), '>+2<');
  });

  test(`${historyFormat}: after each edit, the lists equal those of a clean build`, async () => {
    const project = await built(PRIVATE, { historyFormat });
    const edits = [
      () => project.write({ 'OLD/Main/2.txt': 'no secret' }),
      () => project.write({ 'Vault.txt': 'open', 'New.txt': 'new', 'New.properties': 'author=ANN' }),
      () => project.write({ 'Vault.txt': '[{SET alias=Main}]' }),
      () => project.write({ 'OLD/Main/1.txt': '[{ALLOW view Admin}]' }).remove('New.txt', 'New.properties'),
    ];
    for (const [at, edit] of edits.entries()) {
      edit();
      await project.build({ historyFormat, out: `clean${at}`, cache: false });
      await project.build({ historyFormat });
      assert.equal(differences(project.out, `${project.root}/clean${at}`), []);
    }
    assert.equal(project.filesHolding('192.0.2'), []);
  });
}

test('every change of a busy author is on one of their pages, and old ones leave Recent changes', async () => {
  const versions = Array.from({ length: 1000 }, (_, at) => at + 1);
  const project = new Project({
    ...Object.fromEntries(
      versions.map((number) => [number < 1000 ? `OLD/Main/${number}.txt` : 'Main.txt', `v${number}`]),
    ),
    'OLD/Main/page.properties': versions
      .map((number) => `${number}.author=Ann\n${number}.changenote=note${number}.`)
      .join('\n'),
  });
  await project.build({ historyFormat: 'compact' });
  const notes = (text) => new Set(text.match(/note\d+\./g)).size;
  const ofAuthor = [...readFiles(project.out)].filter(([name]) => name.startsWith('authors/'));
  assert.is(ofAuthor.length, 2);
  assert.is(notes(ofAuthor.map(([, bytes]) => bytes).join()), 1000);
  assert.is(notes(project.read('special/changes.html')), 500);
});

test('without history there are no authors, and a released layout still gets one change for each page', async () => {
  const none = await committed(...LOG).build({ history: 'none', theme: 'plain' });
  assert.equal([none.filesHolding('authors/'), none.has('special/authors.html')], [[], false]);
  const layout =
    "export default { changes: ({ changes }, kit) => kit.html(['', ''], changes.map((c) => c.name + c.version)) }";
  const themed = await builtWith(PRIVATE, { 'mine/layouts.mjs': layout }, { theme: 'mine' });
  assert.is(themed.read('special/changes.html'), 'Main3');
});

test.run();
