import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { GITHUB } from '../../src/config/generators/github.ts';
import { parse } from '../../src/markup/parse.ts';
import { built, CLI, Project } from '../support/site.ts';
import { markup } from './fuzz-support.ts';
import { markupSettings, nodesOf, SYNTAXES } from './syntaxes-support.ts';

const VOID = new Set(['br', 'hr', 'img', 'input', 'wbr', 'col']);
const BLOCK = /^(?:p|div|ul|ol|dl|table|pre|blockquote|h\d|hr)$/;
const HOLDS_ONLY_TEXT = /^(?:p|h\d|a|b|i|em|strong|code|span|pre)$/;

/** Every element is closed in order, no block stands in running text, and no link in a link. */
function assertWellFormed(html, source) {
  const open = [];
  for (const [tag, slash, name] of html.matchAll(/<(\/?)([a-z\d]*)[^>]*>/g)) {
    const context = `${tag} in ${html} from ${JSON.stringify(source)}`;
    if (slash) {
      assert.is(open.pop(), name, context);
      continue;
    }
    assert.not(BLOCK.test(name) && open.some((outer) => HOLDS_ONLY_TEXT.test(outer)), context);
    assert.not(name === 'a' && open.includes('a'), context);
    if (!VOID.has(name)) open.push(name);
  }
  assert.equal(open, [], source);
}

for (const syntax of SYNTAXES) {
  const anySyntax = fc.oneof({ arbitrary: markup(syntax), weight: 6 }, ...SYNTAXES.map(markup));

  test(`${syntax}: the parser never throws, and makes no HTML unless that is allowed`, () => {
    const everythingOn = { html: 'trust', camelCaseLinks: true, creole: { strike: true, lineBreaks: true } };
    const property = fc.property(anySyntax, (source) => {
      parse(source, markupSettings(syntax, everythingOn));
      parse(source, markupSettings(syntax, { ...GITHUB, ...everythingOn }));
      assert.equal(nodesOf(parse(source, markupSettings(syntax)), 'html'), []);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  test(`${syntax}: the HTML is well formed`, async () => {
    const sources = fc.sample(anySyntax, { seed: 2, numRuns: 150 });
    const files = Object.fromEntries(sources.map((source, at) => [`P${at}.txt`, source]));
    const project = await built(files, { syntax, history: 'none' });
    for (const [at, source] of sources.entries()) assertWellFormed(project.body(`P${at}`), source);
  });

  test(`${syntax}: pathological pages are built`, () => {
    const marks = ['[', '{{', '%%', '[{', '*', '[[', '<<', '**', '`', '<<a ', '[a](', '`a``', '%%a '];
    const files = Object.fromEntries(marks.map((mark, at) => [`P${at}.txt`, `a ${mark.repeat(100_000)} z`]));
    const project = new Project({ ...files, 'Long.txt': 'word '.repeat(1_000_000) });
    // In a process of its own, which can be killed: anything quadratic would run for hours.
    const args = [CLI, 'build', '--syntax', syntax, '--history', 'none', '--no-cache'];
    execFileSync(process.execPath, args, { cwd: project.root, stdio: 'ignore', timeout: 300_000 });
    assert.is(project.json('api/index.json').pages.length, marks.length + 1);
  });
}

test('what the folders layout adds gives well-formed HTML', async () => {
  const marks = [
    '[[',
    ']]',
    '![[',
    '$',
    '$$',
    '\n$$\n',
    '%%',
    '<!--',
    '-->',
    '==',
    ':tada:',
    ' ^a',
    'www.a.org',
    'a@a.org',
  ];
  const blocks = ['\n> [!tip]- ', '\n> ', '\n!!! note\n    ', '\n??? a "', '\n# ', '\n    '];
  const piece = fc.oneof(
    fc.constantFrom(...marks, ...blocks),
    fc.constantFrom('a', ' ', 'x^2'),
    markup('markdown').map((text) => text.slice(0, 8)),
  );
  const sources = fc.sample(
    fc.array(piece, { maxLength: 25, size: 'max' }).map((pieces) => `${pieces.join('')}\n`),
    { seed: 3, numRuns: 300 },
  );
  const files = Object.fromEntries(sources.map((source, at) => [`P${at}.md`, source]));
  const project = await built(files, { history: 'none', html: 'escape' });
  assert.equal(project.problems('limit-exceeded'), []);
  for (const [at, source] of sources.entries()) assertWellFormed(project.body(`P${at}`), source);
});

test('pathological pages are built in the folders layout', () => {
  const marks = [
    '$a ',
    '$$\n',
    '%% `',
    '<!-- a',
    '==a ',
    ':a',
    'a@a.',
    'http://a.b/(',
    '[[a|',
    '> [!a]\n',
    '!!! a\n',
    '<a href="',
    '# a\n',
  ];
  const project = new Project(
    Object.fromEntries(marks.map((mark, at) => [`P${at}.md`, `%% @\n\n${mark.repeat(30_000)} z`])),
  );
  execFileSync(process.execPath, [CLI, 'build', '--history', 'none', '--no-cache'], {
    cwd: project.root,
    stdio: 'ignore',
    timeout: 300_000,
  });
  assert.is(project.json('api/index.json').pages.length, marks.length);
});

test.run();
