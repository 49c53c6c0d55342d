import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ChangeLog } from '../../src/emit/history/change-log.ts';
import { changesOf } from '../../src/emit/history/page-changes.ts';

const version = fc.record({
  author: fc.constantFrom('Ann', 'ann', 'Bob', null),
  date: fc.constantFrom(1000, 2000, null),
  size: fc.nat(1),
});
const page = fc.record({
  name: fc.constantFrom('A', 'a', 'B'),
  slug: fc.constantFrom('one', 'other'),
  isAlias: fc.boolean(),
  versions: fc.array(version, { minLength: 1, maxLength: 3 }),
});

function described({ name, slug, isAlias, versions }) {
  const rows = versions.map((row, at) => ({
    row: { ...row, version: at + 1, note: null, parents: [], sizeChange: row.size - (versions[at - 1]?.size ?? 0) },
    hash: '',
    file: '',
  }));
  return changesOf({ name, slug, header: { name }, versions: rows, attachments: { models: [] } }, isAlias, {});
}

test('a log that is kept from build to build, as in watch mode, equals a new one', () => {
  const states = fc.array(fc.uniqueArray(page, { selector: ({ name }) => name }), { minLength: 2 });
  const property = fc.property(states, (wikis) => {
    const kept = new ChangeLog();
    for (const pages of wikis) {
      const fresh = new ChangeLog();
      kept.update(pages.map(described));
      fresh.update(pages.map(described).reverse());
      assert.equal(kept.changes, fresh.changes);
      assert.equal(Object.fromEntries(kept.byAuthor), Object.fromEntries(fresh.byAuthor));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("an edit leaves the other authors' lists as they are, even on the same page", () => {
  const [ann, bob] = ['Ann', 'Bob'].map((author) => ({ author, date: 1000, size: 1 }));
  const log = new ChangeLog();
  const update = (...versions) => log.update([described({ name: 'A', slug: 'A', isAlias: false, versions })]);
  update(ann, bob);
  const before = new Map(log.byAuthor);
  update(ann, { ...bob, size: 2 });
  assert.is(log.byAuthor.get('ann'), before.get('ann'));
  assert.is(log.byAuthor.get('bob')[0].sizeChange, 1);
});

test.run();
