import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { filesOfRelease, listed, RELEASES, release } from '../../emit/moments/support.ts';
import { commit } from '../../repository/git-support.ts';
import { Project } from '../../support/site.ts';

const RULE = '[{ALLOW view Staff}]()\n';
const DRAFT = '---\ndraft: true\n---\n';
const MARK = '---\npublish: true\n---\n';
const TEXT = 'The qzsecret is in a text that is long enough to be followed through a rename.\n';
const PAGE = 'hr/qzsecret.md';

/** Each case has the files of the release, then what later commits wrote (null deletes), then options. */
const CASES = {
  'its rule then': [{ [PAGE]: RULE + TEXT }],
  'its mark then': [{ [PAGE]: DRAFT + TEXT }],
  'a rule that it got before it was deleted': [{ [PAGE]: TEXT }, [{ [PAGE]: RULE + TEXT }]],
  'a mark that it got before it was deleted': [{ [PAGE]: TEXT }, [{ [PAGE]: DRAFT + TEXT }]],
  'its folder then': [{ [PAGE]: TEXT, 'hr/index.md': RULE }, [{ 'hr/index.md': 'Open.\n' }]],
  'its folder now': [{ [PAGE]: TEXT }, [{ [PAGE]: null }, { 'hr.md': RULE }]],
  'its folder in between': [{ [PAGE]: TEXT }, [{ 'hr.md': RULE }, { [PAGE]: null, 'hr.md': null }]],
  'the folder that it was moved to': [
    { [PAGE]: TEXT },
    [{ [PAGE]: null, 'shut/a.md': TEXT, 'shut.md': RULE }, { 'shut/a.md': null }],
  ],
  'a closed page of its name': [{ [PAGE]: TEXT }, [{ [PAGE]: null }, { 'hr/qzsecret/index.md': RULE }]],
  exclude: [{ [PAGE]: TEXT }, [], { exclude: ['hr'] }],
  include: [{ [PAGE]: TEXT }, [], { include: ['index', 'open'] }],
  requirePublishMark: [{ [PAGE]: TEXT }, [{ [PAGE]: MARK + TEXT }], { requirePublishMark: true }],
  "a generator's exclusion": [{ [PAGE]: TEXT, '../mkdocs.yml': 'docs_dir: content\nexclude_docs: hr/\n' }],
  'an exclusion that is gone too': [
    { [PAGE]: TEXT, '../mkdocs.yml': 'INHERIT: base.yml\n', '../base.yml': 'docs_dir: content\nexclude_docs: hr/\n' },
    [{ '../mkdocs.yml': 'docs_dir: content\n', '../base.yml': null }],
  ],
  'a .meta.yml that is gone too': [
    { [PAGE]: TEXT, '../mkdocs.yml': 'docs_dir: content\n', 'hr/.meta.yml': 'draft: true\n' },
    [{ [PAGE]: null, 'hr/.meta.yml': null }],
  ],
  'an exclude that came later, and went with it': [
    { [PAGE]: TEXT },
    [{ '../wikigen.config.json': '{ "exclude": ["hr"] }' }, { [PAGE]: null, '../wikigen.config.json': null }],
  ],
  '.gitignore': [{ [PAGE]: TEXT }, [{ [PAGE]: null, '.gitignore': 'hr/\n' }]],
  'a dot folder': [{ '.hr/qzsecret.md': TEXT }, [{ '.hr/qzsecret.md': null }]],
  'being no page': [{ 'hr/qzsecret.txt': TEXT }, [{ 'hr/qzsecret.txt': null }]],
  'being in no release': [{}, [{ [PAGE]: TEXT }]],
};

for (const [reason, [files, later = [], options = {}]] of Object.entries(CASES)) {
  for (const branch of ['main', 'stable']) {
    test(`a deleted page of a release on ${branch} stays out for ${reason}`, async () => {
      const site = new Project({ 'index.md': `${MARK}Home.\n`, 'open.md': `${MARK}Once open.\n`, ...files });
      commit(site, '2024-01-01').git(['checkout', '-q', '-B', branch]);
      release(site.write({ 'index.md': `${MARK}Released.\n` }), 'v1').git(['checkout', '-q', 'main']);
      for (const edits of later) {
        for (const [file, text] of Object.entries(edits))
          text === null ? site.remove(file) : site.write({ [file]: text });
        commit(site, '2024-02-01');
      }
      site.git(['rm', '-q', '--ignore-unmatch', `content/${PAGE}`, 'content/open.md']);
      await commit(site, '2024-03-01').build({ ...RELEASES, ...options });
      assert.equal(site.filesHolding('qzsecret'), []);
      assert.equal(site.filesHolding('Once open'), [filesOfRelease(site, 'v1').open]);
    });
  }
}

test('a page that is withheld today leaves every release, also in the next build', async () => {
  const site = commit(new Project({ 'index.md': 'Home.\n', [PAGE]: TEXT }), '2024-01-01');
  site.git(['checkout', '-q', '-b', 'stable']);
  release(site.write({ [PAGE]: `${TEXT}Backported.\n` }), 'v1').git(['checkout', '-q', 'main']);
  assert.is((await site.build(RELEASES)).filesHolding('Backported').length, 1);
  await site.write({ [PAGE]: DRAFT + TEXT }).build(RELEASES);
  assert.equal([...site.filesHolding('qzsecret'), ...site.filesHolding('Backported')], []);
});

test('a release whose version is withheld does not have the page, and shows no neighbour for it', async () => {
  const site = release(new Project({ 'index.md': 'Home.\n', 'a.md': 'One.\n' }), 'v1');
  release(site.write({ 'a.md': RULE + TEXT }), 'v2', '2024-02-01', 'Qzsecret');
  await release(site.write({ 'a.md': 'Three.\n' }), 'v3', '2024-03-01').build(RELEASES);
  assert.equal([listed(site, 'v1', 'v2'), listed(site, 'v2', 'v3')], [['removed a'], ['added a']]);
  assert.equal(site.filesHolding('qzsecret'), []);
});

test('a page that was moved out of a closed folder is in no release that had it there', async () => {
  const site = release(new Project({ 'index.md': 'Home.\n', 'qzsecret/a.md': 'A plan.\n' }), 'v1');
  site.git(['mv', 'content/qzsecret/a.md', 'content/a.md']);
  await release(site, 'v2').build({ ...RELEASES, exclude: ['qzsecret'] });
  assert.equal(listed(site, 'v1', 'v2'), ['added a']);
  assert.equal(site.filesHolding('qzsecret'), []);
});

for (const mark of ['---\ndg-publish: true\n---\n', 'public:: true\n\n']) {
  test(`a deleted page needs the mark that pages needed at its time, ${mark.match(/\w+/)}`, async () => {
    const marked = `${mark}Qzopen.\n`;
    const site = release(new Project({ 'garden.md': marked, [PAGE]: TEXT }), 'v1').remove('garden.md', PAGE);
    await commit(site.write({ 'index.md': 'Home.\n' }), '2024-02-01').build(RELEASES);
    assert.equal([site.filesHolding('Qzopen').length, site.filesHolding('qzsecret')], [1, []]);
  });
}

test('removeComments reaches the texts that only releases have', async () => {
  const site = release(new Project({ 'index.md': 'Home.\n', 'a.md': 'Qzopen. <!-- qzsecret -->\n' }), 'v1');
  await commit(site.remove('a.md'), '2024-02-01').build({ ...RELEASES, removeComments: true });
  assert.equal([site.filesHolding('Qzopen').length, site.filesHolding('qzsecret')], [1, []]);
});

test.run();
