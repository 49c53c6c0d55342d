import { gzipSync } from 'node:zlib';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Project, writeFiles } from '../support/site.ts';

const DOCS = {
  '../mkdocs.yml': 'docs_dir: content',
  'index.md': 'Text',
  'guide/Q&A.md': '---\nredirect_from: [/faq/, /a:b/]\n---\n![](map.png)',
  'guide/map.png': 'image',
  'draft.md': '---\ndraft: true\n---',
};
const sitemap = (...paths) =>
  `<?xml version="1.0"?>\n<urlset>${paths.map((path) => `\n<url><loc>https://old.example/v1/${path}</loc></url>`).join('')}</urlset>`;

async function check(files, list, ...flags) {
  const site = new Project(files);
  writeFiles(site.root, { list });
  const { status, stdout } = await site.run('check', '--addresses', 'list', '--format', 'json', ...flags);
  const { problems, addresses } = JSON.parse(stdout);
  assert.not.ok(site.has(''));
  const lost = problems.filter(({ code }) => code === 'lost-address').map(({ line }) => line);
  return { status, problems, addresses, lost };
}

test("each address of a sitemap that the site would not answer is an error, and the site's root is worked out", async () => {
  const list = sitemap('', 'guide/Q&amp;A/', 'faq/', 'draft/', 'guide/');
  for (const bytes of [list, gzipSync(list)]) {
    const { status, addresses, lost } = await check(DOCS, bytes);
    assert.equal([status, addresses, lost], [1, { root: '/v1/', checked: 5, lost: 2 }, [6, 7]]);
  }
  assert.is((await check(DOCS, sitemap('faq/'), '--base-url', 'https://old.example/v1/')).status, 0);
  assert.is((await check(DOCS, sitemap('faq/'), '--base-url', 'https://old.example/v2/')).status, 1);
});

test("a list may hold paths, and a host's rule counts as an answer", async () => {
  const list =
    '\ufeff# From the logs\r\n/faq\r\nguide/Q%26A/#part\r\n\r\n/files/guide/map.png\r\n/a:b/\r\n/faq.html\r\n';
  assert.equal((await check(DOCS, list)).lost, [6, 7]);
  assert.equal((await check(DOCS, list, '--target', 'nginx')).lost, [7]);
  const [wiki, old] = [
    { 'My+page.txt': 'x' },
    '/wiki/My-page\n/wiki/My%20page\n/Wiki.jsp?page=My+page\n/Wiki.jsp?page=No',
  ];
  assert.equal((await check(wiki, old)).lost, [2, 3, 4]);
  assert.equal((await check(wiki, old, '--target', 'apache')).lost, [4]);
});

test('a list that cannot be used fails the check', async () => {
  for (const list of ['', '<urlset><url>', '<sitemapindex><sitemap><loc>a</loc></sitemap></sitemapindex>']) {
    const { status, problems } = await check(DOCS, list);
    assert.equal([status, problems.map(({ code }) => code)], [1, ['bad-address-list']]);
  }
});

test.run();
