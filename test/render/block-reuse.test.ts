// Old versions share the work on the blocks that they have in common. Each must still come out as if it stood alone.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { emitContext } from '../../src/build/emit-context.ts';
import { DependencyTracker } from '../../src/build/incremental/tracker.ts';
import { BuildState } from '../../src/build/state.ts';
import { renderContext } from '../../src/emit/html/body.ts';
import { FEATURES } from '../../src/markup/markdown/features/index.ts';
import { parse } from '../../src/markup/parse.ts';
import { BlockReuse } from '../../src/render/block-reuse.ts';
import { renderBody } from '../../src/render/body.ts';
import { HIGHLIGHT_LIMITS } from '../../src/render/styles/highlight.ts';
import { Project } from '../support/site.ts';
import { slowProperty } from '../support/slow-property.ts';

const PLAIN = [
  'Some "words" & **more**  \nof HTML',
  '- a\n- [x] b\n  1. c',
  '- a\n\n- [x] b',
  '| a | b |\n|:-|-:|\n| 1 | [x](Other.md) |',
  '| a | b |\n|-:|:-|\n| 1 | [x](Other.md) |',
  '```js\nlet a = "b";\n```',
  '```py title="a.py"\nlet a = "b";\n```',
  '```js\nlet a; // (1)\n```\n\n1. Why',
  '!!! note\n\n    Called out',
  '!!! tip\n\n    Called out',
  '> [!NOTE]\n> ```sh\n> ls\n> ```',
  '=== "A"\n\n    Tab',
  'Term\n: Meaning',
  '[far](https://example.org/) [near](Other.md) [[Other]] [part](Other.md#part) [dead](Gone.md)',
  '---',
];
/** Blocks that mean something to others, or that others give a meaning. */
const CROSSING = [
  ...['# Title', '## Part', '#### Part', '## Part {#own}', '> ## Part', '<h3>Raw</h3>', '[TOC]'],
  ...['[up](#part) [again](#part-1)', '[own](#own)', '[x](Other.md){id=own}', '![[Other]]'],
  ...['A[^1]', 'B[^2]', '[^1]: One', '[^2]: Two', 'C^[inline]'],
  ...['[label][ref] and [ref]', '[ref]: Other.md', '[ref]: https://example.org/ "Title"'],
  ...['*[HTML]: Markup', '*[HTML]: Another meaning', '^block', '{: .warning}', '{.small}', '{#lone}'],
  ...['$$\n\\gdef\\x{1}\n$$', '$\\x$', '```mermaid\na\n```', '![gone](gone.png)', '[{Counter}]', '[{$pagename}]'],
  ...["import A from './a.png'", '<img src={A} />', '<Widget>\n\nInside\n\n</Widget>', '%%', '::: tip', ':::', '```'],
];
const TAGS = 'div details span p li td table a b button option select svg math title textarea script xmp x-y'.split(
  ' ',
);
const RAW_HTML = [
  ...TAGS.flatMap((tag) => [`<${tag}>`, `</${tag}>`, `text <${tag}> text`]),
  ...[
    '<div markdown>',
    '<div/>',
    '<a href="Other.md">',
    '<div title="',
    '">',
    '<!--',
    '-->',
    '<![CDATA[',
    '<div>&am',
    '<div><',
  ],
  ...[
    'a <kbd>b</kbd>',
    '<div onclick="steal()">x</div>',
    '<h2 markdown>*a*</h2>',
    '<li markdown>a</li>',
    '<p markdown><hr></p>',
  ],
];

const block = fc.oneof(
  { arbitrary: fc.constantFrom(...PLAIN), weight: 3 },
  { arbitrary: fc.constantFrom(...CROSSING), weight: 3 },
  { arbitrary: fc.constantFrom(...RAW_HTML), weight: 2 },
);
const edit = fc.record({
  at: fc.nat(12),
  removed: fc.nat(2),
  added: fc.array(block, { maxLength: 5 }),
  file: fc.constantFrom('Main.md', 'Main.md', 'Main.md', 'folder/Main.md'),
});

/** A function that renders an old version, with the reuse that it is given or without any, and that reuse. */
async function renderer(features: readonly string[]) {
  const pages = { 'Main.md': '## Today', 'Other.md': '## Part', 'folder/Other.md': 'Another' };
  const state = await BuildState.open({ cwd: new Project(pages).root, layout: 'folders' }, 'check');
  const wiki = state.updateWiki(await state.scanner.scan(undefined));
  await state.close();
  const tracker = new DependencyTracker(wiki, true);
  const context = emitContext(state.runner.context, wiki, tracker);
  const render = (text: string, formerFile: string, reuse?: BlockReuse) => {
    const document = parse(text, {
      ...state.settings.markup,
      syntax: 'markdown',
      features,
      parsedBlocks: reuse?.parsed,
    });
    const source = { text, syntax: 'markdown', file: 'Main.md', formerFile, document };
    const { value, dependencies } = tracker.record(() =>
      renderBody(source, { ...renderContext('Main', '../../', context), isOldVersion: true }, reuse),
    );
    const asked = [...new Set(dependencies.map((dependency) => JSON.stringify(dependency)))].sort();
    const result = { html: value.html.markup, outline: value.outline, widgets: [...value.widgets].sort(), asked };
    return { result, nodes: value.nodes };
  };
  return { render, newReuse: () => new BlockReuse(context.shared) };
}

const ALL = Object.keys(FEATURES);

for (const [name, features] of Object.entries({
  'every feature': ALL,
  'HTML that features leave alone': ALL.filter((feature) => !/^(?:mdx|vue|components|comments)$/.test(feature)),
  'no feature': [],
})) {
  test(`each version of a history is rendered as it is alone, and depends on the same, with ${name}`, async () => {
    const { render, newReuse } = await renderer(features);
    const property = fc.property(fc.array(edit, { minLength: 8, maxLength: 16 }), (edits) => {
      const reuse = newReuse();
      const blocks = [];
      for (const { at, removed, added, file } of edits) {
        blocks.splice(at, removed, ...added);
        const text = blocks.join('\n\n');
        assert.equal(render(text, file, reuse).result, render(text, file).result, text);
      }
    });
    fc.assert(property, slowProperty(400));
  });
}

test('a block that the version before had is neither parsed nor rendered again', async () => {
  const { render, newReuse } = await renderer(ALL);
  const reuse = newReuse();
  const text = PLAIN.join('\n\n## Heading\n\n');
  const [before, after] = ['First', 'Second\n\n[new]: Other.md'].map((opening) => {
    const { nodes } = render(`${opening}\n\n${text}`, 'Main.md', reuse);
    return nodes.slice(1).filter(({ type }) => type !== 'heading');
  });
  // The link definition is new to the blocks with brackets, and so they are parsed again.
  const shared = after.filter((node) => before.includes(node));
  assert.ok(shared.length >= PLAIN.filter((written) => !written.includes('[')).length - 1, `${shared.length} shared`);
  assert.ok(shared.every((node) => reuse.parsed.isShared(node)));
});

test('blocks that are used again count against the limits of their page', async () => {
  const { render, newReuse } = await renderer([]);
  const code = `\`\`\`json\n${`"${'a'.repeat(500)}",\n`.repeat(30)}\`\`\``;
  const copies = Math.ceil(HIGHLIGHT_LIMITS.page / code.length) + 2;
  const links = `[a]: https://example.org/${'a'.repeat(100_000)}\n\n${'[a]\n\n'.repeat(90)}`;
  for (const text of [`Start\n\n${`${code}\n\n`.repeat(copies)}`, links]) {
    assert.ok(render(text, 'Main.md', newReuse()).result.html === render(text, 'Main.md').result.html);
  }
});

test.run();
