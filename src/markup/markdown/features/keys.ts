import type { StateInline } from 'markdown-it';
import { element, unshown } from '../../nodes.ts';
import type { Node } from '../../tree.ts';
import type { Feature } from '../feature.ts';
import { matchHere } from '../spans.ts';
import type { Frame } from '../stack.ts';

const KEY = String.raw`[\w-]{1,30}|"[^"\n]{1,60}"|'[^'\n]{1,60}'`;
const KEYS = new RegExp(String.raw`(?<![\w+])\+\+((?:${KEY})(?:\+(?:${KEY})){0,10})\+\+`, 'y');

/** The keys whose label is not their name with capitals. */
const LABELS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    Ctrl: 'control',
    Cmd: 'command',
    Esc: 'escape',
    Del: 'delete',
    Win: 'windows',
    Option: 'opt',
    'Page Up': 'pg-up',
    'Page Down': 'pg-dn',
    '↑': 'up arrow-up',
    '↓': 'down arrow-down',
    '←': 'left arrow-left',
    '→': 'right arrow-right',
    '+': 'plus',
    '-': 'minus hyphen',
    '=': 'equal',
    ',': 'comma',
    '.': 'period',
    ':': 'colon',
    ';': 'semicolon',
    '?': 'question',
    '!': 'exclam',
    '/': 'slash',
    '\\': 'backslash',
    '|': 'bar pipe',
    '`': 'grave',
    '~': 'tilde',
    '[': 'bracket-left',
    ']': 'bracket-right',
    '{': 'brace-left',
    '}': 'brace-right',
    '<': 'less',
    '>': 'greater',
  }).flatMap(([label, names]) => names.split(' ').map((name) => [name, label] as const)),
);

/** PyMdown's `++ctrl+alt+del++`. */
export const keys: Feature = {
  addInlineRules: ({ inline }) => inline.ruler.push('keys', keysRule),
  nodes: { keys: keysNode },
};

function keysRule(state: StateInline, silent: boolean): boolean {
  const [markup, content] = matchHere(state, KEYS) ?? [];
  if (markup === undefined) return false;
  if (!silent) Object.assign(state.push('keys', '', 0), { content, markup });
  state.pos += markup.length;
  return true;
}

function keysNode({ token }: Frame): Node {
  const shown = (value: string): Node => ({ type: 'text', value, written: '' });
  const names = token.content.match(new RegExp(KEY, 'g')) ?? [];
  const parts = names.flatMap((name) => [shown('+'), element('kbd', {}, [shown(labelOf(name))])]);
  return element('span', { class: 'keys' }, [unshown(token.markup), ...parts.slice(1)]);
}

function labelOf(name: string): string {
  if (/^["']/.test(name)) return name.slice(1, -1);
  return (
    LABELS.get(name.toLowerCase()) ?? name.replaceAll('-', ' ').replace(/\b[a-z]/g, (first) => first.toUpperCase())
  );
}
