import type { Code } from '../../tree.ts';
import { type CodeLine, linesOfCode, withLines } from '../code-lines.ts';
import type { Feature } from '../feature.ts';

const COMMENT =
  /^(?:\/\/|\/\*|\{\s*\/\*|#|<!--|--|;;|%|\(\*)\s*highlight-(next-line|start|end)\s*(?:\*\/\s*\}?|-->|\*\))?$/;

/** Docusaurus's `// highlight-next-line`, and `// highlight-start` up to `// highlight-end`. */
export const highlightComments: Feature = { finishCode: withCommentsApplied };

function withCommentsApplied(code: Code): Code {
  // Docusaurus leaves the comments alone in a block that names its lines, which is how a page can show them.
  if (code.lineMarks || !code.value.includes('highlight-')) return code;
  const lines: CodeLine[] = [];
  let [isInRange, isNext] = [false, false];
  for (const line of linesOfCode(code)) {
    const command = COMMENT.exec(line.text.trim())?.[1];
    if (command === undefined) lines.push(isInRange || isNext ? { ...line, mark: 'highlighted' } : line);
    else if (command !== 'next-line') isInRange = command === 'start';
    isNext = command === 'next-line';
  }
  return withLines(code, lines);
}
