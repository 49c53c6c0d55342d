import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Project, writeFiles } from '../../support/site.ts';
import { constraint, grant, OPEN_POLICY, webXml } from './support.ts';

const USERS = `<users>
<user uid="1" loginName="ann" wikiName="AnnLee" fullName="Ann Lee" email="a&b<@example.org" password="{SHA}qzhash">
<user loginName="Editors" fullName="The "Odd" One" /><user loginName="root" fullName="Root"></user></users>`;
const GROUPS = `<?xml version="1.0"?><groups>
<group name="Editors"><member principal="AnnLee"/></group><group name="Admin"><member principal="root"/></group>
<group name="Auditor"><member principal="ann"/></group></groups>`;
const RULES = {
  ByLogin: 'ann',
  ByWikiName: 'AnnLee',
  ByFullName: 'Ann Lee',
  ForEditors: 'Editors',
  ForMembers: 'Authenticated',
  ForGuests: 'Anonymous',
  ForAuditors: 'Auditor',
};

function wiki(webInf = {}) {
  const pages = Object.entries(RULES).map(([name, who]) => [`${name}.txt`, `[{ALLOW view ${who}}]`]);
  const site = new Project({
    'Public.txt': '[{Groups}] [{If group=Editors\n\nEditing\n}]',
    'Public-att/a.txt-dir/1.txt': 'qzfile',
    ...Object.fromEntries(pages),
  });
  writeFiles(`${site.root}/WEB-INF`, {
    'userdatabase.xml': USERS,
    'groupdatabase.xml': GROUPS,
    'jspwiki.policy': OPEN_POLICY,
    ...webInf,
  });
  return site;
}

async function seenBy(site, options) {
  await site.build({ webInf: 'WEB-INF', ...options });
  return site
    .json('api/index.json')
    .pages.map(({ name }) => name)
    .join(' ');
}

test('each audience gets what that visitor could view', async () => {
  const site = wiki();
  assert.is(
    await seenBy(site, { as: 'root' }),
    'ByFullName ByLogin ByWikiName ForAuditors ForEditors ForGuests ForMembers Public',
  );
  assert.is(
    await seenBy(site, { as: 'ann' }),
    'ByFullName ByLogin ByWikiName ForAuditors ForEditors ForMembers Public',
  );
  assert.is(site.text('Public'), 'Admin, Auditor, Editors Editing');
  assert.equal(site.filesHolding('qzhash'), []);
  assert.is(await seenBy(site, { roles: ['Editors'] }), 'ForEditors ForMembers Public');
  assert.is(await seenBy(site, {}), 'ForGuests Public');
  assert.is(site.text('Public'), '');
  assert.equal(site.filesHolding('ForEditors'), []);
});

test('a group hides a user of its name, and a container role hides a group', async () => {
  assert.is(await seenBy(wiki(), { as: 'Editors' }), 'ForMembers Public');
  const site = wiki({ 'web.xml': webXml(constraint(['/Delete.jsp', '/Login.jsp'], ['Auditor'])) });
  assert.not.match(await seenBy(site, { as: 'ann' }), 'ForAuditors');
  assert.match(await seenBy(site, { as: 'ann', roles: ['Auditor'] }), 'ForAuditors');
});

test("a group cannot take a built-in role's name", async () => {
  const site = wiki({
    'groupdatabase.xml': '<groups><group name="Anonymous"><member principal="ann"/></group></groups>',
  });
  assert.not.match(await seenBy(site, { as: 'ann' }), 'ForGuests');
  assert.is(site.problems('reserved-group').length, 1);
});

test('the databases are also found in the wiki folder', async () => {
  const site = wiki().write({ 'userdatabase.xml': USERS, 'groupdatabase.xml': GROUPS });
  assert.ok((await site.build({ as: 'Ann Lee' })).page('ForEditors'));
});

test('groups are read as JSPWiki reads them: at any depth, and letter by letter', async () => {
  const site = wiki({
    'groupdatabase.xml': `<groups><team><group name="Editors"/></team><group name="Admin"><member principal="Editors "/></group></groups>`,
  });
  assert.is(await seenBy(site, { as: 'Editors' }), 'ForMembers Public');
});

test('the XML file of a server that kept its groups in SQL is out of date, and not read', async () => {
  const site = wiki({ 'jspwiki.properties': 'jspwiki.groupdatabase=org.apache.wiki.auth.authorize.JDBCGroupDatabase' });
  assert.not.match(await seenBy(site, { as: 'ann' }), 'ForEditors');
  assert.is(site.problems('no-groups').length, 1);
});

test('a group database that the properties name is preferred to the one in the usual place', async () => {
  const site = wiki({
    'jspwiki.properties': 'jspwiki.xmlGroupDatabaseFile=/etc/tomcat/teams.xml',
    'teams.xml': '<groups><group name="Editors"/></groups>',
  });
  assert.not.match(await seenBy(site, { as: 'ann' }), 'ForEditors');
});

test('an anonymous build does not open the group database', async () => {
  assert.is(await seenBy(wiki({ 'groupdatabase.xml': '<groups modifier="R&D">' }), {}), 'ForGuests Public');
});

test('an undefined user or role is a warning with the near matches', async () => {
  const site = wiki();
  await seenBy(site, { as: 'anne', roles: ['editors'] });
  assert.match(site.problems('unknown-user')[0].message, 'Did you mean "ann"');
  assert.match(site.problems('unknown-role')[0].message, 'Did you mean "Editors"');
});

test('a policy narrows the site page by page, in old and new spellings', async () => {
  const policy = `keystore "jspwiki.jks"; /* old */ grant signedBy "jspwiki" { permission java.util.PropertyPermission "java.*", "read"; };
    grant signedBy "jspwiki", principal com.ecyrd.jspwiki.auth.authorize.Role "Anonymous" {
      permission com.ecyrd.jspwiki.auth.permissions.PagePermission "*:Pub*", "modify, rename"; // and so view
      permission com.ecyrd.jspwiki.auth.permissions.PagePermission "For*", "view";
      permission com.ecyrd.jspwiki.auth.permissions.PagePermission "OtherWiki:*", "view";
    };
    ${grant('GroupPrincipal "Editors"', 'AllPermission "JSPWiki"')}`;
  const site = wiki({ 'jspwiki.policy': policy });
  assert.is(await seenBy(site, {}), 'Public');
  assert.match(site.problems('withheld')[0].message, 'jspwiki.policy');
  assert.match(await seenBy(site, { as: 'ann' }), 'ForGuests');
});

const CLOSERS = [
  [
    'jspwiki.policy',
    `${grant('authorize.Role "All"', 'PagePermission "*:*", "view"').replace('grant', 'grant codeBase "file:/x",')}
    ${grant('authorize.Role "All"', 'PagePermission "*:*", "view,read"')}
    ${grant('authorize.Role "Auditor"', 'AllPermission "*"')}`,
  ],
  ['jspwiki.policy', grant('authorize.Role "Authenticated"', 'PagePermission "*:*", "view"')],
  [
    'jspwiki.policy',
    `// ${grant('authorize.Role "All"', 'PagePermission "*:*", "view"')}\n${grant('authorize.Role "Auditor"', 'AllPermission "*"')}`,
  ],
  ['web.xml', webXml(constraint(['/*'], ['Auditor']))],
  ['web.xml', webXml(constraint(['*.jsp'], ['**']), 'http://java.sun.com/xml/ns/j2ee')],
  [
    'web.xml',
    `<j:web-app xmlns:j="http://xmlns.jcp.org/xml/ns/javaee">${constraint(['/Wiki.jsp'], ['Auditor'], '<http-method>GET</http-method>').replace(/<(\/?)/g, '<$1j:')}</j:web-app>`,
  ],
  [
    'web.xml',
    `<!DOCTYPE web-app PUBLIC "-//Sun Microsystems, Inc.//DTD Web Application 2.3//EN" "web-app_2_3.dtd"><web-app>${constraint(['/wiki/*'], ['Auditor'])}</web-app>`,
  ],
];
for (const [at, [file, content]] of CLOSERS.entries()) {
  test(`a wiki closed by ${file} is not published to anonymous visitors (${at + 1})`, async () => {
    const site = wiki({ [file]: content });
    const { status, stderr } = await site.run('build', '--web-inf', 'WEB-INF');
    assert.is(status, 1);
    assert.match(stderr, new RegExp(`WEB-INF/${file}: .*--as USER or --role NAME`));
    assert.not(site.has('.'));
    assert.match(await seenBy(site, { roles: ['Auditor'] }), 'Public');
  });
}

test('constraints that do not keep readers out close nothing', async () => {
  const harmless = [
    `<!-- ${constraint(['/*'], ['A'])} -->`,
    constraint(['/Edit.jsp'], ['A']),
    constraint(['/*'], [], '<http-method>TRACE</http-method>'),
    constraint(['/*'], null),
  ];
  assert.match(await seenBy(wiki({ 'web.xml': webXml(harmless.join('')) }), {}), 'Public');
});

test('a constraint on attachments withholds them', async () => {
  const site = wiki({ 'web.xml': webXml(constraint(['/attach/*'], ['Auditor'])) });
  await seenBy(site, {});
  assert.equal(site.filesHolding('qzfile'), []);
});

for (const [file, content] of [
  ['jspwiki.policy', '\ngrant principal Role "All" { permission'],
  ['web.xml', '<web-app>\n<oops></web-app>'],
]) {
  test(`an unreadable ${file} fails the build`, async () => {
    const site = wiki({ [file]: content });
    const { status, stderr } = await site.run('build', '--web-inf', 'WEB-INF');
    assert.is(status, 1);
    assert.match(stderr, `WEB-INF/${file}:2: error`);
    assert.not(site.has('.'));
  });
}

test.run();
