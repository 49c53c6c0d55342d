import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Project, writeFiles } from '../../support/site.ts';

const paragraph = (value) => ({ type: 'paragraph', children: [{ type: 'text', value }] });

/** Builds a page whose only content is a plugin that returns this node. */
async function showing(node) {
  const project = new Project({ 'Main.txt': '[{Show}]' });
  writeFiles(project.root, { 'show.mjs': `export default { name: 'Show', run: () => (${JSON.stringify(node)}) };` });
  return project.build({ plugins: ['show.mjs'] });
}

test("a tab's label is any text", async () => {
  const tab = { type: 'tab', label: 'C++ & "<Go>"', children: [paragraph('Body')] };
  const site = await showing({ type: 'tabs', children: [tab] });
  assert.match(
    site.body('Main'),
    /^<div class="wg-tabs" data-linked><div class="wg-pane" data-label="C\+\+ &amp; &quot;&lt;Go&gt;&quot;">/,
  );
  assert.match(site.read('wiki/Main.html'), 'assets/tabs.js');
});

test('a block of code has its title above it', async () => {
  const site = await showing({ type: 'code', value: 'x', block: true, title: '<a>.txt' });
  const wanted =
    '<figure class="wg-titled-code"><figcaption>&lt;a&gt;.txt</figcaption><pre class="wg-listing" tabindex="0"><code>x</code></pre></figure>';
  assert.is(site.body('Main'), wanted);
});

test('a quote that is marked as in release 0.2.0 is the same as a call-out', async () => {
  const [title, body] = [paragraph('Mind'), paragraph('the step')];
  const callout = { kind: 'warning', fold: 'open' };
  const now = await showing({ type: 'callout', ...callout, children: [{ ...title, type: 'title' }, body] });
  const then = await showing({ type: 'blockquote', callout: { ...callout, hasTitle: true }, children: [title, body] });
  assert.match(now.body('Main'), '<summary class="wg-callout-title">Mind</summary><p>the step</p>');
  assert.is(then.body('Main'), now.body('Main'));
});

test.run();
