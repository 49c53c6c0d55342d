import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { line } from '../../support/edits.ts';
import { Project } from '../../support/site.ts';

const MARKER = 'qzsecret';
const RULES = [
  '[{ALLOW view Staff}]',
  '[{ALLOW edit Staff, Ann}]',
  '[{DENY view Anonymous}]',
  '[{allow view Staff}]',
  '[{ALLOW view Staff}]()',
];

/** Public pages that show all they can of the others. */
const ONLOOKERS = {
  'Lists.txt':
    '[{Index}] [{RecentChanges}] [{UnusedPages}] [{UndefinedPages}] [{ReferringUndefinedPages}] [{ReferringPages page=Lists}]',
  'More.txt':
    "[{Search query='comet qz*'}] [{InsertPage page=Private}] [{ReferredPages page=Private}] [{Weblog page=Lists days=all}] [{Tag comet}] %%add-css [Private]/% [Private/file.txt] [{Query kind=Bug form=Status}]",
};

/** Ways to put the marker where only Staff may see it. `rule` closes a page. */
const HIDING_PLACES = [
  (rule, text) => ({
    'Private.txt': `${text}\n\n${rule}\n\n!! ${MARKER}\n[Lists] [${MARKER}wish] [{Tag ${MARKER} comet}] [{Alias name=${MARKER}alias}]\n%%add-css\n.${MARKER}{top:0}\n/%`,
  }),
  (rule, text) => ({
    [`${MARKER}name.txt`]: `${rule}\n\n${text} comet [Lists]`,
    'Pointer.txt': `[{SET alias=${MARKER}name}]`,
    [`${MARKER}name%2Fchild.txt`]: 'x',
  }),
  (rule) => ({
    'Files.txt': rule,
    [`Files-att/${MARKER}.png-dir/1.png`]: MARKER,
    'Files-att/file.txt-dir/1.txt': MARKER,
  }),
  (rule, text) => ({
    'Opened.txt': text,
    'OLD/Opened/1.txt': 'before',
    'OLD/Opened/2.txt': `${rule}\n\n${MARKER}`,
    'OLD/Opened/page.properties': `2.author=${MARKER}\n2.changenote=${MARKER}former ==> Opened\n3.author=Ann`,
  }),
  (rule) => ({
    'Born.txt': 'open',
    'OLD/Born/1.txt': `${rule}\n\n${MARKER}`,
    'OLD/Born/page.properties': `1.author=${MARKER}\n2.author=Ann`,
  }),
  (rule) => ({
    'Closed.txt': rule,
    'OLD/Closed/1.txt': MARKER,
    'OLD/Closed/page.properties': `1.author=${MARKER}\n2.author=${MARKER}\n2.changenote=${MARKER}was ==> Closed`,
  }),
  (rule) => ({ 'TitleBox.txt': `${rule}\n\n${MARKER}`, 'CopyrightNotice.txt': '[{InsertPage page=TitleBox}]' }),
  (rule) => ({
    'Lists_blogentry_010120_1.txt': `!! ${MARKER}\n\n${rule}`,
    'Lists_blogentry_010120_1.properties': `author=${MARKER}`,
  }),
  (rule) => ({ 'Bugs.txt': `${rule}\n\n;Kind:Bug\n;Status:${MARKER}\n\n[x|Bug{Status='${MARKER}'}]` }),
  () => ({ 'Excluded.txt': MARKER, 'Excluded-att/a.txt-dir/1.txt': MARKER, [`Excluded${MARKER}.txt`]: '[Lists]' }),
  () => ({
    'OLD/Deleted/1.txt': MARKER,
    'Deleted-att/a.txt-dir/1.txt': MARKER,
    'Lists.txt.bak': MARKER,
    'userdatabase.xml': MARKER,
  }),
];

test('a word planted in private places is in no byte of the site, even one first built for a wider audience', async () => {
  const planted = fc.array(
    fc.tuple(
      fc.constantFrom(...HIDING_PLACES),
      fc.constantFrom(...RULES),
      line.filter((text) => !text.includes('ALLOW')),
    ),
    { minLength: 1, maxLength: 6 },
  );
  const settings = fc.record({
    syntax: fc.constantFrom('jspwiki', 'jspwiki', 'creole', 'markdown'),
    theme: fc.constantFrom('default', 'default', 'plain'),
    names: fc.constantFrom('loose', 'jspwiki'),
  });
  let wasEverShown = false;
  const property = fc.asyncProperty(planted, settings, async (places, options) => {
    const site = new Project(Object.assign({}, ONLOOKERS, ...places.map(([place, rule, text]) => place(rule, text))));
    await site.build({ ...options, baseUrl: 'https://example.org/', roles: ['Admin'] });
    wasEverShown ||= site.filesHolding(MARKER).length > 0;
    await site.build({ ...options, baseUrl: 'https://example.org/', exclude: ['Excluded*'] });
    // In another syntax the pointer is no alias but a public page, and what it says is its author's business.
    const isPointer = (file) => options.syntax === 'markdown' && site.page('Pointer') && /Pointer|^search\//.test(file);
    assert.equal(
      site.filesHolding(MARKER).filter((file) => !isPointer(file)),
      [],
    );
  });
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 60),
    endOnFailure: true,
  });
  assert.ok(wasEverShown);
});

test.run();
