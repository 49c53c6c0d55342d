import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import * as assert from 'uvu/assert';
import { need } from '../support/needs.ts';
import { built, Project, readFiles, writeFiles } from '../support/site.ts';
import { test } from '../support/test.ts';

const named = (project, code) => project.problems(code).map(({ file }) => file.replace('content/', ''));

const RESPELLED = {
  'Ext.txt ': 'spaced',
  'Main.txt': 'two',
  'Old/Main/1.TXT': 'one',
  'Old/Main/PAGE.PROPERTIES': '1.author=Ann\n2.author=Bob\n',
  'Main-ATT/a.zip-DIR/1.ZIP': 'file',
  'Main-ATT/a.zip-DIR/Attachment.Properties': '1.author=Cy\n',
};

test('names in another case, or with a space at the end, are read as they are meant', async () => {
  const project = new Project(RESPELLED);
  await project.run('convert', 'content', 'converted', '--to', 'markdown');
  for (const wiki of ['content', 'converted']) {
    await project.build({ wiki });
    assert.is(project.text('Ext'), 'spaced');
    const { versions, attachments } = project.page('Main');
    assert.equal(
      [...versions, ...attachments[0].versions].map(({ author }) => author),
      ['Ann', 'Bob', 'Cy'],
    );
    assert.equal(project.problems(), []);
  }
});

test("a folder called old that holds no history is the owner's own", async () => {
  assert.equal(named(await built({ 'Main.txt': 'a', 'old/Main/1.txt': 'b' }), 'sub-folder'), ['old']);
});

test('what has no role is named, and a folder once for all that is in it', async () => {
  const unused = {
    'Main-att/a.zip-dir/notes.doc': '',
    'Main.txt.bak': '',
    'OLD/Main/1.txt.orig': '',
    'images/a.png': '',
    'images/b.png': '',
  };
  const silent = { '.gitignore': '', 'Thumbs.db': '', 'OLD/Main/.DS_Store': '', 'groupdatabase.xml': '<groups/>' };
  const project = new Project({ 'Main.txt': 'a', 'Main-att/a.zip-dir/1.zip': 'b', ...unused, ...silent });
  for (const folder of ['Empty.txt', 'OLD/Main/2.txt']) mkdirSync(join(project.wiki, folder));
  assert.equal(named(await project.build({ strict: true }), 'unused-file'), [
    ...['Empty.txt', 'Main-att/a.zip-dir/notes.doc', 'Main.txt.bak'],
    ...['OLD/Main/1.txt.orig', 'OLD/Main/2.txt', 'images'],
  ]);
  assert.ok(project.result.ok);
});

test('with a separate attachments folder, what is passed over in either folder is named', async () => {
  const project = new Project({ 'Main.txt': 'a', 'Main-att/a.zip-dir/1.zip': 'passed over' });
  writeFiles(join(project.root, 'files'), { 'Main-att/b.zip-dir/1.zip': 'b', 'loose.zip': 'c' });
  assert.equal(named(await project.build({ attachments: 'files' }), 'unused-file').sort(), [
    'Main-att',
    'files/loose.zip',
  ]);
});

test('authors and notes are decoded once, and stay text', async () => {
  const project = await built({
    'Main.txt': 'a',
    'Main.properties': 'author=&lt;b&gt;Ann\nchangenote=&quot;oars&quot; &amp; sails &amp;lt; &copy;\n',
    'Main-att/a.zip-dir/1.zip': 'b',
    'Main-att/a.zip-dir/attachment.properties': '1.author=R&amp;D\n',
  });
  const { versions, attachments } = project.page('Main');
  assert.equal(
    [versions[0].author, versions[0].changeNote, attachments[0].versions[0].author],
    ['<b>Ann', '"oars" & sails &lt; &copy;', 'R&D'],
  );
  assert.not.match(project.read('wiki/Main.html'), '<b>Ann');
});

const PATHS = [
  ...['$.txt', '$.md', '$.properties', '$.txt,v', '$.doc', '$', '$.txt/1.txt', '$-att', 'sub/$.txt', 'sub/$.png'],
  ...['OLD/$/1.txt', 'OLD/$/2.txt', 'OLD/$/01.txt', 'OLD/$/1.md', 'OLD/$/page.properties', 'OLD/$/x.txt', 'OLD/$.txt'],
  ...['OLD/$/3.txt/1.txt', 'OLD', 'RCS/$.txt,v', 'RCS/$.md,v', 'RCS/$/1.txt', 'RCS/$.txt,v/1.txt'],
  ...[
    '$-att/a.zip',
    '$-att/a.zip-dir/1.zip',
    '$-att/a.zip-dir/2.zip',
    '$-att/a.zip-dir/01.zip',
    '$-att/a.zip-dir/1.png',
  ],
  ...['$-att/a.zip-dir/attachment.properties', '$-att/a.zip-dir/3.zip/x', '$-att/b.zip/1.zip', '$-att/a.zip-dir/x'],
];
const RESPELLINGS = {
  none: (part) => part,
  upper: (part) => part.toUpperCase(),
  lower: (part) => part.toLowerCase(),
  space: (part) => `${part} `,
  backup: (part) => `${part}~`,
};

/** Content of the kind that the path suggests, with a word that shows in the site if the file is used. */
function contentOf(path, word) {
  if (/properties/i.test(path)) return `author=${word}\n1.author=${word}\n2.author=${word}\n3.author=${word}\n`;
  if (!/,v\s*$/i.test(path)) return word;
  return `head 1.1; 1.1 date 2007.01.01.00.00.00; next ; desc @@ 1.1 log @author=${word}@ text @old@`;
}

test('every file is published, or it or its folder is named', async () => {
  need('case-sensitive-disk');
  need('posix');
  const file = fc.record({
    pattern: fc.constantFrom(...PATHS),
    page: fc.constantFrom('Main', 'Main', 'Main', 'K%C3%A4se', 'Käse', 'Gone'),
    respelling: fc.constantFrom('none', 'none', ...Object.keys(RESPELLINGS)),
    part: fc.nat(2),
  });
  const isAccountedFor = async (files) => {
    const project = new Project({ 'Main.txt': 'wordmainx', 'Käse.txt': 'wordcheesex' });
    for (const [at, { pattern, page, respelling, part }] of files.entries()) {
      const parts = pattern.split('/').map((one, index) => (index === part ? RESPELLINGS[respelling](one) : one));
      const path = parts.join('/').replace('$', page);
      try {
        project.write({ [path]: contentOf(path, `word${at}x`) });
      } catch (thrown) {
        // A file and a folder cannot share a name.
        if (!['EEXIST', 'EISDIR', 'ENOTDIR'].includes(thrown.code)) throw thrown;
      }
    }
    await project.build({ cache: false, theme: 'plain' });
    const site = [...readFiles(project.out).values()].join();
    const reported = project.problems().flatMap(({ file }) => file?.replace('content/', '') ?? []);
    for (const [path, bytes] of readFiles(project.wiki)) {
      const isNamed = reported.some((file) => path === file || path.startsWith(`${file}/`));
      // The older provider's sidecar is read, but says nothing that the newer one's does not override.
      const isOverridden = /^[^/]*\.properties *$/i.test(path);
      assert.ok(isNamed || isOverridden || site.includes(/word\w+x/.exec(bytes.toString())[0]), `${path} is lost`);
    }
  };
  const runs = { seed: 15, numRuns: 60 };
  await fc.assert(fc.asyncProperty(fc.array(file, { minLength: 8, maxLength: 25 }), isAccountedFor), runs);
});

test.run();
