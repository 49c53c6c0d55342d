import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { SearchIndex } from '../../src/search/index.ts';
import { chunks } from '../../src/support/collections.ts';
import { indexFiles, manyPages, page, postingsOf, publish } from './support.ts';

const { pages: many, vocabulary } = manyPages(600);

/** Renders only the outputs whose fingerprint changed, as a build does. */
function rewrite(site, outputs) {
  const kept = ({ url, source }) => (site.get(url)?.source === source ? site.get(url) : undefined);
  return new Map(outputs.map((each) => [each.url, kept(each) ?? { source: each.source, text: each.render(null) }]));
}

function differing(a: Map<string, string>, b: Map<string, string>) {
  return [...new Set([...a.keys(), ...b.keys()])].filter((url) => a.get(url) !== b.get(url));
}

const textsOf = (site) => new Map([...site].map(([url, { text }]) => [url, text]));

test('the files do not depend on how pages were batched or ordered', () => {
  const index = new SearchIndex();
  for (const batch of chunks(many.toReversed(), 37)) index.add(postingsOf(batch));
  assert.equal(differing(textsOf(rewrite(new Map(), publish(index, many))), indexFiles(many)), []);
});

test('after any edits, saves and restores, the files are those of a clean build', () => {
  // 64 pages is where the ids spread out, so the edits cross that too.
  const start = many.slice(0, 63);
  const name = fc.constantFrom(
    'A',
    'a',
    'constructor',
    'Käse',
    '望遠鏡',
    'C++',
    ...start.slice(0, 4).map((each) => each.name),
  );
  const word = fc.constantFrom(...vocabulary.slice(0, 5), 'zebra', 'WikiWord', '月', '__proto__', '\n!', '\n');
  const text = fc.array(word).map((words) => words.join(' '));
  const edit = fc.record({
    kind: fc.constantFrom('write', 'write', 'delete', 'alias', 'retitle', 'withhold'),
    name,
    text,
  });
  const build = fc.record({ edits: fc.array(edit, { maxLength: 4 }), restores: fc.boolean() });

  const property = fc.property(fc.array(build, { minLength: 1, maxLength: 6 }), (builds) => {
    const pages = new Map(start.map((each) => [each.name, each]));
    let index = new SearchIndex();
    index.add(postingsOf(start));
    let site = rewrite(new Map(), publish(index, start));
    for (const { edits, restores } of builds) {
      if (restores)
        index = new SearchIndex(
          Buffer.concat([Buffer.alloc(edits.length), Buffer.concat(index.save())]).subarray(edits.length),
        );
      for (const { kind, name, text } of edits) {
        if (kind === 'write' || kind === 'withhold') index.add(postingsOf([page(name, text)]));
        if (kind === 'write') pages.set(name, page(name, text));
        else if (kind === 'delete' || kind === 'withhold') pages.delete(name);
        else if (pages.has(name))
          pages.set(name, { ...pages.get(name), ...(kind === 'alias' ? { aliases: [text] } : { title: text }) });
      }
      site = rewrite(site, publish(index, pages.values()));
      assert.equal(differing(textsOf(site), indexFiles([...pages.values()])), []);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test('files that were lost can be rendered again from a restored index', () => {
  const index = new SearchIndex();
  index.add(postingsOf(many));
  publish(index, many);
  const outputs = publish(new SearchIndex(Buffer.concat(index.save())), many);
  assert.equal(differing(textsOf(rewrite(new Map(), outputs)), indexFiles(many)), []);
});

test('a small edit or a short new page changes few files', () => {
  const before = indexFiles(many);
  const edited = { ...many[0], sections: [...many[0].sections, { id: '', heading: '', text: 'zebra' }] };
  assert.ok(before.size > 25);
  assert.ok(differing(before, indexFiles([edited, ...many.slice(1)])).length <= 4);
  assert.ok(differing(before, indexFiles([...many, page('Aa', 'zebra')])).length <= 8);
});

test('a page that is no longer published leaves no trace, even in the saved index', () => {
  const pages = [page('Open', 'plain words'), page('Hiddenname', 'secretword', ['Hiddenalias'])];
  const index = new SearchIndex();
  index.add(postingsOf(pages));
  publish(index, pages);
  assert.match(Buffer.from(Buffer.concat(index.save())).toString(), /secretword/);
  const files = publish(index, pages.slice(0, 1)).map((output) => output.render(null));
  assert.not.match(`${files}${Buffer.from(Buffer.concat(index.save()))}`, /secretword|hidden/i);
});

test.run();
