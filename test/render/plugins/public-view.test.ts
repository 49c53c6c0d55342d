import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Project, writeFiles } from '../../support/site.ts';

/** The methods of version 0.2.0. */
const RELEASED =
  `aliases allAliases allAttachments anchors attachments backlinks changes file frontPage hasTags linkOrder
  links locate locateMoved mostLinked named navigationPlace navigationSection neighbours now orphans page pageCount
  pageNames placement plainFiles query resolve search source tag tagged tags unusedAttachments wanted`.split(/\s+/);

function withPlugin(expression: string) {
  const site = new Project({ 'Home.txt': '[{Ask}]', 'a/Setup.md': 'One', 'b/Setup.md': 'Two' });
  writeFiles(site.root, {
    'ask.mjs': `export default { name: 'Ask', run: (call, { wiki }) => ${expression} };`,
    'wikigen.config.json': '{ "layout": "folders", "plugins": ["ask.mjs"] }',
  });
  return site.build();
}

test("a plugin's wiki has the released methods and no others", async () => {
  const site = await withPlugin("Object.keys(wiki).sort().join(' ')");
  assert.equal(site.text('Home').split(' '), RELEASED);
});

test('a plugin locates with one string, and follows a change of the answer', async () => {
  const site = await withPlugin("['b\\n./Setup', 'b\\n./Later'].map(wiki.locate).map((it) => it?.page.name).join()");
  assert.is(site.text('Home'), 'b/Setup,');
  await site.write({ 'b/Later.md': 'Three' }).build();
  assert.is(site.text('Home'), 'b/Setup,b/Later');
});

test.run();
