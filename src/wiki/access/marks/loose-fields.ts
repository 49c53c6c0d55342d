export interface Line {
  readonly text: string;
  /** From 1. */
  readonly number: number;
}

export interface HeaderField {
  /** A nested key is named `outer.inner`. */
  readonly name: string;
  readonly value: string;
  readonly line: number;
}

interface LooseField extends HeaderField {
  /** It stands under another key, or inside its line. */
  readonly isNested: boolean;
}

/** A key in YAML, TOML, JSON, Logseq, reStructuredText or Org. The wide colon is that of Chinese and Japanese keyboards. */
const KEY = String.raw`(?:#\+|:|\.\. )?["'“‘]?([\p{L}_][\p{L}\d_.-]{0,60})["'”’]?\s{0,40}(?:::?|[=：])`;
export const FIELD_LINE = new RegExp(`^${KEY}`, 'u');
const FIELD_AT_START = new RegExp(String.raw`^([\s-]{0,80})${KEY}(.*)`, 'u');
const FIELD_IN_BRACES = new RegExp(String.raw`[{,]\s{0,40}${KEY}([^,{}]*)`, 'gu');
const TOML_TABLE = /^\s*\[+([\w.]+)\]+\s*$/;

/** All that looks like `key: value` in lines that no parser would take. */
export function looseFields(lines: readonly Line[]): LooseField[] {
  const fields: LooseField[] = [];
  let table = '';
  let outer = '';
  for (const [at, { text, number: line }] of lines.entries()) {
    table = TOML_TABLE.exec(text)?.[1]?.concat('.') ?? table;
    const [, indent = '', key, written = ''] = FIELD_AT_START.exec(text) ?? [];
    if (key !== undefined) {
      const value = withoutComment(written) || valueOnLine(lines[at + 1]);
      if (indent === '') outer = /^\s*(?:\{|[|>][-+]?)?\s*$/.test(written) ? `${key}.` : '';
      const isNested = indent !== '' && outer !== '';
      // A key that opens a map has no value of its own.
      const opensMap = value === '' && /^\s/.test(lines[at + 1]?.text ?? '');
      if (!opensMap) fields.push({ name: table + key, value, line, isNested });
      if (isNested) fields.push({ name: outer + key, value, line, isNested });
    }
    for (const [, inner = '', value = ''] of text.matchAll(FIELD_IN_BRACES)) {
      for (const name of new Set([inner, `${key ?? ''}.${inner}`.replace(/^\./, '')]))
        fields.push({ name, value: withoutComment(value), line, isNested: true });
    }
  }
  return fields;
}

function withoutComment(value: string): string {
  return value.replace(/\s#\s.*/, '').trim();
}

/** A value may stand on the line below its key. */
function valueOnLine(next: Line | undefined): string {
  return next && /^[\s-]/.test(next.text) && !FIELD_AT_START.test(next.text) ? withoutComment(next.text) : '';
}
