import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Project, readFiles, wikigen } from '../support/site.ts';
import { ACCOUNT, MockWiki, manyPages, savedOnce, sendHtml, wikiOf, withAccount } from './pull/mock-wiki.ts';

const TEXTS = { Main: 'a', 'Käse & Brot': 'b', Home: "[{SET alias='Main'}]", Staff: '[{ALLOW view Staff}]' };

const folder = () =>
  new Project({
    'Main.txt': TEXTS.Main,
    'Main-att/my+plan.pdf-dir/1.pdf': 'plan',
    'K%C3%A4se+%26+Brot.txt': 'b',
    'Home.txt': TEXTS.Home,
    'Staff.txt': TEXTS.Staff,
  });

/** The server of that folder, with its API switched off, as it is shipped. */
function server(settings = {}) {
  const wiki = withAccount(wikiOf(TEXTS), settings);
  wiki.attachments.set('Main/my plan.pdf', savedOnce('plan'));
  wiki.membersOnly.add('Staff');
  wiki.endpoints = [];
  return wiki;
}

async function check(project, url, ...flags) {
  const { status, stdout } = await project.run(
    'check',
    '--server',
    url,
    '--rate',
    '1000',
    '--format',
    'json',
    ...flags,
  );
  const { problems, server: totals } = JSON.parse(stdout);
  const found = problems.filter(({ code }) => !/^(?:withheld|unknown-dates)$/.test(code));
  return {
    status,
    totals,
    problems: found,
    found: found.map(({ severity, code, file }) => `${severity} ${code} ${file}`),
  };
}

for (const settings of [{ template: 'classic', needsToken: false, charset: 'ISO-8859-1' }, { hasShortUrls: true }]) {
  test(`${JSON.stringify(settings)}: a site that agrees with its server passes, and one that shows more fails`, () =>
    server(settings).serve(async (wiki) => {
      const agreeing = await check(folder(), `${wiki.url}wiki/Main`);
      assert.equal([agreeing.status, agreeing.found], [0, []]);
      assert.equal(agreeing.totals, { url: wiki.url, pages: 3, attachments: 1, refused: 0 });

      wiki.membersOnly.add('Käse & Brot');
      wiki.sessions.guarded = /\.pdf/;
      const { status, found } = await check(folder(), wiki.url);
      assert.is(status, 1);
      assert.equal(found, [
        'error refused content/K%C3%A4se+%26+Brot.txt',
        'error refused content/Main-att/my+plan.pdf-dir/1.pdf',
      ]);
    }));
}

test('every form of refusal fails the check, and no other host is asked', () =>
  new MockWiki().serve((other) =>
    manyPages(6).serve(async (wiki) => {
      const project = new Project(Object.fromEntries([...wiki.pages.keys()].map((name) => [`${name}.txt`, 'x'])));
      const refusals = {
        P0: [401],
        P1: [403],
        P2: [302, '', { location: other.url }],
        P3: [302, '', { location: 'LoginForm.jsp' }],
      };
      wiki.sessions.guarded = /page=P4/;
      wiki.intercept = ({ method }, response) => {
        const refusal = refusals[/Wiki\.jsp\?page=(.*)/.exec(method)?.[1]];
        return refusal && sendHtml(response, ...refusal);
      };
      const { problems, totals } = await check(project, wiki.url);
      assert.equal(
        problems.filter(({ code }) => code === 'refused').map(({ file }) => file),
        [0, 1, 2, 3, 4].map((n) => `content/P${n}.txt`),
      );
      assert.equal([totals.refused, other.seen], [5, []]);
    }),
  ));

test('it asks without credentials, one request at a time, with pauses, and writes nothing', () =>
  server().serve(async (wiki) => {
    const project = folder();
    const before = readFiles(project.root);
    const account = { WIKIGEN_USER: ACCOUNT.user, WIKIGEN_PASSWORD: ACCOUNT.password };
    const started = performance.now();
    const { stdout } = await wikigen(['check', '--server', wiki.url], project.root, account);
    assert.match(stdout, `Asked ${wiki.url} for 3 pages and 1 attachment as a visitor: none refused.`);
    assert.ok(performance.now() - started >= (wiki.seen.length - 1) * 195);
    assert.equal([wiki.sessions.open.size, wiki.sessions.loginAttempts], [1, 0]);
    assert.not(wiki.seen.some(({ request }) => request.headers.authorization));
    assert.equal(readFiles(project.root), before);

    const inUrl = await project.run('check', '--server', wiki.url.replace('//', '//ann:made-up@'));
    assert.is(inUrl.status, 2);
    assert.not.match(inUrl.stderr, 'made-up');
  }));

test('it names what only one side has, by the API or by the list for sister sites', () =>
  server().serve(async (wiki) => {
    // The server answers `Mains` with `Main`, and any other missing page with status 200 too.
    const project = folder().write({ 'Mains.txt': 'c', 'Deleted.txt': 'd', 'Main-att/old.png-dir/1.png': 'e' });
    wiki.pages.set('New page', savedOnce('f')).set('Closed', savedOnce('g'));
    wiki.membersOnly.add('Closed');
    project.write({ '../wikigen.config.json': '{ "exclude": ["Käse*"] }' });
    const expected = [
      'warning not-in-site null',
      'warning not-on-server content/Main-att/old.png-dir/1.png',
      'warning not-on-server content/Deleted.txt',
      'note not-in-site content/K%C3%A4se+%26+Brot.txt',
      'warning not-on-server content/Mains.txt',
    ];
    const bySisterSites = await check(project, wiki.url);
    assert.equal([bySisterSites.status, bySisterSites.found.toSorted()], [0, expected.toSorted()]);
    assert.match(bySisterSites.problems[0].message, '"New page"');

    wiki.endpoints = ['RPCU'];
    const byApi = await check(project, wiki.url, '--strict');
    assert.equal([byApi.status, byApi.found.sort()], [1, ['note not-in-site null', ...expected].sort()]);

    Object.assign(wiki, { endpoints: [], hasSisterSites: false });
    assert.equal((await check(folder(), wiki.url)).found, ['note not-listed null']);
  }));

test('a server that tells nothing never passes', () =>
  server().serve(async (wiki) => {
    wiki.intercept = ({ method }, response) => method.includes('Brot') && sendHtml(response, 400);
    assert.equal((await check(folder(), wiki.url)).found, ['error not-checked content/K%C3%A4se+%26+Brot.txt']);

    const many = new Project(Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`P${n}.txt`, 'x'])));
    assert.equal((await check(many, wiki.url)).found, ['error other-wiki null']);
    for (const status of [200, 404]) {
      wiki.seen.length = 0;
      wiki.intercept = (_, response) => sendHtml(response, status);
      const result = await check(many, wiki.url);
      assert.equal([result.status, result.found], [1, ['error unreachable null']]);
      assert.ok(wiki.seen.length < 30);
    }
  }));

test("with a template of the owner's making, the API tells", () =>
  server({ template: 'own' }).serve(async (wiki) => {
    assert.is((await check(folder(), wiki.url)).status, 1);
    wiki.endpoints = ['RPC2'];
    assert.equal((await check(folder(), wiki.url)).found, []);
  }));

test.run();
