// Tabs, marked code and unread code, from a project's files to the browser.
import * as assert from 'uvu/assert';
import { browserSuite, builtWith, configured, DESKTOP, PHONE } from './support.ts';

const test = browserSuite('components');
const WITH_CLIPBOARD = { ...DESKTOP, permissions: ['clipboard-read', 'clipboard-write'] };
const fence = (info, ...lines) => `\`\`\`${info}\n${lines.join('\n')}\n\`\`\`\n\n`;
const tabs = (linux, windows) => `=== "Linux"\n\n    ${linux}\n\n=== "Windows"\n\n    ${windows}\n\n`;
const filler = 'Some text.\n\n'.repeat(40);
const TABBED = {
  'index.md': `${tabs('apt', `winget${'<br>more'.repeat(9)}`)}${filler}${tabs('bash', 'pwsh')}${filler}`,
  'next.md': tabs('vi', 'notepad'),
};
const tabbed = builtWith(TABBED, {});
const shown = (tab) =>
  tab.getByRole('tabpanel').evaluateAll((panes) => panes.map((pane) => pane.querySelector('p').firstChild.textContent));
const copied = async (tab) => {
  await tab.locator('.copyable > button').click();
  await tab.locator('.copied').waitFor();
  return tab.evaluate('navigator.clipboard.readText()');
};

test('tabs with one label switch together by keyboard, stay in place, and stay chosen on the next page', async ({
  visit,
}) => {
  const tab = await visit(await tabbed, 'index.html', PHONE);
  const second = tab.getByRole('tab', { name: 'Linux' }).last();
  assert.equal(await shown(tab), ['apt', 'bash']);
  await second.focus();
  const { y } = await second.boundingBox();
  await tab.keyboard.press('ArrowRight');
  assert.equal(await shown(tab), ['winget', 'pwsh']);
  assert.ok(Math.abs((await second.boundingBox()).y - y) < 2);
  await tab.goto(new URL('wiki/next.html', tab.url()).href);
  assert.equal(await shown(tab), ['notepad']);
  assert.equal(tab.errors, []);
});

test('every tab is shown under its label in print, without scripts and in the plain theme', async ({ visit }) => {
  const printed = await visit(await tabbed, 'wiki/next.html', DESKTOP);
  await printed.emulateMedia({ media: 'print' });
  const withoutScripts = await visit(await tabbed, 'wiki/next.html', { javaScriptEnabled: false });
  const plain = await visit(await builtWith(TABBED, {}, { theme: 'plain' }), 'wiki/next.html', DESKTOP);
  for (const tab of [printed, withoutScripts, plain])
    assert.equal((await tab.innerText('[data-page-body]')).trim().split(/\s+/), ['Linux', 'vi', 'Windows', 'notepad']);
});

test('hidden lines show on request, and are copied only then', async ({ visit }) => {
  const book = '[book]\nsrc = "content"\n[output.html.code.hidelines]\npython = "~"\n';
  const pages = { 'SUMMARY.md': '- [A](a.md)', 'a.md': fence('python', '~import os', 'print(1)') };
  const tab = await visit(await builtWith(pages, { 'book.toml': book }), 'wiki/a.html', WITH_CLIPBOARD);
  assert.is(await tab.innerText('.wg-listing'), 'print(1)');
  assert.is(await copied(tab), 'print(1)');
  await tab.getByRole('checkbox', { name: 'Show hidden lines' }).press('Space');
  assert.ok(await tab.isVisible('.wg-line-hidden'));
  await tab.locator('.copied').waitFor({ state: 'detached' });
  assert.is(await copied(tab), 'import os\nprint(1)');
});

test('marked lines, numbers and annotations leave the code as it is to copy', async ({ visit }) => {
  const settings = 'docs_dir: content\nmarkdown_extensions:\n  - pymdownx.highlight:\n      linenums: true\n';
  const page = `${fence('py hl_lines="2 3"', 'a = """x', 'y""" # (1)!', '', 'b')}1. A note`;
  const tab = await visit(
    await builtWith({ 'index.md': page }, { 'mkdocs.yml': settings }),
    'index.html',
    WITH_CLIPBOARD,
  );
  assert.equal(await tab.locator('.wg-line-highlighted').allTextContents(), ['y""" # (1)!\n', '\n']);
  assert.is(await tab.getAttribute('.wg-annotation', 'title'), 'A note');
  assert.is(await tab.getAttribute('.wg-lines', 'data-numbers'), '1 2 3 4');
  const heightOf = async (selector) => (await tab.locator(selector).boundingBox()).height;
  assert.ok(Math.abs((await heightOf('.wg-lines')) - (await heightOf('.wg-listing > code'))) < 2);
  assert.is(await copied(tab), 'a = """x\ny""" \n\nb');
});

const MDX = {
  'index.mdx': 'import Box from "./box"\n\n<Box size={2}>\n\nSee [next](next.md).\n\n</Box>\n\nA <Search /> here.',
  'next.md': 'Next',
};

test('a component is shown as source around its Markdown, with a warning', async () => {
  const site = await builtWith(MDX, {});
  assert.equal(
    site.problems('unread-component').map(({ severity, file, line }) => `${severity} ${file}:${line}`),
    ['warning content/index.mdx:3', 'warning content/index.mdx:9'],
  );
  assert.match(site.body('index'), /^<div class="wg-unread"><pre data-problem>&lt;Box size=\{2\}&gt;<\/pre><p>See <a /);
  assert.match(site.body('index'), '<span data-problem>&lt;Search /&gt;</span>');
});

test('customMarkup hides a component with its links, and a plugin takes one over', async () => {
  const hidden = await configured(MDX, { customMarkup: { Box: 'hide', Search: 'hide' } });
  assert.equal([hidden.body('index'), hidden.problems('unread-component')], ['<p>A  here.</p>', []]);
  assert.equal(hidden.json('api/pages/next.json').backlinks, []);

  const plugin =
    "export default { name: 'Box', run: (call, { insert }) => ['Size ', call.args.get('size'), '. ', ...insert(call.body)] };";
  const taken = await configured(MDX, { plugins: ['box.mjs'] }, { 'box.mjs': plugin });
  assert.match(taken.body('index'), /^<p>Size 2\. See <a [^>]*>next<\/a>\.<\/p>/);
});

test('a Jekyll site has its own kinds of call-out, and a table of contents without unlisted headings', async () => {
  const page = '## Contents\n{: .no_toc }\n\n- TOC\n{:toc}\n\n## Listed\n\n{: .fresh }\nOne\n\n{: .quiet }\nTwo';
  const site = await builtWith(
    { 'index.md': page, '_config.yml': 'callouts:\n  fresh: { title: Just in }\n  quiet: { color: red }' },
    {},
  );
  assert.equal(site.body('index').match(/(?<=class="wikipage" href="#)\w+/g), ['listed']);
  assert.match(site.body('index'), /data-callout="fresh"><p [^>]*>Just in<\/p><p>One.*data-callout="quiet"><p>Two/);
});

test('the heading that becomes the title keeps both its ids', async () => {
  const site = await builtWith({ 'a.md': '# Code\n{: .no_toc }\n\n## Code\n' }, {});
  assert.equal(
    site
      .body('a')
      .match(/(?<= id=")[^"]+/g)
      .sort(),
    ['code', 'code-1', 'section-a-Code', 'section-a-Code-2'],
  );
});

test('a home page is made of its hero and features', async () => {
  const front =
    'layout: home\nhero:\n  name: Tool\n  actions:\n    - { text: Start, link: /next }\nfeatures:\n  - { title: Quick, details: <b>Very</b> }';
  const site = await builtWith({ 'index.md': `---\n${front}\n---\n`, 'next.md': 'Next' }, {});
  assert.match(site.read('index.html'), /<h1><bdi>Tool<.*href="wiki\/next.html"[^>]*>Start<.*wg-card.*Quick.*<b>Very/s);
});

test.run();
