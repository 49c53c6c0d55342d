import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import glob from 'fast-glob';
import { test } from 'uvu';
import * as assert from 'uvu/assert';

/** The folders in the order of the table in docs/internals/architecture.md. Each may import only from those after it. */
const LAYERS = [
  ...readFileSync('docs/internals/architecture.md', 'utf8').matchAll(/^\| `(src\/[\w.]+|themes)\/?` /gm),
].map(([, folder]) => folder);
/** These know no disk and no other page. */
const PURE = ['src/search', 'src/query', 'src/diff', 'src/markup'];

const layerOf = (file) => file.split('/', file.startsWith('src/') ? 2 : 1).join('/');
const files = glob.sync(['src/**/*.ts', 'themes/**/*.ts']);
const imports = files.flatMap((file) =>
  Array.from(readFileSync(file, 'utf8').matchAll(/(?:\bfrom |\bimport[( ])'([^']+)'/g), ([, name]) => ({
    file,
    target: name.startsWith('.') ? posix.join(posix.dirname(file), name) : name,
  })),
);
const described = (some) => some.map(({ file, target }) => `${file} → ${target}`);

test('the architecture page lists every folder', () => {
  assert.equal([...new Set(files.map(layerOf))].sort(), LAYERS.toSorted());
});

test('each folder imports only from those below it, types included', () => {
  const ours = imports.filter(({ target }) => LAYERS.includes(layerOf(target)));
  assert.ok(ours.length > files.length);
  const upward = ours.filter(({ file, target }) => LAYERS.indexOf(layerOf(target)) < LAYERS.indexOf(layerOf(file)));
  assert.equal(described(upward), []);
});

test('the pure folders do not reach the disk', () => {
  const impure = imports.filter(
    ({ file, target }) => PURE.includes(layerOf(file)) && /^node:(?:fs|child_process|net|http)/.test(target),
  );
  assert.equal(described(impure), []);
});

test('only the layouts compare the name of a layout, and only the generators that of a generator', () => {
  // A theme has layouts too, which go by other names.
  const comparison = /\b(?:layout|generator)(?:\.name)?(?: [!=]== |\) \{\s*case )'(?!split'|version'|function')/i;
  const others = files.filter((file) => !/^src\/(?:repository\/layouts|config\/generators)\//.test(file));
  assert.equal(
    others.filter((file) => comparison.test(readFileSync(file, 'utf8'))),
    [],
  );
});

test('the insides of a layout, a naming or a Markdown feature are reached only through their interface', () => {
  const insides = [
    [/^src\/repository\/layouts\/[^/]+\//, 'src/repository/layouts/'],
    [/^src\/wiki\/naming\/by-/, 'src/wiki/naming/'],
    [/^src\/markup\/markdown\/features\/(?!index\.ts)/, 'src/markup/markdown/features/'],
  ] as const;
  for (const [inside, owner] of insides) {
    const reaching = imports.filter(({ target }) => inside.test(target));
    assert.ok(reaching.length > 0, `nothing matches ${inside}`);
    assert.equal(described(reaching.filter(({ file }) => !file.startsWith(owner))), []);
  }
});

test('no files of the wiki import each other in a circle, types included', () => {
  const inCircle = (start) => {
    const reached = new Set([start]);
    for (const from of reached) {
      for (const { target } of imports.filter(({ file }) => file === from)) {
        if (target === start) return true;
        if (target.startsWith('src/wiki/')) reached.add(target);
      }
    }
    return false;
  };
  assert.equal(files.filter((file) => file.startsWith('src/wiki/')).filter(inCircle), []);
});

test.run();
