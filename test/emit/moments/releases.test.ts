import { rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compareVersions } from '../../../src/repository/releases/tags.ts';
import { clone, commit } from '../../repository/git-support.ts';
import { RandomHistory, SECRET, step } from '../../repository/random-history.ts';
import { differences, Project, readFiles } from '../../support/site.ts';
import { slowProperty } from '../../support/slow-property.ts';
import { changes, filesOfRelease, listed, manual, RELEASES, release, timelineOf } from './support.ts';

const site = await manual().build(RELEASES);

test('tags are put in version order', () => {
  const ordered = [
    '0.9',
    'v0.10',
    'v1.0a1',
    'v1.0-beta.2',
    'v1.0-beta.10',
    'v1.0-rc1',
    'v1.0',
    'v1.0.post1',
    'v1.0.1',
    '2.0',
  ];
  assert.equal(ordered.toReversed().sort(compareVersions), ordered);
});

test('two releases give the pages that differ, in the order of the menu, with sizes and authors', () => {
  assert.equal(listed(site, 'v1.0', 'v2.0'), [
    'changed index',
    'added guide/mail',
    'changed guide/setup',
    'removed guide/fax',
    'renamed questions',
  ]);
  const [, setup] = changes(site, 'v1.0', 'v1.1');
  assert.equal([setup.authors, setup.sizeChange], [['Cy', 'Bob'], 2]);
  assert.equal([setup.beforeUrl, setup.afterUrl], ['history/guide/setup/1.html', 'history/guide/setup/3.html']);
});

test('the list of releases needs no script', async () => {
  const plain = await manual().build({ ...RELEASES, theme: 'plain' });
  const parts = plain.read('special/releases.html').split('<section').slice(1);
  const summary = (part) => [
    /<h2.*?>(.*?)</.exec(part)[1],
    ...Array.from(part.matchAll(/data-name="(.*?)"/g), ([, name]) => name),
  ];
  assert.equal(parts.map(summary), [
    ['Not released yet', 'guide/mail'],
    ['v2.0', 'index', 'guide/fax', 'questions'],
    ['v1.1', 'guide/mail', 'guide/setup', 'faq'],
    ['v1.0.1', 'faq'],
    ['v1.0'],
  ]);
  assert.equal(plain.filesHolding('<script'), []);
});

test('a tag on a release branch shows its own text, and renumbers no version', async () => {
  assert.match(site.read(filesOfRelease(site, 'v1.0.1').faq), 'A backported answer.');
  assert.equal(changes(site, 'v1.0', 'v1.0.1')[0].authors, ['Dee']);
  const without = await clone(site).build({ history: 'git' });
  assert.equal(differences(join(site.out, 'api'), join(without.out, 'api')), []);
  assert.equal(without.filesHolding('backported'), []);
});

test('a page names its first release, and its history that of each version', () => {
  assert.match(site.read('wiki/guide/mail.html'), /First in release <a[^>]*>v1\.1</);
  const rows = site.read('history/guide/setup/index.html').split('<tr><th scope="row">').slice(1);
  assert.equal(
    rows.map((row) => /class="release-name".*?>(.*?)</.exec(row)[1]),
    ['v1.1', 'v1.1', 'v1.0'],
  );
});

test('a deleted page is in its releases alone, which search engines are kept from', () => {
  const { 'guide/fax': url } = filesOfRelease(site, 'v1.1');
  assert.equal(site.filesHolding('Dial nine'), [url]);
  assert.equal(site.filesHolding('Sending a fax').sort(), [url, 'special/releases.html', 'special/timeline.js'].sort());
  assert.match(site.read(url), '<meta name="robots" content="noindex">');
  assert.equal(listed(site, '2024-01-11', '2024-04-01').join().includes('fax'), false);
  assert.is(site.problems('released-page').length, 1);
});

test('a new tag rewrites only the pages that it is the first to release', async () => {
  const tagged = await manual().build(RELEASES);
  tagged.git(['tag', 'v2.1']);
  await tagged.build(RELEASES);
  const lists = ['special/release-names.js', 'special/releases.html', 'special/timeline.js'];
  assert.equal(tagged.result.written.toSorted(), ['history/guide/mail/index.html', ...lists]);
  assert.equal(tagged.result.rendered.filter((url) => !url.includes('guide/mail')).sort(), lists);
});

test('releases outlast a move of the whole wiki, and take nothing else from where it was', async () => {
  const moved = new Project({ '../docs/a.md': 'First.\n', '../docs/b.md': 'Gone.\n', '../docs/c.md': 'Kept.\n' });
  release(moved.write({ '../notes/outside.md': SECRET }), 'v1');
  rmSync(moved.wiki, { recursive: true });
  moved.git(['mv', 'docs', 'content']);
  commit(commit(moved, '2024-02-01').remove('b.md', '../notes').write({ 'a.md': 'Second.\n' }), '2024-03-01');
  await moved.build(RELEASES);
  assert.equal(listed(moved, 'v1'), ['changed a', 'removed b']);
  assert.equal(moved.filesHolding(SECRET), []);
});

test('what keeps releases from being published is said, with the remedy', async () => {
  const messageOf = async (project, options) => (await project.build(options)).problems('no-releases')[0].message;
  assert.match(await messageOf(manual(), { ...RELEASES, releases: 'rel-*' }), /"rel-\*".*newest tag is "v1\.0\.1"/);
  assert.match(await messageOf(clone(site, '--no-tags'), RELEASES), 'git fetch --tags');
  assert.match(await messageOf(clone(site, '--depth=1'), RELEASES), /shallow.*git fetch --unshallow --tags/);
  const { status, stderr } = await site.run('build', '--releases', 'v*');
  assert.ok(status > 0);
  assert.match(stderr, 'Add --history git');
});

test('on random histories, releases agree with git, keep secrets, and build as a clean clone does', async () => {
  const days = fc.array(fc.array(step, { minLength: 3, maxLength: 6 }), { minLength: 4, maxLength: 4 });
  const seen = new Set();
  const property = fc.asyncProperty(days, async (days) => {
    const site = new RandomHistory();
    const tags = days.map((_, day) => `v${day}`);
    for (const [day, steps] of days.entries()) {
      for (const step of steps) site.take(step);
      // Each release has a page of its own, which the next one on its branch deletes.
      for (const file of readFiles(site.wiki).keys()) if (file.startsWith('day')) site.remove(file);
      release(site.write({ [`day${day}.md`]: `Only ${String(day).repeat(40)}\n` }), tags[day]);
      site.git(['checkout', '-q', 'main']);
      assert.equal((await site.build(RELEASES)).filesHolding(SECRET), []);
    }
    assert.equal(differences(site.out, (await clone(site).build(RELEASES)).out), []);

    // Page c is the one that gets closed.
    const isOpen = (file) => !/(?:^|\/)c\d*\.md$/.test(file);
    const fileOf = (name) => `content/${name}.md`;
    for (const tag of tags) {
      const shown = Object.entries(filesOfRelease(site, tag));
      const inGit = site.git(['ls-tree', '-r', '--name-only', tag]).trim().split('\n');
      assert.equal(
        shown
          .map(([name]) => fileOf(name))
          .filter(isOpen)
          .sort(),
        inGit.filter(isOpen).sort(),
      );
      for (const [name, url] of shown) {
        const [, source] = /class="version-source"><code>(.*?)<\/code>/s.exec(site.read(url));
        assert.is(source, site.git(['show', `${tag}:${fileOf(name)}`]));
        seen.add(url.split('/')[0]);
      }
      for (const later of [...tags, 'now']) {
        const byGit = site.git(['diff', '--name-status', '--no-renames', tag, later === 'now' ? 'HEAD' : later]);
        const ours = changes(site, tag, later).flatMap(({ kind, name, formerName }) => {
          seen.add(kind);
          const letter = { added: 'A', removed: 'D', changed: 'M', renamed: 'A' }[kind];
          return [`${letter}\t${fileOf(name)}`, ...(formerName ? [`D\t${fileOf(formerName)}`] : [])];
        });
        const lines = (all) => all.filter((line) => line && isOpen(line)).sort();
        assert.equal(lines(ours), lines(byGit.split('\n')), `${tag} to ${later}`);
      }
    }
    assert.is(timelineOf(site).releases.length, tags.length);
  });
  await fc.assert(property, slowProperty(12));
  assert.equal([...seen].sort(), ['added', 'changed', 'history', 'removed', 'renamed', 'special']);
});

test.run();
