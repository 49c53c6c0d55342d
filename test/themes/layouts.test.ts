import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { translator } from '../../src/support/translate.ts';
import { sizeOf } from '../../themes/default/layouts/parts.ts';
import { built, Project } from '../support/site.ts';
import { WIKI } from './support.ts';

const words = (markup: string) => markup.replace(/<[^>]*>/g, '');
const part = (markup: string, tag: string) => new RegExp(`<${tag}\\b.*</${tag}>`, 's').exec(markup)[0];
const pages = (count: number, text: (at: number) => string) =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => [`Page${at}.txt`, text(at)]));

for (const theme of ['default', 'plain']) {
  test(`${theme}: the wiki's own menus frame every page, and the site-wide lists stay within reach`, async () => {
    const project = await built(WIKI, { theme });
    for (const url of ['wiki/Lonely.html', 'history/Main/1.html', 'special/pages.html']) {
      for (const text of ['Unwritten', 'Open on Fridays', 'dome is closed', 'Club house', 'Further', 'the members']) {
        assert.match(project.read(url), text);
      }
      for (const list of ['pages', 'changes', 'tags']) {
        assert.match(project.read(url), `special/${list}.html"`);
      }
    }
  });
}

test('a wiki without menus lists its page, in a small frame', async () => {
  const page = (await built({ 'Main.txt': 'Hello' })).read('wiki/Main.html');
  assert.match(page, '<a href="../wiki/Main.html" aria-current="page">Main</a>');
  assert.ok(part(page, 'body').length < 1500);
});

test('a page tells who last changed it, and lists its attachments, aliases and neighbours', async () => {
  const project = await built(WIKI);
  const [main, guide] = ['Main', 'Guide'].map((name) => part(project.read(`wiki/${name}.html`), 'article'));
  assert.match(words(main), /Last changed by Bob Ray.*Version 2.*Attachments\s*notes\.txt 6 B/s);
  assert.match(words(guide), /Also known as Handbook.*Linked from.*Main.*Links to\s*Main/s);
});

test('an alias shows its header and body, and links to the true page', async () => {
  const alias = part((await built(WIKI)).read('wiki/Handbook.html'), 'main');
  assert.match(words(alias), /another name for Guide.*Renamed in May.*Update your bookmarks/s);
  assert.match(alias, 'href="../wiki/Guide.html"');
});

test('a long list of backlinks is left to the history page, or folded where there is none', async () => {
  const project = new Project({ 'Main.txt': 'Hub', ...pages(120, () => '[Main]') });
  const backlinks = () =>
    project
      .read('wiki/Main.html')
      .split('page-neighbours')[1]
      .match(/wiki\/Page\d+\.html/g).length;
  await project.build();
  assert.is(backlinks(), 8);
  assert.match(project.read('wiki/Main.html'), '<a href="../history/Main/index.html">112 more</a>');
  await project.build({ history: 'none' });
  assert.is(backlinks(), 120);
});

test('recent changes are grouped by day in UTC, newest first', async () => {
  const project = new Project({ 'A.txt': 'a', 'B.txt': 'b', 'C.txt': 'c' });
  project.date({ 'A.txt': '2020-03-01T23:50Z', 'B.txt': '2020-03-02T00:10Z', 'C.txt': '2020-03-01T08:00Z' });
  const list = words(part((await project.build()).read('special/changes.html'), 'main'));
  assert.match(list, /2020-03-02\s*00:10B.*2020-03-01\s*23:50A.*08:00C/s);
});

test('following "Next" through a long index reaches every page once', async () => {
  const project = await built(pages(1400, String), { history: 'none' });
  const listed = [];
  let parts = 0;
  for (let url = 'special/pages.html'; url; parts++) {
    listed.push(...project.read(url).match(/wiki\/Page\d+\.html/g));
    url = /rel="next" href="\.\.\/([^"]+)"/.exec(project.read(url))?.[1];
  }
  assert.ok(parts > 1);
  assert.equal([listed.length, new Set(listed).size], [1400, 1400]);
});

test('names, authors and notes stay text', async () => {
  const project = await built({
    'a%3Cxmp%3E.txt': '!!!One <xmp>\n!!!Two\n[b<xmp>]',
    'a%3Cxmp%3E.properties': 'author=<xmp>\nchangenote=<xmp>\n',
  });
  assert.match(project.read('special/changes.html'), 'a&lt;xmp&gt;');
  assert.equal(
    project.filesHolding('<xmp').filter((name) => name.endsWith('.html')),
    [],
  );
});

test('sizes change unit before they would round up to a thousand', () => {
  assert.equal(
    [999, 1000, 999_949, 999_950, 2.5e9].map((bytes) => sizeOf(bytes, translator({}))),
    ['999 B', '1.0 kB', '999.9 kB', '1.0 MB', '2.5 GB'],
  );
});

test.run();
