import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { built, Project, readFiles, writeFiles } from './support/site.ts';

test("each script of a site that holds MiniSearch ends with MiniSearch's licence", async () => {
  const site = await built({ 'Main.txt': 'x' });
  const licence = readFileSync('node_modules/minisearch/LICENSE.txt', 'utf8').trim();
  const scripts = [...readFiles(site.out)].filter(([, bytes]) => bytes.includes('MiniSearch:'));
  assert.ok(scripts.length > 0);
  for (const [name, bytes] of scripts) assert.ok(bytes.includes(licence), name);
});

test("a site with diagrams has Mermaid's licence beside its script", async () => {
  const site = new Project({ 'Home.md': '```mermaid\npie\n```' });
  writeFiles(join(site.root, 'node_modules/mermaid'), { 'dist/mermaid.min.js': '', LICENSE: 'The licence.' });
  await site.build();
  assert.ok(site.has('assets/mermaid.js'));
  assert.is(site.read('assets/mermaid.LICENSE.txt'), 'The licence.');
});

test("the icons, and a language's stemmer, carry their notices", async () => {
  const site = await built({ 'Main.txt': '%%icon-acl /% x' }, { language: 'de' });
  assert.match(site.read('assets/icons.css'), /\/\*! bootstrap-icons .*Permission is hereby granted/s);
  assert.match(site.read('search/language.js'), /Apache License.*Martin Porter.*Redistribution and use/s);
});

test.run();
