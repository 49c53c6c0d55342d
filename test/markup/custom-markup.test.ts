import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { built, Project, wikigen, writeFiles } from '../support/site.ts';

const QUESTION = '%%Question\n! Pick\n[Target] or [Lost] %%sub x/% {{{ /% }}} ~%%\n\n* qzbird\n/%\nAfter';
const withSetting = (customMarkup, text, files = {}) =>
  built({ 'Main.txt': text, 'Target.txt': 'x', ...files }, { customMarkup, history: 'none' });

test('an unknown plugin offers the setting', async () => {
  const [{ message }] = (await built({ 'Main.txt': '[{Comment x}]' })).problems('unknown-plugin');
  assert.match(message, /"customMarkup": \{ "Comment": "hide" \}.*"preformatted".*source is still published/);
});

test('a plugin is hidden in any spelling, in menus and inserted pages too', async () => {
  const site = await withSetting({ comment: 'hide' }, 'a [{org.x.CommentPlugin qz}] [{InsertPage page=Other}]', {
    'Other.txt': 'b [{Comment\n\nqz [Lost]\n}]',
    'LeftMenu.txt': '[{Comment qz}]',
  });
  assert.is(site.text('Main'), 'a b');
  assert.not.match(site.read('wiki/Main.html'), 'qz');
  assert.equal(site.problems('unknown-plugin'), []);
});

test("a plugin's body, or else its arguments, is kept as it was typed", async () => {
  const site = await withSetting(
    { Sql: 'preformatted' },
    '[{Sql db=a\n\n<b> __{$pagename}__\n  [Lost]\n}]\n\n[{Sql x=1}]',
  );
  assert.match(site.body('Main'), '<code>&lt;b&gt; __{$pagename}__\n  [Lost]</code></pre>');
  assert.match(site.body('Main'), '>x=1</code></p>');
});

for (const [treatment, words] of [
  ['hide', 'After'],
  ['preformatted', '! Pick [Target] or [Lost] %%sub x/% {{{ /% }}} ~%% * qzbird After'],
]) {
  test(`with ${treatment}, a style's links and headings do not count`, async () => {
    const site = await withSetting({ '%%Question': treatment }, QUESTION);
    assert.is(site.text('Main'), words);
    assert.equal([site.page('Main').links, site.page('Target').backlinks], [[], []]);
    const { problems } = await site.check({ customMarkup: { '%%Question': treatment } });
    assert.equal(
      problems.filter(({ code }) => /dead|unknown-style/.test(code)),
      [],
    );
    const isIndexed = site.filesHolding('qzbird').some((file) => file.startsWith('search/'));
    assert.is(isIndexed, treatment === 'preformatted');
  });
}

test('an inline style is hidden up to its closing mark, and a plugin of that name is left alone', async () => {
  const site = await withSetting({ '%%Counter': 'hide' }, 'a %%small.Counter b\n\nc/% d [{Counter}]');
  assert.is(site.text('Main'), 'a d 1');
});

test('what looks like a closing mark inside a link or a call does not end the style', async () => {
  const text = "%%Question\n[https://example.org/%7Eann] [{Image src='a/%20b'}] [unclosed\nqz\n/%\nAfter [Target]";
  assert.is((await withSetting({ '%%Question': 'hide' }, text)).text('Main'), 'After Target');
});

test('an access rule inside still protects the page', async () => {
  const site = await withSetting({ '%%Question': 'hide', Comment: 'preformatted' }, 'x', {
    'A.txt': '%%Question\n[{ALLOW view Ann}]\n/%\nqzsecret',
    'B.txt': '[{Comment\n\n[{ALLOW view Ann}]\n}]\nqzsecret',
    'C.md': '> [{ALLOW view Ann}]()\n{.Question}\n\nqzsecret',
  });
  assert.equal(site.filesHolding('qzsecret'), []);
});

test('convert keeps what is hidden, and the setting hides it in Markdown too', async () => {
  const project = new Project({ 'Main.txt': '%%Question\n[Lost] qzbird\n\nmore\n/%\nAfter' });
  writeFiles(project.root, { 'wikigen.config.json': '{"customMarkup":{"%%Question":"hide"}}' });
  assert.is((await wikigen(['convert', 'content', 'markdown', '--to', 'markdown'], project.root)).status, 0);
  await project.build({ wiki: 'markdown' });
  assert.is(project.text('Main'), 'After');
  assert.match(project.page('Main').versions[0].text, 'qzbird');
  assert.equal(project.problems('dead-link'), []);
});

test('a wrong value names the setting', async () => {
  const { problem } = await withSetting({ Comment: 'hidden' }, 'x').catch((thrown) => thrown);
  assert.match(problem.message, /"customMarkup.Comment" is wrong.*hide.*preformatted/);
});

test.run();
