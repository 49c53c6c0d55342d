import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as assert from 'uvu/assert';
import { clone, commit, original } from '../../repository/git-support.ts';
import { watching } from '../../rpc/support.ts';
import { need, symlink } from '../../support/needs.ts';
import { differences, Project, readFiles, tempFolder } from '../../support/site.ts';
import { test } from '../../support/test.ts';
import { codesOf, MockWiki, SAMPLE_MAIN, sampleWiki, savedOnce, versionsOf } from './mock-wiki.ts';

const read = (project, file) => readFileSync(join(project.wiki, file), 'utf8');

test('a pull from wikigen watch builds to the same pages, versions, authors and dates', async () => {
  const source = original()
    .write({ 'OLD/Main/2.txt': '', 'Undated.txt': 'x', 'A%2FB.txt': 'slash' })
    .date({ 'OLD/Main/2.txt': '2007-02-01', 'Undated.txt': '1970-01-01' })
    .date({ 'K%C3%A4se+2.txt': '2007-06-01', 'A%2FB.txt': '2007-07-01' });
  const copy = new Project();
  await watching(source, async (url) => {
    const { status, stdout, stderr } = await copy.run('pull', url, 'content');
    assert.is(status, 0);
    assert.match(stdout, 'Pulled 4 pages, 6 versions, 1 attachment');
    assert.match(stderr, 'change notes and old versions of attachments may be missing');
    assert.match((await copy.run('pull', `${url}RPCU`, 'content', '--full')).stdout, 'Nothing new');
    const restored = await copy.remove('Undated.txt').run('pull', `${url}wiki/Main`, 'content', '--full');
    assert.match(restored.stdout, 'Pulled 1 page, 1 version');
  });
  assert.equal((await copy.build()).json('api/index.json'), source.json('api/index.json'));
  assert.equal(copy.page('Main').versions, source.page('Main').versions);
  assert.equal(copy.page('Main').attachments[0].versions, source.page('Main').attachments[0].versions.slice(1));
  assert.equal(codesOf(copy.result), ['unknown-dates']);
});

for (const endpoint of ['RPC2', 'RPCU']) {
  test(`${endpoint} gives every version but the deleted one, with dates that survive git`, () =>
    sampleWiki().serve(async (wiki) => {
      const project = new Project();
      wiki.endpoints = [endpoint];
      assert.equal(await wiki.pull(project), {
        pages: 2,
        versions: 4,
        attachments: 0,
        pending: 0,
        withheld: 0,
        problems: [],
      });
      assert.equal(await versionsOf(project, 'Main'), SAMPLE_MAIN);
      assert.equal(await versionsOf(project, 'Käse 日本'), ['1  Zoë a=b:\\ 2007-02-01 Größe']);
      assert.equal(project.problems(), []);
      assert.equal(differences(project.out, (await clone(commit(project, '2020-01-01')).build()).out), []);
      assert.match((await project.run('stamp')).stdout, 'is up to date');
    }));
}

test('the state file has its documented form', () =>
  new MockWiki({ Main: [['one\r\n', 'Ann', '2007-01-01']] }).serve(async (wiki) => {
    const project = new Project();
    await wiki.pull(project);
    const date = '"2007-01-01T00:00:00.000Z"';
    assert.equal(read(project, '.wikigen-pull').split('\n').slice(0, 3), [
      `{"format":1,"wiki":"${wiki.url}","since":${date},"pending":[],"hasRecord":true}`,
      `{"page":"Main","attachment":null,"versions":[{"version":1,"author":"Ann","lastModified":${date},"hash":"2c8b08da5ce60398"}],"owes":[]}`,
      '{"file":"Main.txt","hashes":["2c8b08da5ce60398"]}',
    ]);
  }));

test('a wiki without history has one version of each page', () =>
  sampleWiki().serve(async (wiki) => {
    const project = new Project();
    wiki.keepsHistory = false;
    await wiki.pull(project);
    assert.equal(await versionsOf(project, 'Main'), ['1 Bob 2007-01-04 four']);
    wiki.pages.get('Main').push(['five', 'Cy', '2008-01-01']);
    await wiki.pull(project);
    assert.equal(await versionsOf(project, 'Main'), ['1 Cy 2008-01-01 five']);
  }));

test('a later pull fetches only the recent changes', () =>
  sampleWiki().serve(async (wiki) => {
    const project = new Project();
    await wiki.pull(project);
    const before = readFiles(project.wiki);
    await wiki.pull(project);
    assert.equal(wiki.calls(), ['GET /wiki/Wiki.jsp', 'getRPCVersionSupported', 'getRecentChanges', 'getAllPages']);
    assert.equal(readFiles(project.wiki), before);

    wiki.pages.get('Main').push(['five', 'Cy', '2008-01-01'], ['six', 'Cy', '2008-01-02']);
    assert.is((await wiki.pull(project)).versions, 2);
    assert.equal(
      wiki.calls().filter((call) => call.startsWith('getPageVersion')),
      [6, 4, 5].map((version) => `getPageVersion Main ${version}`),
    );
    assert.equal(await versionsOf(project, 'Main'), [...SAMPLE_MAIN, '5 Cy 2008-01-01 five', '6 Cy 2008-01-02 six']);
  }));

test('an edit made during a pull is found by the next', () =>
  sampleWiki().serve(async (wiki) => {
    const project = new Project();
    wiki.intercept = ({ method, name }) => {
      if (method !== 'getPageInfo' || name === 'Main') return;
      wiki.pages.get('Main').push(['five', 'Cy', '2008-01-01']);
      wiki.pages.get(name).push(['later', 'Cy', '2009-01-01']);
      wiki.intercept = () => false;
    };
    await wiki.pull(project, { concurrency: 1 });
    await wiki.pull(project);
    assert.is(read(project, 'Main.txt'), 'five');
  }));

test('local edits are never overwritten', () =>
  sampleWiki().serve(async (wiki) => {
    const project = new Project({ 'Mine.txt': 'mine' });
    wiki.pages.set('Mine', [['theirs', 'Ann', '2007-01-01']]);
    assert.equal(codesOf(await wiki.pull(project)), ['local-edit']);
    project.write({ 'Main.txt': 'edited' });
    wiki.pages.get('Main').push(['five', 'Cy', '2008-01-01']);
    for (const full of [false, true]) {
      const { problems } = await wiki.pull(project, { full });
      assert.equal(
        problems.map(({ file }) => readFileSync(file, 'utf8')),
        ['edited', 'mine'],
      );
    }
    assert.not(existsSync(join(project.wiki, 'OLD/Main/4.txt')));
    assert.equal(codesOf(await wiki.pull(project.remove('Main.txt', 'Mine.txt'))), []);
    assert.equal(await versionsOf(project, 'Main'), [...SAMPLE_MAIN, '5 Cy 2008-01-01 five']);

    project.write({ 'OLD/Main/page.properties': `${read(project, 'OLD/Main/page.properties')}1.changenote=mine\n` });
    wiki.pages.get('Main').push(['six', 'Cy', '2008-01-02']);
    assert.equal(codesOf(await wiki.pull(project)), ['local-edit']);
  }));

test("git's line ends are no edit, and a lost state file is made again", () =>
  sampleWiki().serve(async (wiki) => {
    const project = new Project();
    await wiki.pull(project);
    assert.equal(codesOf(await wiki.pull(project.remove('.wikigen-pull'))), []);
    wiki.pages.get('Main').push(['five', 'Cy', '2008-01-01']);
    assert.equal(codesOf(await wiki.pull(project.write({ 'Main.txt': 'four\n' }))), []);
    assert.is(read(project, 'Main.txt'), 'five');
  }));

test('attachments are found through links, once each, and never on another host', () =>
  new MockWiki().serve((other) =>
    sampleWiki().serve(async (wiki) => {
      const project = new Project();
      wiki.pages.set('A/B', [['a page', 'Ann', '2007-01-01']]);
      wiki.links.set('Käse 日本', [['Main/my plan.pdf', '/wiki/attach/Main/my%20plan.pdf']]).set('Main', [
        ['A/B', '/wiki/Wiki.jsp?page=A/B'],
        ['Main/my plan.pdf', '/wiki/attach/Main/my%20plan.pdf'],
        ['Main/proxied.png', `${other.url}attach/Main/proxied.png`],
        ['Main/moved.png', 'attach/moved'],
        ['Main/lost.png', 'attach/Main/lost.png'],
        ['and/or', 'attach/and/or'],
      ]);
      wiki.files.set('/wiki/attach/Main/my%20plan.pdf', 'plan').set('/wiki/attach/Main/proxied.png', 'picture');
      wiki.intercept = ({ method }, response) =>
        method.endsWith('/moved') && response.writeHead(302, { location: other.url }).end();
      assert.equal(codesOf(await wiki.pull(project)), ['no-info-view', 'not-on-server', 'not-on-server', 'other-host']);
      assert.equal(other.seen, []);
      assert.is(wiki.calls().filter((call) => /^GET.*attach.*plan/.test(call)).length, 1);
      assert.is(read(project, 'Main-att/proxied.png-dir/1.png'), 'picture');

      wiki.files.set('/wiki/attach/Main/my%20plan.pdf', 'better plan');
      assert.is((await wiki.pull(project, { full: true })).attachments, 1);
      const [plan] = (await project.build()).page('Main').attachments;
      assert.equal([plan.name, plan.version, project.read(plan.url)], ['my plan.pdf', 2, 'better plan']);
      assert.is(plan.versions[0].lastModified, '2007-04-01T00:00:00.000Z');
    }),
  ));

test('attachments that listLinks leaves out are found in the text', () => {
  const markdown = [
    '[plan.pdf]() ![Map](my%20map.png) [theirs](Other/a.zip) ![](attach/Other/b.png) [{Image src="c.png"}]()',
    '[Node.js]() [v1.2]() [Wanted]() [x](https://example.org/d.png) [y](#e.f) `[g.png]()` [lost.png]()',
  ];
  const texts = { Main: markdown.join('\n\n'), Other: "[Main] [{Image src='Main/h.png'}] [no.png]()", 'Node.js': '' };
  const pages = Object.entries(texts).map(([name, text]) => [name, [[text, 'Ann', '2007-01-01']]]);
  return new MockWiki(Object.fromEntries(pages)).serve(async (wiki) => {
    const project = new Project();
    const files = ['Main/plan.pdf', 'Main/my%20map.png', 'Other/a.zip', 'Other/b.png', 'Main/c.png', 'Main/h.png'];
    for (const file of files) wiki.files.set(`/wiki/attach/${file}`, file);
    wiki.links.set('Other', [['Main', '/wiki/Wiki.jsp?page=Main']]);
    wiki.sessions.template = 'own';
    const { attachments, problems } = await wiki.pull(project);
    assert.is(attachments, files.length);
    assert.equal(
      problems.filter(({ code }) => code !== 'no-info-view').map(({ message }) => message),
      ['The attachment "Main/lost.png" is not on the server.'],
    );
    assert.is(read(project, 'Main-att/my+map.png-dir/1.png'), 'Main/my%20map.png');
  });
});

function awkwardWiki() {
  const versions = () => [
    ['one', 'Ann', '2007-01-01'],
    ['two', 'Ann', '2007-01-02'],
  ];
  const wiki = new MockWiki({ 'A*': versions(), 'Etc.': versions(), 'Aux.log': versions() });
  wiki.attachments.set('A*/b*.c*', savedOnce('bytes'));
  return wiki;
}

test('every file name is one that Windows allows', () =>
  awkwardWiki().serve(async (wiki) => {
    const project = new Project();
    await wiki.pull(project);
    const forbidden = [...readFiles(project.wiki).keys()].filter((file) => /[*]|\.\/|(?:^|\/)aux\./i.test(file));
    assert.equal(forbidden, []);
    for (const name of wiki.pages.keys()) {
      assert.equal(await versionsOf(project, name), ['1 Ann 2007-01-01 one', '2 Ann 2007-01-02 two']);
    }
    assert.is(project.page('A*').attachments[0].name, 'b*.c*');
    assert.equal(project.problems(), []);
  }));

test("a copy that has JSPWiki's own spelling of such names keeps it", () =>
  awkwardWiki().serve(async (wiki) => {
    need('posix');
    const [fresh, project] = [new Project(), new Project()];
    await wiki.pull(fresh);
    const unescaped = (text) => text.replaceAll('%2A', '*').replaceAll('%2E', '.');
    for (const [file, bytes] of readFiles(fresh.wiki)) project.write({ [unescaped(file)]: unescaped(String(bytes)) });
    wiki.pages.get('A*').push(['three', 'Ann', '2008-01-01']);
    wiki.attachments.get('A*/b*.c*').push(['new bytes', 'Ann', '2008-01-01']);
    assert.equal(await wiki.pull(project), {
      pages: 1,
      versions: 1,
      attachments: 1,
      pending: 0,
      withheld: 0,
      problems: [],
    });
    assert.equal([read(project, 'A*.txt'), read(project, 'A*-att/b*.c*-dir/2.c*')], ['three', 'new bytes']);
    assert.not.match([...readFiles(project.wiki).keys()].join(), '%2');
  }));

test('no name from the server writes outside the folder', () => {
  const names = [
    '../up',
    '..',
    '/root',
    'a\\..\\b',
    '.git',
    'Aux',
    'jspwiki',
    '__proto__',
    'a\n1.author=b',
    'Ka\u0308se',
  ];
  const pages = [...names, 'x'.repeat(300), ' ', 'Linked'].map((name) => [name, [['text', 'Ann', '2007-01-01']]]);
  return new MockWiki(Object.fromEntries(pages)).serve(async (wiki) => {
    const [project, outside] = [new Project({ 'OLD/.keep': '' }), tempFolder()];
    symlink(outside, join(project.wiki, 'OLD/Linked'));
    wiki.files.set('/wiki/file', 'bytes');
    wiki.links.set(
      '..',
      ['../..', '../up/a.\\..\\b', '../../../etc/x'].map((name) => [name, 'file']),
    );
    const result = await wiki.pull(project);
    assert.equal(codesOf(result), ['local-edit', 'no-info-view', 'not-copied', 'not-copied', 'not-on-server']);
    assert.equal([result.pages, result.attachments], [names.length, 2]);
    assert.equal([readdirSync(project.root), readdirSync(outside)], [['content'], []]);
    const { pages: built } = (await clone(commit(project, '2020-01-01')).build()).json('api/index.json');
    assert.equal(
      built.map(({ author, lastModified }) => `${author} ${lastModified}`),
      names.map(() => 'Ann 2007-01-01T00:00:00.000Z'),
    );
  });
});

test.run();
