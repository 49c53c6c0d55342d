import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as assert from 'uvu/assert';
import { need, symlink } from '../support/needs.ts';
import { built, differences, Project, writeFiles } from '../support/site.ts';
import { test } from '../support/test.ts';

const DATE = '2010-05-06T07:08:09Z';
const [OLD, NEW] = ['Grüße “Ann”\n', '!! Größe\nGrüße “Ann” €\n\n* [Käse]\n'];
const SIDECAR = '1.author=Zo\\u00EB\n2.author=Ann\n';
const CLEAN = { 'K%C3%A4se.txt': NEW, 'OLD/K%C3%A4se/1.txt': OLD, 'OLD/K%C3%A4se/page.properties': SIDECAR };

const siteOf = (files) =>
  new Project(files).date(Object.fromEntries(Object.keys(files).map((name) => [name, DATE]))).build();
const utf16 = (text) => Buffer.from(text, 'utf16le');
const windows = (text) => Buffer.from(text.replace('“', '\x93').replace('”', '\x94').replace('€', '\x80'), 'latin1');
const withText = (change) => ({ ...CLEAN, 'K%C3%A4se.txt': change(NEW), 'OLD/K%C3%A4se/1.txt': change(OLD) });
const withSidecar = (content) => ({ ...CLEAN, 'OLD/K%C3%A4se/page.properties': content });
const named = (file) => ({ [file]: NEW, 'OLD/K%C3%A4se/1.txt': OLD, 'OLD/K%C3%A4se/page.properties': SIDECAR });

/** Each gives the clean site, and the problem codes listed. */
const VARIANTS = [
  ['a byte-order mark', withText((text) => `\ufeff${text}`), []],
  ['UTF-16 with a mark', withText((text) => utf16(`\ufeff${text}`)), []],
  ['big-endian UTF-16', withText((text) => utf16(`\ufeff${text}`).swap16()), []],
  ['UTF-16 without a mark', withText(utf16), ['guessed-encoding', 'guessed-encoding']],
  ['Windows-1252', withText(windows), ['guessed-encoding', 'guessed-encoding']],
  ['Windows-1252 in one old version', { ...CLEAN, 'OLD/K%C3%A4se/1.txt': windows(OLD) }, ['guessed-encoding']],
  ['CRLF', withText((text) => text.replaceAll('\n', '\r\n')), []],
  ['CR', withText((text) => text.replaceAll('\n', '\r')), []],
  ['mixed line ends', withText((text) => text.replace('\n', '\r\n').replace(/\n$/, '\n')), []],
  ['control characters', withText((text) => `${text.replace('Ann', 'A\0n\x1bn\x7f')}\x1a`), []],
  ['a sidecar in UTF-8', withSidecar('1.author=Zoë\n2.author=Ann\n'), []],
  ['a sidecar in Latin-1 with CRLF', withSidecar(Buffer.from('1.author=Zoë\r\n2.author=Ann\r\n', 'latin1')), []],
  ['a sidecar with a byte-order mark', withSidecar(`\ufeff${SIDECAR}`), []],
  ['a sidecar in UTF-16', withSidecar(utf16(`\ufeff${SIDECAR}`)), []],
  ['a name typed by hand', named('Käse.txt'), []],
  ['decomposed accents', named('Ka\u0308se.txt'), []],
  ['lower-case escapes', named('K%c3%a4se.txt'), []],
  ['Latin-1 escapes', named('K%E4se.txt'), ['guessed-encoding']],
  ['.TXT', named('K%C3%A4se.TXT'), []],
  [
    'litter',
    {
      ...CLEAN,
      '.DS_Store': 'x',
      '._K%C3%A4se.txt': 'x',
      'K%C3%A4se.txt~': 'x',
      'K%C3%A4se.txt.bak': 'x',
      '.K%C3%A4se.txt.swp': 'x',
      '#K%C3%A4se.txt#': 'x',
      'OLD/.DS_Store': 'x',
      'OLD/K%C3%A4se/1.txt~': 'x',
    },
    ['unused-file', 'unused-file', 'unused-file', 'unused-file'],
  ],
  [
    'leftovers of deleted pages',
    {
      ...CLEAN,
      'Gone.properties': 'author=x',
      'OLD/Gone/1.txt': 'x',
      'OLD/plain.txt': 'x',
      'Gone-att/a.txt-dir/1.txt': 'x',
    },
    ['no-page', 'no-page', 'no-page', 'no-page'],
  ],
  ['pages in a sub-folder', { ...CLEAN, 'drafts/deep/Idea.txt': 'x' }, ['sub-folder']],
];

let clean;
test.before(async () => {
  clean = await siteOf(CLEAN);
});

for (const [title, files, codes] of VARIANTS) {
  test(`${title}: the same site as from clean files`, async () => {
    const site = await siteOf(files);
    assert.equal(differences(clean.out, site.out), []);
    assert.equal(
      site.problems().map(({ code }) => code),
      codes,
    );
  });
}

test('a file name in Latin-1 bytes', async () => {
  need('non-utf8-file-names');
  const site = new Project({ 'Main.txt': '[Käse]' });
  writeFileSync(Buffer.concat([Buffer.from(`${site.wiki}/`), Buffer.from('Käse.txt', 'latin1')]), 'cheese');
  assert.is((await site.build()).text('Käse'), 'cheese');
  assert.equal(
    site.problems().map(({ code }) => code),
    ['guessed-encoding'],
  );
  assert.equal((await site.build()).result.rendered, []);
});

test('a pipe with the name of a page does not hang the build', async () => {
  need('posix');
  const site = new Project({ 'Main.txt': 'x', 'OLD/Main/page.properties': '2.author=Ann' });
  for (const name of ['Pipe.txt', 'OLD/Main/1.txt']) execFileSync(need('mkfifo'), [join(site.wiki, name)]);
  assert.is((await site.build()).result.versions, 1);
});

test('odd but real names are all published', async () => {
  const long = 'Long name '.repeat(25).slice(0, 249);
  const site = await built({
    '100%.txt': 'stray percent',
    'Empty.txt': '',
    'Jspwiki.properties.txt': 'about the file',
    'Jspwiki.properties.properties': 'author=Ann',
    '100%-att/x.properties-dir/1.properties': 'attached=yes',
    '100%-att/x.properties-dir/attachment.properties': '1.author=Bob',
    [`${long}1.txt`]: 'first long',
    [`${long}2.txt`]: 'second long',
    '__proto__.txt': 'a key',
  });
  assert.equal(
    ['100%', 'Empty', `${long}1`, `${long}2`, '__proto__'].map((name) => site.text(name)),
    ['stray percent', '', 'first long', 'second long', 'a key'],
  );
  assert.is(site.page('Jspwiki.properties').author, 'Ann');
  assert.is(site.read(site.page('100%').attachments[0].url), 'attached=yes');
  assert.equal(site.problems(), []);
});

test('two files for one name: the one JSPWiki would read wins, and the other is reported', async () => {
  const site = await built({ 'My page.txt': 'typed', 'My+page.txt': 'stored' });
  assert.is(site.text('My page'), 'stored');
  assert.is(site.problems('duplicate-page')[0].file, 'content/My page.txt');
});

test('the parent of the page folder gets a hint', async () => {
  const { status, stderr } = await new Project({ 'pages/Main.txt': 'x' }).run('build');
  assert.is(status, 1);
  assert.match(stderr, 'sub-folder "pages"');
});

test('a file that cannot be read costs that file alone', async () => {
  const site = new Project({
    'Main.txt': 'fine',
    'OLD/Main/2.txt': 'older',
    'OLD/Main/page.properties': '3.author=Ann',
  });
  symlink('missing', join(site.wiki, 'Broken.txt'));
  symlink('1.txt', join(site.wiki, 'OLD/Main/1.txt'));
  const expected = ['content/Broken.txt', 'content/OLD/Main/1.txt'];
  // The superuser can read anything.
  if (process.getuid?.()) {
    chmodSync(join(site.write({ 'Shut.txt': 'x' }).wiki, 'Shut.txt'), 0);
    expected.push('content/Shut.txt');
  }
  await site.build();
  assert.equal(
    site.page('Main').versions.map(({ text }) => text),
    ['older', 'fine'],
  );
  assert.equal(
    site.problems('unreadable-file').map(({ file }) => file),
    expected,
  );
  assert.is(site.result.pages, 1);
});

test('no symbolic link publishes a file from outside the wiki', async () => {
  const site = new Project({ 'A.txt': 'inside', 'B.txt': 'b', 'C.txt': 'c', 'OLD/A/page.properties': '2.author=Ann' });
  writeFiles(site.root, {
    'outside/1.txt': 'qzoutside',
    'outside/x.txt-dir/1.txt': 'qzoutside',
    'outside/p': 'author=qzoutside',
  });
  mkdirSync(join(site.wiki, 'A-att/f.txt-dir'), { recursive: true });
  const links = {
    'Out.txt': '1.txt',
    'OLD/A/1.txt': '1.txt',
    'OLD/B': '.',
    'B-att': '.',
    'A-att/g.txt-dir': '.',
    'A-att/f.txt-dir/1.txt': '1.txt',
    'C.properties': 'p',
  };
  for (const [name, target] of Object.entries(links))
    symlink(join(site.root, 'outside', target), join(site.wiki, name));
  symlink('A.txt', join(site.wiki, 'Twin.txt'));
  await site.build();
  assert.equal(site.filesHolding('qzoutside'), []);
  assert.is(site.problems('outside-link').length, Object.keys(links).length);
  assert.is(site.text('Twin'), 'inside');
});

test('a version file that is passed over is named', async () => {
  const site = await built({
    'Main.txt': 'three',
    'OLD/Main/0.txt': 'zero',
    'OLD/Main/1.txt': 'one',
    'OLD/Main/01.txt': 'other',
    'OLD/Main/2.txt': 'two',
    'OLD/Main/page.properties': '1.author=Ann\n2.author=Bob',
    'Main-att/a.jpg-dir/1.jpg': 'x',
    'Main-att/a.jpg-dir/2.jpeg': 'y',
  });
  assert.equal(
    site.problems().map(({ code, file }) => `${code} ${file}`),
    [
      'stray-file content/Main-att/a.jpg-dir/2.jpeg',
      'stray-file content/OLD/Main/0.txt',
      'stray-file content/OLD/Main/01.txt',
      'deleted-version content/OLD/Main/2.txt',
    ],
  );
  assert.is(site.page('Main').versions[0].text, 'one');
});

test('a sidecar may have UTF-8 in one line and ISO-8859-1 in another', async () => {
  const sidecar = Buffer.concat([Buffer.from('1.author=Jörg\n'), Buffer.from('2.author=Zoë\n', 'latin1')]);
  const site = await built({ 'Main.txt': 'b', 'OLD/Main/1.txt': 'a', 'OLD/Main/page.properties': sidecar });
  assert.equal(
    site.page('Main').versions.map(({ author }) => author),
    ['Jörg', 'Zoë'],
  );
});

test.run();
