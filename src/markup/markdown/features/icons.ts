import type { StateInline } from 'markdown-it';
import { plainText, replaceEach, text } from '../../nodes.ts';
import type { Node } from '../../tree.ts';
import { ATTRIBUTES } from '../attributes.ts';
import type { Feature } from '../feature.ts';
import { matchHere } from '../spans.ts';

const SETS = 'material|octicons|simple|lucide|fontawesome-(?:solid|regular|brands)';
const ICON = new RegExp(String.raw`:(?:${SETS})-([a-z\d-]{1,60}):(?:\{:? ?[.#a-z][^{}\n]{0,200}\})?`, 'y');
/** They have never counted for a heading's ids. */
const KNOWN_ATTRIBUTES = new RegExp(String.raw`\{:? ?${ATTRIBUTES} ?\}$`, 'u');

/** The icons that can be all that a cell or a link says, by the character that stands in for them. */
const SIGNS: readonly (readonly [RegExp, string])[] = [
  [/^(?:(?:circle|square)-)?check(?:box-marked)?(?:-|$)/, '✓'],
  [/^(?:(?:circle|square)-)?(?:close|x|xmark|cancel)(?:-(?:circle|thick|box|fill|outline|\d+))*$/, '✗'],
  [/^minus(?:-|$)/, '−'],
  [/^(?:alert|triangle-exclamation|triangle-alert)(?:-|$)/, '⚠'],
  [/^(?:arrow|chevron)-right(?:-|$)/, '→'],
  [/^(?:arrow|chevron)-left(?:-|$)/, '←'],
  [/^(?:arrow|chevron)-up(?:-|$)/, '↑'],
  [/^(?:arrow|chevron)-down(?:-|$)/, '↓'],
  [/^heart(?:-|$)/, '♥'],
  [/^star(?:-|$)/, '★'],
];

/** Material's icons, such as `:material-check:`. A few are shown as characters, and the others are left out. */
export const icons: Feature = {
  addInlineRules: ({ inline }) => inline.ruler.push('icon', iconRule),
  nodes: { icon: ({ token }) => ({ type: 'text', value: token.content, written: token.markup }) },
  finishInlines: (nodes, written) => (written.includes('[:') ? replaceEach(nodes, withVisibleLabel) : nodes),
};

function iconRule(state: StateInline, silent: boolean): boolean {
  const [written, name = ''] = matchHere(state, ICON) ?? [];
  if (written === undefined) return false;
  const content = SIGNS.find(([names]) => names.test(name))?.[1] ?? '';
  const markup = written.replace(KNOWN_ATTRIBUTES, '');
  if (!silent) Object.assign(state.push('icon', '', 0), { content, markup });
  state.pos += written.length;
  return true;
}

/** A link that was only an icon must still be there to click. */
function withVisibleLabel(node: Node): Node {
  if (node.type !== 'link' || node.children.some(({ type }) => type !== 'text')) return node;
  return plainText(node.children).trim() === '' ? { ...node, children: [...node.children, text('→')] } : node;
}
