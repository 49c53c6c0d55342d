/** The place in some code that refers to one of its annotations. */
export interface AnnotationMark {
  readonly number: number;
  readonly start: number;
  readonly end: number;
}

const COMMENT_START = /(?<!\S)(?:#|\/\/|\/\*|<!--|--|;|%|\{#)/;
const MARK = /(?<![\w)])\(([1-9]\d?)\)(!?)/;
const ONLY_COMMENT_END = /^\s*(?:\*\/|-->|#\})?$/;

/** Finds each `(1)` in a comment. The mark of `(1)!` takes in the signs of its comment, if that says nothing else. */
export function annotationMarks(code: string): AnnotationMark[] {
  const marks: AnnotationMark[] = [];
  for (const { 0: line, index: lineStart } of code.matchAll(/.+/g)) {
    const comment = COMMENT_START.exec(line);
    const text = comment ? line.slice(comment.index + comment[0].length).trimEnd() : '';
    const mark = MARK.exec(text);
    if (!comment || !mark) continue;
    const [before, after] = [text.slice(0, mark.index), text.slice(mark.index + mark[0].length)];
    const start = lineStart + comment.index + comment[0].length + mark.index;
    const isWholeComment = mark[2] === '!' && before.trim() === '' && ONLY_COMMENT_END.test(after);
    marks.push({
      number: Number(mark[1]),
      start: isWholeComment ? lineStart + comment.index : start,
      end: start + mark[0].length + (isWholeComment ? after.length : 0),
    });
  }
  return marks;
}
