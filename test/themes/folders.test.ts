// The navigation and the Markdown of the folders layout, in a browser.
import { mkdirSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import axe from 'axe-core';
import { HtmlValidate } from 'html-validate';
import * as assert from 'uvu/assert';
import { built, Project } from '../support/site.ts';
import { browserSuite, DESKTOP, PHONE } from './support.ts';

const test = browserSuite('a wiki in folders');

const CALLOUTS = ['note', 'tip', 'important', 'warning', 'caution', 'quote'];
const DIAGRAM = '```mermaid\nflowchart LR\n  Mirror --> Eyepiece\n```';
const NOTES = {
  'guide/plain.md': '---\ntags: [optics]\n---\n# Plain\n\nSee [[rich]].\n\n## One\n\n## Two',
  'guide/rich.md': `# Rich
${CALLOUTS.map((kind) => `> [!${kind}]\n> See [[plain]] and \`code\`.\n`).join('\n')}
??? tip "Folded"
    Hidden at first.

Then $\\frac{a}{b}$ and <kbd>Esc</kbd>.

$$${'x + '.repeat(60)}1$$

<h4>Raw</h4>
<table><tr>${'<td>Measurement</td>'.repeat(12)}</tr></table>

${DIAGRAM}`,
  ...Object.fromEntries(Array.from({ length: 45 }, (_, at) => [`log/night ${at}.md`, 'Clear.'])),
};
const KINDS = ['index.html', 'folders/guide.html', 'wiki/guide/plain.html', 'wiki/guide/rich.html'];

for (const theme of ['default', 'plain']) {
  const site = built(NOTES, { theme });

  test(`${theme}: the HTML is valid`, async () => {
    const validator = new HtmlValidate({ root: true, extends: ['html-validate:standard'] });
    for (const url of KINDS) {
      const { results } = await validator.validateString((await site).read(url));
      assert.equal(
        results.flatMap(({ messages }) => messages.map(({ message }) => `${url}: ${message}`)),
        [],
      );
    }
  });

  for (const [colorScheme, screen] of [
    ['light', DESKTOP],
    ['dark', PHONE],
  ]) {
    test(`${theme}: axe-core finds nothing in ${colorScheme}, and no page is wider than the screen`, async ({
      visit,
    }) => {
      const tab = await visit(await site, 'index.html', { ...screen, colorScheme });
      for (const url of KINDS) {
        await tab.goto(tab.site + url);
        await tab.evaluate(axe.source);
        const { violations } = await tab.evaluate('axe.run({ preload: false, resultTypes: ["violations"] })');
        assert.equal(
          violations.map(({ id, nodes }) => `${url} ${id}: ${nodes[0].html}`),
          [],
        );
        assert.is(await tab.evaluate('document.documentElement.scrollWidth'), screen.viewport.width, url);
      }
      assert.equal(tab.errors, []);
    });
  }

  test(`${theme}: a reader without JavaScript walks the tree and opens a call-out`, async ({ visit }) => {
    const tab = await visit(await site, 'index.html', { ...DESKTOP, javaScriptEnabled: false });
    await tab.locator('.site-tree').getByRole('link', { name: 'Guide' }).click();
    await tab.locator('.site-tree').getByRole('link', { name: 'Plain' }).click();
    await tab.getByRole('link', { name: 'Next Rich' }).click();
    assert.is(await tab.textContent('.site-tree [aria-current]'), 'Rich');
    assert.not(await tab.getByText('Hidden at first.').isVisible());
    await tab.getByText('Folded').click();
    assert.ok(await tab.getByText('Hidden at first.').isVisible());
  });

  if (theme === 'plain') continue;

  test('a long menu is scrolled to the current page', async ({ visit }) => {
    const tab = await visit(await site, 'wiki/log/night-44.html');
    const { y } = await tab.locator('.site-tree [aria-current]').boundingBox();
    assert.ok(y > 0 && y < DESKTOP.viewport.height, `${y}`);
  });

  test('an ordinary page loads under 15 kB of gzipped styles and scripts, and none for what it lacks', async ({
    visit,
  }) => {
    const project = await site;
    const tab = await visit(project, 'wiki/guide/plain.html');
    const loaded = await tab.evaluate('performance.getEntriesByType("resource").map(({ name }) => name)');
    const assets = loaded
      .filter((url) => /\.(?:css|js)\b/.test(url))
      .map((url) => url.slice(tab.site.length).split('?')[0]);
    assert.equal(
      assets.filter((url) => /navigation|callouts|math|diagrams|mermaid|overview/.test(url)),
      ['assets/navigation.css'],
    );
    const bytes = assets.reduce((sum, url) => sum + gzipSync(project.read(url)).length, 0);
    assert.ok(bytes < 15_000, `${bytes} bytes`);
  });
}

test('diagrams are drawn once the project has installed Mermaid, and a wrong one keeps its source', async ({
  visit,
}) => {
  const project = await new Project({
    'Home.md': `${DIAGRAM}\n\n\`\`\`mermaid\nno such diagram\n\`\`\``,
    'Other.md': 'Text.',
  }).build();
  assert.equal(
    project.problems('diagram-not-drawn').map(({ severity, line }) => `${severity} ${line}`),
    ['note 1', 'note 6'],
  );
  assert.equal(project.filesHolding('mermaid.js'), []);

  mkdirSync(join(project.root, 'node_modules'));
  symlinkSync(resolve('node_modules/mermaid'), join(project.root, 'node_modules/mermaid'), 'junction');
  await project.build();
  assert.equal(project.problems('diagram-not-drawn'), []);
  assert.not.match(project.read('wiki/Other.html'), 'mermaid');

  const tab = await visit(project, 'index.html');
  const drawing = tab.locator('.wg-diagram > svg');
  await tab.getByText('This diagram cannot be drawn').waitFor();
  assert.match(await drawing.textContent(), /Mirror.*Eyepiece/s);
  assert.equal(await tab.locator('.wg-diagram pre:visible').allTextContents(), ['no such diagram\n']);
  const inLight = await drawing.getAttribute('id');
  await tab.getByRole('button', { name: 'Dark mode' }).click();
  await tab.locator(`.wg-diagram > svg:not([id="${inLight}"])`).waitFor();
  assert.is(await drawing.count(), 1);
  assert.equal(tab.errors, []);
});

test('an embedded PDF is shown in a frame where the browser has a viewer, and is a link elsewhere', async ({
  visit,
}) => {
  const tab = await visit(await built({ 'Home.md': '![[a.pdf#height=300]]', 'a.pdf': '%PDF-1.4' }), 'index.html');
  for (const hasViewer of [true, false]) {
    await tab.addInitScript(
      `Object.defineProperty(navigator, 'pdfViewerEnabled', { value: ${hasViewer}, configurable: true })`,
    );
    await tab.reload();
    const frames = await tab
      .locator('iframe')
      .evaluateAll((all) => all.map(({ title, clientHeight }) => [title, clientHeight]));
    assert.equal(frames, hasViewer ? [['a.pdf', 300]] : []);
    assert.ok(await tab.getByRole('link', { name: 'a.pdf' }).first().isVisible());
  }
});

test.run();
