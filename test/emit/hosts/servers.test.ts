import * as assert from 'uvu/assert';
import { launchBrowser, openTab } from '../../support/browser.ts';
import { built } from '../../support/site.ts';
import { test } from '../../support/test.ts';
import { serving } from './servers.ts';
import { AWKWARD_NAMES, OLD_WIKI } from './wiki.ts';

const REDIRECTS = {
  'Wiki.jsp?page=Main': 'wiki/Main.html',
  'Wiki.jsp?page=My+page': 'wiki/My-page.html',
  'Wiki.jsp;jsessionid=1A?x=1&amp;page=My%20page': 'wiki/My-page.html',
  'JSPWiki/Wiki.jsp?page=Main&version=-1': 'wiki/Main.html',
  'wiki/Wiki.jsp?page=Main': 'wiki/Main.html',
  'Wiki.jsp?page=K%C3%A4se': 'wiki/K%C3%A4se.html',
  'Wiki.jsp?page=K%e4se': 'wiki/K%C3%A4se.html',
  'Edit.jsp?page=Front+door': 'wiki/Main.html',
  'Login.jsp?redirect=Main': 'wiki/Main.html',
  'wiki/Main': 'wiki/Main.html',
  'wiki/My%20page': 'wiki/My-page.html',
  'wiki/My-page': 'wiki/My-page.html',
  'wiki/wiki/K%E4se': 'wiki/K%C3%A4se.html',
  'wiki/Home': 'wiki/Main.html',
  'wiki/Home.html': 'wiki/Main.html',
  'wiki/Front-door.html': 'wiki/Main.html',
  'wiki/RecentChanges': 'special/changes.html',
  'wiki/': '',
  'Wiki.jsp': '',
  'rss.rdf': 'feed.xml',
  'Search.jsp?query=a+b%26c': 'special/search.html?q=a+b%26c',
  'Wiki.jsp?version=1&page=My+page': 'history/My-page/1.html',
  'wiki/Main?version=2': 'history/Main/2.html',
  'Wiki.jsp?page=Main&version=2&skin=raw': 'history/Main/2.html#source',
  'Wiki.jsp?page=Main&tab=attach': 'history/Main/index.html#attachments',
  'PageInfo.jsp?page=K%C3%A4se': 'history/K%C3%A4se/index.html',
  'wiki/Main?do=PageInfo': 'history/Main/index.html',
  'Diff.jsp?page=Main&r1=3&r2=2': 'history/Main/3.html#diff',
  'Diff.jsp?page=Main&r1=2': 'history/Main/2.html#diff',
  'Diff.jsp?page=Main&r1=3&r2=1': 'special/compare.html?page=Main&from=1&to=3',
  'attach?page=Main/a.png': 'attach/Main/a.png',
  'attach?page=My+page%2Fmy+notes.txt': 'attach/My-page/my-notes.txt',
  'attach/My%20page/my%20notes.txt': 'attach/My-page/my-notes.txt',
  'attach/Main/a.png?version=1': 'history/Main/files/1/a.png',
  'attach/Main/a.png?version=2': 'attach/Main/a.png',
  'PageInfo.jsp?page=Main/a.png': 'history/Main/index.html#attachments',
};
const NOT_FOUND = [
  'wiki/Notes',
  'wiki/Secret%20plans',
  'Wiki.jsp?page=Secret+alias',
  'Wiki.jsp?page=main',
  'Diff.jsp?page=Main',
  'attach/Main/gone.png',
  'history/',
  'deep/down/nothing.html',
  '.wikigen-manifest.json',
  'nginx.conf',
  'old-addresses/lookup',
];

async function assertRedirects(request, base, redirects) {
  for (const [from, to] of Object.entries(redirects)) {
    const { status, location } = await request(base + from);
    assert.equal([from, status, location], [from, 301, base + to]);
    assert.is((await request(encodeURI(decodeURI(location.replace(/[?#].*/, ''))))).status, 200, to);
  }
}

for (const target of ['nginx', 'apache']) {
  for (const base of ['/', '/our.site/wiki/']) {
    test(`${target} at ${base} serves the site, and redirects its old addresses`, async () => {
      const site = await built(OLD_WIKI, { target, baseUrl: `https://example.org${base}` });
      assert.equal(site.filesHolding('secret'), []);
      await serving(target, site.out, base, async (request) => {
        await assertRedirects(request, base, REDIRECTS);
        for (const name of AWKWARD_NAMES) {
          const { url } = site.page(name);
          const encoded = encodeURIComponent(name);
          await assertRedirects(request, base, { [`Wiki.jsp?page=${encoded}`]: url, [`wiki/${encoded}`]: url });
        }
        for (const path of NOT_FOUND) {
          const { status, text } = await request(base + path);
          assert.equal([path, status, text], [path, 404, site.read('404.html')]);
        }
        for (const url of ['', 'history/Main/', 'wiki/Setup.var.html', 'wiki/Notes.de.html', 'attach/Main/a.png']) {
          const { status, text, headers } = await request(base + url);
          assert.equal([url, status, text], [url, 200, site.read(url.replace(/^$|\/$/, '$&index.html'))]);
          assert.equal([headers['x-content-type-options'], headers['cache-control']], ['nosniff', 'no-cache']);
        }
        const { headers } = await request(`${base}assets/site.css`);
        assert.equal([headers['x-content-type-options'], headers['cache-control']], ['nosniff', 'public, max-age=600']);
        if (base !== '/') assert.is((await request(base.slice(0, -1))).location, base);
      });
    });
  }

  test(`${target} redirects to what a site has: compact history, no history, or no scripts`, async () => {
    const cases = [
      [
        { historyFormat: 'compact' },
        {
          'Wiki.jsp?page=My+page&version=1': 'special/history.html?page=My-page&version=1',
          'Diff.jsp?page=Main&r1=2': 'special/history.html?page=Main&version=2#diff',
          'PageInfo.jsp?page=K%E4se': 'special/history.html?page=K%C3%A4se',
        },
      ],
      [
        { history: 'none' },
        { 'wiki/Main?version=1': 'wiki/Main.html', 'attach/Main/a.png?version=1': 'attach/Main/a.png' },
      ],
      [
        { theme: 'plain' },
        { 'Diff.jsp?page=Main': 'history/Main/index.html', 'Diff.jsp?page=Main&r1=3&r2=1': 'history/Main/3.html#diff' },
      ],
    ];
    for (const [options, redirects] of cases) {
      const site = await built(OLD_WIKI, { target, ...options });
      await serving(target, site.out, '/', (request) => assertRedirects(request, '/', redirects));
    }
  });

  test(`${target} redirects nested pages, and the addresses in front matter`, async () => {
    const files = {
      'Home.md': 'x',
      'guide/index.md': 'x',
      'guide/Big Plan.md':
        '---\npermalink: /plan/\nredirect_from: [/old/plän.html, /wiki/Home.html]\naliases: [Plan B]\n---\nx',
    };
    const site = await built(files, { target, layout: 'folders', baseUrl: 'https://example.org/docs/' });
    const to = 'wiki/guide/Big-Plan.html';
    await serving(target, site.out, '/docs/', async (request) => {
      const from = ['wiki/guide/Big-Plan', 'plan', 'plan/', 'old/pl%C3%A4n.html', 'wiki/Plan-B.html'];
      await assertRedirects(request, '/docs/', Object.fromEntries(from.map((path) => [path, to])));
      await assertRedirects(request, '/docs/', { 'wiki/guide': 'wiki/guide.html', 'wiki/guide/': 'wiki/guide.html' });
      assert.is((await request('/docs/wiki/Home.html')).status, 200);
    });
  });

  test(`${target} answers each address of the former site, wherever pages go`, async () => {
    const files = {
      'colon.md': '---\nredirect_from: /a:b/\n---\nx',
      '../mkdocs.yml':
        'docs_dir: content\nplugins: [{ redirects: { redirect_maps: { old.md: "guide/a.md#x", away.md: "https://other.example/$a?b=1" } } }]',
      ...Object.fromEntries(
        ['index', 'guide', 'guide/a', 'wiki', 'api', 'Mars_(planet)', 'My $page'].map((name) => [`${name}.md`, 'x']),
      ),
    };
    const cases = {
      wiki: {
        'guide/a/': 'wiki/guide/a.html',
        'guide/a': 'wiki/guide/a.html',
        'api/index.html': 'wiki/api.html',
        'Mars_%28planet%29/': 'wiki/Mars_-planet.html',
        'old/': 'wiki/guide/a.html#x',
      },
      directory: {
        'guide/a': 'guide/a/',
        'wiki/guide/a.html': 'guide/a/',
        'wiki/guide/a': 'guide/a/',
        'My%20$page/': 'My-page/',
        'a:b/': 'colon/',
        old: 'guide/a/#x',
      },
      file: {
        'guide/a/': 'guide/a.html',
        'guide/a/index.html': 'guide/a.html',
        'wiki/api.html': 'api.html',
        'old/': 'guide/a.html#x',
      },
    };
    const pages = {
      wiki: ['', 'api/index.json'],
      directory: ['', 'wiki/', 'api/', 'Mars_(planet)/'],
      file: ['guide', 'guide/a', 'wiki.html'],
    };
    for (const [urls, redirects] of Object.entries(cases)) {
      const site = await built(files, { target, urls, redirectWikiUrls: true, baseUrl: 'https://example.org/docs/' });
      await serving(target, site.out, '/docs/', async (request) => {
        await assertRedirects(request, '/docs/', redirects);
        assert.is((await request('/docs/away/')).location, 'https://other.example/%24a?b=1');
        for (const path of pages[urls]) assert.is((await request(`/docs/${path}`)).status, 200, `${urls} ${path}`);
      });
    }
  });

  test(`${target} takes no former address for its own syntax`, async () => {
    const names = [
      ...AWKWARD_NAMES.filter((name) => !name.includes('\\')),
      "$uri; {'x'} %1 [a]^#",
      'nginx.conf',
      'a\nb',
    ];
    const paths = names.map((name) => `${encodeURIComponent(name)}.html`);
    const site = await built({ 'Home.md': `---\nredirect_from: ${JSON.stringify(paths)}\n---\nx` }, { target });
    await serving(target, site.out, '/', (request) =>
      assertRedirects(request, '/', Object.fromEntries(paths.map((path) => [path, 'wiki/Home.html']))),
    );
  });

  test(`${target} leads JSPWiki's addresses to pages outside wiki/`, async () => {
    for (const [urls, ending] of [
      ['directory', '/'],
      ['file', '.html'],
    ]) {
      const site = await built({ ...OLD_WIKI, 'Index.txt': 'x' }, { target, urls });
      await serving(target, site.out, '/', (request) =>
        assertRedirects(request, '/', {
          'Wiki.jsp?page=My+page': `My-page${ending}`,
          'wiki/Front%20door': `Main${ending}`,
          'wiki/Index': site.page('Index').url.replace('index.html', ''),
          [`Home${ending}`]: `Main${ending}`,
          'wiki/Main?version=1': 'history/Main/1.html',
        }),
      );
    }
  });

  test(`${target} leaves a loose spelling to the 404 page, which leads a browser on`, async () => {
    const site = await built(OLD_WIKI, { target, baseUrl: 'https://example.org/docs/' });
    const browser = await launchBrowser();
    try {
      await serving(target, site.out, '/docs/', async (_, origin) => {
        const tab = await openTab(browser);
        await tab.goto(`${origin}/docs/Wiki.jsp?page=MyPages`);
        await tab.waitForURL(`${origin}/docs/wiki/My-page.html`);
        assert.equal(tab.errors, []);
      });
    } finally {
      await browser.close();
    }
  });
}

test.run();
