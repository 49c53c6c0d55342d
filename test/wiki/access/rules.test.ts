import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import * as assert from 'uvu/assert';
import { symlink } from '../../support/needs.ts';
import { built, differences, Project } from '../../support/site.ts';
import { test } from '../../support/test.ts';

const isPublished = async (text, options = {}) =>
  (await built({ 'Main.txt': 'x', 'P.txt': text }, options)).page('P') !== undefined;

const OPEN = [
  '[{ALLOW view All}] [{ALLOW edit Ann}]',
  '[{ALLOW VIEW,edit Bob, Anonymous}]',
  '{{{\n[{ALLOW view Ann}]\n}}}',
  '[[{ALLOW view Ann}] and ~[{DENY view Ann}]',
  '[{ALLOW edit Ann}] {{{ ~}}} }}} %%(top:0) 50/%(x) /% [{ALLOW view All}]',
  '[{ALLOW view All}] `[{ALLOW view Ann}]()`',
  '[{AllowList}] and [{Denylist}]',
  'We allow visitors [allow me] and deny nothing.',
];
const CLOSED = [
  'Text first.\n\n{{[{ALLOW view Ann}]}}',
  '[{ALLOW edit Ann}]',
  '[{ALLOW view all}]',
  '[{ALLOW view Authenticated}]',
  '[{ALLOW view All}][{DENY edit Bob}]',
  '[{ALLOW view}]',
  '[{ALLOW read All}]',
  '[{allow view Ann}]',
  '[{ ALLOW view Ann}]',
  '[{ALLOW view Ann]',
  '[ALLOW view Ann]',
  '[unclosed\n[{ALLOW view Ann}]',
  'break\\\\[{ALLOW view Ann}]',
  '`[{ALLOW view Ann}]`',
  '[{If group=Admin\n\n[{ALLOW view Ann}]\n}]',
  '[{ALLOW view Ann}][{If group=Admin\n\n[{ALLOW view All}]\n}]',
  `${'%%a '.repeat(500)}[{ALLOW view Ann}]`,
  // JSPWiki does not reach the second rule.
  '[{ALLOW view Ann}] {{{ ~}}}} [{ALLOW view All}] }}}',
  '[{ALLOW view Ann}] [{never closed\n\n[{ALLOW view All}]',
  '[{ALLOW view Ann}] %%(never closed\n\n[{ALLOW view All}]',
  '[{ALLOW view Ann}] %%small[{ALLOW view All}]',
  '[{ALLOW view Ann}] %%a /%([{ALLOW view All}])',
  '[{ALLOW view Ann}] [{MarkdownPlugin\n\n[{ALLOW view All}]()\n}]',
  '[{ALLOW view Ann}] [{ALLOW view All\u00a0}]',
  '[{ALLOW view Ann}] [{ALLOW\u00a0view All}]',
  // Only JSPWiki reaches this one.
  '%%markdown\n```\n[{ALLOW view Ann}]\n```\n/%',
  '[{\u200bALLOW view Ann}]',
  '[\u2060{AL\u00adLOW view Ann}]',
  '[{\u200bALLOW view All}]',
  '［｛ALLOW view Ann｝］',
  `[{${' '.repeat(20)}ALLOW view Ann}]`,
  '[{Allowed view Ann}]',
];
for (const text of OPEN) test(`open: ${JSON.stringify(text)}`, async () => assert.ok(await isPublished(text)));
for (const text of CLOSED)
  test(`closed: ${JSON.stringify(text.slice(-60))}`, async () => assert.not(await isPublished(text)));

test('a wrong syntax never publishes a private page', async () => {
  for (const syntax of ['jspwiki', 'creole', 'markdown']) {
    for (const rule of [
      '[{ALLOW view Ann}]',
      '[{ALLOW view Ann}]()',
      '<<ALLOW view Ann>>',
      '    [{ALLOW view Ann}]',
      '```\n[{ALLOW view Ann}]',
    ]) {
      assert.not(await isPublished(rule, { syntax }), `${rule} as ${syntax}`);
    }
  }
  assert.ok(
    await isPublished(
      '`[{ALLOW view Ann}]()`\n\n```\n[{ALLOW view Ann}]()\n```\n> ```\n> [{ALLOW view Ann}]()\n> ```\n\\[{ALLOW view Ann}]',
      {
        syntax: 'markdown',
      },
    ),
  );
});

test('in Markdown and Creole too, a rule that JSPWiki passes over opens nothing', async () => {
  const markdown = { syntax: 'markdown' };
  for (const example of [
    '<div>\n[{ALLOW view All}]()\n</div>',
    '<!-- [{ALLOW view All}]() -->',
    '![{ALLOW view All}]()',
    '[{ALLOW view\n\nAll}]()',
    '[{ALLOW view All}]',
  ]) {
    assert.not(await isPublished(`[{ALLOW view Ann}]()\n\n${example}`, markdown), example);
  }
  assert.not(await isPublished('[closed](<{ALLOW view Ann}>)', markdown));
  assert.ok(await isPublished('[{ALLOW edit Ann_Lee}]()\n\n* [{ALLOW view All}]() `[{DENY view Ann}]()`', markdown));
  assert.ok(await isPublished('[{ALLOW view _ann_}]()', { ...markdown, as: '_ann_' }));
  assert.not(await isPublished('[{ALLOW view Ann}]()\n`[{ALLOW view All}]()`'), 'Markdown, read as JSPWiki markup');
  assert.not(await isPublished('<<ALLOW view Ann>> [{x\n<<ALLOW view All>>', { syntax: 'creole' }));
  assert.ok(await isPublished('<<ALLOW edit Ann>> [[Main]] <<ALLOW view All>>', { syntax: 'creole' }));
});

test('the report says which rule JSPWiki may pass over, and spells out what cannot be seen', async () => {
  const site = await built({
    'A.txt': '[{ALLOW view Ann}] [{x\n[{ALLOW view All}]',
    'B.txt': '[{\u200bALLOW view Ann}]',
    'Main.txt': 'x',
  });
  assert.match(site.problems('withheld')[0].message, 'JSPWiki may not count "ALLOW view All" on line 2');
  assert.match(site.problems('bad-access-rule')[0].message, '"<U+200B>ALLOW view Ann"');
});

test('conversion does not turn such a rule into a real one', async () => {
  const site = new Project({
    'Main.txt': 'x',
    'P.txt': '[{ALLOW view Ann}] {{{ ~}}}} [{ALLOW view All}] }}} qzsecret',
  });
  await site.run('convert', 'content', 'converted', '--to', 'markdown');
  await site.build({ wiki: 'converted' });
  assert.ok(site.page('Main'));
  assert.equal(site.filesHolding('qzsecret'), []);
});

test('a rule counts wherever it was added to a file in another encoding', async () => {
  const wide = (text) => Buffer.from(text, 'utf16le');
  const [rule, prose] = ['[{ALLOW view Ann}]\n', 'Some words of prose.\n'.repeat(20)];
  const mixtures = [
    [wide(`\ufeff${prose}`), Buffer.from(rule)],
    [wide(`\ufeff${prose}`).swap16(), Buffer.from(rule.trim())],
    [wide(prose), Buffer.from(` ${rule}`)],
    [wide('\ufeff機密の給与表'), Buffer.from(rule)],
    [Buffer.from(` ${rule}`), wide(prose)],
    [wide(`\ufeff${prose}`), Buffer.from(rule), wide(prose)],
    [wide(`\ufeff${prose}`), Buffer.from('\n'), wide(rule)],
    [Buffer.from(prose), wide(rule)],
  ];
  for (const [at, parts] of mixtures.entries()) assert.not(await isPublished(Buffer.concat(parts)), `mixture ${at}`);
});

const publishedNames = (site) => site.json('api/index.json').pages.map(({ name }) => name);

test('a page is withheld with any page above it', async () => {
  const site = await built(
    {
      'Team.txt': 'x',
      'Team%2FHR.txt': '[{ALLOW view Ann}]',
      'Team%2FHR%2FPay.txt': 'x',
      'team%2Fhr%2F2020%2FBonus.txt': 'x',
      'Team%2FHRM.txt': 'x',
      'Board%2FMinutes.txt': 'x',
    },
    { exclude: ['Board'] },
  );
  assert.equal(publishedNames(site), ['Team', 'Team/HRM']);
  assert.equal(site.problems('unused-pattern'), []);
});

test('a private page closes its folder even if another page has the name, or spells it otherwise', async () => {
  const closed = '---\nprivate: true\n---\n';
  const site = await built({
    'staff/index.md': 'x',
    'staff/README.md': closed,
    'staff/pay.md': 'x',
    'ops.md': 'x',
    'ops/index.md': closed,
    'ops/keys.md': 'x',
    'Big Plan.md': closed,
    'Big-Plan/costs.md': 'x',
  });
  assert.equal(publishedNames(site), ['ops', 'staff']);
});

test('an exclude pattern may be spelt like the file, and a near miss still withholds', async () => {
  const site = new Project({ 'Door+codes.txt': 'x', 'K%C3%A4se.txt': 'x', 'Cat.txt': 'x', 'C++.txt': 'x' });
  const excludedBy = async (pattern) => {
    const names = publishedNames(await site.build({ exclude: [pattern] }));
    return ['C++', 'Cat', 'Door codes', 'Käse'].filter((name) => !names.includes(name)).join();
  };
  for (const pattern of ['Door+codes', 'Door+*', './Door+codes.txt', 'Door%20codes', 'door-codes', 'Door code'])
    assert.is(await excludedBy(pattern), 'Door codes', pattern);
  for (const pattern of ['K%C3%A4se', 'K%E4se.txt']) assert.is(await excludedBy(pattern), 'Käse', pattern);
  assert.is(await excludedBy('C+*'), 'C++');
  assert.is(await excludedBy('*.txt'), '');
});

test('an empty file opens neither its history, its attachments nor the pages below it', async () => {
  const site = await built({
    'Lone.txt': '',
    'Files.txt': '',
    'Files-att/a.txt-dir/1.txt': 'qzsecret',
    'Past.txt': '\ufeff',
    'OLD/Past/1.txt': 'qzsecret',
    'HR.txt': '',
    'HR%2FPay.txt': 'qzsecret',
  });
  assert.equal(site.filesHolding('qzsecret'), []);
  assert.equal(publishedNames(site), ['HR', 'Lone']);
  assert.is(site.problems('withheld').filter(({ message }) => /empty.*line break/.test(message)).length, 3);
  await site.write({ 'Files.txt': '\r\n', 'Past.txt': '\r\n', 'HR.txt': '\n' }).build();
  assert.equal(publishedNames(site), ['Files', 'HR', 'HR/Pay', 'Lone', 'Past']);
});

test('a text that is too large to read is left out, whether old or current', async () => {
  const site = new Project({ 'Main.txt': 'x', 'OLD/Main/1.txt': 'qzhuge', 'Big.txt': 'qzhuge', 'Big%2FPart.txt': 'x' });
  for (const file of ['OLD/Main/1.txt', 'Big.txt']) truncateSync(join(site.wiki, file), 90_000_000);
  await site.build();
  assert.equal(publishedNames(site), ['Main']);
  assert.equal(site.filesHolding('qzhuge'), []);
  assert.equal(
    site.problems('limit-exceeded').map(({ file }) => file),
    ['content/Big.txt', 'content/OLD/Main/1.txt'],
  );
});

test("a withheld page's alias does not take a published alias from its target by the plural", async () => {
  const site = await built({
    'Plan.txt': 'x',
    'Roadmap.txt': '[{SET alias=Plans}]',
    'Secret.txt': "[{ALLOW view Ann}] [{Alias name='Plans'}]",
  });
  assert.equal(site.json('api/index.json').aliases, [{ name: 'Roadmap', url: 'wiki/Roadmap.html', target: 'Plan' }]);
});

test('a doubtful rule is reported, and only administrators get past it', async () => {
  const site = await built({ 'Main.txt': 'x', 'P.txt': '\n[{DENY view Bob}]' }, { as: 'Bob' });
  assert.equal(
    site.problems('bad-access-rule').map(({ file, line }) => [file, line]),
    [['content/P.txt', 2]],
  );
  assert.not(site.page('P'));
  assert.ok((await site.build({ roles: ['Admin'] })).page('P'));
});

test('a withheld page looks exactly like a missing one', async () => {
  const shared = {
    'Main.txt':
      '[{ALLOW view All}] [Secret] [Secret/a.txt] [Pointer] [{InsertPage page=Secret}] [{Index}] [{$totalpages}]',
    'SECRET2.txt': 'x',
  };
  const hidden = {
    'Secret.txt': "[{ALLOW view Ann}] [Main] [Wish] [{Alias name='Hush'}] [{Tag Covert}]",
    // It differs from SECRET2 only in case. The escape keeps the two files apart on a disk that ignores case.
    'Secret%32.txt': '[{ALLOW view Ann}]',
    'Secret%2Fchild.txt': 'governed by its parent',
    'Secret-att/a.txt-dir/1.txt': 'x',
    'Pointer.txt': '[{SET alias=Hush}]',
    'LeftMenu.txt': '[{ALLOW view Ann}] menu',
  };
  const dates = { 'Main.txt': '2010-01-01', 'SECRET2.txt': '2010-01-02' };
  const options = { baseUrl: 'https://example.org/' };
  const [without, withheld] = [
    await new Project(shared).date(dates).build(options),
    await new Project({ ...shared, ...hidden }).date(dates).build(options),
  ];
  assert.equal(differences(without.out, withheld.out), []);
  assert.is(withheld.result.withheld, 5);
});

test('an old version with rules of its own is withheld with its author and note, and the diff steps over it', async () => {
  const site = await built({
    'P.txt': 'line\nthird',
    'OLD/P/1.txt': 'line\nfirst',
    'OLD/P/2.txt': '[{ALLOW view Ann}]\nqzsecret',
    'OLD/P/page.properties': '1.author=Ann\n2.author=Qzauthor\n2.changenote=Qzname ==> P\n3.author=Cy\n',
  });
  assert.equal(
    site.page('P').versions.map(({ version }) => version),
    [1, 3],
  );
  assert.equal(
    ['qzsecret', 'qzauthor', 'qzname'].flatMap((word) => site.filesHolding(word)),
    [],
  );
  assert.match(site.read('history/P/3.html'), /first/);
  assert.is(site.problems('withheld-version')[0].file, 'content/OLD/P/2.txt');
});

test('the rules of a shadowed file protect the history that it shares', async () => {
  const site = await built({
    'Main.txt': 'x',
    'P.md': 'open',
    'P.txt': '[{ALLOW view Ann}]',
    'OLD/P/1.txt': 'qzearly',
  });
  assert.equal(site.filesHolding('qzearly'), []);
});

test('include and exclude withhold as a rule does', async () => {
  const files = {
    'Docs one.txt': "[{Alias name='DocsDraftQz'}]",
    'Docs draft.txt': 'qzdraft',
    'Other.txt': 'qzother',
    'DocsTo.txt': '[{SET alias=Other}]',
  };
  const site = await built(files, { include: ['Docs*'], exclude: ['*draft*'] });
  assert.equal(
    site.json('api/index.json').pages.map(({ name }) => name),
    ['Docs one'],
  );
  assert.equal(site.json('api/index.json').aliases, []);
  assert.equal(
    ['qzdraft', 'qzother'].flatMap((word) => site.filesHolding(word)),
    [],
  );
});

test('addresses can be masked, in change notes too', async () => {
  const site = await built(
    {
      'P.txt': '[{RecentChanges}]',
      'OLD/P/1.txt': 'x',
      'OLD/P/page.properties':
        '1.author=192.0.2.17\n2.author=2001\\:db8\\:0\\:0\\:0\\:0\\:0\\:1%0\n2.changenote=Undo 192.0.2.17\n',
      'P-att/a.txt-dir/1.txt': 'x',
      'P-att/a.txt-dir/attachment.properties': '1.author=192.0.2.1\n',
    },
    { maskAddresses: true, baseUrl: 'https://example.org/' },
  );
  assert.equal(
    ['192.0.2', '2001:db8'].flatMap((word) => site.filesHolding(word)),
    [],
  );
  assert.is(site.page('P').versions[1].changeNote, 'Undo anonymous');
});

test('check says which rule withheld each page, and warns of If bodies', async () => {
  const site = new Project({
    'Main.txt': '\n[{If group=Staff\n\nfor staff\n}]',
    'A.txt': '\n\n[{ALLOW view Ann}]',
    'B.txt': 'x',
    'C.txt': '[{SET alias=A}]',
  });
  const { problems } = await site.check({ exclude: ['B'] });
  assert.equal(
    problems.map(({ file, line, code }) => `${file}:${line} ${code}`),
    [
      'content/A.txt:3 withheld',
      'content/B.txt:null withheld',
      'content/C.txt:null withheld',
      'content/Main.txt:2 if-body-published',
    ],
  );
  for (const [at, reason] of ['"ALLOW view Ann"', 'exclude pattern "B"', 'alias of a withheld page'].entries())
    assert.match(problems[at].message, reason);
});

test('past a limit, whatever reads as a rule counts, and none can open the page', async () => {
  const tooDeep = '%%a '.repeat(300);
  assert.not(await isPublished(`~~~~~~\n[{ALLOW view Admin}]\n~~~~~~\n${tooDeep}`));
  assert.not(await isPublished(`[{ALLOW view Admin}]\n{{{ [{ALLOW view All}] }}}\n${tooDeep}`));
  assert.ok(await isPublished(`[{ALLOW view All}]\n${tooDeep}`));
});

test('no link inside the wiki gets round a rule or a pattern', async () => {
  const site = new Project({
    'Main.txt': 'x',
    'Secret.txt': '[{ALLOW view Admin}] hushword',
    'OLD/Secret/1.txt': 'hushword',
    'Draft.txt': 'hushword',
    'passwords.xml': 'hushword',
    'Main-att/a.txt-dir/attachment.properties': '',
  });
  const links = {
    'Users.txt': 'passwords.xml',
    'Earlier.txt': 'OLD/Secret/1.txt',
    'Twin.txt': 'Secret.txt',
    'Copy.txt': 'Draft.txt',
    'Main-att/a.txt-dir/1.txt': 'Secret.txt',
    'OLD/Main': 'OLD/Secret',
  };
  for (const [name, target] of Object.entries(links)) symlink(join(site.wiki, target), join(site.wiki, name));
  await site.build({ exclude: ['Draft'] });
  assert.equal(site.filesHolding('hushword'), []);
  assert.is(site.problems('outside-link').length, 4);
});

test("declaring a withheld page's alias does not publish its boilerplate", async () => {
  const boilerplate = (page) =>
    `[${page}].\n----\nhushword\n%%warning\nDo Not Edit!  This alias page created by the AliasPlugin invocation on the page [${page}].\n[{SET alias=${page}}]\n%%`;
  for (const named of ['Merger', 'Deal']) {
    const site = await built({
      'Main.txt': "[{Alias name='Plan'}]",
      'Merger.txt': "[{ALLOW view Admin}] [{Alias name='Plan' extraBody='hushword'}]",
      'Merger.properties': 'changenote=Deal ==> Merger',
      'Plan.txt': boilerplate(named),
    });
    assert.equal([...site.filesHolding('hushword'), ...site.filesHolding('Merger')], []);
  }
});

test("a withheld page does not take a published page's former name", async () => {
  const site = new Project({
    'Main.txt': '[Old]',
    'Open.txt': 'x',
    'Open.properties': 'changenote=Old ==> Open',
    'Secret.txt': '[{ALLOW view Admin}]',
    'Secret.properties': 'changenote=Old ==> Secret',
  }).date({ 'Open.txt': '2007-01-01', 'Secret.txt': '2008-01-01' });
  assert.match((await site.build()).body('Main'), 'wiki/Open.html');
});

test('a weblog entry does not take its time from a withheld version', async () => {
  const site = new Project({
    'Main.txt': '[{WeblogPlugin days=all}]',
    'Main_blogentry_010120_1.txt': '! News',
    'OLD/Main_blogentry_010120_1/1.txt': '[{ALLOW view Admin}]',
  }).date({
    'OLD/Main_blogentry_010120_1/1.txt': '2020-01-01T03:47Z',
    'Main_blogentry_010120_1.txt': '2020-01-01T09:15Z',
  });
  assert.match((await site.build()).body('Main'), '09:15');
  assert.equal(site.filesHolding('03:47'), []);
});

test("without history, an old version's address is still masked in the latest note", async () => {
  const files = {
    'Main.txt': 'c',
    'OLD/Main/1.txt': 'a',
    'OLD/Main/2.txt': 'b',
    'OLD/Main/page.properties': '1.author=Ann\n2.author=192.0.2.7\n3.author=Ann\n3.changenote=revert 192.0.2.7',
  };
  const site = await built(files, { history: 'none', maskAddresses: true });
  assert.is(site.page('Main').versions[0].changeNote, 'revert anonymous');
});

test('a pattern or a front page that names no page is reported', async () => {
  const site = await built({ 'Home.txt': 'x', 'Draft.txt': 'x' }, { exclude: ['Draft', 'Privat*'], frontPage: 'Hom' });
  assert.equal(
    site.problems('unused-pattern').map(({ message }) => message),
    ['The exclude pattern "Privat*" matches no page.'],
  );
  assert.is(site.problems('no-front-page').length, 1);
});

test.run();
