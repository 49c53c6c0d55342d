import { chmodSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import * as assert from 'uvu/assert';
import { clone, commit } from '../repository/git-support.ts';
import { need, symlink } from '../support/needs.ts';
import { Project, readFiles, tempFolder, wikigen, writeFiles } from '../support/site.ts';
import { test } from '../support/test.ts';
import { branchedFrom, entriesOf, longText, SINCE } from './support.ts';

async function failureOf(site, ref) {
  const { status, stderr } = await site.run('build', `--since=${ref}`);
  assert.is(status, 1, stderr);
  assert.not(site.has('index.html'));
  return stderr;
}

test('an unknown REF, an unrelated one and a folder outside git each get a message with the remedy', async () => {
  const site = branchedFrom({ 'Home.md': 'x' });
  assert.match(await failureOf(site, 'mian'), /no branch, tag or commit "mian".*git fetch.*unknown-ref/);
  assert.match(await failureOf(clone(site), 'main'), 'Did you mean "origin/main"?');
  assert.match(
    await failureOf(new Project({ 'Home.md': 'x' }), 'main'),
    '--since needs this folder to be in a git checkout',
  );
  site.git(['checkout', '-q', '--orphan', 'apart']);
  assert.match(await failureOf(commit(site, '2021-01-01'), 'main'), 'no commit in common with "main"');
});

test('a shallow clone is told how to get the merge base, unless it has it', async () => {
  const site = commit(branchedFrom({ 'Home.md': 'x' }).write({ 'Home.md': 'y' }), '2020-01-02');
  assert.match(
    await failureOf(clone(site, '--depth=1'), 'origin/main'),
    /shallow.*git fetch --unshallow.*fetch-depth: 0/,
  );
  const withBranches = clone(site, '--depth=1', '--no-single-branch');
  assert.match(await failureOf(withBranches, 'origin/main'), /git fetch --unshallow.*shallow-clone/);
  assert.equal(entriesOf(await clone(site, '--depth=2').check({ since: 'HEAD~' })), ['changed Home']);
});

test('a REF that looks like an option is only a name', async () => {
  const site = branchedFrom({ 'Home.md': 'x' });
  for (const ref of ['--output=written', '--all', '-h', 'main\nmain', '^main', '@{upstream}'])
    assert.match(await failureOf(site, ref), 'unknown-ref');
  assert.not(existsSync(join(site.root, 'written')));
});

test('it writes nothing into the repository, runs nothing of the commit, and leaves no copy', async () => {
  need('posix');
  const [ran, temp] = [join(tempFolder(), 'ran'), tempFolder()];
  const hook = `#!/bin/sh\ntouch '${ran}'\n`;
  const site = new Project({
    'old.md': longText('page'),
    '../.gitattributes': '*.md filter=mark',
    '../hooks/post-index-change': hook,
    '../hooks/reference-transaction': hook,
    '../hooks/post-checkout': hook,
    '../plugin.mjs': `(await import('node:fs')).writeFileSync(${JSON.stringify(ran)}, '');`,
    '../wikigen.config.json': '{ "plugins": ["plugin.mjs"] }',
  });
  for (const name of readdirSync(join(site.root, 'hooks'))) chmodSync(join(site.root, 'hooks', name), 0o755);
  commit(site, '2020-01-01').remove('old.md', '../plugin.mjs', '../wikigen.config.json', '../.gitattributes');
  site.write({ 'new.md': longText('page') });
  const settings = join(tempFolder(), 'gitconfig');
  writeFiles(settings, { file: `[core]\nhooksPath = hooks\n[filter "mark"]\nsmudge = touch '${ran}'\n` });

  const before = readFiles(site.root);
  const env = { GIT_CONFIG_GLOBAL: join(settings, 'file'), TMPDIR: temp };
  const { stdout } = await wikigen(['check', '--since', 'main'], site.root, env);
  assert.match(stdout, 'old -> new (renamed)');
  assert.equal(readFiles(site.root), before);
  assert.equal([existsSync(ran), readdirSync(temp)], [false, []]);
});

test('a link in the commit that leads out of its copy is not followed, and one that stays inside is', async () => {
  const outside = tempFolder();
  writeFiles(outside, { 'Home.md': 'qzoutside' });
  const site = new Project({ 'real.md': 'One' });
  symlink(join(outside, 'Home.md'), join(site.wiki, 'Home.md'));
  symlink('real.md', join(site.wiki, 'twin.md'));
  await commit(site, '2020-01-01').remove('Home.md').write({ 'Home.md': 'Inside', 'real.md': 'Two' }).build(SINCE);
  assert.equal(entriesOf(site.result), ['added Home', 'changed real', 'changed twin']);
  assert.equal(site.filesHolding('qzoutside'), []);
});

test('line ends that git converts, and files in Git LFS, are no changes', async () => {
  const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${'0'.repeat(64)}\nsize 5\n`;
  const site = branchedFrom({ 'Home.md': 'One\n\n![](map.png)\n', 'map.png': pointer });
  const { review } = await site.write({ 'Home.md': 'One\r\n\r\n![](map.png)\r\n', 'map.png': 'image' }).check(SINCE);
  assert.equal([review.pages, review.newFiles], [[], []]);
});

test.run();
