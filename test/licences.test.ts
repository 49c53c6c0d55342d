import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { built, readFiles } from './support/site.ts';

test("each script of a site that holds MiniSearch ends with MiniSearch's licence", async () => {
  const site = await built({ 'Main.txt': 'x' });
  const licence = readFileSync('node_modules/minisearch/LICENSE.txt', 'utf8').trim();
  const scripts = [...readFiles(site.out)].filter(([, bytes]) => bytes.includes('MiniSearch:'));
  assert.ok(scripts.length > 0);
  for (const [name, bytes] of scripts) assert.ok(bytes.includes(licence), name);
});

test.run();
