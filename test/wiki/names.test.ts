import * as assert from 'uvu/assert';
import { pageFileName } from '../../src/repository/layouts/jspwiki-files.ts';
import { need } from '../support/needs.ts';
import { built } from '../support/site.ts';
import { test } from '../support/test.ts';

const pages = (...names) => Object.fromEntries(names.map((name) => [`${pageFileName(name)}.txt`, 'Text.']));

/** The page that each link leads to, or null. */
async function follow(links, files, options = {}) {
  const site = await built({ ...files, 'Links.txt': links.map((link) => `[${link}]`).join(' ') }, options);
  const byUrl = new Map(site.json('api/index.json').pages.map(({ name, url }) => [`../${url}`, name]));
  return [...site.body('Links').matchAll(/<a class="\w+"(?: href="([^"#]*))?/g)].map(
    ([, href]) => byUrl.get(href) ?? null,
  );
}

const boilerplate = (target, space = ' ') =>
  `[${target}].  Head\n----\nBody\n%%warning\nDo Not${space}Edit!  This alias page created by the AliasPlugin invocation on the page [${target}].\n[{SET alias=${target}}]\n%%\n`;
const aliasesOf = (site) =>
  Object.fromEntries(site.json('api/index.json').aliases.map(({ name, target }) => [name, target]));

test('loose links ignore case, spaces and a final s, but not punctuation', async () => {
  const files = pages('Moon phase', 'C', 'C++', 'C#', 'Straße', 'Plan(B)', 'TCP/IP', 'Note: later');
  assert.equal(
    await follow(
      ['MOONPHASES', 'c++', 'c', 'C#', 'STRASSE', 'plan (b)', 'TCP/IP', 'note: Later', 'Moon-phase!x'],
      files,
    ),
    ['Moon phase', 'C++', 'C', 'C#', 'Straße', 'Plan(B)', 'TCP/IP', 'Note: later', null],
  );
});

test("--names jspwiki tries JSPWiki's order alone", async () => {
  const files = pages('Star Chart', 'DarkSites', 'lower');
  assert.equal(await follow(['star chart', 'star Chart', 'dark site', 'lower'], files, { names: 'jspwiki' }), [
    null,
    'Star Chart',
    'DarkSites',
    null,
  ]);
});

test('pages that share a normal form are all reachable, and reported', async () => {
  need('case-sensitive-disk');
  const files = pages('Mars', 'MARS', 'Ma rs');
  assert.equal(await follow(['Mars', 'MARS', 'Ma rs', 'mARs'], files), ['Mars', 'MARS', 'Ma rs', 'MARS']);
  assert.is((await built(files)).problems('name-clash').length, 2);
});

test('slugs are readable, fit any file system and are unique ignoring case', async () => {
  need('case-sensitive-disk');
  need('posix');
  const names = [
    'Apple',
    'APPLE',
    'a b',
    'a-b',
    'C++',
    'R&D?',
    '100%',
    'CON',
    'nul.txt',
    'End.',
    '..',
    '../../up',
    '日本 語',
    '界'.repeat(27),
    'x'.repeat(240),
    '_a',
    '???',
  ];
  const site = await built(pages(...names));
  const slugs = names.map((name) => site.page(name).url.slice('wiki/'.length, -'.html'.length));
  assert.is(new Set(slugs.map((slug) => slug.toLowerCase())).size, names.length);
  for (const slug of slugs) {
    assert.not.match(slug, /[%+#&? /\\:*"<>|]|^[._]|\.$|^(?:con|nul)(?:\.|$)/i);
    assert.ok(Buffer.byteLength(slug) <= 120);
  }
  assert.equal([slugs[3], slugs[4], slugs[12]], ['a-b', 'C-plus-plus', '日本-語']);
});

test('aliases come from the plugin, SET and renames, and chains collapse', async () => {
  const files = {
    'Sun.txt': "[{Alias name='Sol, Helios'}]",
    'OLD/Sun/1.txt': 'x',
    'OLD/Sun/2.txt': 'x',
    'OLD/Sun/page.properties':
      '1.author=A\n2.author=A\n2.changenote=Star ==> Our star\n3.author=A\n3.changenote=Our star ==> Sun\n',
    'Daystar.txt': "Text first.\n[{SET alias='sol'}]",
    'Referrer.txt': '[Sun]',
    'Referrer.properties': 'author=A\nchangenote=Elsewhere ==> Sun\n',
  };
  const site = await built(files);
  assert.equal(aliasesOf(site), { Daystar: 'Sun', Helios: 'Sun', 'Our star': 'Sun', Sol: 'Sun', Star: 'Sun' });
  assert.equal(site.page('Sun').backlinks, ['Daystar', 'Helios', 'Our star', 'Referrer', 'Sol', 'Star']);
  assert.is(site.page('Daystar'), undefined);
  assert.match(site.read('history/Daystar/1.html'), 'Text first.');
  assert.equal(await follow(['daystar', 'Stars'], files), ['Sun', 'Sun']);
});

test('boilerplate is an alias whatever its white space, and a declaration beats a stale one', async () => {
  const site = await built({
    'Sun.txt': "[{Alias name='Stale,Fresh' extraHeader='Declared head' extraBody='Declared body'}]",
    'Stale.txt': boilerplate('Former', '\n  '),
    'Lone.txt': boilerplate('Sun'),
  });
  assert.equal(aliasesOf(site), { Fresh: 'Sun', Lone: 'Sun', Stale: 'Sun' });
  assert.match(site.read('wiki/Lone.html'), /Head.*Body/s);
  assert.not.match(site.read('wiki/Lone.html'), 'Do Not');
  assert.match(site.read('wiki/Stale.html'), /Declared head.*Declared body/s);
  assert.equal(site.problems(), []);
});

test('a real page beats an alias, and cycles and missing targets stay pages', async () => {
  const site = await built({
    'A.txt': "[{Alias name='real one, Shared'}]",
    'B.txt': "[{Alias name='Shared'}]",
    'RealOne.txt': 'Real.',
    'Tick.txt': '[{SET alias=Tock}]',
    'Tock.txt': '[{SET alias=Tick}]',
    'Into.txt': '[{SET alias=Tick}]',
    'Lost.txt': '\n[{SET alias=Nowhere}]',
  });
  assert.equal(aliasesOf(site), { Into: 'Tick', Shared: 'A' });
  assert.equal(
    site.problems().map(({ file, line, code }) => `${file}:${line} ${code}`),
    [
      'A.txt:1 alias-clash',
      'B.txt:1 alias-clash',
      'Lost.txt:2 alias-target-missing',
      'Tick.txt:1 alias-cycle',
      'Tock.txt:1 alias-cycle',
    ].map((rest) => `content/${rest}`),
  );
});

test("links to the wiki's former address become local", async () => {
  const former = 'http://old.example.org/w/';
  const targets = [
    'Wiki.jsp?page=Our+sun#part',
    'wiki/Our%20sun',
    'attach/Our%20sun/a.txt',
    'PageInfo.jsp?page=Our+sun',
    'Wiki.jsp?page=Gone',
  ];
  const links = [
    ...targets.map((target) => former + target),
    'https://old.example.org/w',
    'http://old.example.org/www',
  ];
  const site = await built(
    { 'Our+sun.txt': 'x', 'Our+sun-att/a.txt-dir/1.txt': 'x', 'Main.txt': links.map((link) => `[${link}]`).join(' ') },
    { formerUrls: [former] },
  );
  assert.equal(
    [...site.body('Main').matchAll(/href="([^"]*)"/g)].map(([, href]) => href),
    [
      '../wiki/Our-sun.html#part',
      '../wiki/Our-sun.html',
      '../attach/Our-sun/a.txt',
      '../history/Our-sun/index.html',
      `${former}Wiki.jsp?page=Gone`,
      '../wiki/Main.html',
      'http://old.example.org/www',
    ],
  );
});

test.run();
