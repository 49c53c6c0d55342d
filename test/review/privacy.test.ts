import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { bodyOf, readFiles, writeFiles } from '../support/site.ts';
import { slowProperty } from '../support/slow-property.ts';
import { KEEPING_BACK } from '../wiki/access/marked-texts.ts';
import { branchedFrom, entriesOf, longText, SINCE, sideOf } from './support.ts';

const MARKER = 'qzsecret';
const OPENINGS = [...KEEPING_BACK, '[{ALLOW view Staff}]()'];
const secret = (topic) => `## ${MARKER}\n\n${longText(topic)}${MARKER}`;

/** Each gives the files of one side of a review, then of the other, with the marker withheld on one side or on both. */
const CHANGES = [
  (closed) => [{ 'a.md': `${closed}\n\n${secret('a')}` }, { 'a.md': longText('a') }],
  (closed) => [{ [`${MARKER}b.md`]: `${closed}\n\n${secret('b')}` }, { 'b.md': longText('b') }],
  (closed) => [{ 'c.md': secret('c') }, { 'c.md': `${closed}\n\n${secret('c')}` }],
  (closed) => [{ [`${MARKER}d.md`]: secret('d') }, { [`${MARKER}d.md`]: `${closed}\n\nRewritten.` }],
  (closed) => [{ [`${MARKER}e.md`]: secret('e') }, { 'e.md': `${closed}\n\n${secret('e')}` }],
  (closed) => [{ [`${MARKER}f.md`]: `${closed}\n\n${secret('f')}` }, {}],
  (closed) => [
    {
      'g.md': `---\naliases: [${MARKER}g]\nredirect_from: [/${MARKER}/]\n---\n![](${MARKER}.png)`,
      [`${MARKER}.png`]: 'x',
    },
    { 'g.md': closed, [`${MARKER}.png`]: 'x' },
  ],
  () => [
    { 'team.md': '---\nprivate: true\n---', 'team/h.md': secret('h') },
    { 'team.md': 'Open.', 'team/h.md': longText('h') },
  ],
  () => [{ 'crew.md': 'Open.', [`crew/${MARKER}.md`]: secret('i') }, { 'crew.md': '---\nprivate: true\n---' }],
  () => [{ 'j.md': secret('j') }, { 'drafts/j.md': secret('j') }],
  () => [{ [`drafts/${MARKER}s.md`]: secret('s') }, { 's.md': longText('s') }],
  () => [{ 'k.md': secret('k') }, { '.hidden/k.md': secret('k') }],
  () => [{ 'local/l.md': secret('l') }, { 'local/.gitignore': '*.md', 'local/m.md': secret('l') }],
  () => [{ 'n.md': `One %% ${MARKER} %% <!-- ${MARKER} -->` }, { 'n.md': `Two <!-- ${MARKER} -->` }],
  () => [
    { 'part.csv': MARKER, 'o.md': '{{#include part.csv}}' },
    { 'drafts/part.csv': MARKER, 'o.md': '{{#include part.csv}}' },
  ],
  () => [{ 'old/_config.yml': 'exclude: [p.md]', 'old/p.md': secret('p') }, { 'old/p.md': longText('p') }],
  () => [{ 'new/q.md': secret('q') }, { 'new/_config.yml': 'exclude: [q.md]', 'new/q.md': secret('q') }],
  () => [
    { 'r.md': secret('r') },
    { 'Garden.md': '---\ndg-publish: true\n---', 'r.md': `---\ndg-publish: true\n---\n${longText('r')}` },
  ],
];

const ONLOOKED = ['a', 'b', 'c', 'e', 'g', 'team/h', 'j', 'k', 'local/l', 'n', 'old/p', 'new/q', 'r'];
/** Pages that show all they can of the others. One of each kind is edited too. */
const onlookers = (edit) => {
  const embeds = `${ONLOOKED.map((name) => `![[${name}]]`).join('\n\n')}\n\n[{Index}]() [{Search query='qz*'}]()`;
  const includes = ONLOOKED.map((name) => `{{#include ${name}.md}}`).join('\n\n');
  return { 'Embeds.md': embeds, 'Includes.md': includes, 'Home.md': `${embeds}\n\n${includes}\n\n${edit}` };
};

async function review(changes, options = {}) {
  const [before, after] = [0, 1].map((side) =>
    Object.assign(onlookers(side), ...changes.map((change) => change[side])),
  );
  const site = branchedFrom(before)
    .remove(...Object.keys(before))
    .write(after);
  // The merge base published comments and drafts/.
  writeFiles(site.root, { 'wikigen.config.json': '{ "exclude": ["drafts"], "removeComments": true }' });
  return site.build({ ...SINCE, layout: 'folders', ...options });
}

test('a word that either side withholds is in no byte of a review, nor in its summary', async () => {
  const change = fc.tuple(fc.constantFrom(...CHANGES), fc.constantFrom(...OPENINGS));
  const property = fc.asyncProperty(fc.array(change, { minLength: 2, maxLength: 8 }), async (changes) => {
    const site = await review(changes.map(([make, closed]) => make(closed)));
    assert.equal(site.filesHolding(MARKER), []);
    const { stdout } = await site.run('check', '--layout', 'folders', '--since', 'main', '--format', 'markdown');
    assert.match(stdout, 'Review of the wiki');
    assert.not.match(stdout, MARKER);
  });
  await fc.assert(property, slowProperty(24));
});

test('nor after all of those changes at once, though the same word is shown where neither side withholds it', async () => {
  const changes = CHANGES.slice(0, -1).map((make) => make(OPENINGS[0]));
  assert.equal((await review(changes)).filesHolding(MARKER), []);
  const open = await review([[{ 'a.md': secret('a') }, { 'a.md': longText('a') }]]);
  for (const name of ['a', 'Embeds', 'Includes']) assert.match(bodyOf(sideOf(open, name, 'before')), MARKER);
});

test('a page that becomes public is added, without its past, and a deleted one is only named', async () => {
  const site = branchedFrom({ 'Home.md': 'x', 'plan.md': `---\ndraft: true\n---\n${MARKER}`, 'gone.md': MARKER });
  await site.remove('gone.md').write({ 'plan.md': 'Out now.' }).build(SINCE);
  assert.equal(entriesOf(site.result), ['added plan (becomes-public)', 'removed gone']);
  assert.match(site.read('special/review.html'), /Pages that become public: 1.*wiki\/plan\.html/s);
  assert.is(sideOf(site, 'plan', 'before'), undefined);
  assert.equal(site.filesHolding(MARKER), []);
});

test('an earlier text is sanitized even where HTML is trusted, and every page of a review is noindex', async () => {
  const site = branchedFrom({
    'Moved.md': '---\nredirect_from: [/old/]\n---',
    'Home.md': '<img src="x" onerror="qzrun()"><script>qzrun()</script>',
  });
  await site.write({ 'Home.md': 'Clean.' }).build({ ...SINCE, html: 'trust', baseUrl: 'https://example.org/' });
  assert.not.match(bodyOf(sideOf(site, 'Home', 'before')), 'qzrun');
  const pages = [...readFiles(site.out)].filter(([url]) => url.endsWith('.html'));
  const indexed = pages.filter(([, bytes]) => !bytes.includes('<meta name="robots" content="noindex">'));
  assert.equal(
    indexed.map(([url]) => url),
    [],
  );
});

test.run();
