import type { Encoding } from '../../../support/encoding.ts';

// An underscore inside a word is safe, and so are most braces, angle brackets and ampersands.
const MARKUP =
  /[\\*`[\]]|(?<![a-z\d]{2})_|_(?![a-z\d]{2})|<(?! )|&(?=#?\w+;)|(?<=^|~)~|~(?=~|$)|(?<=^|\[)\{(?!\$)|\{(?=[.#]|[a-z]+=)/gi;
const BLOCK_MARK = /^(?:[#>+=:|-]|~(?= )|\d{1,9}[.)](?= |$))/;
const INVISIBLE = /[^\S \t\n]|\p{Cf}/gu;
const BEYOND_LATIN_1 = /[^\t\n -\u00ff]/gu;

export function reference(char: string): string {
  return char === '\u00a0' ? '&nbsp;' : `&#${char.codePointAt(0)};`;
}

/** Text that Markdown reads as text, anywhere but at the start of a line. */
export function escapeText(text: string, encoding: Encoding): string {
  const escaped = text.replace(MARKUP, '\\$&').replace(INVISIBLE, reference);
  return encoding === 'UTF-8' ? escaped : escaped.replace(BEYOND_LATIN_1, reference);
}

export function escapeLineStart(escaped: string): string {
  return escaped.replace(BLOCK_MARK, (mark) => `${mark.slice(0, -1)}\\${mark.at(-1)}`);
}

function backticksAround(code: string, atLeast: number): string {
  let length = atLeast;
  for (const [run] of code.matchAll(/`+/g)) length = Math.max(length, run.length + 1);
  return '`'.repeat(length);
}

export function codeSpan(code: string): string {
  const backticks = backticksAround(code, 1);
  const padding = /^`|`$/.test(code) || (code.startsWith(' ') && code.endsWith(' ') && code.trim()) ? ' ' : '';
  return backticks + padding + code + padding + backticks;
}

export function codeFence(code: string, language = ''): string {
  const backticks = backticksAround(code, 3);
  return `${backticks}${language}\n${code === '' || code.endsWith('\n') ? code : `${code}\n`}${backticks}`;
}

/** `{.class name="value"}`, or nothing if there is nothing to say. */
export function attributeList(classes: readonly string[], named: Readonly<Record<string, string | undefined>>): string {
  const areWords = classes.every((name) => !name.startsWith('-'));
  const pairs = Object.entries(areWords ? named : { class: classes.join(' '), ...named })
    .filter(([, value]) => value)
    .map(([name, value = '']) => `${name}="${value.replace(/\s+/g, ' ').replace(/["&{}`]/g, reference)}"`);
  const parts = [...(areWords ? classes.map((name) => `.${name}`) : []), ...pairs];
  return parts.length > 0 ? `{${parts.join(' ')}}` : '';
}

/** A value for a plugin's argument or a link's property. */
export function quotedValue(value: string): string {
  const quote = value.includes("'") ? '"' : "'";
  return quote + value.replaceAll('\\', '\\\\').replaceAll(quote, `\\${quote}`).replaceAll('\n', '\\n') + quote;
}
