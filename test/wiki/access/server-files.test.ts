import { readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import * as assert from 'uvu/assert';
import { symlink } from '../../support/needs.ts';
import { Project, writeFiles } from '../../support/site.ts';
import { test } from '../../support/test.ts';
import { CLOSED_POLICY, constraint, filter, OPEN_POLICY, parameter, webXml } from './support.ts';

const WEB_INF = { webInf: 'WEB-INF' };
const OPEN = { 'WEB-INF/jspwiki.policy': OPEN_POLICY };

/** `files` lie beside the wiki folder, which is content/. */
function project(files) {
  const site = new Project({ 'Main.txt': 'x' });
  writeFiles(site.root, files);
  return site;
}

/** The pages that are published, or else the code and the file of the error that stopped the build. */
async function outcome(files, options = {}) {
  const site = files instanceof Project ? files : project(files);
  try {
    await site.build(options);
  } catch ({ problem }) {
    assert.not(site.has('api'));
    return `${problem.code} ${relative(site.root, problem.file).replaceAll(sep, '/')}`;
  }
  return site
    .json('api/index.json')
    .pages.map(({ name }) => name)
    .join(' ');
}

test('the policy is found in classes/, and from the folders around WEB-INF', async () => {
  const files = { 'app/WEB-INF/classes/jspwiki.policy': CLOSED_POLICY };
  for (const webInf of ['app', 'app/WEB-INF', 'app/WEB-INF/classes'])
    assert.is(await outcome(files, { webInf }), 'wiki-closed app/WEB-INF/classes/jspwiki.policy');
  assert.is(await outcome(files, { webInf: 'app', roles: ['Authenticated'] }), 'Main');
});

test('a WEB-INF without a policy stops the build, unless it is from before there were policies', async () => {
  const servlet = '<servlet><servlet-class>com.ecyrd.jspwiki.WikiServlet</servlet-class></servlet>';
  const from24 = webXml(servlet + filter('com.ecyrd.jspwiki.ui.WikiServletFilter', '/*'));
  assert.is(await outcome({ 'WEB-INF/x': '' }, WEB_INF), 'no-policy WEB-INF');
  assert.is(await outcome({ 'WEB-INF/web.xml': from24 }, WEB_INF), 'no-policy WEB-INF');
  assert.is(await outcome({ 'WEB-INF/web.xml': webXml(servlet) }, WEB_INF), 'Main');
});

test('a link that leads nowhere is not taken for a file that the server did without', async () => {
  for (const file of ['WEB-INF/web.xml', 'WEB-INF/jspwiki.properties']) {
    const site = project(OPEN);
    symlink('/nowhere/file', join(site.root, file));
    assert.is(await outcome(site, WEB_INF), `bad-configuration ${file}`);
  }
});

const PATHS = [
  ['jspwiki.custom.config', '/etc/wiki/site.properties', 'WEB-INF/site.properties'],
  ['jspwiki.custom.config', '/etc/wiki/site.properties', 'etc/wiki/site.properties'],
  ['jspwiki.custom.cascade.1', '/srv/app/WEB-INF/conf/site.properties', 'WEB-INF/conf/site.properties'],
  ['jspwiki.propertyfile', 'C:\\wiki\\site.properties', 'WEB-INF/classes/site.properties'],
  ['jspwiki.propertyfile.cascade.1', '/etc/jspwiki.properties', 'WEB-INF/etc/jspwiki.properties'],
];
for (const [name, written, copy] of PATHS) {
  test(`${name}=${written} is followed to ${copy}, and from there to the policy`, async () => {
    const files = { ...OPEN, 'WEB-INF/jspwiki.properties': '', 'WEB-INF/web.xml': webXml(parameter(name, written)) };
    assert.is(await outcome(files, WEB_INF), 'bad-access-file WEB-INF/web.xml');
    files[copy] = 'jspwiki.policy.file=/etc/wiki/site.policy';
    assert.is(await outcome(files, WEB_INF), `bad-access-file ${copy}`);
    files['WEB-INF/site.policy'] = CLOSED_POLICY;
    assert.is(await outcome(files, WEB_INF), 'wiki-closed WEB-INF/site.policy');
    files['WEB-INF/site.policy'] = OPEN_POLICY;
    assert.is(await outcome(files, WEB_INF), 'Main');
  });
}

test('a file that the server did not read cannot stand in for the one that it did', async () => {
  const namesake = { ...OPEN, 'WEB-INF/jspwiki.properties': 'jspwiki.policy.file=/etc/jspwiki.policy' };
  assert.is(await outcome(namesake, WEB_INF), 'bad-access-file WEB-INF/jspwiki.properties');
  const replaced = {
    'WEB-INF/web.xml': webXml(parameter('jspwiki.custom.config', '/etc/site.properties')),
    'WEB-INF/classes/jspwiki-custom.properties': 'jspwiki.policy.file=open.policy',
    'WEB-INF/open.policy': OPEN_POLICY,
    'WEB-INF/jspwiki.policy': CLOSED_POLICY,
    'site.properties': '',
  };
  assert.is(await outcome(replaced, WEB_INF), 'wiki-closed WEB-INF/jspwiki.policy');
  const twoCopies = { ...replaced, 'WEB-INF/site.properties': 'a=b' };
  assert.is(await outcome(twoCopies, WEB_INF), 'bad-access-file WEB-INF/web.xml');
  assert.match(await outcome(twoCopies, { ...WEB_INF, properties: 'site.properties' }), 'wiki-closed');
});

test('a policy that --properties names counts without --web-inf', async () => {
  const [files, options] = [
    { 'conf/a.properties': 'jspwiki.policy.file=a.policy' },
    { properties: 'conf/a.properties' },
  ];
  assert.is(await outcome(files, options), 'bad-access-file conf/a.properties');
  assert.is(await outcome({ ...files, 'conf/a.policy': CLOSED_POLICY }, options), 'wiki-closed conf/a.policy');
  assert.is(await outcome({ ...files, 'conf/a.policy': OPEN_POLICY }, options), 'Main');
});

test("a server's files beside the wiki stop a build that was not told of them, if they close anything", async () => {
  assert.is(await outcome({ 'WEB-INF/jspwiki.policy': CLOSED_POLICY }), 'wiki-closed WEB-INF');
  assert.is(await outcome({ 'content/jspwiki.policy': CLOSED_POLICY }), 'wiki-closed content');
  const constrained = { ...OPEN, 'WEB-INF/web.xml': webXml(constraint(['*.pdf'], ['HR'])) };
  assert.is(await outcome(constrained), 'wiki-closed WEB-INF');
  const app = {
    'a/WEB-INF/jspwiki.policy': CLOSED_POLICY,
    'a/WEB-INF/data/pages/P.txt': 'x',
    'a/WEB-INF/classes/p': '',
  };
  assert.is(await outcome(app, { wiki: 'a/WEB-INF/data/pages' }), 'wiki-closed a/WEB-INF');
  assert.is(await outcome(app, { properties: 'a/WEB-INF/classes/p' }), 'wiki-closed a/WEB-INF');
  assert.is(await outcome({ ...OPEN, 'WEB-INF/web.xml': webXml(constraint(['/Edit.jsp'], ['HR'])) }), 'Main');
  assert.is(await outcome({ 'WEB-INF/web.xml': webXml(constraint(['/*'], ['Shop'])) }), 'Main');
});

test('strictLogins keeps anonymous visitors out', async () => {
  const files = { 'content/jspwiki.properties': 'jspwiki.policy.strictLogins = true' };
  assert.is(await outcome(files), 'wiki-closed content/jspwiki.properties');
  assert.is(await outcome(files, { roles: ['Authenticated'] }), 'Main');
});

test("an ACL manager of the owner's own stops the build", async () => {
  const naming = (name) => ({ 'content/jspwiki.properties': `jspwiki.aclManager = ${name}` });
  assert.is(await outcome(naming('com.example.LdapAcls')), 'wiki-closed content/jspwiki.properties');
  assert.is(await outcome(naming('com.example.LdapAcls'), { roles: ['Admin'] }), 'Main');
  assert.is(await outcome(naming('com.ecyrd.jspwiki.auth.acl.DefaultAclManager')), 'Main');
});

test('a setting that is left over from JSPWiki 2.2 does not make a later authorizer unknown', async () => {
  const naming = (name) => ({
    'content/jspwiki.properties': `jspwiki.auth.useOldAuth=true\njspwiki.authorizer=${name}`,
  });
  assert.is(await outcome(naming('com.example.Doorman')), 'wiki-closed content/jspwiki.properties');
  assert.is(await outcome(naming('org.apache.wiki.auth.authorize.WebContainerAuthorizer')), 'Main');
});

test('the policy that the manual offers in place of a lost one opens the wiki', async () => {
  const policy = readFileSync('docs/reference/privacy.md', 'utf8')
    .match(/^grant .*/gm)
    .join('\n');
  const files = { 'WEB-INF/jspwiki.policy': policy, 'content/Staff.txt': '[{ALLOW view Ann}]' };
  assert.is(await outcome(files, WEB_INF), 'Main');
  assert.is(await outcome(files, { ...WEB_INF, roles: ['Admin'] }), 'Main Staff');
});

test('the default permissions of JSPWiki 2.2 close the wiki, but not as an example', async () => {
  const set = (rules) => `[{SET defaultpermissions='${rules}'}]`;
  const forMembers = set('DENY view Guest;ALLOW view KnownPerson');
  const oldWiki = (text, useOldAuth = true) => ({
    'content/DefaultPermissions.txt': text,
    'content/jspwiki.properties': `jspwiki.auth.useOldAuth=${useOldAuth}`,
  });
  const [closed, open] = ['wiki-closed content/DefaultPermissions.txt', 'DefaultPermissions Main'];
  assert.is(await outcome(oldWiki(forMembers)), closed);
  assert.is(await outcome(oldWiki(set('ALLOW edit Ann; deny VIEW Bob, Guest'))), closed);
  assert.is(await outcome({ 'content/DefaultPermissions.txt': forMembers }), closed);
  assert.is(await outcome(oldWiki(set('DENY view Guest;ALLOW view Staff')), { as: 'Ann' }), closed);
  assert.is(await outcome(oldWiki(forMembers), { as: 'Ann' }), open);
  assert.is(await outcome(oldWiki(forMembers, false)), open);
  assert.is(await outcome(oldWiki(`{{{\n${forMembers}\n}}}\n${set('ALLOW view Guest;DENY edit Guest')}`)), open);
});

test('web.xml withholds the pages and attachments that its patterns cover', async () => {
  const attachments = ['Main-att/a.PDF-dir/1.PDF', 'Main-att/a.txt-dir/1.txt', 'Team-att/b.txt-dir/1.txt'];
  const pages = ['Payroll.txt', 'Payroll%2F2020.txt', 'Pay+day.txt', 'Team.txt'];
  const content = Object.fromEntries([...pages, ...attachments].map((file) => [`content/${file}`, 'x']));
  const everything = ['Main', 'a.PDF', 'a.txt', 'Pay day', 'Payroll', 'Payroll/2020', 'Team', 'b.txt'];
  const withheldBy = async (xml, options = {}) => {
    const site = project({ ...OPEN, ...content, 'WEB-INF/web.xml': webXml(xml) });
    await site.build({ ...WEB_INF, ...options });
    const { pages } = site.json('api/index.json');
    const names = pages.flatMap(({ name }) => [name, ...site.page(name).attachments.map((file) => file.name)]);
    return everything.filter((name) => !names.includes(name)).join();
  };
  const expected = {
    '/wiki/Payroll': 'Payroll,Payroll/2020',
    '/wiki/Payroll/*': 'Payroll,Payroll/2020',
    '/Wiki.jsp?page=Payroll': 'Payroll,Payroll/2020',
    '/wiki/Pay%20day': 'Pay day',
    '/wiki/Pay+day': 'Pay day',
    '/wiki/Pay*': 'Pay day,Payroll,Payroll/2020',
    '/attach/Team/*': 'b.txt',
    '/attach/Main/a.txt': 'a.txt',
    '*.pdf': 'a.PDF',
    '/admin/*': '',
  };
  for (const [pattern, names] of Object.entries(expected)) {
    assert.is(await withheldBy(constraint([pattern], ['HR'])), names, pattern);
    assert.is(await withheldBy(constraint([pattern], ['HR']), { roles: ['HR'] }), '', pattern);
  }
  const view =
    '<servlet-mapping><servlet-name>WikiServlet</servlet-name><url-pattern>/view/*</url-pattern></servlet-mapping>';
  assert.is(await withheldBy(view + constraint(['/view/Team'], ['HR'])), 'Team,b.txt');
  assert.is(await withheldBy(constraint(['*.txt'], ['HR']) + constraint(['/attach/Main/*'], null)), 'b.txt');
  assert.is(await withheldBy(filter('com.example.SsoFilter', '/attach/Team/*')), 'b.txt');
});

test('a login filter, or a denial of uncovered methods, closes the wiki', async () => {
  const withXml = (xml) => ({ ...OPEN, 'WEB-INF/web.xml': webXml(xml) });
  const cas = 'org.jasig.cas.client.authentication.AuthenticationFilter';
  const postOnly = constraint(['/*'], ['A'], '<http-method>POST</http-method>');
  assert.is(await outcome(withXml(filter(cas, '/*')), WEB_INF), 'wiki-closed WEB-INF/web.xml');
  assert.is(
    await outcome(withXml(`<deny-uncovered-http-methods/>${postOnly}`), WEB_INF),
    'wiki-closed WEB-INF/web.xml',
  );
  assert.is(await outcome(withXml(filter(cas, '/*')), { ...WEB_INF, roles: ['Authenticated'] }), 'Main');
  assert.is(await outcome(withXml(filter(cas, '/Login.jsp')), WEB_INF), 'Main');
  assert.is(
    await outcome(withXml(filter('org.apache.catalina.filters.HttpHeaderSecurityFilter', '/*')), WEB_INF),
    'Main',
  );
});

test.run();
