// The owner cannot mend an old version, so it gets less trust than the current text.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { bodyOf, built } from '../support/site.ts';

const TYPED = '<b onclick="steal()">kept</b><script>steal()</script><iframe src="https://example.org/"></iframe>';

test('old versions are sanitized even where HTML is trusted', async () => {
  const site = await built({ 'Main.txt': TYPED, 'OLD/Main/1.txt': `old ${TYPED}` }, { html: 'trust' });
  assert.match(site.body('Main'), TYPED);
  const old = bodyOf(site.read('history/Main/1.html'));
  assert.match(old, 'old <b>kept</b>');
  assert.not.match(old, /steal|iframe/);
});

test("an old version's links to other sites are nofollow, whether written as markup or as HTML", async () => {
  const links = '[http://a.example/] <a href="http://b.example/">b</a>';
  for (const [text, count] of [
    [links, 2],
    ['[http://a.example/]', 1],
  ]) {
    const site = await built({ 'Main.txt': text, 'OLD/Main/1.txt': `old ${text}` }, { html: 'sanitize' });
    assert.is(bodyOf(site.read('history/Main/1.html')).match(/nofollow/g)?.length, count);
    assert.not.match(site.body('Main'), 'nofollow');
  }
});

test.run();
