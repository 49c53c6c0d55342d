import { splitAnnotation } from '../annotations.ts';
import { parseArguments, parseDirective } from '../directives.ts';
import { decodedText } from '../references.ts';
import type { Attributes, Link, Node } from '../tree.ts';
import type { State } from './state.ts';

const LINK_ATTRIBUTES: ReadonlySet<string> = new Set(
  'accesskey charset class dir hreflang id lang rel rev style tabindex target title type'.split(' '),
);
const LINK_TARGETS: ReadonlySet<string> = new Set(['_blank', '_self', '_parent', '_top']);

export function bracket(state: State): boolean {
  if (state.sees('[[')) {
    state.write(state.takeRun('[').slice(1));
    return true;
  }
  return state.sees('[{') ? directive(state) : link(state);
}

function directive(state: State): boolean {
  const end = state.endOfDirective(state.at);
  if (end === undefined) return false;
  const source = state.source.slice(state.at, end);
  state.add(parseDirective(source.slice(2, -2), source, state.line));
  state.at = end;
  return true;
}

function link(state: State): boolean {
  if (state.at > state.lastBracket) return false;
  const end = state.source.indexOf(']', state.at);
  const content = state.source.slice(state.at + 1, end);
  if (content.trim() === '') return false;
  state.add(parseLink(content, state.line));
  state.at = end + 1;
  return true;
}

function parseLink(content: string, line: number): Node {
  const { link: written, properties } = splitAnnotation(content);
  const parts = written.includes('|') ? written.split('|') : [written];
  const label = (parts[0] ?? '').trim();
  const target = parts[1]?.trim() ?? label;
  if (target === '') return { type: 'underline', children: [decodedText(label)] };
  if (/^-?\d+$/.test(target)) return { type: 'footnote', role: 'reference', name: target, label, line };
  if (target.startsWith('#') && !target.includes(':')) {
    return { type: 'footnote', role: 'definition', name: target.slice(1), label, line };
  }
  const children = label === '' ? [] : [decodedText(label)];
  const plain: Link = { type: 'link', target, children, labelled: parts.length > 1, line };
  if (properties) return { ...plain, properties };
  return parts.length > 2 ? { ...plain, attributes: linkAttributes(parts.slice(2).join('|')) } : plain;
}

function linkAttributes(written: string): Attributes {
  return Object.fromEntries(
    [...parseArguments(written).args].filter(
      ([name, value]) => LINK_ATTRIBUTES.has(name) && (name !== 'target' || LINK_TARGETS.has(value)),
    ),
  );
}
