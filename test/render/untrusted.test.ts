import { readdirSync } from 'node:fs';
import { SaxesParser } from 'saxes';
import * as assert from 'uvu/assert';
import { pageFileName } from '../../src/repository/layouts/jspwiki-files.ts';
import { host, launchBrowser, openTab } from '../support/browser.ts';
import { built, readFiles } from '../support/site.ts';
import { test } from '../support/test.ts';

// Each of these would set the title if it ever ran, or leave an element marked `qz` if it were ever read as HTML.
const RUN = "document.title='ran'";
const BREAK_OUT = `"'><img qz src=x onerror=${RUN}></script>`;
const SVG = `<svg xmlns="http://www.w3.org/2000/svg" width="40" height="30" onload="${RUN}"><script>${RUN}</script><rect width="40" height="30" fill="#f00"/></svg>`;
const NAME = `Odd "><img qz> '`;

const WIKI = {
  'Main.txt': [
    `!! ${BREAK_OUT}`,
    `[${BREAK_OUT}] [${BREAK_OUT}|Main|title='"><img qz>' style='x:"><img qz>' onclick='1'] [${NAME}] [#${BREAK_OUT}]`,
    `[a|javascript:${RUN}] [b|data:text/html,x] [c|Js:${RUN}] [http://example.org/${BREAK_OUT}] [Wikipedia:${BREAK_OUT}]`,
    `%%a${BREAK_OUT.replaceAll(' ', '')} x/% %%(color:red;${BREAK_OUT};background:u\\72l(/asked)) y/% %%(background:image-set('/asked' 1x)) z/%`,
    `[{SET v=${BREAK_OUT}}][{$v}] [{SET page-styles=${BREAK_OUT}}] [{SET keywords=${BREAK_OUT}}] [{SET redirect=javascript:${RUN}}]`,
    `[{Image src='pic.svg' link=' java\tscript:${RUN}' caption='{$v}' class='{$v}' style='{$v}' width='{$v}'}] [{Nonesuch ${BREAK_OUT}}]`,
    `[{Tag '{$v}'}] [{Alias name='"><img qz>' extraBody='{$v}'}] [{Index}] [{RecentChanges}] [{TableOfContents title='{$v}'}]`,
    `%%add-css\np::after{content:"</style><img qz>"}\n/%`,
    '[{Image src=pic.svg alt=Shown}] [page.html] [doc.xml] [bare] [code.js]',
  ].join('\n\n'),
  'OLD/Main/1.txt': BREAK_OUT,
  'OLD/Main/page.properties': `1.author=${BREAK_OUT}\n2.author=${BREAK_OUT}\n2.changenote=${BREAK_OUT}\n`,
  [`${pageFileName(NAME)}.txt`]: `findable ${BREAK_OUT}`,
  [`${pageFileName('../../escape')}.txt`]: 'x',
  'Marked.md': `[a](javascript:${RUN}) ![b](data:image/svg+xml,x) <img qz> <javascript:${RUN}>`,
  'Marked.properties': 'author=Ann',
  'Main-att/pic.svg-dir/1.svg': SVG,
  'Main-att/pic.svg-dir/2.svg': SVG,
  'Main-att/page.html-dir/1.html': `<script>${RUN}</script>`,
  'Main-att/doc.xml-dir/1.xml': `<script xmlns="http://www.w3.org/1999/xhtml">${RUN}</script>`,
  'Main-att/bare-dir/1.bin': `<html><script>${RUN}</script>`,
  'Main-att/code.js-dir/1.js': RUN,
  'Main-att/..%2F..%2F..%2Fescape.txt-dir/1.txt': 'x',
  'Main-att/.htaccess-dir/1.htaccess': 'x',
};
const OPTIONS = {
  baseUrl: 'https://example.org/',
  interwiki: { Js: 'javascript:%s' },
  editUrl: 'https://example.org/{name}/{file}',
};

let browser;
test.after(() => browser?.close());

async function visit(site, use, options = {}) {
  browser ??= await launchBrowser();
  const server = await host(site.out);
  const tab = await openTab(browser, options);
  try {
    await use(tab, server.url);
  } finally {
    await tab.context().close();
    server.close();
  }
}

const injected = (tab) =>
  tab.evaluate(() => [
    ...(document.title === 'ran' ? ['a script ran'] : []),
    ...[...document.querySelectorAll('*')]
      .filter((element) =>
        [...element.attributes].some(
          ({ name, value }) =>
            /^(?:qz|on)/.test(name) ||
            (/^(?:href|src)$/.test(name) && /^(?:javascript|data):/i.test(value.replace(/\s/g, ''))),
        ),
      )
      .map((element) => element.outerHTML.slice(0, 200)),
  ]);

test('text stays text on every page, even with the security policy switched off', async () => {
  const site = await built(WIKI, OPTIONS);
  const pages = [...readFiles(site.out).keys()].filter(
    (url) => url.endsWith('.html') && !site.read(url).includes('wikigen-redirect'),
  );
  await visit(
    site,
    async (tab, root) => {
      tab.on('request', (request) => request.url().includes('asked') && tab.errors.push(request.url()));
      for (const url of pages) {
        await tab.goto(root + url);
        assert.equal(await injected(tab), [], url);
      }
      await tab.goto(`${root}special/search.html?q=findable`);
      await tab.getByText(NAME).first().waitFor();
      assert.equal(await injected(tab), []);
      assert.equal(tab.errors, []);
    },
    { bypassCSP: true },
  );
  for (const file of ['feed.xml', 'sitemap.xml']) new SaxesParser().write(site.read(file)).close();
  assert.equal(
    site.filesHolding('<img qz').filter((url) => /\.(?:html|xml)$/.test(url)),
    [],
  );
  assert.is(site.problems('bad-redirect').length, 1);
  assert.equal(readdirSync(site.root).sort(), ['.wikigen-cache', 'content', 'dist']);
  assert.not(site.has('attach/Main/.htaccess'));
});

test('attachments run no script, and an SVG image still shows', async () => {
  const site = await built(WIKI, OPTIONS);
  const files = site.page('Main').attachments.flatMap(({ versions }) => versions.map(({ url }) => url));
  await visit(site, async (tab, root) => {
    for (const url of files) {
      // A file that is downloaded instead of shown is just as harmless.
      await tab.goto(root + url).catch((failure) => assert.match(failure.message, /Download is starting|ERR_ABORTED/));
      assert.is.not(await tab.title(), 'ran', url);
    }
    await tab.goto(`${root}wiki/Main.html`);
    const shown = await tab.locator('img[alt=Shown]').evaluate(async (image: HTMLImageElement) => {
      await image.decode();
      const canvas = document.createElement('canvas').getContext('2d');
      canvas.drawImage(image, 0, 0);
      return [image.naturalWidth, image.naturalHeight, ...canvas.getImageData(20, 15, 1, 1).data];
    });
    assert.equal(shown, [40, 30, 255, 0, 0, 255]);
  });
  assert.match(site.body('Main'), 'href="../attach/Main/page_html.txt" download="page.html"');
  assert.is((await site.build({ trustAttachments: true })).read('attach/Main/pic.svg'), SVG);
});

const HTML = `<table border="1"><tr><td>\n\n__cell__\n\n</td></tr></table> <font color="red" onclick="${RUN}">old</font>
<script>${RUN}; if (a[0] < b) {}</script><a href=" JavaScript:${RUN}">x</a><img src=x onerror="${RUN}"><iframe src="/asked"></iframe>
<style>body{display:none}</style><div data-page-body style="position:fixed;color:green"></main></div></div><svg onload="${RUN}"><p>unclosed`;

test('with allowHTML, harmless HTML shows and the rest is removed', async () => {
  const site = await built({ 'Main.txt': HTML, 'jspwiki.properties': 'jspwiki.translatorReader.allowHTML=true' });
  const body = site.body('Main');
  assert.match(body, /<table border="1"><tr><td>\s*<p><b>cell<\/b>/);
  assert.match(body, '<font color="red">old</font>');
  assert.match(body, 'unclosed');
  assert.not.match(body, /<(?:script|iframe|style|svg|\/main)|fixed|data-page-body|ran'/);
  const check = async (tab, root) => {
    await tab.goto(`${root}wiki/Main.html`);
    assert.equal(await injected(tab), []);
  };
  await visit(site, check, { bypassCSP: true });
});

test('trusted HTML is written as it is, and the policy still stops inline scripts', async () => {
  const site = await built({ 'Main.txt': `<video controls></video><script>${RUN}</script>` }, { html: 'trust' });
  assert.match(site.body('Main'), `<video controls></video><script>${RUN}</script>`);
  await visit(site, async (tab, root) => {
    await tab.goto(`${root}wiki/Main.html`);
    assert.is.not(await tab.title(), 'ran');
  });
});

test('a redirect to the web is kept', async () => {
  const site = await built({ 'Main.txt': "[{SET redirect='https://example.org/a b'}]" });
  assert.match(site.read('wiki/Main.html'), '<meta http-equiv="refresh" content="0;url=https://example.org/a%20b">');
});

test.run();
