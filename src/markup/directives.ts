import { LineCounter } from './lines.ts';
import type { AccessRule, Assignment, PluginCall, Unhonoured, Variable } from './tree.ts';

export type Directive = AccessRule | Assignment | PluginCall | Variable | Unhonoured;

/** For the offset of each `[{` that is closed, the offset after its `}]`. One pass, however many stay open. */
export function directiveEnds(source: string): Map<number, number> {
  const ends = new Map<number, number>();
  const open: number[] = [];
  for (const { 0: mark, index } of source.matchAll(/\[\{|\}\]/g)) {
    if (mark === '[{') open.push(index);
    else if (open.length > 0) ends.set(open.pop() as number, index + 2);
  }
  return ends;
}

/**
 * Reads what stands between `[{` and `}]`, or between another syntax's delimiters.
 * `source` is the whole directive as written, and `line` is where it starts.
 */
export function parseDirective(inner: string, source: string, line: number): Directive {
  if (inner.startsWith('$')) return { type: 'variable', name: inner.slice(1).trim(), line };
  if (/^(?:ALLOW|DENY)/.test(inner)) return { type: 'access', text: inner.trim(), line };
  if (/^SET(?:\s|$)/.test(inner)) return parseAssignment(inner.slice('SET'.length), line);
  return parsePluginCall(inner, source, line);
}

function parseAssignment(text: string, line: number): Assignment {
  const equals = text.indexOf('=');
  if (equals < 0) return { type: 'set', name: text.trim(), value: '', line };
  const written = text.slice(equals + 1).trim();
  const value = /^"[^"]*"$/.test(written) ? written.slice(1, -1) : written.replace(/^'|'$/g, '');
  return { type: 'set', name: text.slice(0, equals).trim(), value: value.trim(), line };
}

function parsePluginCall(inner: string, source: string, line: number): PluginCall | Unhonoured {
  const head = /^\s*(?:INSERT\s+)?([\w.]+)[ \t]*(?:WHERE\b[ \t]*)?/.exec(inner);
  if (!head?.[1]) return { type: 'problem', source };
  const rest = inner.slice(head[0].length);
  const gap = /\n[ \t]*\n/.exec(rest);
  const argumentText = gap ? rest.slice(0, gap.index) : rest;
  const bodyStart = gap ? head[0].length + gap.index + gap[0].length : inner.length;
  return {
    type: 'plugin',
    name: head[1],
    ...parseArguments(argumentText),
    argumentText,
    body: inner.slice(bodyStart),
    bodyLine: new LineCounter(inner, line).lineAt(bodyStart),
    source,
    line,
  };
}

const ARGUMENT_NAME = /([\p{L}_][\p{L}\p{N}_.-]*)\s*=[ \t]*/uy;
const SEPARATORS = /[\s,;]*/y;
// A bare value may hold a comma, as in `include=A,B`, unless the next argument starts after it.
const END_OF_BARE_VALUE = /\s|,(?=\s|$|[\w.-]{1,64}=)|$/g;
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', '\\': '\\', "'": "'", '"': '"' };

/** Reads `a=1, b='two words' c`. Unlike JSPWiki it keeps `100px`, `Main/a.png`, `"double quotes"` and `\d`. */
export function parseArguments(text: string): Pick<PluginCall, 'args' | 'words'> {
  const args = new Map<string, string>();
  const words: string[] = [];
  for (let at = skipSeparators(text, 0); at < text.length; ) {
    ARGUMENT_NAME.lastIndex = at;
    const name = ARGUMENT_NAME.exec(text)?.[1];
    const { value, end } = readValue(text, name === undefined ? at : ARGUMENT_NAME.lastIndex);
    if (name === undefined) words.push(value);
    else args.set(name, value);
    at = skipSeparators(text, end);
  }
  return { args, words };
}

function skipSeparators(text: string, from: number): number {
  SEPARATORS.lastIndex = from;
  return SEPARATORS.test(text) ? SEPARATORS.lastIndex : text.length;
}

function readValue(text: string, start: number): { value: string; end: number } {
  const quote = text[start];
  if (quote !== "'" && quote !== '"') {
    END_OF_BARE_VALUE.lastIndex = start;
    const end = END_OF_BARE_VALUE.exec(text)?.index ?? text.length;
    return { value: text.slice(start, end), end };
  }
  let end = start + 1;
  while (end < text.length && text[end] !== quote && text[end] !== '\n') end += text[end] === '\\' ? 2 : 1;
  const value = text.slice(start + 1, end).replace(/\\(.)/g, (written, char: string) => ESCAPES[char] ?? written);
  return { value, end: Math.min(end + 1, text.length) };
}
