import { lazyPackage } from '../../support/lazy.ts';
import { messageOf } from '../../support/problems.ts';
import { LineCounter } from '../lines.ts';
import type { Assignment, Document } from '../tree.ts';

const yaml = lazyPackage<typeof import('yaml')>('yaml');

// Without a `name:` at its start, the text between the dashes is a heading under a rule.
const OPENING = /^---[ \t]*\n(?=(?:#.*\n|\n){0,100}[^\s:#][^\n:]{0,200}:\s)/;
const CLOSING = /\n(?:---|\.\.\.)[ \t]*(?=\n|$)/;
const LONGEST = 20_000;

export interface FrontMatter extends Document {
  /** The characters that it takes up. */
  readonly length: number;
}

/** Reads YAML between `---` lines as page properties. A list gives `a, b`, and a nested key `outer.inner`. */
export function readFrontMatter(source: string, firstLine: number): FrontMatter | undefined {
  const start = OPENING.exec(source)?.[0].length;
  const closing = start === undefined ? null : CLOSING.exec(source);
  if (!closing) return undefined;
  const length = closing.index + closing[0].length;
  try {
    return { children: assignments(source.slice(start, closing.index), firstLine + 1), problems: [], length };
  } catch (thrown) {
    const offset = thrown instanceof yaml().YAMLError ? (start ?? 0) + thrown.pos[0] : 0;
    const line = new LineCounter(source, firstLine).lineAt(offset);
    const message = `The front matter cannot be read: ${messageOf(thrown)}. Until it is mended it is shown as text.`;
    return {
      children: [{ type: 'problem', source: source.slice(0, length), block: true }],
      problems: [{ severity: 'warning', code: 'bad-front-matter', message, line }],
      length,
    };
  }
}

function assignments(written: string, firstLine: number): Assignment[] {
  if (written.length > LONGEST) throw new Error(`it is longer than ${LONGEST} characters`);
  const { parseDocument, isMap, isSeq, isScalar, isAlias } = yaml();
  // The failsafe schema keeps `1.10` and `no` as they were typed.
  const document = parseDocument(written, { schema: 'failsafe', prettyErrors: false });
  if (document.errors[0]) throw document.errors[0];
  const lines = new LineCounter(written, firstLine);

  const flatten = (name: string, node: unknown, line: number): Assignment[] => {
    if (isMap(node)) {
      return node.items.flatMap(({ key, value }) => {
        const keyLine = isScalar(key) ? lines.lineAt(key.range?.[0] ?? 0) : line;
        return flatten(name === '' ? String(key) : `${name}.${key}`, value, keyLine);
      });
    }
    if (isSeq(node) && !node.items.every(isScalar)) {
      return node.items.flatMap((item, at) => flatten(`${name}.${at + 1}`, item, line));
    }
    const value = isAlias(node) ? node.resolve(document) : node;
    const parts = isSeq(value) ? value.items : [value];
    return [{ type: 'set', name, value: parts.filter(isScalar).join(', ').trim(), line }];
  };
  return flatten('', document.contents, firstLine);
}
