import type { PluginCall } from '../../../markup/tree.ts';
import type { QueryMistake } from '../../../query/answer.ts';
import { QUERY_LIMITS } from '../../../query/limits.ts';
import type { BuiltInContext } from '../plugin.ts';
import { addToPageCount } from './query-counts.ts';

/** A name with its `=` and perhaps a quoted value, or a word on its own. */
const ARGUMENT = /(?<![\p{L}\p{N}_.-])([\p{L}_][\p{L}\p{N}_.-]*)(\s*=[ \t]*)?|(["'])(?:\\.|(?!\3)[^\\\n])*\3?/gu;

/** Reports a mistake at its line and column in the page. */
export function reportMistake(mistake: QueryMistake, call: PluginCall, context: BuiltInContext): void {
  const above = call.source.slice(0, offsetInCall(mistake, call)).split('\n');
  const line = (call.line ?? 1) + above.length - 1;
  const column = (): number => (above.at(-1) as string).length + 1 + (above.length === 1 ? indentOf(call, context) : 0);
  const place = addToPageCount('mistakes', 1, context) > QUERY_LIMITS.placedMistakes ? '' : `, column ${column()}`;
  context.report('bad-query', `Query${place}: ${mistake.message}`, 'warning', line);
}

function offsetInCall({ argument, offset }: QueryMistake, { source, name, argumentText }: PluginCall): number {
  const start = Math.max(source.indexOf(argumentText, source.indexOf(name) + name.length), 0);
  const found = [...argumentText.matchAll(ARGUMENT)].findLast(
    ([, word, equals]) => word?.toLowerCase() === argument.toLowerCase() && (offset === null || equals),
  );
  if (!found) return start + argumentText.length - argumentText.trimStart().length;
  if (offset === null) return start + found.index;

  let at = found.index + found[0].length;
  const isQuoted = /["']/.test(argumentText.charAt(at));
  if (isQuoted) at++;
  // The offset is in the value with its variables filled in, so it can be followed only up to the first of them.
  for (let passed = 0; passed < offset && at < argumentText.length && !argumentText.startsWith('{$', at); passed++) {
    at += isQuoted && /^\\[nt\\'"]/.test(argumentText.slice(at, at + 2)) ? 2 : 1;
  }
  return start + at;
}

/** The characters before the call on its line. The tree has no columns, so this looks at the page's text. */
function indentOf({ source, line = 1 }: PluginCall, { wiki, sourcePage }: BuiltInContext): number {
  const written = wiki.source(sourcePage)?.text.split('\n', line)[line - 1] ?? '';
  return Math.max(written.indexOf(source.split('\n', 1)[0] as string), 0);
}
