import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Project, writeFiles } from '../../support/site.ts';
import { PRIVATE, wordsOf } from './support.ts';

const BUILT_IN =
  `pagename applicationname jspwikiversion encoding totalpages baseurl requestcontext username loginstatus
  uptime pageprovider attachmentprovider pageproviderdescription attachmentproviderdescription interwikilinks
  inlinedimages pluginpath pagefilters error msg`.split(/\s+/);

const printing = (names: string[]) => names.map((name) => `[{$${name}}]`).join(' ');

async function configured(names: string[], properties: string[], ...flags: string[]) {
  const site = new Project({ 'Main.txt': printing(names) });
  writeFiles(site.root, { 'wiki.properties': properties.join('\n') });
  await site.run('build', '--properties', 'wiki.properties', ...flags);
  return site;
}

test('built-ins are read in any case, and count only published pages', async () => {
  const markup = printing(['PageName', 'totalpages', 'username', 'loginstatus', 'encoding', 'requestcontext']);
  assert.is(await wordsOf(markup, { 'A.txt': '', 'B.txt': PRIVATE }), 'Main 2 Anonymous anonymous UTF-8 view');
});

test('they follow the configuration and the audience', async () => {
  const names = ['applicationname', 'baseurl', 'username', 'loginstatus', 'jspwiki.frontPage'];
  const properties = ['jspwiki.applicationName=Harbour', 'jspwiki.frontPage=Main'];
  const site = await configured(names, properties, '--as', 'Ann', '--base-url', 'https://example.org/w/');
  assert.is(site.text('Main'), 'Harbour https://example.org/w Ann authenticated Main');
});

test('all are known, and none reveals a path or a password', async () => {
  const secrets = ['jspwiki.auth.masterpassword', 'jspwiki.workDir', 'jspwiki.plugin.searchPath'];
  const interwiki = [
    'jspwiki.interWikiRef.Bugs=https://me:qzsecret@example.org/%s',
    'jspwiki.interWikiRef.Disk=file:///qzsecret/%s',
  ];
  const site = await configured([...BUILT_IN, ...secrets], [...secrets.map((key) => `${key}=qzsecret`), ...interwiki]);
  assert.not.match(site.body('Main'), 'data-problem');
  assert.match(site.text('Main'), 'Bugs --&gt; https://example.org/%s');
  assert.equal([...site.filesHolding('qzsecret'), ...site.filesHolding(site.root)], []);
});

test('a SET gives error a value, and cannot replace a built-in', async () => {
  assert.is(await wordsOf('[{SET error=None}][{SET pagename=Other}][{$error}] [{$pagename}]'), 'None Main');
});

test.run();
