// documents.zip holds a letter, a sheet and a talk that were written for this test and saved by LibreOffice 7.4.
import { readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { built, differences, Project } from '../../support/site.ts';

const DOCUMENTS = unzipSync(readFileSync('test/repository/attachment-text/documents.zip'));

const pdfOf = (content: string) => `%PDF-1.4
1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj
2 0 obj <</Type/Pages/Kids[3 0 R]/Count 1>> endobj
3 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 300 300]/Contents 4 0 R/Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>>> endobj
4 0 obj <</Length ${content.length}>> stream
${content}
endstream endobj
trailer <</Root 1 0 R>>`;

const pathOf = (name: string, page = 'Main') =>
  `${page}-att/${name}-dir/1${name.includes('.') ? name.slice(name.lastIndexOf('.')) : '.bin'}`;
const attached = (files, page = 'Main') =>
  Object.fromEntries(Object.entries(files).map(([name, bytes]) => [pathOf(name, page), bytes]));

/** The text that search has for each file, by name. */
function textsOf(site) {
  const documents = readdirSync(join(site.out, 'search/text')).flatMap((file) =>
    JSON.parse(site.read(`search/text/${file}`).replace(/^[^[]*|\)\n$/g, '')),
  );
  return Object.fromEntries(documents.map(({ document }) => [document.title, document.sections[0]?.text ?? '']));
}

const notesOf = (site) =>
  Object.fromEntries(
    site
      .problems('attachment-not-searched')
      .map(({ file, severity, message }) => [/([^/]*)-dir/.exec(file)[1], `${severity}: ${message}`]),
  );

test('the text of each kind of document is found', async () => {
  const site = await built({
    'Main.txt': 'Files',
    ...attached({
      ...DOCUMENTS,
      'report.pdf': pdfOf('BT /F 12 Tf 20 200 Td (The colli-) Tj 0 -20 Td (mation is) Tj 0 -20 Td (done) Tj ET'),
      'page.html': '<title>Rota</title><style>p{}</style><script>hidden()</script><p>Mon<b>day</b></p><p>Ann &amp; Bo',
      'latin.txt': Buffer.from('Grünau\r\nnight', 'latin1'),
      'wide.ini': Buffer.from('\ufeffport=80', 'utf16le'),
      README: 'No ending',
      'photo.png': 'not read',
      'program.exe': Buffer.from([77, 90, 144, 0, 3, 0, 0, 0, 4]),
    }),
  });
  const letter = 'Dome repair The shutter jams in Grünau. left right 望遠鏡';
  const talk = 'Saturn in Grünau 望遠鏡 Second slide';
  assert.equal(textsOf(site), {
    Main: 'Files',
    'letter.doc': letter,
    'letter.docx': letter,
    'letter.odt': letter,
    // Its long cell runs over into a second record.
    'sheet.xls': `Part Count eyepiece Grünau 望遠鏡 ${'abc '.repeat(2500)}Жlast`,
    'sheet.xlsx': 'Part Count eyepiece Grünau 望遠鏡 4711',
    'sheet.ods': 'Part Count eyepiece 4711 Grünau 望遠鏡',
    'talk.ppt': talk,
    'talk.pptx': talk,
    'talk.odp': talk,
    'report.pdf': 'The collimation is done',
    'page.html': 'Rota Monday Ann & Bo',
    'latin.txt': 'Grünau night',
    'wide.ini': 'port=80',
    README: 'No ending',
    'photo.png': '',
    'program.exe': '',
  });
  assert.equal(notesOf(site), {});
});

test('a file that cannot be read in full is a note, also when nothing is built again', async () => {
  const bomb = zipSync({ 'word/document.xml': new Uint8Array(100_000_001) }, { level: 1 });
  const damaged = Object.fromEntries(
    ['a.pdf', 'a.doc', 'a.xls', 'a.ppt', 'a.docx', 'a.odt'].map((name) => [name, 'junk']),
  );
  const files = {
    ...damaged,
    'bomb.docx': bomb,
    'scan.pdf': pdfOf(''),
    'long.txt': 'word '.repeat(200_000),
    'huge.pdf': '',
  };
  const site = new Project({ 'Main.txt': 'Files', ...attached(files) });
  truncateSync(join(site.wiki, pathOf('huge.pdf')), 50_000_001);
  await site.build();
  const notes = notesOf(site);
  for (const name of Object.keys(damaged))
    assert.match(notes[name], /^note: .* only by its name, because it cannot be read/);
  assert.match(notes['bomb.docx'], 'unpacks to over');
  assert.match(notes['scan.pdf'], 'has no text');
  assert.match(notes['huge.pdf'], 'has over 50000000 bytes');
  assert.match(notes['long.txt'], 'only part of this file');
  assert.is(textsOf(site)['long.txt'].length, 500_000);
  assert.equal(notesOf(await site.build()), notes);
});

test('the words of a withheld, old or deleted file are in no output', async () => {
  const letter = (word: string) => zipSync({ 'word/document.xml': strToU8(`<w:p><w:t>${word}</w:t></w:p>`) });
  const site = await built({
    'Main.txt': "[{Search query='qzse* qzgo*'}]",
    'Private.txt': '[{ALLOW view Ann}]',
    'Later.txt': 'Open for now.',
    ...attached({ 'a.docx': letter('qzsecret') }, 'Private'),
    ...attached({ 'a.docx': letter('qzlater') }, 'Later'),
    ...attached({ 'gone.docx': letter('qzgone'), 'twice.docx': letter('qzold') }),
  });
  const isIndexed = (word: string) => site.filesHolding(word).some((file) => file.startsWith('search/'));
  assert.equal(['qzsecret', 'qzlater', 'qzgone', 'qzold'].map(isIndexed), [false, true, true, true]);
  site.write({ 'Later.txt': '[{ALLOW view Ann}]', 'Main-att/twice.docx-dir/2.docx': letter('qznew') });
  await site.remove('Main-att/gone.docx-dir').build();
  assert.equal(['qzsecret', 'qzlater', 'qzgone', 'qzold', 'qznew'].map(isIndexed), [false, false, false, false, true]);
  await site.build({ out: 'clean', cache: false });
  assert.equal(differences(site.out, join(site.root, 'clean')), []);
});

test('text is found after any number of unclosed tags', async () => {
  const xml = `${'<w:r>'.repeat(200_000)}<w:delText>gone</w:delText>deep`;
  const site = await built({
    'Main.txt': 'Files',
    ...attached({
      'a.html': `top${'<div>'.repeat(200_000)}<script>"<p>"</script><template><template></template>x</template>deep`,
      'b.docx': zipSync({ 'word/document.xml': strToU8(xml) }),
    }),
  });
  assert.equal([textsOf(site)['a.html'], textsOf(site)['b.docx']], ['top deep', 'deep']);
});

test('a text is cached by the content of its file', async () => {
  const site = await built({ 'Main.txt': 'Files', ...attached({ 'a.html': '<p>first' }) });
  const folder = join(site.root, '.wikigen-cache/attachments');
  const [entry, ...others] = readdirSync(folder).map((name) => join(folder, name));
  assert.equal(others, []);
  await site.write(attached({ 'b.html': '<p>second' })).build();
  assert.is(readdirSync(folder).length, 2);
  writeFileSync(entry, readFileSync(entry, 'utf8').replace('first', 'cached'));
  await site
    .remove('Main-att/a.html-dir')
    .write(attached({ 'moved.html': '<p>first' }))
    .build();
  assert.is(textsOf(site)['moved.html'], 'cached');
});

test.run();
