import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Project, writeFiles } from '../../support/site.ts';
import { PRIVATE } from './support.ts';

const EXAMPLE = readFileSync('examples/plugins/reading-list.mjs', 'utf8');

/** A project set up as docs/reference/writing-plugins.md says. */
function withExample(markup: string) {
  const site = new Project({
    'Main.txt': markup,
    'Guide+one.txt': 'Short.',
    'Guide+two.txt': 'word '.repeat(500),
    'Guide+three.txt': PRIVATE,
  });
  writeFiles(site.root, {
    'plugins/reading-list.mjs': EXAMPLE,
    'wikigen.config.json': '{ "plugins": ["plugins/reading-list.mjs"] }',
  });
  mkdirSync(join(site.root, 'node_modules'));
  symlinkSync(resolve('.'), join(site.root, 'node_modules/wikigen'), 'junction');
  return site.build();
}

test('the manual shows the example as it is', () => {
  assert.ok(readFileSync('docs/reference/writing-plugins.md', 'utf8').includes(EXAMPLE));
});

test('the example lists published pages, and follows their edits', async () => {
  const site = await withExample("[{ReadingList pages='Guide*'}]");
  assert.is(site.text('Main'), 'Guide one (1 min) Guide two (3 min)');
  await site.write({ 'Guide+one.txt': 'word '.repeat(300) }).build();
  assert.is(site.text('Main'), 'Guide one (2 min) Guide two (3 min)');
});

test('a throw costs one call, and problems have a file and a line', async () => {
  const site = await withExample('Before\n[{ReadingList}]\n[{ReadingList pages=None}]\nafter');
  assert.is(site.text('Main'), 'Before [{ReadingList}] after');
  const thrown = site.problems().find(({ message }) => message.includes('Say which pages'));
  assert.match(thrown.file, 'Main.txt');
  assert.is(thrown.line, 2);
  assert.is(site.problems('empty-reading-list')[0].line, 3);
});

test.run();
