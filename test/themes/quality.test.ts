import { gzipSync } from 'node:zlib';
import axe from 'axe-core';
import { HtmlValidate } from 'html-validate';
import * as assert from 'uvu/assert';
import { built, readFiles } from '../support/site.ts';
import { browserSuite, DESKTOP, PHONE, WIKI } from './support.ts';

const test = browserSuite('every kind of page');

const MISSING = 'no/such/page.html';
const COMMON_KINDS = [
  'wiki/Main.html',
  'wiki/Guide.html',
  'wiki/Small.html',
  'history/Main/index.html',
  'history/Main/1.html',
  'history/Main/2.html',
  'history/Main/lines.html',
  'special/pages.html',
  'special/changes.html',
  'special/wanted.html',
  'special/orphans.html',
  'special/tags.html',
  'tags/optics.html',
  MISSING,
];
const KINDS = {
  default: [...COMMON_KINDS, 'special/search.html?q=mirror', 'special/compare.html?page=Main&from=1&to=2'],
  plain: COMMON_KINDS,
};

async function violations(tab) {
  await tab.evaluate(axe.source);
  const results = await tab.evaluate('axe.run({ preload: false, resultTypes: ["violations"] })');
  return results.violations.map(({ id, nodes }) => `${tab.url()} ${id}: ${nodes.map(({ html }) => html).join(' ')}`);
}

for (const [theme, kinds] of Object.entries(KINDS)) {
  const site = built({ ...WIKI, 'Small.txt': '!A small heading first\n!!!Large\n!Small again' }, { theme });

  test(`${theme}: the HTML is valid`, async () => {
    const validator = new HtmlValidate({ root: true, extends: ['html-validate:standard'] });
    const pages = [...readFiles((await site).out)].filter(([name]) => name.endsWith('.html'));
    assert.ok(pages.length > kinds.length);
    for (const [name, bytes] of pages) {
      const { results } = await validator.validateString(bytes.toString());
      const faults = results.flatMap(({ messages }) => messages.map(({ message }) => `${name}: ${message}`));
      assert.equal(faults, []);
    }
  });

  for (const [colorScheme, screen] of [
    ['light', DESKTOP],
    ['dark', PHONE],
  ]) {
    test(`${theme}: axe-core finds nothing in ${colorScheme}, ${screen.viewport.width} pixels wide`, async ({
      visit,
    }) => {
      const tab = await visit(await site, 'index.html', { ...screen, colorScheme });
      const found = [];
      for (const url of kinds) {
        assert.is((await tab.goto(tab.site + url)).ok(), url !== MISSING, url);
        found.push(...(await violations(tab)));
      }
      assert.equal(found, []);
      assert.equal(tab.errors, []);
    });
  }

  test(`${theme}: axe-core finds nothing on an alias that does not redirect`, async ({ visit }) => {
    const project = await site;
    const tab = await visit(project, 'index.html');
    const stopped = project
      .read('wiki/Handbook.html')
      .replace(/<meta (?:http-equiv="refresh"|name="wikigen-r)[^>]*>/g, '');
    await tab.route('**/Handbook.html', (route) => route.fulfill({ contentType: 'text/html', body: stopped }));
    await tab.goto(`${tab.site}wiki/Handbook.html`);
    assert.is(await tab.textContent('h1'), 'Handbook');
    assert.equal(await violations(tab), []);
  });
}

test('axe-core finds nothing with the menu or a preview open', async ({ visit }) => {
  const project = await built(WIKI);
  const phone = await visit(project, 'wiki/Main.html', PHONE);
  await phone.getByRole('button', { name: 'Menu' }).click();
  assert.equal(await violations(phone), []);
  const desktop = await visit(project, 'wiki/Main.html', { ...DESKTOP, colorScheme: 'dark' });
  await desktop.hover('[data-page-body] a.wikipage');
  await desktop.getByRole('tooltip').waitFor();
  assert.equal(await violations(desktop), []);
});

test('axe-core finds nothing on a page whose author skipped heading levels', async ({ visit }) => {
  const tab = await visit(await built({ 'Main.txt': '!Small\n!!!Large\n!Small again' }), 'wiki/Main.html');
  assert.equal(await violations(tab), []);
});

test('no kind of page is wider than a phone', async ({ visit }) => {
  const tab = await visit(await built(WIKI), 'index.html', { viewport: { width: 320, height: 600 } });
  for (const url of KINDS.default) {
    await tab.goto(tab.site + url);
    assert.is(await tab.evaluate('document.documentElement.scrollWidth'), 320, url);
  }
});

test('an ordinary page loads at most 15 kB of gzipped styles and scripts', async ({ visit }) => {
  const project = await built(WIKI);
  const tab = await visit(project, 'wiki/Guide.html');
  const loaded = await tab.evaluate('performance.getEntriesByType("resource").map(({ name }) => name)');
  const assets = loaded
    .filter((url) => /\.(?:css|js)\b/.test(url))
    .map((url) => url.slice(tab.site.length).split('?')[0]);
  assert.ok(assets.includes('assets/site.css'));
  const bytes = assets.reduce((sum, url) => sum + gzipSync(project.read(url)).length, 0);
  assert.ok(bytes <= 15_000, `${bytes} bytes`);
});

test('the plain theme has no script at all', async () => {
  const project = await built(WIKI, { theme: 'plain' });
  assert.equal(project.filesHolding('<script'), []);
  assert.equal(
    [...readFiles(project.out).keys()].filter((name) => name.endsWith('.js')),
    [],
  );
});

test.run();
