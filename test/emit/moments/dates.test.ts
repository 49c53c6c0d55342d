import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { at, commit, original, plainCopy } from '../../repository/git-support.ts';
import { Project } from '../../support/site.ts';
import { changes, listed } from './support.ts';

test('a JSPWiki folder can be compared at any two dates', async () => {
  const site = await original().build();
  assert.equal(listed(site, '2007-01-15'), ['changed Main', 'added Käse 2']);
  assert.equal(listed(site, '2006-01-01', '2007-01-15'), ['added Main']);
  assert.equal(listed(site, '2007-07-01'), []);
  assert.equal(changes(site, '2007-01-15')[0].authors, ['Cy', 'Bob']);
});

test('where an undated version decides, the page is said to be unknown', async () => {
  const site = await plainCopy(original()).build();
  const kindOf = (date) => changes(site, date).find(({ name }) => name === 'Main')?.kind;
  assert.equal([kindOf('2007-02-15'), kindOf('2007-03-02')], ['unknown', undefined]);
});

test('a page whose first versions are lost is not said to be new', async () => {
  const site = await original().remove('OLD/Main/1.txt').build();
  assert.equal(listed(site, '2007-01-15', '2007-05-01'), ['unknown Main']);
});

test('an edit on a branch does not hide what the main branch had at the time', async () => {
  const text = (first, last) => ({ 'a.md': `${first}\n\n${'Same.\n\n'.repeat(5)}${last}\n` });
  const site = commit(new Project(text('one', 'one')), '2024-01-01');
  site.git(['checkout', '-q', '-b', 'side']);
  commit(site.write(text('one', 'side')), '2024-01-10').git(['checkout', '-q', 'main']);
  commit(site.write(text('main', 'one')), '2024-02-01').git(['merge', '-q', 'side'], at('2024-03-01'));
  await site.build({ history: 'git' });
  assert.equal(listed(site, '2024-01-02', '2024-01-20'), []);
  assert.is(changes(site, '2024-02-15')[0].beforeUrl, 'history/a/2.html');
});

test.run();
