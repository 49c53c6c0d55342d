// Every Markdown feature at once, on text that no author would write.
import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { FEATURES } from '../../src/markup/markdown/features/index.ts';
import { parse } from '../../src/markup/parse.ts';
import { CLI, Project, writeFiles } from '../support/site.ts';
import { markup } from './fuzz-support.ts';
import { having } from './syntaxes-support.ts';

const everything = having(Object.keys(FEATURES));

const BLOCK_MARKS = [
  ...[':::tip', ':::', '::::a', '::: code-group', '::: a.b', '::: v-pre', '/// tab | a', '///', '=== "a"', '!!! a b'],
  ...[
    '<div markdown>',
    '<td markdown>',
    '<div>',
    '</div>',
    '</td>',
    '<A>',
    '</A>',
    '<A />',
    '<Tabs>',
    '</Tabs>',
    '<Tab>',
    '</Tab>',
  ],
  ...[
    '{: .note }',
    '{:toc}',
    '*[a]: a',
    ':   a',
    '#a',
    'import a from "a"',
    'export const a = {',
    '{/*',
    '```',
    '1. a',
    '- a',
    '> ',
  ],
];
const INLINE_MARKS = [
  ...[
    '<A>',
    '</A>',
    '<A {',
    '<A "',
    '<a b={',
    '{{',
    '}}',
    '{%',
    '%}',
    '{% raw %}',
    '{% endraw %}',
    '{% comment %}',
    '{/*',
    '*/}',
  ],
  ...[
    '{a.',
    '{ .a.a',
    '{ #a.a',
    '{ a=',
    '++a',
    '++"',
    '^^a',
    '^a',
    '~a',
    ':material-a:{',
    '[:material-a:]',
    '# (1)',
    '[!code ++:9]',
  ],
];

test('the parser never throws, and leaves none of its stand-ins in the tree', () => {
  const piece = fc.oneof(
    {
      arbitrary: fc
        .tuple(fc.constantFrom('\n', '\n', '\n\n', '\n  ', '\n    ', '\n> '), fc.constantFrom(...BLOCK_MARKS))
        .map((parts) => parts.join('')),
      weight: 4,
    },
    fc.constantFrom(...INLINE_MARKS),
    markup('markdown').map((text) => text.slice(0, 6)),
  );
  const property = fc.property(fc.array(piece, { maxLength: 25, size: 'max' }), (pieces) => {
    const source = pieces.join('');
    assert.equal(parse(source, everything).problems, []);
    assert.not.match(JSON.stringify(parse(source, everything)), /\\u000[12]/);
  });
  fc.assert(property, { seed: 4, numRuns: 2000 });
});

const PROJECTS = {
  'mkdocs.yml':
    'docs_dir: content\nplugins: [macros]\nmarkdown_extensions: [attr_list, pymdownx.blocks.tab, pymdownx.keys, pymdownx.caret, pymdownx.tilde]',
  'content/.vitepress/config.js': 'export default {}',
};

for (const [file, settings] of Object.entries(PROJECTS)) {
  test(`pathological pages are built beside ${file}`, () => {
    const lines = [...BLOCK_MARKS, '<div>a</div>'].map((mark) => `${mark}\n`);
    const texts = [...lines, ...INLINE_MARKS].map((mark) => mark.repeat(5000));
    const project = new Project(Object.fromEntries(texts.map((text, at) => [`P${at}.mdx`, text])));
    writeFiles(project.root, { [file]: settings });
    // In a process of its own, which can be killed.
    const args = [CLI, 'build', '--history', 'none', '--no-cache'];
    execFileSync(process.execPath, args, { cwd: project.root, stdio: 'ignore', timeout: 300_000 });
    assert.is(project.json('api/index.json').pages.length, texts.length);
  });
}

test.run();
