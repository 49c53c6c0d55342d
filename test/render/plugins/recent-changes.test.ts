import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Project } from '../../support/site.ts';
import { attachment, deadLinks, hrefs } from './support.ts';

const wiki = (args: string) =>
  new Project({
    'Main.txt': `[{RecentChangesPlugin ${args}}]`,
    'Dome.txt': 'New text.',
    'OLD/Dome/1.txt': 'Old text.',
    'OLD/Dome/page.properties': '1.author=Ann\n2.author=Cy\n2.changenote=<b>Oiled</b>\n',
    'Cy.txt': '',
    ...attachment('Dome', 'plan.pdf'),
  }).date({
    'Main.txt': '2009-01-01T08:00:00Z',
    'Cy.txt': '2009-01-01T07:00:00Z',
    'OLD/Dome/1.txt': '2010-01-01T00:00:00Z',
    'Dome.txt': '2010-03-04T15:16:17Z',
    'Dome-att/plan.pdf-dir/1.pdf': '2010-03-02T09:00:00Z',
  });

test('changes come by day, counted back from the newest', async () => {
  const site = await wiki('since=30').build();
  const dome = '04.03.2010 Dome 15:16:17 Cy &lt;b&gt;Oiled&lt;/b&gt;';
  assert.is(site.text('Main'), `${dome} 02.03.2010 Dome/plan.pdf 09:00:00 Ann`);
  assert.ok(hrefs(site).includes('../history/Dome/2.html#diff'));
});

test('compact, filtered and formatted', async () => {
  const site = await wiki("format=compact exclude='Dome*' dateFormat='MMM yyyy' timeFormat='h a'").build();
  assert.is(site.text('Main'), 'Jan 2009 Main 8 AM Cy 7 AM');
});

for (const history of ['sidecars', 'none']) {
  test(`no link is dead with --history ${history}`, async () => {
    const site = wiki('');
    await site.run('build', '--history', history);
    assert.is(
      hrefs(site).some((href) => href.includes('history/')),
      history !== 'none',
    );
    assert.equal(deadLinks(site), []);
  });
}

test.run();
