import type { IncludeSettings } from '../../config/markup-settings.ts';
import { LIMITS, LimitExceeded } from '../../support/limits.ts';
import { LineCounter } from '../lines.ts';
import { isParent, replaceEach, withChildren } from '../nodes.ts';
import type { Document, Node } from '../tree.ts';
import type { IncludedPart, Inclusion } from './directive.ts';
import { type FoundDirective, findDirectives } from './find.ts';
import { fenced } from './lines.ts';

/** The language of the fenced block that holds a directive which could not be followed. */
const NOT_INCLUDED = 'wikigen-not-included';

/** What two directives have in common if they stand for the same text. */
export function keyOf({ written }: FoundDirective, { path }: Inclusion): string {
  return `${path}\n${written}`;
}

export interface ExpandedText {
  readonly text: string;
  /** For each of its lines, the number of the line that it comes from, counted from 1. */
  readonly origins: readonly number[];
}

/** Puts what `read` gives in the place of each directive. Throws if the result is too long. */
export function expandText(
  source: string,
  directives: readonly FoundDirective[],
  read: (directive: FoundDirective, inclusion: Inclusion, line: number) => string | null,
): ExpandedText {
  const lines = new LineCounter(source, 1);
  const origins = [1];
  let text = '';
  const add = (piece: string, originOf: (at: number) => number): void => {
    if (text.length + piece.length > LIMITS.pageLength)
      throw new LimitExceeded(
        `With its includes the text is longer than ${LIMITS.pageLength} characters. Include less.`,
      );
    text += piece;
    for (let at = 1, count = piece.split('\n').length; at < count; at++) origins.push(originOf(at));
  };
  let end = 0;
  const addSourceUpTo = (index: number): void => {
    const line = lines.lineAt(end);
    if (text.endsWith('\n')) origins[origins.length - 1] = line;
    add(source.slice(end, index), (at) => line + at);
  };
  for (const directive of directives) {
    const { index, written, replacement, indent } = directive;
    addSourceUpTo(index);
    const line = lines.lineAt(index);
    const shown = typeof replacement === 'string' ? replacement : read(directive, replacement, line);
    add(
      (written === '' ? '\n\n' : '') + (shown ?? asMarkedSource(directive)).replaceAll('\n', `\n${indent}`),
      () => line,
    );
    end = index + written.length;
  }
  addSourceUpTo(source.length);
  return { text, origins };
}

function asMarkedSource({ written, isAlone, isFenced }: FoundDirective): string {
  return isAlone && !isFenced && written !== '' ? fenced(written, NOT_INCLUDED) : written;
}

/** Parses Markdown with its includes in place. A directive that is not among `parts` is shown as it is written. */
export function parseWithIncludes(
  source: string,
  firstLine: number,
  settings: IncludeSettings,
  parts: readonly IncludedPart[],
  parse: (source: string, firstLine: number) => Document,
): Document {
  const directives = findDirectives(source, settings);
  if (directives.length === 0) return parse(source, firstLine);
  const byKey = new Map(parts.map((part) => [part.key, part]));
  const problems: Document['problems'][number][] = [];
  const { text, origins } = expandText(source, directives, (directive, inclusion, line) => {
    const part = byKey.get(keyOf(directive, inclusion));
    for (const message of part?.problems ?? [])
      problems.push({ severity: 'warning', code: 'not-included', message, line: firstLine - 1 + line });
    return part?.text ?? null;
  });
  const parsed = parse(text, 1);
  renumber(parsed, (line) => firstLine - 1 + (origins[line - 1] ?? line));
  return {
    ...parsed,
    children: replaceEach(parsed.children, markNotIncluded),
    problems: [...problems, ...parsed.problems],
  };
}

/** Changes every line number in a tree that was just parsed, so that problems name the lines of the page's own file. */
function renumber(tree: object, change: (line: number) => number): void {
  const reached = new Set([tree]);
  for (const holder of reached) {
    for (const [key, value] of Object.entries(holder)) {
      if (typeof value === 'object' && value !== null) reached.add(value);
      else if (typeof value === 'number' && (key === 'line' || key === 'bodyLine'))
        Reflect.set(holder, key, change(value));
    }
  }
}

function markNotIncluded(node: Node): Node {
  if (node.type === 'code' && node.language === NOT_INCLUDED)
    return { type: 'problem', source: node.value.trimEnd(), block: true };
  return isParent(node) ? withChildren(node, replaceEach(node.children, markNotIncluded)) : node;
}
