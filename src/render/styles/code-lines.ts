// Marked lines and annotations, laid over the tokens of highlighted code.

import { annotationMarks } from '../../markup/code-annotations.ts';
import { element } from '../../markup/nodes.ts';
import type { Attributes, Code, LineMark, Node } from '../../markup/tree.ts';
import type { Token } from './highlight.ts';

/** A stretch of the code that gets an element of its own. */
interface Range {
  readonly start: number;
  readonly end: number;
  readonly attributes: Attributes;
}

/** Characters of an annotation that its mark shows under the pointer. */
const TOOLTIP_LENGTH = 300;

/** The nodes that `nodesOf` makes of the tokens, with an element around each marked line and each annotation's mark. */
export function markedUp(code: Code, tokens: readonly Token[], nodesOf: (token: Token) => Node[]): Node[] {
  let [at, offset, used] = [0, 0, 0];
  const takeUpTo = (end: number): Node[] => {
    const taken: Token[] = [];
    for (let token = tokens[at]; token && offset < end; token = tokens[at]) {
      const text = token.text.slice(used, used + end - offset);
      taken.push({ ...token, text });
      offset += text.length;
      used += text.length;
      if (used === token.text.length) [at, used] = [at + 1, 0];
    }
    return taken.flatMap(nodesOf);
  };
  // The list is reversed, so that the next range is its last.
  const ranges = [...lineRanges(code), ...annotationRanges(code)].sort((a, b) => a.start - b.start).reverse();
  const wrapUpTo = (end: number): Node[] => {
    const parts: Node[][] = [];
    for (let range = ranges.at(-1); range && range.start < end; range = ranges.at(-1)) {
      ranges.pop();
      parts.push(takeUpTo(range.start), [element('span', range.attributes, wrapUpTo(range.end))]);
    }
    return [...parts.flat(), ...takeUpTo(end)];
  };
  return wrapUpTo(Number.POSITIVE_INFINITY);
}

function lineRanges({ value, lineMarks }: Code): Range[] {
  if (!lineMarks) return [];
  const hasFocus = lineMarks.includes('focused');
  let end = 0;
  return value.split('\n').flatMap((line, at) => {
    const start = end;
    end += line.length + 1;
    const mark = lineMarks[at] ?? (hasFocus ? 'dimmed' : undefined);
    return mark ? { start, end, attributes: { class: lineClasses(mark) } } : [];
  });
}

/** `boring` is mdBook's name for a hidden line, which a book's own style sheet may select. */
function lineClasses(mark: LineMark | 'dimmed'): string {
  return `wg-line wg-line-${mark}${mark === 'hidden' ? ' boring' : ''}`;
}

function annotationRanges({ value, annotations }: Code): Range[] {
  if (!annotations) return [];
  return annotationMarks(value).flatMap(({ number, start, end }) => {
    const title = annotations[number - 1]?.slice(0, TOOLTIP_LENGTH);
    const attributes = { class: 'wg-annotation', 'data-number': String(number), title };
    return title === undefined ? [] : { start, end, attributes };
  });
}
