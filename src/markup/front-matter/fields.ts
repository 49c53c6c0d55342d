import { copyOf } from '../../support/collections.ts';
import { lazyPackage } from '../../support/lazy.ts';
import { RecentValues } from '../../support/recent-values.ts';
import { LineCounter } from '../lines.ts';

const yaml = lazyPackage<typeof import('yaml')>('yaml');

const LONGEST = 20_000;

/** Most versions of a page have the front matter of the one before. */
const parsedLately = new RecentValues<readonly Field[]>(LONGEST);

/** Text that YAML reads as it stands. */
const PLAIN = String.raw`[\p{L}\p{N}][\p{L}\p{N} ._()/?!'-]*`;
const SIMPLE_LINE = new RegExp(
  String.raw`^(\w[\w-]*): +(?:(${PLAIN})|"([^"\\]*)"|\[(${PLAIN}(?:, *${PLAIN})*)\]) *$`,
  'u',
);

/** One key of the front matter. A nested key is named `outer.inner`. */
export interface Field {
  readonly name: string;
  /** The items of a list, or the one value. */
  readonly values: readonly string[];
  readonly isList: boolean;
  readonly line: number;
}

/** A mistake in front matter, at an offset into it. */
export class FieldsError extends Error {
  readonly offset: number;

  constructor(message: string, offset: number) {
    super(message);
    this.offset = offset;
  }
}

export function checkLength(written: string): void {
  if (written.length > LONGEST) throw new Error(`it is longer than ${LONGEST} characters`);
}

/** Throws if the YAML cannot be read. */
export function readFields(written: string, firstLine: number): readonly Field[] {
  checkLength(written);
  const key = `${firstLine} ${written}`;
  return (
    simpleFields(written, firstLine) ??
    parsedLately.use(key, (kept) => kept ?? copyOf(parsedFields(written, firstLine)))
  );
}

/** Most front matter is a few lines of `name: value`, and the YAML parser would add a quarter to a page's parsing. */
function simpleFields(written: string, firstLine: number): Field[] | undefined {
  const fields: Field[] = [];
  for (const [at, line] of written.split('\n').entries()) {
    const [, name, plain, quoted = '', list] = SIMPLE_LINE.exec(line) ?? [];
    if (name === undefined || fields.some((field) => field.name === name)) return undefined;
    const values = list?.split(',').map((item) => item.trim()) ?? [plain?.trim() ?? quoted];
    fields.push({ name, values, isList: list !== undefined, line: firstLine + at });
  }
  return fields;
}

function parsedFields(written: string, firstLine: number): Field[] {
  const { parseDocument, isMap, isSeq, isScalar, isAlias } = yaml();
  // The failsafe schema keeps `1.10` and `no` as they were typed.
  const document = parseDocument(written, { schema: 'failsafe', prettyErrors: false });
  const [error] = document.errors;
  if (error) throw new FieldsError(error.message, error.pos[0]);
  const lines = new LineCounter(written, firstLine);

  const flatten = (name: string, node: unknown, line: number): Field[] => {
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
    const values = (isSeq(value) ? value.items : [value]).filter(isScalar).map(String);
    return [{ name, values, isList: isSeq(value), line }];
  };
  return flatten('', document.contents, firstLine);
}
