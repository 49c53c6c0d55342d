import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { at, commit } from '../../repository/git-support.ts';
import { Project } from '../../support/site.ts';

const MARKER = 'qzsecret';
const GIT = { history: 'git', layout: 'folders', baseUrl: 'https://example.org/' };
const CLOSINGS = ['---\nprivate: true\n---', '[{ALLOW view Staff}]()'];
const ONLOOKERS = { 'Home.md': "[{RecentChanges}]() [{Index}]() [{Search query='qz*'}]()" };

const formOf = (topic) => Array.from({ length: 20 }, (_, line) => `Field ${line} of ${topic}.\n`).join('');
const inPrivate = (site) => commit(site, '2020-02-01', MARKER, MARKER);
const inPublic = (site) => commit(site, '2020-03-01');

/** Ways to commit the marker in private, and then publish a page without it. Each gives that page's name. */
const HIDING_PLACES = {
  'a file outside is deleted, and a similar page is added'(site) {
    inPrivate(site.write({ '../internal/Notes.md': formOf('a form') + MARKER }));
    inPublic(site.remove('../internal/Notes.md').write({ 'Form.md': formOf('a form') }));
    return 'Form';
  },
  'a note outside is cleaned, and then moved in'(site) {
    inPrivate(site.write({ '../notes/Plan.md': formOf('a plan') + MARKER }));
    inPrivate(site.write({ '../notes/Plan.md': formOf('a plan') }));
    inPublic(site.remove('../notes').write({ 'Plan.md': formOf('a plan') }));
    return 'Plan';
  },
  'a page is cleaned, and then its folder is opened'(site, closed, ownPage) {
    inPrivate(site.write({ [`hr${ownPage}`]: closed, 'hr/pay.md': `Pay: ${MARKER}` }));
    inPrivate(site.write({ 'hr/pay.md': 'Pay is fair.' }));
    inPublic(site.write({ [`hr${ownPage}`]: 'Open.' }));
    return 'hr/pay';
  },
  "a folder is closed to clean a page, and the folder's own page is then deleted"(site, closed, ownPage) {
    inPublic(site.write({ 'ops/deep/keys.md': `Key: ${MARKER}` }));
    inPrivate(site.write({ [`ops${ownPage}`]: closed }));
    inPublic(site.remove(`ops${ownPage}`).write({ 'ops/deep/keys.md': 'Ask for a key.' }));
    return 'ops/deep/keys';
  },
  'a branch from before is merged while the folder is closed'(site, closed, ownPage) {
    inPublic(site.write({ 'law/case.md': 'A case.' })).git(['checkout', '-qb', 'side']);
    inPrivate(inPrivate(site.write({ 'law/case.md': MARKER })).write({ 'law/case.md': 'A closed case.' }));
    site.git(['checkout', '-q', 'main']);
    inPrivate(site.write({ [`law${ownPage}`]: closed })).git(['merge', '-m', MARKER, 'side'], at('2020-02-02'));
    inPublic(site.write({ [`law${ownPage}`]: 'Open.' }));
    return 'law/case';
  },
  'a page is only moved out of a folder, which is closed without a commit'(site, closed, ownPage) {
    inPrivate(site.write({ 'board/Minutes.md': formOf('the minutes') }));
    inPublic(site.remove('board').write({ 'Minutes.md': formOf('the minutes') }));
    site.write({ [`board${ownPage}`]: closed });
    return 'Minutes';
  },
};

async function assertHidden(names, closed, ownPage, options = {}) {
  const site = inPublic(new Project(ONLOOKERS));
  const pages = names.map((name) => HIDING_PLACES[name](site, closed, ownPage));
  await site.build({ ...GIT, ...options, roles: ['Admin'] });
  const wasShown = site.filesHolding(MARKER).length > 0;
  await site.build({ ...GIT, ...options });
  assert.equal(site.filesHolding(MARKER), []);
  for (const id of site
    .git(['log', '--format=%h', `--grep=${MARKER}`])
    .trim()
    .split('\n'))
    assert.equal(site.filesHolding(id), []);
  for (const page of pages) assert.ok(site.page(page), page);
  return wasShown;
}

for (const [at, name] of Object.keys(HIDING_PLACES).entries()) {
  test(`nothing private is published if ${name}`, async () => {
    // What was outside the wiki is not for administrators either.
    assert.is(await assertHidden([name], CLOSINGS[0], '/index.md'), at >= 2);
  });
}

test('no word, author, subject or id of a private commit is in a site, whatever came before and after', async () => {
  const property = fc.asyncProperty(
    fc.shuffledSubarray(Object.keys(HIDING_PLACES), { minLength: 2, maxLength: 4 }),
    fc.constantFrom(...CLOSINGS),
    fc.constantFrom('.md', '/index.md', '/README.md', '/_index.md', '/Home.md'),
    fc.constantFrom({}, { historyFormat: 'compact' }, { theme: 'plain' }),
    async (...story) => void (await assertHidden(...story)),
  );
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 10),
    endOnFailure: true,
  });
});

test("the versions from before and after a folder's private time are published, and a draft closes nothing", async () => {
  const site = new Project();
  const save = (text, own) => commit(site.write({ 'hr/pay.md': text, 'hr/index.md': own }), '2020-01-01');
  for (const text of ['one', 'two']) save(text, '---\ndraft: true\n---');
  save('three', CLOSINGS[0]);
  for (const text of ['four', 'five']) save(text, 'Open.');
  assert.equal(
    (await site.build(GIT)).page('hr/pay').versions.map(({ text, parent }) => [text, parent]),
    [
      ['one', null],
      ['four', 1],
      ['five', 4],
    ],
  );
  assert.match(site.problems('withheld-version').at(-1).message, 'below hr/index.md');
});

test.run();
