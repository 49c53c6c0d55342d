import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { built } from '../support/site.ts';

test("the manual's examples work together, without a warning", async () => {
  const blocks = [...readFileSync('docs/reference/queries.md', 'utf8').matchAll(/^```(\w*)\n(.*?)^```/gms)];
  const pages = blocks.filter(([, language]) => language === '').map(([, , text], at) => [`Example${at}.txt`, text]);
  const site = await built({ 'Main.txt': '', 'Ann.txt': '', ...Object.fromEntries(pages) }, { strict: true });
  assert.ok(site.result.ok);
  assert.match(site.text('Example0'), /Example1 fixed .* Log shows local time fixed .* 2 results/);
  assert.match(site.text('Example5'), 'buy a build machine by 12 May 2007');
});

test.run();
