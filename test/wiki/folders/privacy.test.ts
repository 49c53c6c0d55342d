import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { RELEASES, release } from '../../emit/moments/support.ts';
import { commit } from '../../repository/git-support.ts';
import { paragraph } from '../../support/folder-edits.ts';
import { built, Project } from '../../support/site.ts';
import { slowProperty } from '../../support/slow-property.ts';
import { KEEPING_BACK } from '../access/marked-texts.ts';

const MARKER = 'qzsecret';
/** Ways to start a page so that it is kept back. */
const OPENINGS = [...KEEPING_BACK, '[{ALLOW view Staff}]()'];

/** Public pages that show all they can of the others. */
const ONLOOKERS = {
  'Home.md': `[{Index}]() [{RecentChanges}]() [{UnusedPages}]() [{UndefinedPages}]() [{Search query='comet qz*'}]()
    ![[Private]] ![[Private#Part]] [[Private|Lists]] ![[inside.png]] [x](team/Private.md) ![](Private/inside.png)
    [x](OLD/Lists/1.md) [x](wikigen.config.json) [x](userdatabase.xml) [x](Lists.md.bak) [x](.env) [x](../outside.png)
    [x](excluded/pic.png) [x](kept/pay.csv) ![[kept/page]]`.replace(/\n +/g, '\n\n'),
  'Includes.md': [
    'team/Private.md',
    'staff/pay.md',
    'crew/pay.md',
    'Private/inside.png',
    'excluded/pic.png',
    'kept/page.md',
    'kept/pay.csv',
    'OLD/Lists/1.md',
    'userdatabase.xml',
    '.env',
    '../outside.png',
  ]
    .map((file) => `{{#include ${file}}}\n\n<!--@include: ${file}-->`)
    .join('\n\n'),
  'Lists.md': '---\ntags: [comet]\n---\n[[Nickname]]',
};

/** Ways to put the marker where the audience may not see it. `closed` starts a page that is kept back. */
const HIDING_PLACES = [
  (closed, text) => ({
    'team/Private.md': `${closed}\n\n# ${MARKER}\n\n${text}\n\n## Part\n\n${MARKER} [[Lists]] [[${MARKER}wish]]`,
  }),
  (closed) => ({
    'team/Pictures.md': `${closed}\n\n![](../img/a.png) <img src="${MARKER}.png">`,
    'img/a.png': MARKER,
    [`team/${MARKER}.png`]: 'x',
  }),
  (closed) => ({ 'Private/index.md': closed, 'Private/inside.png': MARKER }),
  (closed) => ({ 'team/Private.md': closed, 'team/Private/deep/inside.png': MARKER }),
  (closed) => ({ [`${MARKER}folder/${MARKER}.creole`]: closed.replace('()', '') }),
  (closed) => ({ '_Sidebar.md': `${closed}\n\n${MARKER}`, '_Footer.md': '![[_Sidebar]]' }),
  () => ({
    'Named.md': `---\ndraft: true\ntitle: ${MARKER}\naliases: [Nickname, ${MARKER}alias]\ntags: [comet, ${MARKER}]\npermalink: /${MARKER}/\n---`,
  }),
  (closed) => ({
    '../mkdocs.yml': `docs_dir: content\nplugins: [{ redirects: { redirect_maps: { ${MARKER}old.md: ${MARKER}.md } } }]`,
    [`${MARKER}.md`]: closed,
    'Moved.md': `---\ndraft: true\nslug: ${MARKER}slug\nredirect_from: [/${MARKER}from/, /${MARKER}:rule]\n---`,
  }),
  () => ({ 'staff/index.md': '---\nprivate: true\n---', 'staff/pay.md': MARKER }),
  () => ({ 'crew.md': 'open', 'crew/index.md': '---\nprivate: true\n---', 'crew/pay.md': MARKER }),
  () => ({ 'hr/_index.md': '---\ndraft: true\nprivate: true\n---', 'hr/pay.md': MARKER }),
  () => ({ 'board/Board.md': '---\nstatus: private\n---', 'board/minutes.md': MARKER }),
  () => ({ 'Garden.md': '---\ndg-publish: true\n---\n![[Diary]]', 'Diary.md': MARKER, 'OLD/Garden/1.md': MARKER }),
  (_, text) => ({
    'Remarks.md': `https://a.org%%${MARKER}%% <!-- ${MARKER} -->\n\n${text}\n\n%% ${MARKER}`,
    'OLD/Remarks/1.md': `<div><code>a</code> %% ${MARKER} %%</div>`,
  }),
  () => ({ 'drafts/top.md': MARKER, 'deep/drafts/low.md': MARKER }),
  () => ({ 'local/.gitignore': '*.md', 'local/notes.md': MARKER }),
  () => ({ 'excluded/page.md': MARKER, 'excluded/pic.png': MARKER }),
  () => ({ 'Hidden.md': '<!-- ![](b.png) -->\n\n%% ![[b.png]] %%\n\n`![](b.png)`', 'b.png': MARKER }),
  () => ({
    'userdatabase.xml': MARKER,
    'wikigen.config.json': MARKER,
    'Lists.md.bak': MARKER,
    '.env': MARKER,
    '../outside.png': MARKER,
  }),
  ...[
    { '../mkdocs.yml': 'docs_dir: content\ndraft_docs: [kept/]' },
    { '_config.yml': 'exclude: [kept]' },
    { '../quartz.config.ts': "export default { configuration: { ignorePatterns: ['kept'] } }" },
    { '.vitepress/config.ts': "export default { srcExclude: ['kept/**'] }" },
  ].map((settings) => (_, text) => ({ ...settings, 'kept/page.md': `# ${MARKER}\n\n${text}`, 'kept/pay.csv': MARKER })),
  () => ({ 'site/docusaurus.config.js': '', 'site/docs/_page.md': MARKER }),
  () => ({ 'book/book.toml': '', 'book/src/SUMMARY.md': `<!-- [${MARKER}](page.md) -->`, 'book/src/page.md': MARKER }),
  (closed) => ({ 'OLD/Lists/1.md': `${closed}\n\n${MARKER}` }),
];

test('a word planted in private places is in no byte of the site, even one first built for a wider audience', async () => {
  const planted = fc.array(fc.tuple(fc.constantFrom(...HIDING_PLACES), fc.constantFrom(...OPENINGS), paragraph), {
    minLength: 1,
    maxLength: 6,
  });
  let wasEverShown = false;
  const property = fc.asyncProperty(planted, fc.constantFrom('wiki', 'directory', 'file'), async (places, urls) => {
    const options = {
      layout: 'folders',
      baseUrl: 'https://example.org/',
      urls,
      redirectWikiUrls: true,
      target: 'nginx',
    };
    const site = new Project(
      Object.assign({}, ONLOOKERS, ...places.map(([place, closed, text]) => place(closed, text))),
    );
    await site.build({ ...options, roles: ['Admin'] });
    wasEverShown ||= site.filesHolding(MARKER).length > 0;
    await site.build({ ...options, exclude: ['excluded', '**/drafts/**'], removeComments: true });
    assert.equal(site.filesHolding(MARKER), []);
  });
  await fc.assert(property, slowProperty(40));
  assert.ok(wasEverShown);
});

test('nor is it in a release that had those places, after all of them are deleted', async () => {
  const planted = fc.array(fc.tuple(fc.constantFrom(...HIDING_PLACES), fc.constantFrom(...OPENINGS), paragraph), {
    minLength: 1,
    maxLength: 6,
  });
  let wasEverReleased = false;
  const property = fc.asyncProperty(planted, async (places) => {
    const site = new Project(
      Object.assign({}, ONLOOKERS, ...places.map(([place, closed, text]) => place(closed, text))),
    );
    release(site, 'v1').remove('.');
    commit(site.write({ 'later.md': 'All that is left.' }), '2024-02-01');
    await site.build({ ...RELEASES, layout: 'folders', exclude: ['excluded', '**/drafts/**'], removeComments: true });
    assert.equal(site.filesHolding(MARKER), []);
    wasEverReleased ||= site.problems('released-page').length > 0;
  });
  await fc.assert(property, slowProperty(40));
  assert.ok(wasEverReleased);
});

test('a draft keeps back the files in its folder, and a private page the pages there too', async () => {
  const site = await built({
    'blog/index.md': '---\ndraft: true\n---',
    'blog/post.md': '![](pic.png)',
    'blog/pic.png': 'x',
    'staff.md': '---\nprivate: true\n---',
    'staff/pay.md': 'x',
    'notes/index.md': '',
    'notes/one.md': 'x',
  });
  assert.equal(
    site.json('api/index.json').pages.map(({ name }) => name),
    ['blog/post', 'notes', 'notes/one'],
  );
  assert.match(site.problems('withheld')[0].message, 'its front matter says "draft: true"');
  assert.match(site.problems('withheld-file')[0].message, 'the page "blog" is');
});

test('the commits in which a page was a draft, or was in an excluded or a hidden folder, are withheld', async () => {
  const [text, idea] = ['A line that stays.\n'.repeat(20), 'Quite another thought.\n'.repeat(20)];
  const site = new Project({
    'Post.md': `---\ndraft: true\n---\n${MARKER}`,
    'excluded/Plan.md': `${text}${MARKER}`,
    '.notes/Idea.md': `${idea}${MARKER}`,
  });
  site.git(['init']);
  site.git(['add', '-A']);
  site.git(['commit', '-m', MARKER]);
  site.remove('excluded', '.notes').write({ 'Post.md': 'Out now.', 'open/Plan.md': text, 'Idea.md': idea });
  site.git(['add', '-A']);
  site.git(['commit', '-m', 'Publish']);
  await site.build({ history: 'git', exclude: ['excluded/*'] });
  assert.equal(site.filesHolding(MARKER), []);
  assert.equal([site.problems('withheld-version').length, site.problems('moved-in').length], [2, 1]);
});

test('a link to an MDX draft does not copy it into the site', async () => {
  const site = await built({ 'index.md': '[next](next.mdx)', 'next.mdx': '---\ndraft: true\n---\nqzdraft' });
  assert.equal(site.filesHolding('qzdraft'), []);
  assert.is(site.result.withheld, 1);
});

test('a link to a JSPWiki page that is a plain file here does not copy it past its rule', async () => {
  const site = await built({
    'index.md': '[Pay](old/Pay.txt) [Notes](old/Notes.txt)',
    'old/Pay.txt': `[{ALLOW view Staff}]\n${MARKER}`,
    'old/Notes.txt': 'We allow visitors.',
  });
  assert.equal(site.filesHolding(MARKER), []);
  assert.is(site.problems('withheld-file').length, 1);
  assert.ok(site.has('files/old/Notes.txt'));
});

test.run();
