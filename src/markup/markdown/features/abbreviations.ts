import type { StateBlock } from 'markdown-it';
import { remember } from '../../../support/collections.ts';
import { element, isParent, replaceEach, text, withChildren } from '../../nodes.ts';
import type { Node } from '../../tree.ts';
import { matchOpening } from '../containers.ts';
import { type Feature, INTERRUPTS_TEXT } from '../feature.ts';

const DEFINITION = /^\*\[([^\]]{1,60})\] ?:(.{0,300})$/;
const WORD = /[\p{L}\p{N}_]+/gu;
const WORD_CHARACTER = /[\p{L}\p{N}_]/u;
/** Of the abbreviations that start with the same word. */
const MOST_ALIKE = 20;

/** By first word, the meaning of each abbreviation. */
type Abbreviations = Map<string, Map<string, string>>;

/** `*[HTML]: Hyper Text Markup Language`, which explains that word wherever it stands on the page. */
export const abbreviations: Feature = {
  addBlockRules: ({ block }) => block.ruler.before('reference', 'abbreviation', definitionRule, INTERRUPTS_TEXT),
  finishInlines: (nodes, _written, _line, env) =>
    env.abbreviations ? explained(nodes, env.abbreviations as Abbreviations) : nodes,
};

function definitionRule(state: StateBlock, line: number, _endLine: number, silent: boolean): boolean {
  const [, name, meaning = ''] = matchOpening(state, line, '*', DEFINITION) ?? [];
  if (name === undefined || silent) return name !== undefined;
  state.env.abbreviations ??= new Map();
  const alike = remember(state.env.abbreviations as Abbreviations, name.match(WORD)?.[0] ?? '', () => new Map());
  if (alike.size < MOST_ALIKE) alike.set(name.trim(), meaning.trim());
  state.line = line + 1;
  return true;
}

function explained(nodes: readonly Node[], known: Abbreviations): readonly Node[] {
  return replaceEach(nodes, (node) => {
    if (isParent(node)) return withChildren(node, explained(node.children, known));
    return node.type === 'text' && node.written === undefined ? explainedText(node.value, known) : node;
  });
}

function explainedText(value: string, known: Abbreviations): Node[] {
  const parts: Node[] = [];
  let copied = 0;
  for (const { 0: word, index } of value.matchAll(WORD)) {
    const places = Array.from(known.get(word) ?? [], ([name, title]) => ({
      name,
      title,
      start: index - name.indexOf(word),
    }));
    const [longest] = places
      .filter(({ name, start }) => start >= copied && value.startsWith(name, start))
      .filter(({ name, start }) => !WORD_CHARACTER.test(value.charAt(start + name.length)))
      .sort((a, b) => b.name.length - a.name.length);
    if (!longest) continue;
    parts.push(text(value.slice(copied, longest.start)), element('abbr', { title: longest.title }, [longest.name]));
    copied = longest.start + longest.name.length;
  }
  return [...parts, text(value.slice(copied))];
}
