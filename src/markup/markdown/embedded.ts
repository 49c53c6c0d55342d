import type { MarkupSettings } from '../../config/markup-settings.ts';
import { LIMITS, LimitExceeded } from '../../support/limits.ts';
import { arrangeBlocks } from '../blocks.ts';
import { isParent, replaceEach, withChildren } from '../nodes.ts';
import { isCallTo } from '../plugin-names.ts';
import type { Document, MarkupProblem, Node, PluginCall } from '../tree.ts';
import { parseMarkdown } from './parse.ts';
import { tooDeep } from './stack.ts';

/**
 * Replaces each `%%markdown` and `[{MarkdownPlugin}]` by its parsed body. This is done here and not by a plugin, so
 * that the body's links, headings and access rules count as the page's own.
 */
export function withEmbeddedMarkdown(document: Document, settings: MarkupSettings): Document {
  const problems: MarkupProblem[] = [...document.problems];

  const expand = (nodes: readonly Node[], depth: number, calls: readonly PluginCall[]): readonly Node[] =>
    replaceEach(nodes, (node) => {
      if (calls[0] && depth > LIMITS.nesting) throw tooDeep(calls[0].bodyLine);
      if (isParent(node)) return withChildren(node, expand(node.children, depth + 1, calls));
      if (!isCallTo(node, 'markdown')) return node;
      if (calls.length >= LIMITS.insertionDepth) {
        throw new LimitExceeded(`Markdown calls are nested over ${LIMITS.insertionDepth} deep at line ${node.line}.`);
      }
      const body = parseBody(node, settings);
      problems.push(...body.problems);
      return expand(withoutLoneParagraph(body.children), depth, [...calls, node]);
    });

  const children = expand(document.children, 0, []);
  return children === document.children ? document : { children: arrangeBlocks(children), problems };
}

function parseBody(call: PluginCall, settings: MarkupSettings): Document {
  // The call has no arguments, so text that follows its name without an empty line is Markdown too.
  const startsEarly = call.args.size === 0 && call.words.length > 0;
  if (startsEarly) return parseMarkdown(`${call.argumentText}\n\n${call.body}`, settings, call.line ?? 1);
  return parseMarkdown(call.body, settings, call.bodyLine);
}

/** A phrase of Markdown in mid-sentence stays in its sentence. */
function withoutLoneParagraph(nodes: readonly Node[]): readonly Node[] {
  return nodes.length === 1 && nodes[0]?.type === 'paragraph' ? nodes[0].children : nodes;
}
