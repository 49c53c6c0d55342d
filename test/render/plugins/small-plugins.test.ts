import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Project, wikigen } from '../../support/site.ts';
import { deadLinks, hrefs, withMain, wordsOf } from './support.ts';

test('counters count apart, and can be read as variables', async () => {
  const markup =
    '[{Counter}] [{Counter name=b start=7}] [{Counter increment=-3 showResult=false}] [{$counter}] [{$counter-b}]';
  assert.is(await wordsOf(markup), '1 7 -2 7');
});

test('every spelling finds the plugin', async () => {
  const calls = [
    'CounterPlugin',
    'INSERT com.ecyrd.jspwiki.plugin.Counter WHERE increment=2',
    'org.apache.wiki.plugin.Counter',
  ];
  assert.is(await wordsOf(calls.map((call) => `[{${call}}]`).join(' ')), '1 3 4');
});

test('the current time is the newest change, or SOURCE_DATE_EPOCH', async () => {
  const site = new Project({ 'Main.txt': "[{CurrentTimePlugin}] [{CurrentTime format='\\'in\\' yyyy'}]" });
  await site.date({ 'Main.txt': '2012-02-03T04:05:06Z' }).build();
  assert.is(site.text('Main'), '03-Feb-2012 04:05 in 2012');
  await wikigen(['build'], site.root, { SOURCE_DATE_EPOCH: '1500000000', TZ: 'Asia/Tokyo' });
  assert.is(site.text('Main'), '14-Jul-2017 02:40 in 2017');
});

test('a note holds all its text, and can take the focus', async () => {
  const site = await withMain("[{Note Mind the <step>, it's x=1\n\nand steep.}]");
  assert.match(site.text('Main'), /^Mind the &lt;step&gt;, it(?:'|&#39;)s x=1 and steep\.$/);
  assert.match(site.body('Main'), 'tabindex="0"');
});

test('Denounce asks crawlers not to follow, and takes only URLs', async () => {
  const site = await withMain("[{Denounce link='https://example.org/' text=Them}] [{Denounce link='javascript:x'}]");
  assert.equal(hrefs(site), ['https://example.org/']);
  assert.match(site.body('Main'), /rel="nofollow noreferrer"[^>]*>Them</);
});

test('Alias shows only the names that lead here', async () => {
  assert.is(await wordsOf("[{Alias name='Home, Taken'}]", { 'Taken.txt': 'Its own page.' }), 'Also known as Home');
});

test('each tag links to the list of its pages', async () => {
  const site = await withMain("[{Tag Moon 'Deep sky' Moon}]", { 'Crater.txt': "[{Tag name='Moon'}]" });
  assert.is(site.text('Main'), 'Moon Deep sky');
  assert.is(hrefs(site).length, 2);
  assert.equal(deadLinks(site), []);
  assert.match(site.read(hrefs(site)[0].replace('../', '')), 'Crater');
});

test('plugins that need a server are quiet, and are reported once', async () => {
  const silent =
    '[{PageViewPlugin}] [{WeblogEntryPlugin}] [{BugReportHandler}] [{FormSet}] [{FormInput}] [{FormClose}]';
  const noted = ['SessionsPlugin', 'ListLocksPlugin', 'PageViewPlugin show=count', 'SampleAjaxPlugin', 'FormOpen'];
  const site = await withMain(`${silent} [{FormSelect}] [{FormTextarea}] [{FormOutput}]`, {
    'Noted.txt': noted.map((call) => `[{${call}}]`).join(' '),
  });
  assert.is(site.text('Main'), '');
  assert.is(site.text('Noted'), noted.map(() => 'Not available in this static copy').join(' '));
  assert.is(site.problems('needs-server').length, 7);
  assert.equal(
    site.problems().filter(({ severity }) => severity !== 'note'),
    [],
  );
});

test.run();
