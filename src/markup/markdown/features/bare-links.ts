import { isParent, replaceEach, text, withChildren } from '../../nodes.ts';
import type { Node } from '../../tree.ts';
import type { Feature } from '../feature.ts';

const WEB_ADDRESS = String.raw`(?<![^\s(])www\.[\w-]+(?:\.[\w-]+)+(?:[/?#](?:[^\s<()]|\([^\s<()]*\))*(?<![?!.,:;'"]))?`;
const MAIL_ADDRESS = String.raw`(?<![\w.+/:-])[\w.+-]{1,64}@[\w-]+(?:\.[\w-]+)*\.[a-zA-Z]{2,}(?![\w@-]|:\S)`;
const ADDRESS = new RegExp(`(${WEB_ADDRESS}|${MAIL_ADDRESS})`);

/** Links URLs, `www.example.org` and mail addresses, as GitHub does. markdown-it finds the URLs that have a scheme. */
export const bareLinks: Feature = {
  addInlineRules: (markdown) => markdown.set({ linkify: true }),
  finishInlines: (nodes, written, line) =>
    written.includes('@') || written.includes('www.') ? withBareLinks(nodes, line) : nodes,
};

function withBareLinks(nodes: readonly Node[], line: number): readonly Node[] {
  let inHtmlLink = false;
  return replaceEach(nodes, (node) => {
    if (node.type === 'html' && /^<\/?(?:a|code)\b/i.test(node.value)) inHtmlLink = node.value[1] !== '/';
    if (inHtmlLink || node.type === 'link') return node;
    if (isParent(node)) return withChildren(node, withBareLinks(node.children, line));
    if (node.type !== 'text' || !ADDRESS.test(node.value)) return node;
    return node.value.split(ADDRESS).map((part, at) => (at % 2 === 0 ? text(part) : linkTo(part, line)));
  });
}

function linkTo(address: string, line: number): Node {
  const target = address.startsWith('www.') ? `http://${address}` : `mailto:${address}`;
  return { type: 'link', target, children: [text(address)], labelled: true, neverImage: true, line };
}
