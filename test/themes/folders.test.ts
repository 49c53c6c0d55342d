import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { host, launchBrowser, openTab } from '../support/browser.ts';
import { built } from '../support/site.ts';

const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="30"><rect width="40" height="30"/></svg>';

let site;
let browser;
let tab;

test.before(async () => {
  const project = await built({
    'Home.md': '[[Big Plan#^why|why]]',
    'guide/index.md': 'x',
    'guide/deep/Big-Plan.md': `---\ntitle: The plan\npermalink: /plan/\nredirect_from:\n  - /old/Käse.html\n  - Home\n---\n![](../../img/box.svg)\n\n${'text\n\n'.repeat(80)}Because. ^why`,
    'img/box.svg': PICTURE,
  });
  site = await host(project.out);
  browser = await launchBrowser();
  tab = await openTab(browser);
});
test.after.each(() => assert.equal(tab.errors, []));
test.after(async () => {
  await browser?.close();
  site?.close();
});

test('a link to a block scrolls to it, and a nested page shows its image', async () => {
  await tab.goto(site.url);
  await tab.click('[data-page-body] a');
  await tab.waitForURL(/Big-Plan/);
  assert.is(await tab.textContent(':target'), 'Because.');
  assert.is(await tab.$eval('[data-page-body] img', (image) => image.decode().then(() => image.naturalWidth)), 40);
});

test('the addresses of an earlier site lead on through the 404 page', async () => {
  const plan = 'wiki/guide/deep/Big-Plan.html';
  for (const [from, to] of Object.entries({
    'plan/#why': `${plan}#why`,
    'plan/index.html': plan,
    'old/Käse': plan,
    Home: plan,
    'wiki/Big-Plan': plan,
    'guide/deep/big-plan/': plan,
    'guide/deep/Big-Plan.md': plan,
    'guide/index.html': 'wiki/guide.html',
  })) {
    await tab.goto(site.url + from, { waitUntil: 'commit' });
    await tab
      .waitForURL(site.url + to, { waitUntil: 'commit' })
      .catch(() => assert.unreachable(`${from} led to ${tab.url()}`));
  }
});

test('the 404 page suggests nested pages by their titles', async () => {
  await tab.goto(`${site.url}guide/deep/Big-Plam`);
  assert.is(await tab.textContent('#suggestions li'), 'The plan');
});

test.run();
