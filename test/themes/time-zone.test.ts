import * as assert from 'uvu/assert';
import { host, launchBrowser, openTab } from '../support/browser.ts';
import { Project } from '../support/site.ts';
import { test } from '../support/test.ts';

const wiki = () =>
  new Project({
    'Main.txt': 'two',
    'OLD/Main/1.txt': 'one',
    'OLD/Main/page.properties': '1.author=A\n2.author=B',
  }).date({
    'OLD/Main/1.txt': '2007-01-30T20:00:00Z',
    'Main.txt': '2007-07-30T20:00:00Z',
  });
const timeZone = 'Australia/Adelaide';
const [SUMMER, WINTER] = ['2007-01-31 06:30', '2007-07-31 05:30'];

for (const theme of ['default', 'plain']) {
  test(`the ${theme} theme shows local times, and gives programs UTC`, async () => {
    const site = await wiki().build({ timeZone, theme, baseUrl: 'https://example.org/' });
    assert.match(
      site.read('wiki/Main.html'),
      `<time datetime="2007-07-30T20:00Z" title="${timeZone}">${WINTER}</time>`,
    );
    assert.match(site.read('history/Main/index.html'), SUMMER);
    assert.match(site.read('special/changes.html'), /Australia\/Adelaide\..*>2007-07-31<.*>05:30</s);
    assert.match(site.read('feed.xml'), '2007-07-30T20:00:00.000Z');
    assert.is(site.page('Main').lastModified, '2007-07-30T20:00:00.000Z');
  });
}

test("scripts show the site's zone, and not the reader's", async () => {
  const [browser, server] = [await launchBrowser(), await host((await wiki().build({ timeZone })).out)];
  try {
    const tab = await openTab(browser, { timezoneId: 'America/Denver', locale: 'ar-EG' });
    await tab.goto(`${server.url}special/compare.html?page=Main&from=1&to=2`);
    await tab.waitForSelector('.compare-sides time');
    assert.equal(await tab.locator('.compare-sides time').allTextContents(), [SUMMER, WINTER]);
  } finally {
    server.close();
    await browser.close();
  }
});

test.run();
