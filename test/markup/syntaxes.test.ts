import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { built, Project, readFiles } from '../support/site.ts';
import { SYNTAXES } from './syntaxes-support.ts';

const PAGES = {
  jspwiki: `[{SET owner=Ann}][{Alias name=Scope}]

[{TableOfContents}]

!!!The mirror

__Bright__ and ''faint'' nebulae, says [{$owner}]: see [Dome], [the roof|Dome#Roof] and [Nowhere].\\\\{{{literal}}}

!!Steps

*cool
*#wait
*look

||Eyepiece||Power
|[maker|https://example.org/]|40

;Seeing:steadiness

----

{{{
code
}}}`,
  creole: `<<SET owner=Ann>><<Alias name=Scope>>

<<TableOfContents>>

== The mirror ==

**Bright** and //faint// nebulae, says <<$owner>>: see [[Dome]], [[Dome#Roof|the roof]] and [[Nowhere]].\\\\{{{literal}}}

=== Steps

* cool
## wait
* look

|=Eyepiece|=Power|
|[[https://example.org/|maker]]|40|

;Seeing:steadiness

----

{{{
code
}}}`,
  markdown: `---
owner: Ann
---
[{Alias name=Scope}]()

[{TableOfContents}]()

# The mirror

**Bright** and *faint* nebulae, says [{$owner}](): see [Dome](), [the roof](Dome#Roof) and [Nowhere]().\\
\`literal\`

## Steps

- cool
  1. wait
- look

|Eyepiece|Power|
|-|-|
|[maker](https://example.org/)|40|

Seeing
: steadiness

----

\`\`\`
code
\`\`\``,
};
const DOME = { jspwiki: '!!!Roof', creole: '== Roof', markdown: '## Roof' };

/** Leaves out line ends, and the further ids that only Markdown headings have. */
const comparable = (html) => html.replace(/\n/g, '').replace(/<(\w+) [^>]*id="(?:the-mirror|steps)"[^>]*><\/\1>/g, '');

/** The terms and the texts, whatever their white space. That decides the hashes in the manifest and before the data. */
const searchFiles = (project) =>
  [...readFiles(`${project.out}/search`)]
    .filter(([name]) => name.includes('/'))
    .map(([name, bytes]) => [name, String(bytes).replace(/^.*?,.*?,|\\n| /g, '')]);

test('the same content in three syntaxes gives the same page, links and search index', async () => {
  const [expected, ...others] = await Promise.all(
    SYNTAXES.map((syntax) =>
      new Project({ 'Main.txt': PAGES[syntax], 'Dome.txt': DOME[syntax] })
        .date({ 'Main.txt': '2024-01-01', 'Dome.txt': '2024-01-01' })
        .build({ syntax }),
    ),
  );
  assert.match(expected.text('Main'), 'Bright and faint nebulae, says Ann');
  assert.ok(expected.filesHolding('nebulae').some((file) => file.startsWith('search/')));
  for (const project of others) {
    assert.is(comparable(project.body('Main')), comparable(expected.body('Main')));
    assert.equal(project.page('Main').links, expected.page('Main').links);
    assert.equal(project.page('Dome').backlinks, ['Main']);
    assert.equal(project.json('api/index.json').aliases, expected.json('api/index.json').aliases);
    assert.equal(searchFiles(project), searchFiles(expected));
  }
});

test('a wiki takes its syntax from properties or filters.xml', async () => {
  const filters = '<pagefilters><filter><class>org.apache.wiki.filters.CreoleFilter</class></filter></pagefilters>';
  const creole = await built({ 'Main.txt': '//a//', 'filters.xml': filters });
  const markdown = await built({ 'Main.md': '*a*', 'jspwiki-custom.properties': 'jspwiki.syntax=Markdown' });
  assert.equal([creole.text('Main'), markdown.text('Main')], ['a', 'a']);
});

test('a page, and each version of it, can name its own syntax', async () => {
  const project = await built({
    'Main.md': '*new*',
    'OLD/Main/1.txt': "''first''",
    'OLD/Main/2.txt': '//second//',
    'OLD/Main/page.properties': '1.author=Ann\n2.author=Ann\n2.markup.syntax=creole\n3.author=Ann',
    'README.md': 'Not a page',
  });
  assert.equal(project.json('api/index.json').pages.length, 1);
  for (const [at, word] of ['first', 'second', 'new'].entries()) {
    assert.match(project.read(project.page('Main').versions[at].url), new RegExp(`<(?:i|em)>${word}</`));
  }
});

test('Name.md wins over Name.txt, and that is reported', async () => {
  const project = await built({ 'Main.md': 'one', 'Main.txt': 'other' }, { syntax: 'markdown' });
  assert.equal([project.text('Main'), project.problems('duplicate-page')[0].file], ['one', 'content/Main.txt']);
});

test('a wiki that looks like another syntax gets a hint', async () => {
  const files = Object.fromEntries(['Main', 'A', 'B', 'C', 'D'].map((name) => [`${name}.txt`, '== Title\n[[Main]]']));
  assert.ok((await built(files)).problems().some(({ message }) => message.includes('--syntax creole')));
});

test('no syntax publishes a page that has a rule in any syntax', async () => {
  const rules = ['[{ALLOW view Ann}]', '[{ALLOW view Ann}]()', '<<ALLOW view Ann>>', '<<\nALLOW view Ann\n>>'];
  const files = Object.fromEntries(rules.map((rule, at) => [`Private${at}.txt`, `${rule}\n\nsecret`]));
  for (const syntax of SYNTAXES) {
    assert.equal((await built({ ...files, 'Main.txt': 'open' }, { syntax })).filesHolding('secret'), [], syntax);
  }
});

test('embedded Markdown gives the page its headings and links', async () => {
  const project = await built({
    'Main.txt': '[{TableOfContents}]\n%%markdown\n{{{\n## Inside\n[Dome]() [up](#inside)\n}}}\n/%',
    'Dome.txt': '',
  });
  assert.match(project.body('Main'), 'href="#section-Main-Inside">Inside');
  assert.equal(project.page('Dome').backlinks, ['Main']);
  assert.equal(project.problems('dead-section'), []);
});

test("a link can name another Markdown page's heading by its slug, in old versions too", async () => {
  const link = '[calls](Api.md#xml-rpc)';
  const site = await built({ 'Main.md': link, 'OLD/Main/1.md': link, 'Api.md': '## XML-RPC' }, { syntax: 'markdown' });
  for (const url of ['wiki/Main.html', 'history/Main/1.html']) assert.match(site.read(url), 'wiki/Api.html#xml-rpc"');
  assert.match(site.body('Api'), 'id="xml-rpc"');
  assert.equal(site.problems(), []);
});

test.run();
