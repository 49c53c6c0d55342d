import { messageOf } from '../../support/problems.ts';
import { LineCounter } from '../lines.ts';
import type { Assignment, MarkupProblem, Node } from '../tree.ts';
import { type Field, readFields, YamlError } from './fields.ts';

// Without a `name:` at its start, the text between the dashes is a heading under a rule.
const OPENING = /^---[ \t]*\n(?=(?:#.*\n|\n){0,100}[^\s:#][^\n:]{0,200}:\s)/;
const CLOSING = /\n(?:---|\.\.\.)[ \t]*(?=\n|$)/;

/** The YAML between `---` lines at the top of a text. */
export interface FrontMatterBlock {
  /** Undefined if the YAML cannot be read. */
  readonly fields: readonly Field[] | undefined;
  /** The fields as page properties, or the block as written if it cannot be read. */
  readonly children: readonly Node[];
  readonly problems: readonly MarkupProblem[];
  /** The characters that it takes up. */
  readonly length: number;
}

export function readFrontMatter(source: string, firstLine: number): FrontMatterBlock | undefined {
  const start = OPENING.exec(source)?.[0].length;
  const closing = start === undefined ? null : CLOSING.exec(source);
  if (start === undefined || !closing) return undefined;
  const length = closing.index + closing[0].length;
  try {
    const fields = readFields(source.slice(start, closing.index), firstLine + 1);
    return { fields, children: fields.map(asProperty), problems: [], length };
  } catch (thrown) {
    const line = new LineCounter(source, firstLine).lineAt(thrown instanceof YamlError ? start + thrown.offset : 0);
    const message = `The front matter cannot be read: ${messageOf(thrown)}. Until it is mended it is shown as text.`;
    return {
      fields: undefined,
      children: [{ type: 'problem', source: source.slice(0, length), block: true }],
      problems: [{ severity: 'warning', code: 'bad-front-matter', message, line }],
      length,
    };
  }
}

function asProperty({ name, values, line }: Field): Assignment {
  return { type: 'set', name, value: values.join(', ').trim(), line };
}
