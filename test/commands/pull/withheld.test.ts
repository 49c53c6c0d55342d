import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as assert from 'uvu/assert';
import { clone, commit } from '../../repository/git-support.ts';
import { symlink } from '../../support/needs.ts';
import { Project, readFiles, wikigen } from '../../support/site.ts';
import { test } from '../../support/test.ts';
import {
  ACCOUNT,
  codesOf,
  failureOf,
  MockWiki,
  pagesOf,
  sampleWiki,
  savedOnce,
  sendHtml,
  versionsOf,
  wikiOf,
  withAccount,
} from './mock-wiki.ts';

const asMember = { credentials: ACCOUNT };
const recordOf = (project) => String(readFiles(project.wiki).get('wikigen.withheld')).split('format 1\n')[1];
const everythingIn = (project) => [...readFiles(project.wiki).values()].join('\n');

/** The policy keeps "Pay ü" for members, so its text shows no sign of that. */
function club(settings = {}) {
  const wiki = withAccount(wikiOf({ Main: 'welcome [Pay ü]', 'Pay ü': 'qzpay', Minutes: 'qzminutes' }), settings);
  wiki.membersOnly.add('Pay ü');
  wiki.attachments.set('Main/plan.pdf', savedOnce('qzplan')).set('Pay ü/a.txt', savedOnce('qzpay'));
  return wiki;
}

for (const settings of [{ template: 'classic', needsToken: false }, { login: 'container' }, { template: 'own' }]) {
  test(`${JSON.stringify(settings)}: what only the login could see is copied, and published for members alone`, () =>
    club(settings).serve(async (wiki) => {
      const project = new Project();
      const { pages, withheld } = await wiki.pull(project, asMember);
      assert.equal([pages, withheld, recordOf(project)], [3, 1, 'refused Pay+%C3%BC\n']);
      assert.equal(await pagesOf(project, { roles: ['Authenticated'] }), ['Main', 'Minutes', 'Pay ü']);
      assert.equal(await pagesOf(project), ['Main', 'Minutes']);
      assert.equal(project.filesHolding('qzpay'), []);
      assert.match(project.problems('withheld')[0].message, 'the server refuses it to visitors');
    }));
}

test('the command says what is withheld, and the visitor has no password and no cookie of the login', () =>
  club().serve(async (wiki) => {
    const account = { WIKIGEN_USER: ACCOUNT.user, WIKIGEN_PASSWORD: ACCOUNT.password };
    const { stdout } = await wikigen(['pull', wiki.url, 'content'], new Project().root, account);
    assert.match(stdout, 'does not show 1 page or attachment to visitors');
    const cookiesOf = (isMember) =>
      wiki.seen.flatMap(
        ({ request: { headers } }) => ('authorization' in headers === isMember && headers.cookie) || [],
      );
    assert.ok(cookiesOf(false).length >= 3);
    assert.not(cookiesOf(false).some((cookie) => cookiesOf(true).includes(cookie)));
  }));

test('what the container guards by address is withheld, although the API gives it to anybody', () =>
  club({ hasShortUrls: true, login: 'container', guarded: /\/wiki\/wiki\/Minutes|\.pdf/ }).serve(async (wiki) => {
    for (const options of [asMember, {}]) {
      const project = new Project();
      await wiki.pull(project, options);
      assert.equal(await pagesOf(project), ['Main']);
      assert.equal(project.filesHolding('qz'), []);
    }
  }));

test('a redirect is a refusal unless the page itself makes it, and no other host is asked', () =>
  new MockWiki().serve((other) =>
    withAccount(
      wikiOf({
        Main: 'a',
        Home: "[{SET alias='Main'}]",
        Away: `[{SET redirect='${other.url}'}]`,
        Sso: 'b',
        Denied: 'c',
      }),
    ).serve(async (wiki) => {
      const project = new Project();
      const targets = {
        'GET /wiki/Wiki.jsp?page=Sso': other.url,
        'GET /wiki/Wiki.jsp?page=Denied': 'Wiki.jsp?page=Main',
      };
      wiki.intercept = ({ method }, response) =>
        method in targets && sendHtml(response, 302, '', { location: targets[method] });
      await wiki.pull(project, asMember);
      assert.equal([recordOf(project), other.seen], ['refused Denied\nrefused Sso\n', []]);
    }),
  ));

test('each pull with a login follows the policy, and an answer that does not tell withholds', () =>
  club().serve(async (wiki) => {
    const project = new Project();
    await wiki.pull(project, asMember);
    wiki.membersOnly.add('Minutes').delete('Pay ü');
    wiki.sessions.guarded = /a\.txt/;
    await wiki.pull(project, asMember);
    assert.is(recordOf(project), 'refused Minutes\nrefused Pay+%C3%BC/a.txt\n');

    wiki.intercept = ({ method }, response) =>
      method.endsWith('page=Main') && !wiki.seen.at(-1).request.headers.authorization && sendHtml(response, 503);
    assert.equal(codesOf(await wiki.pull(project, asMember)), ['not-checked']);
    assert.equal(await pagesOf(project), ['Pay ü']);
    wiki.intercept = () => false;
    await wiki.pull(project);
    assert.equal(await pagesOf(project), ['Main', 'Pay ü']);
  }));

test('whenever a pull stops, nothing that is closed has been left unrecorded', () =>
  club({ guarded: /\.pdf/ }).serve(async (wiki) => {
    const project = new Project();
    const leaks = [];
    wiki.intercept = () => {
      const files = readFiles(project.wiki);
      const record = String(files.get('wikigen.withheld'));
      if (files.has('Pay+%C3%BC.txt') && !record.includes('refused Pay')) leaks.push('page');
      if (files.has('Main-att/plan.pdf-dir/1.pdf') && !record.includes('refused Main/plan.pdf')) leaks.push('file');
    };
    await wiki.pull(project, { ...asMember, concurrency: 1 });
    assert.equal([leaks, recordOf(project)], [[], 'refused Main/plan.pdf\nrefused Pay+%C3%BC\n']);
  }));

test('a copy from before a page was closed is withheld from members too, until it is up to date', () =>
  club().serve(async (wiki) => {
    const project = new Project();
    const forMembers = () => pagesOf(project, { roles: ['Authenticated'] });
    await wiki.pull(project);
    wiki.membersOnly.add('Minutes');
    wiki.pages.get('Minutes').push(['[{ALLOW view Authenticated}]', 'Ann', '2008-01-01']);
    await wiki.pull(project);
    assert.equal([recordOf(project), await forMembers()], ['outdated Minutes\n', ['Main']]);
    await wiki.pull(project, asMember);
    assert.equal(await forMembers(), ['Main', 'Minutes', 'Pay ü']);
  }));

test('the record holds after git, convert and stamp, in another layout, in a sub-folder and for a link', () =>
  club({ guarded: /\.pdf/ }).serve(async (wiki) => {
    const project = new Project();
    wiki.pages.set('Old', savedOnce('qzold'));
    await wiki.pull(project, asMember);
    wiki.pages.delete('Old');
    await wiki.pull(project, asMember);
    const assertKeptBack = async (some, options = {}) => {
      await some.build(options);
      assert.equal(
        ['qzpay', 'qzplan', 'qzold'].flatMap((word) => some.filesHolding(word)),
        [],
      );
      assert.ok(some.filesHolding('qzminutes').length > 0);
    };
    assert.match((await project.run('stamp')).stdout, 'is up to date');
    const checkout = clone(commit(project, '2020-01-01'), '-c', 'core.autocrlf=true');
    await assertKeptBack(checkout, { history: 'git' });
    await assertKeptBack(checkout.remove('.wikigen-pull'), { layout: 'folders', syntax: 'jspwiki' });

    assert.match((await project.run('convert', 'content', 'markdown', '--to', 'markdown')).stdout, '4 pages');
    await assertKeptBack(project, { wiki: 'markdown' });

    const larger = new Project({ 'index.md': 'a', 'todo.txt': 'b' });
    cpSync(project.wiki, join(larger.wiki, 'old'), { recursive: true });
    await assertKeptBack(larger, { layout: 'folders' });

    symlink('Pay+%C3%BC.txt', join(project.wiki, 'Shortcut.txt'));
    await assertKeptBack(project);
  }));

test('a record that is lost or damaged stops a build, and the next pull writes a lost one again', () =>
  club().serve(async (wiki) => {
    const project = new Project();
    await wiki.pull(project, asMember);
    const record = readFileSync(join(project.wiki, 'wikigen.withheld'), 'utf8');
    for (const [text, code] of [
      ['', 'bad-pull-record'],
      [`${record}<<<<<<< HEAD\n`, 'bad-pull-record'],
      [record.replace('format 1', 'format 2'), 'newer-format'],
    ]) {
      assert.is((await failureOf(project.write({ 'wikigen.withheld': text }).build())).code, code);
      assert.is((await failureOf(wiki.pull(project))).code, code);
    }
    assert.is((await failureOf(project.remove('wikigen.withheld').build())).code, 'no-pull-record');
    assert.is((await project.run('convert', 'content', 'markdown', '--to', 'markdown')).status, 1);
    wiki.intercept = (_, response) => wiki.calls().some((call) => call.includes('page=Pay')) && sendHtml(response, 502);
    assert.is((await failureOf(wiki.pull(project, { concurrency: 1 }))).code, 'unreachable');
    assert.not((await pagesOf(project)).includes('Pay ü'));
    wiki.intercept = () => false;
    await wiki.pull(project);
    assert.equal(await pagesOf(project), ['Main', 'Minutes']);
  }));

test('a folder from before there were records gets a note, and any pull makes up for it', () =>
  club().serve(async (wiki) => {
    const project = new Project();
    await wiki.pull(project, asMember);
    const state = readFileSync(join(project.wiki, '.wikigen-pull'), 'utf8').replace(',"hasRecord":true', '');
    await project.remove('wikigen.withheld').write({ '.wikigen-pull': state }).build();
    assert.is(project.problems('no-pull-record')[0].severity, 'note');
    await wiki.pull(project);
    assert.equal([await pagesOf(project), project.problems('no-pull-record')], [['Main', 'Minutes'], []]);
  }));

test('a renamed page is published under its new name alone, and the old one leads there', () =>
  club().serve(async (wiki) => {
    const project = new Project();
    await wiki.pull(project);
    const [first] = wiki.pages.get('Minutes');
    wiki.pages.set('Log', [first, [first[0], 'Bob', '2008-01-01', 'Minutes ==> Log']]).delete('Minutes');
    assert.match((await wiki.pull(project)).problems[0].message, '"Minutes" is not on the server');
    assert.equal(await pagesOf(project, { roles: ['Admin'] }), ['Log', 'Main']);
    assert.equal(
      project.json('api/index.json').aliases.map(({ name, target }) => [name, target]),
      [['Minutes', 'Log']],
    );
    assert.match(project.problems('withheld')[0].message, 'no longer on the server');
    assert.ok(readFiles(project.wiki).has('Minutes.txt'));

    // A page that is restored from a backup keeps its date, and so is no recent change.
    wiki.pages.set('Minutes', [first]);
    await wiki.pull(project);
    assert.equal(await pagesOf(project), ['Log', 'Main', 'Minutes']);
  }));

for (const [template, options] of [
  ['haddock', { full: true }],
  ['classic', asMember],
  ['own', { full: true }],
]) {
  test(`${template}: a deleted attachment is withheld and kept, and one that takes its name has no past`, () =>
    club({ template }).serve(async (wiki) => {
      const project = new Project();
      wiki.links.set('Main', [['Main/plan.pdf', '/wiki/attach/Main/plan.pdf']]);
      await wiki.pull(project, options);
      wiki.attachments.get('Main/plan.pdf').push(['qzsecond', 'Ann', '2007-02-01']);
      await wiki.pull(project, { full: true });
      wiki.attachments.delete('Main/plan.pdf');
      wiki.links.clear();
      await wiki.pull(project, options);
      assert.equal((await project.build({ roles: ['Admin'] })).page('Main').attachments, []);
      assert.match(project.problems('attachments-withheld')[0].message, 'no longer on the server');

      wiki.attachments.set('Main/plan.pdf', [['anew', 'Cy', '2008-01-01']]);
      await wiki.pull(project, { full: true });
      const [plan] = (await project.build()).page('Main').attachments;
      assert.equal([plan.versions.length, project.read(plan.url)], [1, 'anew']);
      for (const word of ['qzplan', 'qzsecond']) assert.match(everythingIn(project), word);
    }));
}

test('versions that are gone from the server leave the site, and stay in the folder', () =>
  sampleWiki().serve(async (wiki) => {
    const project = new Project();
    await wiki.pull(project);
    wiki.pages.get('Main')[0] = null;
    await wiki.pull(project, { full: true });
    assert.equal(await versionsOf(project, 'Main'), ['3 null 2007-01-03 three', '4 Bob 2007-01-04 four']);

    wiki.pages.set(
      'Main',
      ['a', 'b', 'c', 'd'].map((text) => [text, 'Cy', '2008-01-01']),
    );
    await wiki.pull(project);
    assert.equal(
      await versionsOf(project, 'Main'),
      [...'abcd'].map((text, at) => `${at + 1} Cy 2008-01-01 ${text}`),
    );
    wiki.pages.set('Main', [['anew', 'Di', '2009-01-01']]);
    await wiki.pull(project);
    assert.equal([await versionsOf(project, 'Main'), project.problems()], [['1 Di 2009-01-01 anew'], []]);
    const kept = [...readFiles(project.wiki).values()].map((bytes) => String(bytes).trim());
    assert.equal(
      ['one', 'three', 'four', ...'abcd'].filter((text) => !kept.includes(text)),
      [],
    );
    assert.match(everythingIn(project), '4.author=Bob');
  }));

test.run();
