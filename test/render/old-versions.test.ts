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

test('a text that leaves too many tags open is shown as plain text, and only the current one is reported', async () => {
  for (const tags of ['<div>', '<li><svg></li>']) {
    const text = `${tags.repeat(2000)}end`;
    const files = { 'Main.txt': text, 'OLD/Main/1.txt': `old ${text}`, 'Fine.txt': `${tags.repeat(500)}end` };
    const site = await built(files, { html: 'sanitize' });
    assert.is(site.text('Fine'), 'end');
    for (const url of ['wiki/Main.html', 'history/Main/1.html']) {
      assert.match(bodyOf(site.read(url)), /^<pre data-problem>.*&gt;end<\/pre>$/);
    }
    const [{ file, message }, ...others] = site.problems('limit-exceeded');
    assert.equal([file, others], ['content/Main.txt', []]);
    assert.match(message, 'Over 1000 HTML tags are open at once');
  }
});

test.run();
