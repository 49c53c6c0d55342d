import type { StateInline } from 'markdown-it';
import { parseArguments, parseDirective } from '../../directives.ts';
import { text } from '../../nodes.ts';
import type { Node, PluginCall } from '../../tree.ts';
import { embed } from '../../wiki-links.ts';
import type { Feature } from '../feature.ts';
import { matchHere } from '../spans.ts';
import type { Frame } from '../stack.ts';

const MACRO = /(?<![\w<])<< ?([A-Z][A-Za-z\d]{0,40}) ?\(((?:"(?:[^"\\\n]|\\.){0,2000}"|[^")\n]){0,500})\) ?>>/y;
/** An apostrophe before a link or a macro shows it as written. That of `l'[[Eau]]` or `'[[Page]]'` is punctuation. */
const ESCAPED = /(?<![\p{L}\p{N}])'(\[\[[^[\]\n]{1,1000}\]\](?!')|<<[A-Z]\w{0,40}\([^\n]{0,500}?\)>>)/uy;
const CALLOUTS: ReadonlyMap<string, string> = new Map([
  ['Note', 'note'],
  ['Flash', 'note'],
  ['Warn', 'warning'],
]);

/** Gollum's macros, such as `<<GlobalTOC()>>`, and its escape, `'[[Not a link]]`. */
export const gollum: Feature = {
  addInlineRules({ inline }) {
    inline.ruler.before('text', 'gollum_escape', escapeRule);
    inline.ruler.before('autolink', 'gollum_macro', macroRule);
  },
  nodes: { gollum_macro: macro },
};

/** markdown-it does not stop at an apostrophe, so this looks back from the bracket after it. */
function escapeRule(state: StateInline, silent: boolean): boolean {
  if (silent || state.src[state.pos - 1] !== "'") return false;
  ESCAPED.lastIndex = state.pos - 1;
  const written = ESCAPED.exec(state.src)?.[1];
  if (!written || state.pos + written.length > state.posMax || !state.pending.endsWith("'")) return false;
  state.pending = state.pending.slice(0, -1);
  state.push('text', '', 0).content = written;
  state.pos += written.length;
  return true;
}

function macroRule(state: StateInline, silent: boolean): boolean {
  const [written, name = '', list = ''] = matchHere(state, MACRO) ?? [];
  if (!written) return false;
  if (!silent) Object.assign(state.push('gollum_macro', '', 0), { content: written, markup: name, info: list });
  state.pos += written.length;
  return true;
}

function macro({ token: { content: source, markup: name, info: list }, line }: Frame): Node {
  const [first = '', second] = parseArguments(list).words;
  const kind = CALLOUTS.get(name);
  if (kind) return { type: 'callout', kind, children: [{ type: 'paragraph', children: [text(first)] }], line };
  if (name === 'Video' || name === 'Audio') return embed(first, line);
  // Any other is a plugin call, so that it is reported as unknown, and an owner's plugin can take it over.
  const call = parseDirective(`${name} ${list}`, source, line) as PluginCall;
  if (!['GlobalTOC', 'AllPages', 'Navigation'].includes(name)) return call;
  const args = new Map([['title', first]]);
  if (name === 'Navigation') args.set('folder', second ?? '.');
  return { ...call, name: 'GlobalTOC', args, words: [] };
}
