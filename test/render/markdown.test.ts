import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { built } from '../support/site.ts';

const page = (text, options = {}) => built({ 'Home.md': text }, { history: 'none', ...options });
const bodyOf = async (text, options) => (await page(text, options)).body('Home');

test('a call-out is headed by its title, or by its kind in the site’s language', async () => {
  const body = await bodyOf('> [!WARNING]\n> Hot.\n\n> [!faq]+ *Why?*\n> So.', { strings: { Warning: 'Achtung' } });
  assert.match(
    body,
    /^<div class="wg-callout wg-callout-warning"[^>]*><p [^>]*><span data-generated>Achtung<\/span><\/p><p>Hot\./,
  );
  assert.match(body, /<details [^>]* open><summary [^>]*><i>Why\?<\/i><\/summary><p>So\./);
});

test('math is the same with and without HTML beside it, and macros last for their page', async () => {
  const source =
    '$\\gdef\\half{\\frac{1}{2}} \\half$\n\n$$\\left(\\begin{matrix} \\half & \\vec x \\end{matrix}\\right)$$';
  const alone = await bodyOf(source);
  assert.is(alone.match(/<mfrac><mn>1<\/mn><mn>2<\/mn><\/mfrac>/g).length, 2);
  assert.match(alone, /<math display="block".*<mo fence="true"/);
  assert.ok((await bodyOf(`${source}\n\n<b>HTML</b>`)).startsWith(alone));
});

test('a wrong formula is shown as written, and reported with its line', async () => {
  const site = await page('Text.\n\nThen $\\frak<b$ and $\\nosuch$ and $\\def\\a{\\a\\a}\\a$.');
  assert.match(site.body('Home'), '<span data-problem>$\\nosuch$</span>');
  assert.equal(
    site.problems('bad-math').map(({ line }) => line),
    [3, 3],
  );
});

test('math and MathML can neither link, load nor run anything', async () => {
  const body = await bodyOf(
    `$\\href{javascript:alert(1)}{a}$ $\\includegraphics{//example.org/a.png}$ $\\text{<img src=a onerror=alert(1)>}$

<math><mi href="javascript:alert(1)" onclick="alert(1)">x</mi><annotation-xml encoding="text/html"><script>alert(1)</script></annotation-xml></math>`,
  );
  assert.equal(body.match(/<[^>]*(?:alert|example|script|annotation|<img)[^>]*>/g), null);
  assert.match(body, '<math><mi>x</mi></math>');
});

test('the heading that gives the title is shown once, and keeps its id and its links', async () => {
  const site = await page('# The [plan](https://example.org/)\n\n## Costs\n\n[Up](#the-plan)');
  assert.is(site.text('Home'), 'plan Costs Up');
  assert.match(site.body('Home'), /id="the-plan".*<h2 /);
  assert.equal(site.problems('dead-section'), []);
});

test('a heading links to itself by GitHub’s id, and answers to JSPWiki’s too', async () => {
  assert.match(
    await bodyOf('## First light'),
    /^<h2 id="first-light"><span id="section-Home-FirstLight">.*href="#first-light"/,
  );
});

test('pictures, video and sound in HTML are kept', async () => {
  const html =
    '<picture><source media="(min-width: 9em)" srcset="https://example.org/a.png 2x"><img src="https://example.org/b.png" alt="B"></picture>';
  assert.is((await bodyOf(`<p>${html}</p>`)).replaceAll(' />', '>'), `<p>${html}</p>`);
  assert.match(
    await bodyOf('<video controls onplay="alert(1)" poster="javascript:alert(1)"></video>'),
    '<video controls></video>',
  );
});

for (const layout of ['jspwiki', 'folders']) {
  const inLayout = (text, options) =>
    built({ 'Main.txt': text }, { layout, syntax: 'markdown', html: 'sanitize', ...options });

  test(`${layout}: URLs of any scheme and case are links, but a defined prefix stays one`, async () => {
    const urls = [
      'irc://example.org/stars',
      'ssh://example.org',
      'irc:stars',
      'HTTPS://example.org/',
      'MAILTO:ann@example.org',
    ];
    const site = await inLayout([...urls, 'xmpp:a'].map((url) => `[a](${url})`).join(' '), {
      interwiki: { xmpp: 'https://example.org/%s' },
    });
    assert.equal(
      Array.from(site.body('Main').matchAll(/href="([^"]*)"/g), ([, href]) => href),
      [...urls, 'https://example.org/a'],
    );
    assert.equal(site.problems('unknown-interwiki'), []);
  });

  test(`${layout}: a missing image in a link, empty quotes, and headings in HTML`, async () => {
    const site = await inLayout('[![Map](gone.png)](https://example.org/)\n\n>\n\n## Two\n\n<h5>Five</h5>');
    assert.match(site.body('Main'), '<span class="createpage">Map</span></a></p><blockquote></blockquote>');
    assert.match(site.body('Main'), '<h5 aria-level="3">Five</h5>');
  });
}

test.run();
