import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { built, Project, writeFiles } from '../support/site.ts';

const messages = (result, code) =>
  result.problems.filter((problem) => problem.code === code).map(({ message }) => message);

const JSPWIKI_PAGES = {
  'Main.txt': "!!!Welcome\nSee the ''guide''.",
  'Steps.txt': '# One step\n\nThen rest, and see [Main](the front page).',
  'Nested.txt': '# Boats\n## Oars\n* Sails\n** Jib\n',
  'Quoting.txt': 'Markdown looks like this:\n{{{\n## Title\n**bold** and [a](b)\n}}}',
  'Boats.txt': '!Boats',
  'Oars.txt': '!Oars',
  'Sails.txt': '!Sails',
};
const MARKDOWN = '# Notes\nSome **bold** words, and [a link](Main).\n';

test('a Markdown page among JSPWiki pages is named, and the remedy works', async () => {
  const project = await built({ ...JSPWIKI_PAGES, 'My+notes.txt': MARKDOWN });
  const [found, ...others] = project.problems('other-syntax');
  assert.equal([found.file, found.severity, others], ['content/My+notes.txt', 'note', []]);
  const [, line, sidecar] = /the line (\S+) to (\S+),/.exec(found.message);
  await project.write({ [sidecar]: line }).build();
  assert.equal(project.problems('other-syntax'), []);
  assert.match(project.text('My notes'), 'Some bold words, and a link.');
});

test('a wiki that is all Markdown gets one note, and not one for each page', async () => {
  const text = `${MARKDOWN}\n\`\`\`\ncode\n\`\`\``;
  const project = await built({ 'Main.txt': text, 'Other.txt': text });
  assert.equal(messages(project.result, 'other-syntax').length, 1);
});

test('missing attachments lead to --attachments, and to the folder next door that fits', async () => {
  const project = new Project({ 'Main.txt': '[plan.zip]', 'K%C3%A4se.txt': 'a' });
  writeFiles(join(project.root, 'another wiki'), { 'Elsewhere-att/a.zip-dir/1.zip': 'a' });
  assert.match(messages(await project.check(), 'attachments-elsewhere')[0], /name their folder with --attachments\.$/);
  writeFiles(join(project.root, 'backup'), { 'Main-att/plan.zip-dir/1.zip': 'a' });
  writeFiles(join(project.root, 'files'), { 'Main-att/plan.zip-dir/1.zip': 'a', 'K%C3%A4se-att/b-dir/1.bin': 'b' });
  const [{ file, message }] = (await project.build()).problems('attachments-elsewhere');
  assert.is(file, 'files');
  assert.match(message, '"files" seems to hold them');
  assert.equal((await project.build({ attachments: 'files' })).problems(), []);
});

test('there is no such hint for a wiki that has attachments, or needs none', async () => {
  for (const files of [{ 'Main.txt': '[plan.zip]', 'Gone-att/a.zip-dir/1.zip': 'a' }, { 'Main.txt': '[Nowhere]' }]) {
    assert.equal((await built(files)).problems('attachments-elsewhere'), []);
  }
});

test("many links to photos lead to inlineImages, unless the server's settings or the owner have decided", async () => {
  const photos = ['a.jpg', 'b.JPG', 'c.gif'];
  const project = await built({
    'Main.txt': photos.map((name) => `[${name}]`).join(' '),
    ...Object.fromEntries(photos.map((name) => [`Main-att/${name}-dir/1${name.slice(1)}`, 'x'])),
  });
  const inlineImages = JSON.parse(/\[.*\]/.exec(messages(project.result, 'images-not-inline')[0])[0]);
  assert.equal(inlineImages, ['*.png', '*.gif', '*.jpg']);
  await project.build({ inlineImages });
  assert.equal([project.body('Main').match(/<img/g).length, project.problems()], [3, []]);
  assert.equal((await project.write({ 'jspwiki.properties': '' }).build()).problems(), []);
});

test.run();
