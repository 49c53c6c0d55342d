import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parseLogMessage } from '../../src/repository/rcs/log-message.ts';
import { built } from '../support/site.ts';

test("JSPWiki's word for no author is nobody, wherever it is stored", async () => {
  const site = await built({
    'Main.txt': 'two',
    'Main.properties': 'author=Ann',
    'OLD/Main/1.txt': 'one',
    'OLD/Main/page.properties': '1.author=unknown\n2.author=Unknown',
    'Main-att/a.txt-dir/1.txt': 'a',
    'Main-att/a.txt-dir/attachment.properties': '1.author=unknown',
    'Plain.txt': 'x',
    'Plain.properties': 'author=unknown',
  });
  const { versions, attachments } = site.page('Main');
  assert.equal(
    [...versions, ...attachments[0].versions, site.page('Plain')].map(({ author }) => author),
    [null, 'Unknown', null, null],
  );
  assert.is(parseLogMessage('author=unknown;changenote=a').author, null);
});

test.run();
