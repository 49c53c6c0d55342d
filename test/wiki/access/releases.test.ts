import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Project } from '../../support/site.ts';
import { OPEN_POLICY, webXml } from './support.ts';

const JAVA_EE = 'http://xmlns.jcp.org/xml/ns/javaee';
const JAKARTA = 'https://jakarta.ee/xml/ns/jakartaee';
const ALL = ['ByFullName', 'ByGroup', 'ByWikiName'];

function wikiOn(namespace, jar, setting) {
  return new Project({
    'ByFullName.txt': '[{ALLOW view Ann Lee}]',
    'ByGroup.txt': '[{ALLOW view Crew}]',
    'ByWikiName.txt': '[{ALLOW view AnnLee}]',
    '../WEB-INF/jspwiki.policy': OPEN_POLICY,
    '../WEB-INF/web.xml': webXml('', namespace),
    '../WEB-INF/userdatabase.xml': '<users><user loginName="ann" fullName="Ann Lee"/></users>',
    '../WEB-INF/groupdatabase.xml': '<groups><group name="Crew"><member principal="Ann Lee"/></group></groups>',
    ...(jar && { [`../WEB-INF/lib/${jar}`]: '' }),
    ...(setting && {
      '../WEB-INF/classes/jspwiki-custom.properties': `jspwiki.security.useOldPageAccessControlLogic=${setting}`,
    }),
  });
}

const pagesForAnn = async (project, options) =>
  (await project.build({ as: 'ann', ...options })).json('api/index.json').pages.map(({ name }) => name);

test('a full name grants access in JSPWiki 2, and in 3 only by its setting', async () => {
  for (const [namespace, jar, setting, expected] of [
    [JAVA_EE, 'JSPWiki.jar', undefined, ALL],
    [JAKARTA, 'jspwiki-main-2.12.3.jar', undefined, ALL],
    [JAKARTA, undefined, 'TRUE', ALL],
    [JAKARTA, undefined, undefined, ['ByWikiName']],
    [JAKARTA, undefined, 'yes', ['ByWikiName']],
    [JAVA_EE, 'jspwiki-main-3.0.1-SNAPSHOT.jar', undefined, ['ByWikiName']],
    [JAVA_EE, undefined, 'false', ['ByWikiName']],
  ]) {
    const pages = await pagesForAnn(wikiOn(namespace, jar, setting), { webInf: 'WEB-INF' });
    assert.equal(pages, expected, `${namespace} ${jar} ${setting}`);
  }
});

test('what the release decided survives copy-settings and convert', async () => {
  const project = wikiOn(JAKARTA);
  await project.run('copy-settings', 'content', 'server', '--web-inf', 'WEB-INF', '--as', 'ann');
  await project.run('convert', 'content', 'markdown', '--to', 'markdown', '--web-inf', 'WEB-INF');
  project.remove('../WEB-INF');
  assert.equal(await pagesForAnn(project, { webInf: 'server' }), ['ByWikiName']);
  assert.equal(await pagesForAnn(project, { wiki: 'markdown' }), ['ByWikiName']);
});

test.run();
