import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { isBlock, isParent, walk } from '../../../src/markup/nodes.ts';
import { classesOf, isGenerated, styled } from './support.ts';

const STRUCTURE = new Set(['heading', 'list', 'item', 'table', 'row', 'cell', 'rule', 'term', 'definition']);

/** What the author wrote, line by line: each character with the styles, emphasis and links around it. */
function authored(nodes) {
  const lines: string[] = [];
  let line = '';
  const endLine = () => {
    if (line.trim() !== '') lines.push(line.trim().replace(/\s+/g, ' '));
    line = '';
  };
  const visit = (node, marks: string[], inPre: boolean) => {
    if (isGenerated(node)) return;
    if (isBlock(node)) endLine();
    if (STRUCTURE.has(node.type)) lines.push(`<${node.type}>`);
    const pre = inPre || node.tag === 'pre' || (node.type === 'code' && node.block);
    const own = classesOf(node).filter((name) => !name.startsWith('wg-'));
    if (node.type === 'code' || node.tag === 'code') own.push(pre ? 'pre' : 'code');
    if (['bold', 'link'].includes(node.type)) own.push(node.target ?? node.type);
    const inner = [...new Set([...marks, ...own])].sort();
    if (isParent(node)) for (const child of node.children) visit(child, inner, pre);
    else line += (node.value ?? '').replace(/\S/g, (char) => `${char}(${inner})`);
    if (isBlock(node)) endLine();
  };
  for (const node of nodes) visit(node, [], false);
  endLine();
  return lines;
}

function assertNoBlockInPhrase(nodes) {
  walk(nodes, (node) => {
    if (!isParent(node) || (isBlock(node) && node.type !== 'paragraph')) return;
    assert.not(node.children.some(isBlock), `a block inside ${node.tag ?? node.type}`);
  });
}

const NAMES = `tabs pills tabbedSection tab-One tab-Two accordion accordion-close leftAccordion collapse collapsebox
  collapsebox-closed sortable zebra-red prettify prettify-nonum invisibles scrollable columns tip tip-Why category
  graphBars graphBarsA gBar progress pie commentbox-Note alert map lightbox text-red bg-navy quote warning add-css
  tabs.accordion.columns tip.collapsebox.pie`.split(/\s+/);

const PIECES = [
  ...['word ', '12', '3/5', '\n', '\n\n', '\n!! Title\n', '\n! [Other]\n', '\n----\n', '\n* a\n** b\n', '\n# c\n'],
  ...['[Other]', '__', '\n||A||B\n|1|2\n', '{{{x = "<1>";}}}', '{{{\nif (a)\tb();\nc\n}}}', '\n{{{\nint a;\n}}}\n'],
];

const { markup } = fc.letrec((tie) => ({
  markup: fc
    .array(fc.oneof({ maxDepth: 4 }, fc.constantFrom(...PIECES), tie('style')), { maxLength: 4 })
    .map((parts) => parts.join('')),
  style: fc
    .tuple(fc.constantFrom(...NAMES), fc.constantFrom(' ', '\n'), tie('markup'))
    .map(([name, gap, inner]) => `%%${name}${gap}${inner}/%`),
}));

test("no mix of styles changes the author's text, lines or marks, or puts a block in a phrase", () => {
  const holds = (source: string) => {
    const { before, after } = styled(source, { Other: '' }, ['Main']);
    assert.equal(authored(after), authored(before));
    assertNoBlockInPhrase(after);
  };
  fc.assert(fc.property(markup, holds), { seed: 7, numRuns: 1500 });
});

test('the sample page keeps its text too', () => {
  const { before, after } = styled(readFileSync('content/Styles.txt', 'utf8'), { Main: '' }, ['Styles']);
  assert.ok(authored(before).length > 100);
  assert.equal(authored(after), authored(before));
});

test('a tree with nothing to apply is returned as it is', () => {
  const { before, after, widgets } = styled('%%constructor plain/%\n{{{\ncode\n}}}');
  assert.is(after, before);
  assert.equal(widgets, []);
});

test('styles nested in themselves do their work once', () => {
  const nested = (name: string, inner: string) => `${`%%${name}\n`.repeat(40)}${inner}\n${'/%\n'.repeat(40)}`;
  assert.is(styled(nested('category', '[Other]'), { Other: '' }, ['Other']).all('wg-category').length, 1);
  assert.is(styled(nested('graphBars', '%%gBar 1/%')).all('wg-bar').length, 1);
  assert.is(styled(nested('graphBarsA', '||A\n|1')).all('wg-bar').length, 1);
  assert.is(styled(nested('collapse', '* a\n** b')).all('details').length, 1);
  assert.is(styled(`%%${'tip.'.repeat(1000)}tip a/%`).all('button').length, 1);
});

test.run();
