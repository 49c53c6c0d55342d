import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { writeFiles } from '../support/site.ts';
import { builtWith, configured } from './support.ts';

const WIKI = { 'Main.txt': '__Hello__', 'Q%26A+night.txt': 'Ask', 'Q%26A+night.properties': 'author=Ann\n' };
const LOGO = '<svg xmlns="http://www.w3.org/2000/svg"/>';

/** The manual's own examples are what is tested. */
const example = (language: string) =>
  new RegExp(`\`\`\`${language}\\n(.*?)\`\`\``, 's').exec(readFileSync('docs/reference/themes.md', 'utf8'))[1];

test('title, logo, language, phrases and the edit link need only configuration', async () => {
  const beside = { 'logo.svg': LOGO, 'extra.css': example('css') };
  const project = await configured(WIKI, JSON.parse(example('json')), beside);
  const page = project.read(project.page('Q&A night').url);
  assert.match(page, '<html lang="de" dir="ltr"');
  assert.match(page, '<title>Q&amp;A night &middot; Sternwarte</title>');
  assert.is(project.read(/<img src="\.\.\/([^"?]+)/.exec(page)[1]), LOGO);
  assert.match(page, '>Letzte Änderungen</a>');
  assert.match(page, 'href="https://github.com/example/wiki/edit/main/content/Q%2526A%2Bnight.txt"');
});

test('a translation may reorder values, and is text', async () => {
  const project = await configured(WIKI, { strings: { 'Last changed by {0} on {1}': '{1} <von> {0}' } });
  await project.date({ 'Q%26A+night.txt': '2020-03-01T08:00Z', 'Q%26A+night.properties': '2020-03-01T08:00Z' }).build();
  assert.match(project.read(project.page('Q&A night').url), /08:00<\/time> &lt;von&gt; <bdi><a [^>]+>Ann</);
});

test('a theme folder replaces one layout, escaped by default, and keeps the rest', async () => {
  const project = await builtWith(WIKI, { 'my-theme/layouts.js': example('js') }, { theme: 'my-theme' });
  assert.match(project.read(project.page('Q&A night').url), '<h1>Q&amp;A night</h1>');
  assert.match(project.body('Main'), /<(b|strong)>Hello</);
  assert.match(project.read('wiki/Main.html'), 'Skip to content');
  assert.match(project.read('history/Main/index.html'), 'Versions');
});

test("a theme folder's shell frames the built-in layouts, and a change to it is rebuilt", async () => {
  const shell = (mark: string) => ({
    'my-theme/layouts.js': `export default { shell: ({ content }, kit) => kit.html\`<p>${mark}</p>\${content}\` };`,
  });
  const project = await builtWith(WIKI, shell('first'), { theme: 'my-theme' });
  assert.match(project.read('special/pages.html'), /^<p>first<\/p><h1>/);
  writeFiles(project.root, shell('second'));
  assert.is((await project.run('build', '--theme', 'my-theme')).status, 0);
  assert.match(project.read('history/Main/1.html'), /^<p>second<\/p>/);
});

test('a theme folder replaces and adds assets, and its layouts load them by name', async () => {
  const theme = {
    'my-theme/assets/site.css': 'body { margin: 0 }',
    'my-theme/assets/stars.js': 'console.log("stars")',
    'my-theme/assets/fonts/text.woff2': 'font',
    'my-theme/layouts.js': `export default { page({ body }, kit) {
      kit.use('stars');
      return kit.layouts.shell({ title: 'Stars', content: body.html }, kit);
    } };`,
  };
  const project = await builtWith(WIKI, theme, { theme: 'my-theme' });
  assert.is(project.read('assets/site.css'), 'body { margin: 0 }');
  assert.is(project.read('assets/fonts/text.woff2'), 'font');
  assert.ok(project.has('assets/site.js'));
  assert.match(project.read('wiki/Main.html'), 'src="../assets/stars.js');
  assert.not.match(project.read('special/pages.html'), 'stars.js');
});

test.run();
