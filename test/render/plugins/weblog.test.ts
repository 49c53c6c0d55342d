import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Project } from '../../support/site.ts';
import { deadLinks, hrefs, PRIVATE } from './support.ts';

const DATES = {
  'Log_blogentry_311209_1.txt': '2010-03-11T00:00:00Z',
  'Log_blogentry_010310_1.txt': '2010-03-01T10:00:00Z',
  'Log_blogentry_100310_2.txt': '2010-03-10T11:00:00Z',
  'Log_blogentry_100310_10.txt': '2010-03-10T12:00:00Z',
  'Log_blogentry_110310_1.txt': '2010-03-11T12:00:00Z',
  'Log_comments_010310_1.txt': '2010-03-02T00:00:00Z',
  'Main.txt': '2009-01-01T00:00:00Z',
};

const weblog = (call: string, dates = {}) =>
  new Project({
    'Main.txt': `[{${call} page=Log}]`,
    'Log_blogentry_311209_1.txt': 'No title here.',
    'Log_blogentry_010310_1.txt': '!!! First\nAlpha beta gamma delta.',
    'Log_blogentry_100310_2.txt': '!!! Second\nText.',
    'Log_blogentry_100310_10.txt': '[{SET mood=calm}]\n!!! Third\nText.',
    'Log_blogentry_110310_1.txt': `${PRIVATE}\n!!! Secret`,
    'Log_comments_010310_1.txt': 'Nice.\n----\nAgreed.',
  })
    .date({ ...DATES, ...dates })
    .build();

for (const [args, expected] of [
  ['', 'Third 10-Mar-2010 12:00 Text. Permalink Second 10-Mar-2010 11:00 Text. Permalink'],
  ['days=all maxEntries=1 entryFormat=yyyy', 'Third 2010 Text. Permalink'],
  ['startDate=020310 preview=8', 'First 01-Mar-2010 10:00 Alpha beta ... More...'],
  ['startDate=020310 entryFormat=d allowComments=true', 'First 1 Alpha beta gamma delta. Permalink · Comments (2)'],
  ['startDate=010110', '31-Dec-2009 No title here. Permalink'],
]) {
  test(`Weblog ${args}`, async () => {
    const site = await weblog(`WeblogPlugin ${args}`);
    assert.is(site.text('Main'), expected);
    assert.equal(deadLinks(site), []);
  });
}

test('a weblog that has fallen silent links to its latest entry', async () => {
  const site = await weblog('WeblogPlugin', { 'Main.txt': '2015-01-01T00:00:00Z' });
  assert.is(site.text('Main'), 'Latest entry: 10-Mar-2010');
  assert.match(hrefs(site)[0], 'Log_blogentry_100310_10.html');
});

test('the byline names who posted an entry, unless that version is withheld, and shows local time', async () => {
  const project = new Project({
    'Main.txt': '[{WeblogPlugin page=Log}]',
    'Log_blogentry_020310_1.txt': 'Corrected.',
    'OLD/Log_blogentry_020310_1/1.txt': 'Posted.',
    'OLD/Log_blogentry_020310_1/page.properties': '1.author=Ann\n2.author=Bob\n',
  }).date({
    'Main.txt': '2010-03-01',
    'Log_blogentry_020310_1.txt': '2010-03-02T12:00:00Z',
    'OLD/Log_blogentry_020310_1/1.txt': '2010-03-01T23:30:00Z',
  });
  for (const history of ['sidecars', 'none']) {
    await project.build({ timeZone: 'Asia/Shanghai', history });
    assert.is(project.text('Main'), '02-Mar-2010 07:30 · Ann Corrected. Permalink');
  }
  await project.write({ 'OLD/Log_blogentry_020310_1/1.txt': PRIVATE }).build({ timeZone: 'America/Chicago' });
  assert.is(project.text('Main'), '02-Mar-2010 06:00 · Bob Corrected. Permalink');
});

test('the archive leads to every entry that is published', async () => {
  const site = await weblog('WeblogArchivePlugin');
  assert.is(site.text('Main'), '2010 March 1 10 10 2009 December 31');
  assert.is(new Set(hrefs(site)).size, 4);
  assert.equal(deadLinks(site), []);
});

test.run();
