import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { differences } from '../support/site.ts';
import { changedLines, clone, creditedAuthors } from './git-support.ts';
import { PAGES, RandomHistory, SECRET, step } from './random-history.ts';

const GIT = { history: 'git' };
const linesOf = (text) => text.trimEnd().split('\n');
const without = (lines, others) => lines.filter((line) => !others.includes(line)).sort();

/** A page's JSON, or undefined while it is closed. */
const published = (site, page) => site.page(site.filesOf(page)[0].replace(/\.md$/, ''));

/** The name by which git knows a page's text in a commit. */
const textIn = (site, commit, page) => site.git(['grep', '-l', `^Page ${page}$`, commit]).trim();

function assertDiff(site, page, { commit, url, text, parent, otherParents }, versions, seen) {
  const [, ...parents] = site.git(['rev-list', '--parents', '-1', commit]).trim().split(' ');
  const before = parents.map((parent) => textIn(site, parent, page));
  const texts = before.map((name) => site.git(['show', name]));
  assert.is(site.git(['show', textIn(site, commit, page)]), text);
  if (parents.length === 0) return;
  if (texts.some((text) => text.includes(SECRET))) return seen.add('closed parent');

  const named = [parent, ...otherParents].map((number) => versions.find(({ version }) => version === number).text);
  assert.equal(new Set(named), new Set(texts));
  const { added, removed } = changedLines(site.read(url));
  const net = { added: without(added, removed), removed: without(removed, added) };
  if (parents.length > 1) {
    const [ours, theirs] = texts.map(linesOf);
    const shared = ours.filter((line) => theirs.includes(line));
    seen.add(net.added.length > 0 ? 'merge with changes' : 'merge');
    assert.equal(net, { added: without(linesOf(text), [...ours, ...theirs]), removed: without(shared, linesOf(text)) });
  } else {
    const diff = site.git(['diff', '-U0', before[0], textIn(site, commit, page)]);
    const [plus, minus] = [/(?<=^\+)[^+].*/gm, /(?<=^-)[^-].*/gm].map((sign) => diff.match(sign) ?? []);
    assert.equal(net, { added: without(plus, minus), removed: without(minus, plus) });
  }
}

/** A moved line keeps its author here, and in git only with -M. */
function assertAuthors(site, page, { versions }) {
  const [plain, moved] = [[], ['-M1']].map((flags) =>
    site.git(['blame', '--line-porcelain', ...flags, `content/${site.filesOf(page)[0]}`]).match(/(?<=^author ).*/gm),
  );
  const credited = creditedAuthors(site.read(versions[0].url.replace(/\d+\.html$/, 'lines.html')));
  assert.equal(
    credited,
    plain.map((author, line) => (credited[line] === moved[line] ? moved[line] : author)),
  );
}

test('diffs and authors are those of git, and no version is lost or renumbered, whatever the history', async () => {
  const seen = new Set();
  const days = fc.array(fc.array(step, { minLength: 6, maxLength: 12 }), { minLength: 3, maxLength: 3 });
  const property = fc.asyncProperty(days, async (days) => {
    const site = new RandomHistory();
    const numbered = new Map(PAGES.map((page) => [page, []]));
    for (const steps of days) {
      for (const step of steps) site.take(step);
      site.git(['checkout', '-q', 'main']);
      assert.equal((await site.build(GIT)).filesHolding(SECRET), []);
      for (const [page, earlier] of numbered) {
        const now = published(site, page)?.versions.map(({ version, commit }) => `${version} ${commit}`) ?? earlier;
        assert.equal(now.slice(0, earlier.length), earlier);
        numbered.set(page, now);
      }
    }

    const reached = site.git(['rev-list', 'HEAD']);
    for (const page of PAGES.filter((page) => published(site, page))) {
      const { versions } = published(site, page);
      const commits = versions.map(({ commit }) => commit);
      assert.equal(
        without(
          site.edits.get(page).filter((id) => reached.includes(id)),
          commits,
        ),
        [],
      );
      for (const version of versions) assertDiff(site, page, version, versions, seen);
      if (versions.length > 1 && versions.length === versions.at(-1).version) assertAuthors(site, page, { versions });
    }
    assert.equal(differences(site.out, (await clone(site).build(GIT)).out), []);
  });
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 10),
    endOnFailure: true,
  });
  assert.equal([...seen].sort(), ['closed parent', 'merge', 'merge with changes']);
});

test.run();
