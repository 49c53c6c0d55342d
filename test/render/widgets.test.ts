import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Project, writeFiles } from '../support/site.ts';

test('every widget that built-in code can name has a style sheet or a script', () => {
  const names = Array.from(
    readFileSync('src/render/theme/widgets.ts', 'utf8').matchAll(/'(.+?)'/g),
    ([, name]) => name,
  );
  const assets = readdirSync('lib/themes/default').map((file) => file.replace(/\.(?:css|js)$/, ''));
  // The owner's project supplies this one.
  assets.push('mermaid');
  assert.ok(names.includes('tabs'));
  assert.equal(
    names.filter((name) => !assets.includes(name)),
    [],
  );
});

test("a theme folder's unknown widget is a note, and its own widgets load", async () => {
  const project = new Project({ 'Main.txt': 'a' });
  writeFiles(project.root, {
    'theme/assets/mine.css': 'a{top:0}',
    'theme/layouts.mjs': `export default { page(model, kit) {
      for (const name of ['mine', 'tabs', 'tbas']) kit.use(name);
      return kit.html\`\${kit.head()}\`;
    } }`,
  });
  await project.build({ theme: 'theme', strict: true });
  assert.ok(project.result.ok);
  assert.match(project.read('wiki/Main.html'), 'assets/mine.css');
  assert.equal(
    project.problems('unknown-widget').map(({ message }) => /"(.*)"/.exec(message)[1]),
    ['tbas'],
  );
});

test.run();
