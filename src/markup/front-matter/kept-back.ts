import { LineCounter } from '../lines.ts';
import type { KeptBack } from '../tree.ts';
import type { Field } from './fields.ts';

/** Anything that starts like front matter, in YAML or TOML, whether or not it is closed. */
const LOOSE_BLOCK =
  /^\s*(?:-{3,}|\+{3})[ \t]*(?:ya?ml|toml)?(?=\n)[\s\S]*?(?:\n[ \t]*(?:-{3,}|\+{3})[ \t]*(?:\n|$)|$)/i;
const LOOSE_FIELD = /(?:^[ \t-]{0,40}|[{,][ \t]{0,9})["']?([\w-]{1,20})["']?[ \t]{0,40}[:=]\s{0,40}["']?([\w~]*)/gm;

const HIDING_KEY = /^(?:is[-_ ]?)?(?:draft|private)$/i;
const SHOWING_KEY = /^(?:is[-_ ]?|dg-)?publish(?:ed)?$/i;
const NO = /^(?:false|no?|off|0)$/i;
const UNSET = /^(?:null|~|)$/i;

/** A page is a draft or private unless the value clearly says no. `published` may also hold a date. */
function keepsBack(key: string, value: string): boolean {
  return HIDING_KEY.test(key) ? !NO.test(value) && !UNSET.test(value) : SHOWING_KEY.test(key) && NO.test(value);
}

export function keptBackByFields(fields: readonly Field[]): KeptBack | undefined {
  const field = fields.find(({ name, values }) => keepsBack(name.trim(), values.join().trim()));
  return field && { text: `${field.name}: ${field.values.join()}`, line: field.line };
}

/** For front matter that is broken, so that a typing mistake does not publish a draft. */
export function keptBackByText(source: string, firstLine: number): KeptBack | undefined {
  const block = LOOSE_BLOCK.exec(source)?.[0] ?? '';
  LOOSE_FIELD.lastIndex = 0;
  for (let match = LOOSE_FIELD.exec(block); match; match = LOOSE_FIELD.exec(block)) {
    const [, key = '', value = ''] = match;
    if (keepsBack(key, value))
      return { text: `${key}: ${value}`, line: new LineCounter(block, firstLine).lineAt(match.index) };
    // After a key with no value, the next line's key was taken for one.
    LOOSE_FIELD.lastIndex = match.index + 1;
  }
  return undefined;
}
