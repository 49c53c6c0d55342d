import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { SearchIndex } from '../../../src/search/indexing/search-index.ts';
import { chunks } from '../../../src/support/collections.ts';
import { SourceChanged } from '../../../src/support/problems.ts';
import { countsOf, indexed, jsonOf, manyPages, page, publish } from '../support.ts';

const { pages: many, vocabulary } = manyPages(800);

/** Writes only the files whose fingerprint changed, as a build does. */
function rewrite(site, { files }) {
  const kept = ({ url, fingerprint }) => (site.get(url)?.fingerprint === fingerprint ? site.get(url) : undefined);
  return new Map(files.map((file) => [file.url, kept(file) ?? { fingerprint: file.fingerprint, json: jsonOf(file) }]));
}

const cleanSite = (pages) => rewrite(new Map(), indexed(pages));
const differing = (a, b) =>
  [...new Set([...a.keys(), ...b.keys()])].filter((url) => a.get(url)?.json !== b.get(url)?.json);

function indexOf(pages) {
  const index = new SearchIndex('en');
  index.add(countsOf(pages));
  return index;
}

test('the files do not depend on how pages were batched or ordered', () => {
  const index = new SearchIndex('en');
  for (const batch of chunks(many.toReversed(), 37)) index.add(countsOf(batch));
  assert.equal(differing(rewrite(new Map(), publish(index, many)), cleanSite(many)), []);
});

test('after any edits, saves and restores, the files are those of a clean build', () => {
  // The ids spread out above 128 pages, so the edits cross that too.
  const start = many.slice(0, 127);
  const title = fc.constantFrom(
    'A',
    'a',
    'constructor',
    'Käse',
    '望遠鏡',
    'C++',
    ...start.slice(0, 4).map((each) => each.title),
  );
  const word = fc.constantFrom(...vocabulary.slice(0, 5), 'zebra', 'WikiWord', '月', '__proto__', '\n!', '\n');
  const text = fc.array(word).map((words) => words.join(' '));
  const edit = fc.record({ kind: fc.constantFrom('write', 'write', 'delete', 'alias', 'withhold'), title, text });
  const build = fc.record({ edits: fc.array(edit, { maxLength: 4 }), restores: fc.boolean() });

  const property = fc.property(fc.array(build, { minLength: 1, maxLength: 5 }), (builds) => {
    const pages = new Map(start.map((each) => [each.title, each]));
    let index = indexOf(start);
    let site = rewrite(new Map(), publish(index, start));
    for (const { edits, restores } of builds) {
      if (restores) index = new SearchIndex('en', index.save());
      for (const { kind, title, text } of edits) {
        const edited = kind === 'alias' ? { ...(pages.get(title) ?? page(title)), aliases: [text] } : page(title, text);
        if (kind !== 'delete') index.add(countsOf([edited]));
        if (kind === 'delete' || kind === 'withhold') pages.delete(title);
        else pages.set(title, edited);
      }
      site = rewrite(site, publish(index, pages.values()));
      assert.equal(differing(site, cleanSite([...pages.values()])), []);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});

test('files that were lost can be written again from a restored index, unless a page has changed meanwhile', () => {
  const index = indexOf(many);
  publish(index, many);
  const restored = new SearchIndex('en', index.save());
  assert.equal(differing(rewrite(new Map(), publish(restored, many)), cleanSite(many)), []);
  const changed = many.with(0, { ...many[0], keywords: 'other' });
  assert.throws(
    () => rewrite(new Map(), publish(restored, changed)),
    (thrown) => thrown instanceof SourceChanged,
  );
});

test('a small edit or a short new page changes few files, and pages share their bundles', () => {
  const before = cleanSite(many);
  assert.ok(before.size > 50 && before.size < many.length / 4, `${before.size} files`);
  const edited = many.with(0, { ...many[0], keywords: 'zebra' });
  assert.ok(differing(before, cleanSite(edited)).length <= 4);
  assert.ok(differing(before, cleanSite([...many, page('Aa', 'zebra')])).length <= 7);
});

test('a page that is not published leaves no trace, even in the saved index', () => {
  const pages = [page('Open', 'plain words'), page('Hiddenname', 'secretword', { aliases: ['Hiddenalias'] })];
  const index = indexOf(pages);
  publish(index, pages);
  assert.match(`${index.save()}`, /secretword/);
  const files = publish(index, pages.slice(0, 1)).files.map(jsonOf);
  assert.not.match(`${files}${index.save()}`, /secretword|hidden/i);
});

test.run();
