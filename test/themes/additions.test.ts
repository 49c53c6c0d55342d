import { createServer } from 'node:http';
import * as assert from 'uvu/assert';
import { browserSuite, configured, DESKTOP, PHONE } from './support.ts';

const test = browserSuite("the owner's scripts, frames and links");

const TYPES = { js: 'text/javascript', css: 'text/css', html: 'text/html' };
const servers = [];
test.after.each(() => {
  for (const server of servers.splice(0)) server.close().closeAllConnections();
});

/** Another origin, which serves these texts and notes the paths that it is asked for. */
async function origin(files = {}) {
  const asked = new Set();
  const server = createServer(({ url }, response) => {
    asked.add(url);
    const headers = {
      'content-type': TYPES[url.split('.').at(-1)] ?? 'text/plain',
      'access-control-allow-origin': '*',
    };
    response.writeHead(200, headers).end(files[url] ?? '');
  });
  servers.push(server);
  await new Promise((listening) => server.listen(0, '127.0.0.1', () => listening(null)));
  return { url: `http://127.0.0.1:${server.address().port}`, asked: () => [...asked].sort() };
}

/** The ways in which a script in the tab can reach an origin. */
const waysTo = (tab, { url }) =>
  tab.evaluate(async (url) => {
    const elements = [
      Object.assign(document.createElement('script'), { src: `${url}/probe.js` }),
      Object.assign(document.createElement('link'), { rel: 'stylesheet', href: `${url}/probe.css` }),
    ];
    const [script, style] = elements.map(
      (element) => new Promise((onload, onerror) => document.head.append(Object.assign(element, { onload, onerror }))),
    );
    const attempts = { script, style, connect: fetch(`${url}/probe`) };
    const results = await Promise.allSettled(Object.values(attempts));
    return Object.keys(attempts).filter((_, at) => results[at].status === 'fulfilled');
  }, url);

test('the policy opens for each origin as far as its tag needs, and for no other', async ({ visit }) => {
  const [collector, styles, video, other] = [await origin(), await origin(), await origin(), await origin()];
  const stats = await origin({ '/count.js': `window.counted = fetch('${collector.url}/hit')` });
  const head = [
    { tag: 'script', attributes: { src: `${stats.url}/count.js`, defer: true }, origins: [collector.url] },
    { tag: 'script', text: 'window.inline = 1 < 2;\r\n' },
    { tag: 'script', attributes: { src: '/own.js' } },
    { tag: 'link', attributes: { rel: 'stylesheet', href: `${styles.url}/fonts.css` } },
    { tag: 'meta', attributes: { name: 'x', content: '"><b>' } },
  ];
  const config = { head, frameOrigins: [video.url], static: ['own.js'] };
  const site = await configured({ 'Home.md': 'x', 'a/b.md': 'x' }, config, { 'own.js': 'window.own = true' });
  const tab = await visit(site, 'wiki/a/b.html');
  const seen = await tab.evaluate(async () => [
    (await window.counted).ok,
    window.inline,
    window.own,
    document.querySelector('meta[name=x]').content,
  ]);
  assert.equal([seen, tab.errors], [[true, true, true, '"><b>'], []]);

  assert.equal(await waysTo(tab, stats), ['script', 'connect']);
  assert.equal(await waysTo(tab, styles), ['style']);
  assert.equal([await waysTo(tab, video), await waysTo(tab, other)], [[], []]);
  assert.equal([video.asked(), other.asked()], [[], []]);
});

for (const html of ['sanitize', 'trust']) {
  test(`with "html": "${html}", an author can run nothing from an origin that is open`, async ({ visit }) => {
    const stats = await origin({ '/count.js': 'window.counted = true', '/other.js': 'window.ran = true' });
    const page = `<script src="${stats.url}/other.js"></script>\n<script>window.ran = true</script>\n\n<img src="x:" onerror="window.ran = true">`;
    const head = [{ tag: 'script', attributes: { src: `${stats.url}/count.js` } }];
    const tab = await visit(await configured({ 'Home.md': page }, { html, head }), 'wiki/Home.html');
    assert.equal(await tab.evaluate(() => [window.counted, window.ran]), [true, undefined]);
    assert.equal(stats.asked(), ['/count.js']);
  });
}

test('a frame from a named origin is shown in a sandbox, and any other is a link', async ({ visit }) => {
  const other = await origin();
  const video = await origin({
    '/a.html': `<p>Playing</p><script>try { top.location = '${other.url}/away' } catch {}</script>`,
    '/leaves.html': `<script>location = '${other.url}/inside'</script>`,
  });
  const page = `<iframe src="${video.url}/a.html" title="Film" width="900" sandbox="allow-top-navigation" srcdoc="x">Sorry</iframe>

<iframe src="${other.url}/b.html" title="Other"></iframe>

<iframe src="${video.url}@${other.url.slice('http://'.length)}/c.html" title="Disguised"></iframe>

<iframe src="${video.url}/leaves.html" />

The end.`;
  const site = await configured({ 'Home.md': page }, { frameOrigins: [video.url] });
  const tab = await visit(site, 'wiki/Home.html', PHONE);
  assert.is(await tab.frameLocator('iframe[title=Film]').locator('p').innerText(), 'Playing');
  const isRefused = () => tab.errors.some((error) => error.includes('frame-src'));
  for (let tries = 0; tries < 500 && !isRefused(); tries++) await tab.waitForTimeout(20);
  assert.ok(isRefused(), 'the second frame tried to leave its origin');
  assert.equal((await tab.innerText('[data-page-body]')).trim().replace(/\s+/g, ' '), 'Other Disguised The end.');
  assert.equal([other.asked(), tab.url()], [[], `${tab.site}wiki/Home.html`]);
  assert.is(await tab.evaluate(() => document.documentElement.scrollWidth), PHONE.viewport.width);
});

for (const theme of ['default', 'plain']) {
  test(`in the ${theme} theme, the links and the footer can be reached at any width`, async ({ visit }) => {
    const headerLinks = { '<Start>': 'wiki/Main.html', Forum: 'https://forum.example/' };
    const config = { theme, headerLinks, footer: '&copy; <a href="https://ann.example/">Ann</a>' };
    const site = await configured({ 'Main.txt': 'x', 'Other.txt': 'x' }, config);
    for (const size of [DESKTOP, PHONE]) {
      const tab = await visit(site, 'wiki/Other.html', size);
      assert.is(await tab.innerText('.site-footer'), '© Ann');
      if (size === PHONE && theme === 'default') await tab.click('[popovertarget=site-menu]');
      assert.equal(await tab.locator('.site-links a:visible').allInnerTexts(), Object.keys(headerLinks));
      await tab.locator('.site-links a:visible').first().click();
      await tab.waitForURL(`${tab.site}wiki/Main.html`);
    }
  });
}

test('a setting that could break out of its place is refused', async () => {
  const cases = [
    [{ head: ['<script src="a.js"></script>'] }, 'It must be a tag'],
    [{ head: [{ tag: 'script', src: 'a.js' }] }, 'There is no setting "head.0.src"'],
    [{ head: [{ tag: 'script', text: 'a</script>' }] }, 'must not hold an end tag'],
    [{ head: [{ tag: 'script', origins: ['https://a.example; script-src *'] }] }, 'must be an origin'],
    [{ frameOrigins: ['https://a.example/embed/'] }, 'must be an origin'],
    [{ headerLinks: { a: 'javascript:alert(1)' } }, 'must be a web address'],
  ];
  for (const [config, message] of cases) {
    assert.match(await configured({ 'Main.txt': 'x' }, config).then(() => 'accepted', String), message);
  }
});

test.run();
