import type { Code, LineMark } from '../../tree.ts';
import { type CodeLine, linesOfCode, withLines } from '../code-lines.ts';
import type { Feature } from '../feature.ts';

const MARKS: ReadonlyMap<string, LineMark> = new Map([
  ['highlight', 'highlighted'],
  ['hl', 'highlighted'],
  ['focus', 'focused'],
  ['++', 'added'],
  ['--', 'removed'],
  ['warning', 'warning'],
  ['error', 'error'],
]);
const NOTATION = / ?\[!code (highlight|hl|focus|\+\+|--|warning|error)(?::(\d{1,6}))?\]/g;
const EMPTY_COMMENT = /(?:\/\/|#|--|;;?|%%?|<!-- *-->|\{\/\* *\*\/\}|\/\* *\*\/)$/;

/** VitePress's `// [!code highlight]`, `focus`, `++`, `--`, `warning` and `error`. `:3` after one marks three lines. */
export const codeNotations: Feature = { finishCode: withNotationsApplied };

function withNotationsApplied(code: Code): Code {
  if (!code.value.includes('[!code ')) return code;
  const lines: CodeLine[] = [];
  let mark: LineMark | undefined;
  let linesLeft = 0;
  for (const line of linesOfCode(code)) {
    const [, name, count = 1] = [...line.text.matchAll(NOTATION)][0] ?? [];
    if (name !== undefined) [mark, linesLeft] = [MARKS.get(name), Number(count)];
    const text = name === undefined ? line.text : withoutNotations(line.text);
    // A comment on a line of its own marks the lines below it.
    if (name === undefined || text !== '') lines.push({ text, mark: linesLeft-- > 0 ? mark : line.mark });
  }
  return withLines(code, lines);
}

function withoutNotations(line: string): string {
  return line.replace(NOTATION, '').trimEnd().replace(EMPTY_COMMENT, '').trimEnd();
}
