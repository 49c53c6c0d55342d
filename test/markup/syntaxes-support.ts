import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { GITHUB } from '../../src/config/generators/github.ts';
import { jspwiki } from '../../src/config/generators/jspwiki.ts';
import { walk } from '../../src/markup/nodes.ts';
import { parse } from '../../src/markup/parse.ts';

export const SYNTAXES = ['jspwiki', 'creole', 'markdown'] as const;

export const markupSettings = (syntax, changes = {}) => ({
  syntax,
  encoding: 'UTF-8',
  ...jspwiki.defaults,
  camelCaseLinks: false,
  creole: { strike: false, lineBreaks: false, sectionLinks: false },
  ...changes,
});

/** The settings of a Markdown folder with these features. */
export const having = (features) => markupSettings('markdown', { ...GITHUB, features });

/** Cases of text that must stay one plain paragraph. */
export const unchanged = (...sources) => sources.map((source) => [source, `p(${source})`]);

const NAMES = {
  paragraph: () => 'p',
  bold: () => 'b',
  italic: () => 'i',
  heading: (node) => `h${node.level}`,
  list: (node) => (node.ordered ? `ol${node.start ?? ''}` : 'ul'),
  item: (node) => (node.checked === undefined ? 'li' : node.checked ? 'done' : 'todo'),
  cell: (node) => (node.header ? 'th' : 'td') + (node.align ? `:${node.align}` : ''),
  link: (node) => `link<${node.target}>`,
  style: (node) => `${node.block ? 'div' : 'span'}<${[...node.classes, node.css].join(' ').trim()}>`,
  element: (node) => node.tag + (node.attributes.id ? `#${node.attributes.id}` : ''),
  callout: ({ kind, fold, isUntitled }) =>
    `callout<${[kind, fold, isUntitled && 'untitled'].filter(Boolean).join(' ')}>`,
  unread: ({ call, block }) => `${block ? 'block-' : ''}unread<${call.name}>`,
  tab: ({ label, isSelected }) => `tab<${label}${isSelected ? ' selected' : ''}>`,
};

const LEAVES = {
  text: (node) => node.value,
  code: (node) =>
    node.notation
      ? `${node.block ? 'block-' : ''}${node.notation}(${node.value})`
      : `${node.block ? 'pre' : 'code'}${node.language ? `<${node.language}>` : ''}(${node.value})`,
  image: (node) => `image<${node.source}>(${node.alt})`,
  footnote: (node) => `${node.role}<${node.name}>(${node.label})`,
  variable: (node) => `variable(${node.name})`,
  set: (node) => `set(${node.name}=${node.value})`,
  access: (node) => `access(${node.text})`,
  plugin: (node) => `${node.name}<${node.argumentText}>(${node.body})`,
  html: (node) => `html(${node.value})`,
  problem: (node) => `problem(${node.source})`,
};

/** A tree on one line, such as `p(Some b(bold) text)`. */
export const outline = (nodes) =>
  nodes
    .map((node) =>
      node.children
        ? `${NAMES[node.type]?.(node) ?? node.type}(${outline(node.children)})`
        : (LEAVES[node.type]?.(node) ?? `${node.type}()`),
    )
    .join('');

export function nodesOf(document, type) {
  const found = [];
  walk(document.children, (node) => node.type === type && found.push(node));
  return found;
}

/** One test for a topic, from pairs of source and outline. */
export function cases(topic, settings, pairs) {
  test(topic, () => {
    for (const [source, expected] of pairs) assert.is(outline(parse(source, settings).children), expected, source);
  });
}
