import { isBlock } from '../../../src/markup/nodes.ts';

const LOOKS = { monospace: 'code', superscript: 'sup', subscript: 'sub', underline: 'text-decoration:underline' };
const EMPHASIS = ['bold', 'italic', 'strike', ...Object.keys(LOOKS)];
const isStructure = (look) => /^(?:cell|term|definition|h\d|list\d.*)$/.test(look);
const DIRECTIVES = {
  set: (node) => `${node.name}=${node.value}`,
  access: (node) => node.text,
  variable: (node) => node.name,
  plugin: (node) => [node.name, ...node.args].join(),
  footnote: (node) => `${node.role} ${node.label}`,
  image: (node) => node.source,
  rule: () => '',
};

/** What a reader gets from a tree: each word with its looks, its link and the blocks around it, and each directive. */
export function reading(nodes) {
  let result = '';
  let lastLooks = '';
  const put = (text: string, looks: string[]) => {
    for (const part of text.match(/\s+|\S+/g) ?? []) {
      const key = part.trim() ? [...new Set(looks)].sort().join() : lastLooks;
      result += key === lastLooks ? part : `‹${key}›${part}`;
      lastLooks = key;
    }
  };
  const visit = (node, looks: string[]) => {
    const isApart = isBlock(node) || node.type === 'break' || (node.type === 'code' && node.value.includes('\n'));
    if (isApart) result += ' ';
    if (node.type === 'text') put(node.value, looks);
    else if (node.type === 'code') put(node.value, [...(isApart ? looks.filter(isStructure) : looks), 'code']);
    else if (node.children) for (const child of node.children) visit(child, [...looks, ...looksOf(node, looks)]);
    else if (node.type in DIRECTIVES) result += ` {${node.type} ${DIRECTIVES[node.type](node)}} `;
    if (isApart) result += ' ';
  };
  for (const node of nodes) visit(node, []);
  return result.replace(/\s+/g, ' ').trim();
}

function looksOf(node, outer: string[]) {
  if (EMPHASIS.includes(node.type)) return [LOOKS[node.type] ?? node.type];
  if (node.type === 'link') return [node.target, ...Object.values(node.attributes ?? {})];
  if (node.type === 'style') return [...node.classes, node.css].filter(Boolean);
  if (node.type === 'list') return [`list${outer.filter((look) => look.startsWith('list')).length}${node.ordered}`];
  if (node.type === 'heading') return [`h${node.level}`];
  return ['cell', 'term', 'definition'].includes(node.type) ? [node.type] : [];
}
