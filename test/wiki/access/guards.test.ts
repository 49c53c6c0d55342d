// Guards that back one another up in most wikis. Each test is a case in which only one of them keeps the secret.
import { renameSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import * as assert from 'uvu/assert';
import { watch } from '../../../lib/index.js';
import { commit } from '../../repository/git-support.ts';
import { trustNewFiles } from '../../support/clock.ts';
import { symlink } from '../../support/needs.ts';
import { built, Project } from '../../support/site.ts';
import { test } from '../../support/test.ts';
import { constraint, grant, OPEN_POLICY, webXml } from './support.ts';

const RULE = '[{ALLOW view Ann}]()\n';
const WEB_INF = { webInf: 'WEB-INF' };
const POLICY = '../WEB-INF/jspwiki.policy';
const toAll = (permission) => grant('authorize.Role "All"', permission);
const viewing = (...pages) => pages.map((page) => toAll(`PagePermission "*:${page}", "view"`)).join('');
const names = (site) => site.json('api/index.json').pages.map(({ name }) => name);
const assertKept = (site) => assert.equal(site.filesHolding('qzsecret'), []);

/** Expects `edit` to take the secret out of the site in watch mode, which redoes the least work. */
async function assertWatchWithholds(site, edit) {
  let leaks = [];
  const onBuild = () => {
    leaks = site.filesHolding('qzsecret');
  };
  const watcher = await watch({ cwd: site.root, port: 0, onBuild });
  try {
    assert.ok(leaks.length > 0);
    edit();
    for (let tries = 0; tries < 300 && leaks.length > 0; tries++) await sleep(100);
    assert.equal(leaks, []);
  } finally {
    await watcher.close();
  }
}

/** The secret is committed as `from`, and removed in the commit that renames the page. */
function moved(from, to, files) {
  const table = Array.from({ length: 20 }, (_, grade) => `Grade ${grade} earns more than the last.\n`).join('');
  const site = commit(new Project({ [from]: `${table}qzsecret`, ...files }), '2020-01-01');
  renameSync(join(site.write({ [from]: table }).wiki, from), join(site.wiki, to));
  return commit(site, '2020-02-01');
}

test('the policy must grant both a page and the page at the top of its name', async () => {
  const files = { 'Team.txt': 'x', 'Team%2FPay.txt': 'qzsecret', 'Board%2FMinutes.txt': 'qzsecret' };
  const site = await built({ ...files, [POLICY]: viewing('Team', 'Board/Minutes') }, WEB_INF);
  assert.equal(names(site), ['Team']);
});

test('all permissions in another wiki make nobody an administrator of this one', async () => {
  const files = { 'Main.txt': 'x', 'Pay.txt': `${RULE}qzsecret` };
  assertKept(await built({ ...files, [POLICY]: viewing('*') + toAll('AllPermission "OtherWiki"') }, WEB_INF));
});

test('a policy nearby in which Admin is no administrator stops a build for Admin', async () => {
  const site = new Project({ 'Pay.txt': `${RULE}qzsecret`, [POLICY]: viewing('*') });
  const { status, stderr } = await site.run('build', '--role', 'Admin');
  assert.equal([status, site.has('wiki')], [1, false]);
  assert.match(stderr, '[wiki-closed]');
});

test("a user who has a role's name does not have the role", async () => {
  assertKept(await built({ 'Main.txt': 'x', 'Pay.txt': '[{ALLOW view Asserted}] qzsecret' }, { as: 'Asserted' }));
});

test('only the groups that the policy shows are listed', async () => {
  const group = (name) => `<group name="${name}"><member principal="${name}Member"/></group>`;
  const files = {
    'Main.txt': '[{Groups}]',
    '../WEB-INF/groupdatabase.xml': `<groups>${group('Crew')}${group('Qzsecret')}</groups>`,
    [POLICY]: viewing('*') + toAll('GroupPermission "*:Crew", "view"'),
  };
  assert.is((await built(files, WEB_INF)).text('Main'), 'Crew');
});

test('a constraint that spells a page loosely closes it, even beside an open one that does so too', async () => {
  for (const constraints of [
    constraint(['/wiki/payroll/*'], ['Admin']),
    constraint(['/wiki/payroll']) + constraint(['/wiki/PAYROLL'], ['Admin']),
  ]) {
    const server = { [POLICY]: OPEN_POLICY, '../WEB-INF/web.xml': webXml(constraints) };
    assertKept(await built({ 'Main.txt': 'x', 'Payroll.txt': 'qzsecret', ...server }, WEB_INF));
  }
});

test('default permissions that deny one person stop a build for her, although they allow every known person', async () => {
  const site = new Project({
    'DefaultPermissions.txt': "[{SET defaultpermissions='ALLOW view KnownPerson;DENY view Ann'}]",
  });
  assert.match((await site.run('build', '--as', 'Ann')).stderr, '[wiki-closed]');
});

for (const [layout, files] of [
  ['jspwiki', { 'Main.txt': 'x', 'Main-att/a.csv-dir/1.csv': 'qzsecret' }],
  ['folders', { 'Home.md': '[a](a.csv)', 'a.csv': 'qzsecret' }],
]) {
  test(`in the ${layout} layout, a constraint on the bare /attach withholds every attachment`, async () => {
    const server = { [POLICY]: OPEN_POLICY, '../WEB-INF/web.xml': webXml(constraint(['/attach'], ['Admin'])) };
    const site = await built({ ...files, ...server }, { ...WEB_INF, layout });
    assertKept(site);
    assert.ok((await site.build({ ...WEB_INF, layout, roles: ['Admin'] })).filesHolding('qzsecret').length > 0);
  });
}

test('an SVG file in a folder that is too large to wrap is left out', async () => {
  const site = new Project({ 'Home.md': '![map](map.svg)', 'map.svg': '<svg/>' });
  truncateSync(join(site.wiki, 'map.svg'), 50_000_001);
  assert.is((await site.build()).result.attachments, 0);
  assert.match(site.problems('withheld-file')[0].message, 'cannot be made safe');
});

test("an exclude pattern that names a README's file withholds it, and the commits made there", async () => {
  const options = { exclude: ['hr/README.md'], history: 'git' };
  assertKept(await built({ 'Home.md': 'x', 'hr/README.md': 'qzsecret' }, { ...options, history: 'none' }));
  assertKept(await moved('hr/README.md', 'Scale.md', { 'Home.md': 'x' }).build(options));
});

test('a page is withheld if a second file of its name is empty, or too large to look for rules in', async () => {
  for (const size of [0, 32_000_001]) {
    const site = new Project({ 'Main.txt': 'x', 'My+page.txt': 'qzsecret', 'My page.txt': 'x' });
    truncateSync(join(site.wiki, 'My page.txt'), size);
    assertKept(await site.build());
  }
});

test('watch mode withholds the pages below one whose file was emptied', () => {
  const site = new Project({ 'Main.txt': 'x', 'HR.txt': 'x', 'HR%2FPay.txt': 'qzsecret' });
  return assertWatchWithholds(site, () => site.write({ 'HR.txt': '' }));
});

test('watch mode withholds a link that now leads below a withheld page', () => {
  const site = new Project({ 'Main.txt': 'x', 'HR.txt': RULE, 'HR%2FPay.txt': 'qzsecret', 'Scale.txt': 'qzsecret' });
  symlink('HR%2FPay.txt', join(site.root, 'link'));
  return assertWatchWithholds(site, () => renameSync(join(site.root, 'link'), join(site.wiki, 'Scale.txt')));
});

test('a rebuild withholds the earlier commits of an untouched page, once the page that it was below is closed', async () => {
  const restoreClock = trustNewFiles();
  try {
    // With a menu of its own, the wiki does not list HR on the other pages, so nothing else makes them stale.
    const site = await moved('HR%2FPay.txt', 'Scale.txt', { 'HR.txt': 'open', 'LeftMenu.txt': 'x' }).build({
      history: 'git',
    });
    assert.ok(site.filesHolding('qzsecret').length > 0);
    assertKept(await site.write({ 'HR.txt': RULE }).build({ history: 'git' }));
  } finally {
    restoreClock();
  }
});

test('an alias page with a rule is withheld, although it leads to an open page', async () => {
  assertKept(await built({ 'Main.txt': 'x', 'Qzsecret.txt': `${RULE}[{SET alias=Main}]` }));
});

test.run();
