// A page's rules are judged when it is scanned. These tests close a page after that, while the build is still running.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { trustNewFiles } from '../../support/clock.ts';
import { Project, writeFiles } from '../../support/site.ts';

const OPTIONS = { plugins: ['close.mjs'], threads: 1 };

/** A wiki whose plugin `Close` saves the page Plans with a rule and a secret, as an author might at that moment. */
function wikiWith(files) {
  const site = new Project(files);
  writeFiles(site.root, {
    'close.mjs': `import { writeFileSync } from 'node:fs';
      let isSaved = false;
      function run() {
        if (!isSaved) writeFileSync(new URL('content/Plans.txt', import.meta.url), '[{ALLOW view Ann}] qzsecret');
        isSaved = true;
        return '';
      }
      export default { name: 'Close', run };`,
  });
  return site;
}

function assertWithheld(site) {
  assert.equal(site.filesHolding('qzsecret'), []);
  assert.equal([site.result.ok, site.result.withheld, site.has('wiki/Plans.html')], [true, 1, false]);
}

test('a page that is closed before its turn to be rendered is withheld', async () => {
  const restoreClock = trustNewFiles();
  try {
    // The second build takes the verdict on Plans from the cache, and renders it because its link has come alive.
    const site = await wikiWith({ 'Plans.txt': 'See [Agenda].' }).build(OPTIONS);
    assertWithheld(await site.write({ 'Agenda.txt': '[{Close}]' }).build(OPTIONS));
  } finally {
    restoreClock();
  }
});

test('a page that is closed just before another inserts it is withheld', async () => {
  const site = wikiWith({
    'Agenda.txt': '[{ALLOW view All}] [{Close}] [{InsertPage page=Plans}]',
    'Plans.txt': 'Open.',
  });
  assertWithheld(await site.build(OPTIONS));
});

test.run();
