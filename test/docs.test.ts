import { existsSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import glob from 'fast-glob';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { CONFIG_SCHEMA } from '../src/config/schema.ts';

const read = (file) => readFileSync(file, 'utf8');
const PAGES = ['README.md', ...glob.sync('docs/**/*.md')];
const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');

test('every link between the pages leads somewhere', () => {
  for (const page of PAGES) {
    const prose = read(page).replace(/```.*?```|`[^`\n]*`/gs, '');
    for (const [, path, anchor] of prose.matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)) {
      const target = path === '' ? page : posix.join(posix.dirname(page), path);
      assert.ok(existsSync(target), `${page} → ${path}`);
      const anchors = [...read(target).matchAll(/^#+ (.*)/gm)].map(([, heading]) => anchorOf(heading));
      if (anchor) assert.ok(anchors.includes(anchor), `${page} → ${path}#${anchor}`);
    }
  }
});

test('every setting is documented', () => {
  const missing = Object.keys(CONFIG_SCHEMA.entries).filter(
    (key) => !new RegExp(`[\`"]${key.replace('$', '\\$')}[\`"]`).test(read('docs/reference/configuration.md')),
  );
  assert.equal(missing, []);
});

test('every problem code is documented', () => {
  const source = glob.sync('src/**/*.ts').map(read).join('\n');
  const codes = [
    ...source.matchAll(
      /(?:\b(?:error|warning|note|WikigenError|report)\(\s*(?:[\w.]+, ){0,2}|code: )'([a-z]+(?:-[a-z]+)+)'/g,
    ),
  ].map(([, code]) => code);
  assert.ok(codes.length > 50);
  const manual = PAGES.map(read).join('\n');
  assert.equal(
    [...new Set(codes)].filter((code) => !manual.includes(`\`${code}\``)),
    [],
  );
});

test('nothing tells a user to fetch wikigen from the npm registry, where that name is not ours', () => {
  const fetches = /\b(?:npx|npm (?:exec|x|install|i|add)|dlx|bunx)(?: +-[\w-]*)* +wikigen(?![\w-])/;
  const files = [...PAGES, ...glob.sync(['{src,themes}/**/*.ts', '{starter,content}/**/*.txt'])];
  assert.equal(
    files.filter((file) => fetches.test(read(file))),
    [],
  );
});

test.run();
