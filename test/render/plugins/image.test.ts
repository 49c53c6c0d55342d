import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { attachment, hrefs, withMain } from './support.ts';

const FILES = { 'Other+page.txt': '', ...attachment('Main', 'a.png') };
const image = (args: string) => withMain(`[{Image ${args}}]`, FILES);

test('every argument reaches the figure', async () => {
  const site = await image(
    `src=Main/a.png width=100px height=50 border=2 alt="A b" title=T caption='<Cap>' align=right class=k style='color: red'`,
  );
  const html = site.body('Main');
  assert.match(html, /^<figure class="imageplugin align-right k" style="color: ?red;?">/);
  for (const part of ['src="../attach/Main/a.png"', 'alt="A b"', 'title="T"', 'width="100"']) assert.match(html, part);
  assert.match(html, /height: ?50px; ?border: ?2px solid/);
  assert.match(html, '<figcaption>&lt;Cap&gt;</figcaption>');
});

test('a percentage is a share of the page', async () => {
  assert.match((await image('src=a.png width=50%')).body('Main'), /<figure [^>]*style="width: ?50%/);
});

for (const [link, href] of [
  ['https://example.org/big.png', 'https://example.org/big.png'],
  ['Other page', 'Other-page.html'],
  ['Wiki.jsp?page=Other+page', 'Other-page.html'],
  ['attach/Main/a.png', '../attach/Main/a.png'],
]) {
  test(`link='${link}' leads to ${href}`, async () => {
    const site = await image(`src=a.png link='${link}' target=_blank`);
    assert.equal(
      hrefs(site).map((found) => found.replace('../wiki/', '')),
      [href],
    );
    assert.match(site.body('Main'), /<a [^>]*target="_blank"[^>]*><img /);
  });
}

test('a missing image shows its alt text', async () => {
  const site = await image("src=gone.png alt='The dome'");
  assert.is(site.text('Main'), 'The dome');
});

test('no argument can carry script', async () => {
  const site = await image(
    `src='javascript:alert(1)' alt=x link='javascript:alert(1)' class='"onclick="x' style='background: url(javascript:x)' width='1" onload="x'`,
  );
  assert.not.match(site.body('Main'), /(?:src|href|style)="[^"]*javascript|"\s*on\w+="/);
});

test('a call without src says what to add', async () => {
  const site = await image('width=3');
  assert.ok(site.problems().some(({ message }) => message.includes("Add src='...'")));
});

test.run();
