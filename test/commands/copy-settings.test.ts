import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { differences, Project, readFiles, writeFiles } from '../support/site.ts';
import { constraint, grant, OPEN_POLICY, parameter, webXml } from '../wiki/access/support.ts';

function wikiWithServer(moreProperties = '') {
  const site = new Project({
    'Main.txt': '[Ours:x] [{Groups}]',
    'Payroll.txt': 'x',
    'Notes.txt': '[{ALLOW view Editors}]',
    'Board.txt': 'x',
  });
  writeFiles(join(site.root, 'WEB-INF'), {
    'web.xml': webXml(
      parameter('jspwiki.custom.config', '/etc/site.properties') +
        parameter('db', 'qzsecret') +
        constraint(['/wiki/Payroll'], ['HR']),
    ),
    'site.properties': `jspwiki.applicationName=Käse\njspwiki.policy.file=site.policy\njspwiki.interWikiRef.Ours=https://example.org/%s\nmail.smtp.password=qzsecret\njspwiki.userdatabase.password=qzsecret\n${moreProperties}`,
    'site.policy': `// qzsecret\n${['Main', 'Payroll', 'Notes'].map((page) => grant('authorize.Role "All"', `PagePermission "*:${page}", "view"`)).join('')}`,
    'userdatabase.xml':
      '<users><user loginName="ann" fullName="Ann Lee" email="qzsecret" password="qzsecret"/></users>',
    'groupdatabase.xml':
      '<groups><group name="Editors"><member principal="AnnLee"/><member principal="qzsecret"/></group></groups>',
  });
  return site;
}

for (const [audience, pages] of [
  [[], ['Main']],
  [
    ['--as', 'ann'],
    ['Main', 'Notes'],
  ],
]) {
  test(`the copy holds no secret, and builds the same site of ${pages.join(' and ')}`, async () => {
    const site = wikiWithServer();
    await site.run('build', '--web-inf', 'WEB-INF', '--out', 'expected', ...audience);
    assert.is((await site.run('copy-settings', 'content', 'server', '--web-inf', 'WEB-INF', ...audience)).status, 0);
    assert.not.match([...readFiles(join(site.root, 'server')).values()].join(), 'qzsecret');
    rmSync(join(site.root, 'WEB-INF'), { recursive: true });
    await site.run('build', '--web-inf', 'server', ...audience);
    assert.equal(differences(site.out, join(site.root, 'expected')), []);
    assert.equal(
      site.json('api/index.json').pages.map(({ name }) => name),
      pages,
    );
  });
}

test('a server without a properties file can be copied', async () => {
  const site = new Project({ 'Main.txt': 'x', '../WEB-INF/jspwiki.policy': OPEN_POLICY });
  assert.is((await site.run('copy-settings', 'content', 'server', '--web-inf', 'WEB-INF')).status, 0);
});

test('a checkout that lacks a file of the copy does not build', async () => {
  for (const file of ['web.xml', 'wiki.properties', 'wiki.policy']) {
    const site = wikiWithServer();
    await site.run('copy-settings', 'content', 'server', '--web-inf', 'WEB-INF');
    rmSync(join(site.root, 'server', file));
    const { status, stderr } = await site.run('build', '--web-inf', 'server');
    assert.is(status, 1, file);
    assert.match(stderr, file);
  }
});

test('attachments that only a path of this machine leads to have to be named', async () => {
  const site = wikiWithServer('jspwiki.basicAttachmentProvider.storageDir=../files');
  writeFiles(site.root, { 'files/Main-att/a.txt-dir/1.txt': 'x' });
  const { status, stderr } = await site.run('copy-settings', 'content', 'server', '--web-inf', 'WEB-INF');
  assert.is(status, 1);
  assert.match(stderr, '"attachments"');
  assert.not(existsSync(join(site.root, 'server')));
});

test.run();
