import * as assert from 'uvu/assert';
import { at, changedLines, commit, creditedAuthors } from '../repository/git-support.ts';
import { Project, writeFiles } from '../support/site.ts';
import { browserSuite, PHONE } from '../themes/support.ts';

const test = browserSuite('branches, merges and commits');

const LINES = 'one\n\ntwo\n\nthree\n\nfour\n';
const REPOSITORY = 'https://example.org/club/wiki';

/** Ann adds a last line on a branch, Bob a first line on main, and Mia merges them and adds one of her own. */
function merged() {
  const site = commit(new Project({ 'Home.md': LINES }), '2020-01-01', 'Start', 'Sam');
  site.git(['checkout', '-qb', 'side']);
  commit(site.write({ 'Home.md': `${LINES}last\n` }), '2020-02-01', 'Add <last> (#12), as other/wiki#3 asks', 'Ann');
  site.git(['checkout', '-q', 'main']);
  commit(site.write({ 'Home.md': `first\n${LINES}` }), '2020-03-01', 'Add first', 'Bob');
  site.git(['merge', '--no-commit', 'side'], at('2020-04-01'));
  return commit(site.write({ 'Home.md': `first\n${LINES.replace('two', 'mine')}last\n` }), '2020-04-01', 'Join', 'Mia');
}

const project = merged();
const site = project.build({ history: 'git', repositoryUrl: `${REPOSITORY}.git` });

test('each author is credited with their own lines and bytes', async () => {
  const { versions } = (await site).page('Home');
  assert.equal(
    versions.map(({ author, parent, otherParents, url }) => [
      author,
      parent,
      otherParents,
      changedLines(project.read(url)),
    ]),
    [
      ['Sam', null, [], { added: [], removed: [] }],
      ['Bob', 1, [], { added: ['first'], removed: [] }],
      ['Ann', 1, [], { added: ['last'], removed: [] }],
      ['Mia', 2, [3], { added: ['mine'], removed: ['two'] }],
    ],
  );
  assert.is(versions[3].commit, project.git(['rev-parse', 'HEAD']).trim());
  assert.equal([...new Set(creditedAuthors(project.read('history/Home/lines.html')))], ['Bob', 'Sam', 'Mia', 'Ann']);
  assert.equal(project.read('special/changes.html').match(/(?<=title="Bytes">)[^<]*/g), ['+1', '+6', '+5', '+22']);
  assert.match(project.read('authors/ann.html'), '>+5<');
});

test('a link to a diff shows who made it, and the rendered diff is against the parent', async ({ visit }) => {
  const tab = await visit(await site, 'history/Home/3.html#diff', { viewport: { ...PHONE.viewport, height: 500 } });
  assert.is(await tab.evaluate(() => scrollY), 0);
  assert.is(await tab.textContent('#diff h2'), 'Changes since version 1');
  assert.match(await tab.getAttribute('a[rel=prev]', 'href'), '/2.html');
  await tab.getByRole('button', { name: 'Rendered' }).click();
  await tab.locator('#diff > div ins').waitFor();
  assert.is(await tab.locator('#diff > div del').count(), 0);
  await tab.goto(`${tab.site}special/compare.html?page=Home&to=3`);
  assert.is(await tab.inputValue('select[name=from]'), '1');
});

test('a merge names its sides, in the compact format too', async ({ visit }) => {
  const compact = await merged().build({ history: 'git', historyFormat: 'compact' });
  for (const built of [await site, compact]) {
    const tab = await visit(built, built.page('Home').versions[3].url);
    assert.is(await tab.textContent('#diff h2'), 'Merge of versions 2 and 3');
    assert.equal(await tab.locator('.diff-table :is(.removed, .added) > :last-child').allTextContents(), [
      'two',
      'mine',
    ]);
    await tab.getByRole('link', { name: 'Changes since version 3' }).click();
    assert.equal([await tab.inputValue('select[name=from]'), tab.errors], ['3', []]);
  }
});

test('a link to a version still leads there after the page is renamed', async ({ visit }) => {
  const renamed = merged();
  renamed.git(['mv', 'content/Home.md', 'content/Start.md']);
  const tab = await visit(await commit(renamed, '2020-05-01').build({ history: 'git' }), 'history/Home/3.html#diff');
  await tab.waitForURL(`${tab.site}history/Start/3.html#diff`);
  assert.match(await tab.textContent('.version-banner'), 'Ann');
});

test('a commit and the issue in its subject link to the repository', async () => {
  const { commit: id, url } = (await site).page('Home').versions[2];
  const links = (url) =>
    project
      .read(url)
      .split('<main')[1]
      .match(/https:\/\/example\.org[^"]*/g);
  assert.equal(links(url), [`${REPOSITORY}/commit/${id}`, `${REPOSITORY}/issues/12`]);
  assert.match(project.read(url), `>${id.slice(0, 7)}<`);
  assert.match(project.read(url), 'Add &lt;last&gt;');
  assert.equal(links('special/changes.html'), [`${REPOSITORY}/issues/12`]);
});

test("the address comes from the generator's settings, without a token, and never from a remote", async () => {
  const site = commit(new Project({ 'Home.md': 'x', 'SUMMARY.md': '[Home](Home.md)' }), '2020-01-01');
  site.git(['remote', 'add', 'origin', 'https://qztoken@example.org/a/b']);
  const linkWith = async (files, options = {}) => {
    writeFiles(site.root, files);
    await site.build({ history: 'git', ...options });
    assert.equal(site.filesHolding('qztoken'), []);
    return /href="(https:[^"]*)\/\w{40}"/.exec(site.read('history/Home/1.html'))?.[1];
  };
  assert.is(await linkWith({}), undefined);
  const book = '[book]\nsrc = "content"\n[output.html]\ngit-repository-url = "https://github.com/a/b/tree/main/guide"';
  assert.is(await linkWith({ 'book.toml': book }), 'https://github.com/a/b/commit');
  const mkdocs = 'docs_dir: content\nrepo_url: https://me:qztoken@gitlab.com/a/b/c/';
  assert.is(await linkWith({ 'mkdocs.yml': mkdocs }, { generator: 'mkdocs' }), 'https://gitlab.com/a/b/c/commit');
  assert.is(
    await linkWith({}, { repositoryUrl: 'https://github.com/a/b.wiki.git' }),
    'https://github.com/a/b/wiki/_compare',
  );
});

test.run();
