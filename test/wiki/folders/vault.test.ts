// What Obsidian and Gollum read in their own way.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { built } from '../../support/site.ts';

const vault = (files, settings = '{}') => built({ '.obsidian/app.json': settings, ...files });
const PIXEL = 'data:image/gif;base64,R0lGODlhAQABAAAAACw=';

test('in a vault #tea/green is a tag, and what only looks like one is text', async () => {
  const prose = 'C# and #1984 and a#b and `#code` and \\#escaped and [#label](https://a.org/#part)';
  const site = await vault({ 'Home.md': `## Drinks #list\n\nA #tea/green, **#hot**. ${prose}` });
  assert.equal(site.body('Home').match(/(?<=rel="tag"[^>]*>)[^<]+/g), ['#list', '#tea/green', '#hot']);
  assert.match(site.body('Home'), 'id="drinks-list"');
  assert.match(site.text('Home'), 'C# and #1984 and a#b and #code and #escaped and #label');
});

test('a vault’s spellings stay prose in any other folder', async () => {
  const site = await built({ 'Home.md': '---\nup: "[[A]]"\n---\n#include\n^[a-z] ![250](a.png)', 'a.png': 'x' });
  assert.match(site.body('Home'), /^<p>#include\n\^\[a-z\] <img [^>]*alt="250"/);
});

test('a line end is a break unless the vault says otherwise', async () => {
  assert.is((await vault({ 'Home.md': 'a\nb' })).body('Home'), '<p>a<br>b</p>');
  assert.is((await vault({ 'Home.md': 'a\nb' }, '{ "strictLineBreaks": true }')).body('Home'), '<p>a\nb</p>');
});

test('a link in a property is shown and counts, but is not embedded with the page', async () => {
  const note = '---\nup: "[[Parent]]"\nsee: ["[[Home|Start]]", tea]\nrating: 5\n---\n# The note\nText';
  const site = await vault({ 'Home.md': '![[Note]]', 'Parent.md': 'x', 'Note.md': note });
  assert.is(site.text('Note'), 'up Parent see Start, tea Text');
  assert.equal(site.page('Parent').backlinks, ['Note']);
  assert.not.match(site.body('Home'), 'Parent');
});

test('footnotes are numbered in order, with those that are written in place', async () => {
  const files = { 'Home.md': 'a^[one *[[Home]]*] b[^x] c^[three]\n\n[^x]: two' };
  assert.is((await vault(files)).text('Home'), 'a[1] b[2] c[3] [1] one Home [2] two [3] three');
  assert.match((await built(files, { layout: 'jspwiki', syntax: 'markdown' })).text('Home'), '[#1] two');
});

test('the image syntax embeds a page or a PDF, sizes an image, and links to a video elsewhere', async () => {
  const video = 'https://www.youtube.com/watch?v=abc';
  const text = `![](The%20other.md#Part)\n\n![250](a.png)\n\n![[a.pdf#page=2]]\n\n![](${video})\n\n![](${PIXEL})\n\n![](data:image/svg+xml;base64,QZQZ)`;
  const site = await vault({ 'Home.md': text, 'The other.md': 'Above\n\n## Part\nBelow', 'a.png': 'x', 'a.pdf': 'x' });
  const body = site.body('Home');
  assert.match(site.text('Home'), /^Part Below/);
  assert.match(body, '<img width="250" src="../files/a.png" alt=""');
  assert.match(body, '<div class="embedded-pdf"><a class="attachment" href="../files/a.pdf#page=2">');
  assert.match(body, `<a class="external" href="${video}">${video}</a>`);
  assert.match(body, `<img src="${PIXEL}"`);
  assert.not.match(body, 'QZQZ');
});

test('a frame that is removed leaves a link', async () => {
  const site = await built({
    'Home.md': '<iframe title="A map" src="https://a.org/?a&amp;b"></iframe>\n\nb <iframe src=https://b.org></iframe>',
  });
  assert.equal(site.body('Home').match(/<a .*?<\/a>|<iframe/g), [
    '<a href="https://a.org/?a&amp;b">A map</a>',
    '<a href="https://b.org">https://b.org</a>',
  ]);
});

test('what follows a removed frame keeps its end tag', async () => {
  for (const frameOrigins of [[], ['https://b.org']]) {
    const site = await built({ 'Home.md': '<iframe src="https://a.org"></iframe>\n\n> a\n\nb' }, { frameOrigins });
    assert.match(site.body('Home'), '<blockquote><p>a</p></blockquote><p>b</p>');
    assert.not.match(site.body('Home'), 'frame');
  }
});

test('a path of headings leads to the one under the other, in a link and an embed', async () => {
  const source = '## Seasons\n### Spring\nflowers\n## Moons\n### Spring\ntide';
  const site = await vault({
    'Home.md': '[[Src#Moons#Spring]] [[Src#Suns#Spring]]\n\n![[Src#Moons#Spring]]',
    'Src.md': source,
  });
  assert.match(site.body('Home'), /^<p><a class="wikipage" href="[^"]*Src.html#spring-1"/);
  assert.match(site.text('Home'), 'Spring tide');
  assert.is(site.problems('dead-section').length, 1);
});

test('an image wins over a note that is named after it', async () => {
  const site = await vault({ 'Home.md': '![[map.png]] [[map.png.md]]', 'map.png.md': 'x', 'img/map.png': 'x' });
  assert.match(site.body('Home'), /<img src="..\/files\/img\/map.png".*class="wikipage"/);
});

test('an id at the end of a call-out stands for all of it', async () => {
  const box = (name, end) => `> [!tip] ${name}\n> one\n>\n> two${end}^${name}`;
  const source = [box('a', ' '), box('b', '\n'), box('c', '\n\n'), box('d', '\n>\n> ')].join('\n\n');
  const site = await vault({ 'Home.md': [...'abcd'].map((id) => `![[Src#^${id}]]`).join('\n\n'), 'Src.md': source });
  assert.is(site.text('Home'), [...'abcd'].map((id) => `${id} one two Src`).join(' '));
});

test('only what an embed shows counts against the size limit', async () => {
  const ids = Array.from({ length: 300 }, (_, at) => at);
  const site = await vault({
    'Home.md': ids.map((id) => `![[Src#^b${id}]]`).join('\n\n'),
    'Bomb.md': '![[Src]]\n\n'.repeat(300),
    'Src.md': ids.map((id) => `${'word '.repeat(20)}n${id} ^b${id}`).join('\n\n'),
  });
  assert.match(site.text('Home'), 'n299');
  assert.equal(
    site.problems('limit-exceeded').map(({ file }) => file),
    ['content/Bomb.md'],
  );
});

test('Gollum’s escape, table of contents and macros', async () => {
  const site = await built({
    'Home.md': "'[[Not a link]] '[[A]]' l'[[A]] '<<Note(x)>> a<<B(c)>>d",
    'A.md': '[[_TOC_|levels = 1]]\n\n## One\n### Deep\n## Two',
    'B.md': '<<GlobalTOC()>>\n\n<<Warn("Hot, very")>>\n\n<<Series("x")>>',
    'sub/C.md': '<<Navigation("Here")>>',
  });
  assert.is(site.text('Home'), "[[Not a link]] 'A' l'A &lt;&lt;Note(x)&gt;&gt; a&lt;&lt;B(c)&gt;&gt;d");
  assert.match(site.text('A'), /^Table of Contents One Two One/);
  assert.match(site.text('B'), /^Table of Contents A B Home C .*Hot, very/);
  assert.is(site.text('sub/C'), 'Here C');
  assert.equal(
    site.problems('unknown-plugin').map(({ line }) => line),
    [5],
  );
});

test('a Logseq graph is named as unsupported, shows its own markup as source, and keeps back what Logseq does', async () => {
  const id = '63b5a4f1-0000-4000-8000-123456789abc';
  const site = await built({
    'logseq/config.edn': '{;; :hidden ["pages"]\n :hidden ["/archive"]\n :publishing/all-pages-public? true}',
    'logseq/bak/pages/A/1.md': 'qzsecret',
    'archive/B.md': 'qzsecret',
    'pages/A.md': `public:: true\n\n- See ((${id})) or std::map\n  id:: 1\n  - {{query todo}}`,
    'pages/C.md': '- open',
    'pages/D.md': 'public:: false\n\n- qzsecret',
  });
  assert.is(site.problems('unsupported-generator').length, 1);
  assert.equal(
    site.problems('unread-outline').map(({ line }) => line),
    [1, 3, 4, 5],
  );
  assert.equal(site.body('pages/A').match(/(?<=data-problem>)[^<]+/g), [
    'public:: true',
    `((${id}))`,
    'id:: 1',
    '{{query todo}}',
  ]);
  assert.equal([site.text('pages/C'), site.filesHolding('qzsecret')], ['open', []]);
});

test.run();
