import type { Syntax } from '../config/settings.ts';

/** Marks that are common in one syntax and mean little in the others. */
const TELLTALES: readonly [Syntax, RegExp][] = [
  ['jspwiki', /^!{1,3} ?[\p{L}\d]|''\w|^\|\||\[[^[\]|\n]{1,80}\|[^[\]\n]{1,200}\](?![\](])/mu],
  ['creole', /^={1,6} ?[\p{L}\d]|\[\[[^[\]\n]{1,200}\]\]|^\|=/mu],
  ['markdown', /\]\((?:https?:[^)\s]{1,300}|[^)\n]{0,80}\.md)?\)|^```|^\|? ?:?-{3,80}:? ?\||^#{1,6} .{1,80}\n\n[^#]/m],
];
const SAMPLE_LENGTH = 1000;

/** The syntax that a text looks like, giving `expected` the benefit of the doubt. Null if it shows no sign of any. */
export function guessSyntax(text: string, expected: Syntax): Syntax | null {
  const sample = text.slice(0, SAMPLE_LENGTH);
  if (TELLTALES.some(([syntax, marks]) => syntax === expected && marks.test(sample))) return expected;
  return TELLTALES.find(([, marks]) => marks.test(sample))?.[0] ?? null;
}
