import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';

test('every widget that built-in code can name has a style sheet or a script', () => {
  const names = Array.from(
    readFileSync('src/render/theme/widgets.ts', 'utf8').matchAll(/'(.+?)'/g),
    ([, name]) => name,
  );
  const assets = readdirSync('lib/themes/default').map((file) => file.replace(/\.(?:css|js)$/, ''));
  assert.ok(names.includes('tabs'));
  assert.equal(
    names.filter((name) => !assets.includes(name)),
    [],
  );
});

test.run();
