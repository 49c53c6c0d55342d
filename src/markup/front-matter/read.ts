import { messageOf } from '../../support/problems.ts';
import { LineCounter } from '../lines.ts';
import type { Assignment, MarkupProblem, Node } from '../tree.ts';
import { type Field, FieldsError, readFields } from './fields.ts';
import { tomlFields } from './toml.ts';

interface Format {
  readonly opening: RegExp;
  readonly closing: RegExp;
  readonly readFields: (written: string, firstLine: number) => readonly Field[];
}

const YAML: Format = {
  // Without a `name:` at its start, the text between the dashes is a heading under a rule.
  opening: /^---[ \t]*\n(?=(?:#.*\n|\n){0,100}[^\s:#][^\n:]{0,200}:\s)/,
  closing: /\n(?:---|\.\.\.)[ \t]*(?=\n|$)/,
  readFields: readFields,
};

/** Jekyll takes a file for a page only if it has front matter, so many pages have this. */
const EMPTY: Format = { opening: /^---(?=\n---[ \t]*\n)/, closing: YAML.closing, readFields: () => [] };

const TOML: Format = {
  opening: /^\+\+\+[ \t]*\n(?=(?:#.*\n|\n){0,100}[ \t]*(?:\[|[\w"'.-]{1,200}[ \t]*=))/,
  closing: /\n\+\+\+[ \t]*(?=\n|$)/,
  readFields: tomlFields,
};

/** The YAML between `---` lines, or the TOML between `+++` lines, at the top of a text. */
export interface FrontMatterBlock {
  /** Undefined if it cannot be read. */
  readonly fields: readonly Field[] | undefined;
  /** The fields as page properties, or the block as written if it cannot be read. */
  readonly children: readonly Node[];
  readonly problems: readonly MarkupProblem[];
  /** The characters that it takes up. */
  readonly length: number;
}

export function readFrontMatter(source: string, firstLine: number): FrontMatterBlock | undefined {
  return readAs(YAML, source, firstLine) ?? readAs(TOML, source, firstLine) ?? readAs(EMPTY, source, firstLine);
}

/** For Markdown in a JSPWiki, where `+++` is text. */
export function readYamlFrontMatter(source: string, firstLine: number): FrontMatterBlock | undefined {
  return readAs(YAML, source, firstLine);
}

function readAs(format: Format, source: string, firstLine: number): FrontMatterBlock | undefined {
  const start = format.opening.exec(source)?.[0].length;
  const closing = start === undefined ? null : format.closing.exec(source);
  if (start === undefined || !closing) return undefined;
  const length = closing.index + closing[0].length;
  try {
    const fields = format.readFields(source.slice(start, closing.index), firstLine + 1);
    return { fields, children: fields.map(asProperty), problems: [], length };
  } catch (thrown) {
    const line = new LineCounter(source, firstLine).lineAt(thrown instanceof FieldsError ? start + thrown.offset : 0);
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
