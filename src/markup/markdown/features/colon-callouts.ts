import type { StateBlock } from 'markdown-it';
import type { Callout } from '../../tree.ts';
import { CALLOUT_KINDS, closeBlock, matchOpening, openBlock, openCallout } from '../containers.ts';
import { type Feature, INTERRUPTS_TEXT } from '../feature.ts';
import { closingLineOf, readFencedBody } from '../fenced-containers.ts';

const OPENING = /^:{3,20}[ \t]*([a-z][\w-]*)(?=$|[\s[{])(.*)$/i;
const OPTIONS = /\{((?:[ \t]*(?:open|no-title|[.#][\w-]+|[\w-]+="[^"{}]*")(?=[ \t.#}]))+)[ \t]*\}$/;
/** VitePress's containers that only shield their content from Vue or from the theme's styles. */
const WITHOUT_BOX = ['v-pre', 'raw'];

/** `:::tip[Title]` and `::: tip Title` up to `:::`, as in Docusaurus and VitePress. `::: details` is folded. */
export const colonCallouts: Feature = {
  addBlockRules: ({ block }) => block.ruler.after('fence', 'colon_callout', calloutRule, INTERRUPTS_TEXT),
};

function calloutRule(state: StateBlock, line: number, endLine: number, silent: boolean): boolean {
  const [, kind, rest = ''] = matchOpening(state, line, ':', OPENING) ?? [];
  if (kind === undefined || kind === 'code-group') return false;
  // Without its closing line, any other word may be the name of a module for an API generator.
  if (!CALLOUT_KINDS.has(kind.toLowerCase()) && closingLineOf(state, line, endLine) === undefined) return false;
  if (silent) return true;
  const token = openBlock(state, WITHOUT_BOX.includes(kind) ? kind : 'callout', line);
  if (!WITHOUT_BOX.includes(kind)) openCallout(state, token, { kind, ...titleAndOptions(kind, rest) }, line);
  readFencedBody(state, line, endLine);
  closeBlock(state, 'callout');
  return true;
}

function titleAndOptions(kind: string, written: string): Pick<Callout, 'fold' | 'isUntitled'> & { title: string } {
  const [list = '', options = ''] = OPTIONS.exec(written) ?? [];
  const words = options.split(/\s+/);
  const title = /\btitle="([^"]*)"/.exec(options)?.[1] ?? written.slice(0, written.length - list.length);
  const fold = words.includes('open') ? 'open' : 'closed';
  return {
    title: /^\[(.*)\]$/.exec(title.trimEnd())?.[1] ?? title,
    fold: kind === 'details' ? fold : undefined,
    isUntitled: words.includes('no-title'),
  };
}
