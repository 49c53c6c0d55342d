import type { Syntax } from '../config/markup-settings.ts';

const JSPWIKI_MARKS = /^!{1,3} ?[\p{L}\d]|''\w|^\|\||\[[^[\]|\n]{1,80}\|[^[\]\n]{1,200}\](?![\](])/mu;

/** Marks that are common in one syntax and mean little in the others. */
const TELLTALES: readonly [Syntax, RegExp][] = [
  ['jspwiki', JSPWIKI_MARKS],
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

const MARKDOWN_CONSTRUCTS: readonly RegExp[] = [
  // In JSPWiki these start the items of a numbered list, which are seldom alone or below a missing first level.
  /(?:^|\n\n)(?:# .{1,80}\n\n[^#]|#{2,6} \S)/,
  /\[[^[\]\n]{1,200}\]\([^)\s]{1,300}(?: "[^"\n]{0,80}")?\)/,
  /^```/m,
  /(?:^|\s)\*\*[^*\s][^*\n]{0,200}\*\*/,
  /^\|? ?:?-{3,80}:? ?\|/m,
  /(?:^|\s)`[^`\n]{1,80}`/,
];
/** A page that uses these knows JSPWiki, and may only quote Markdown. */
const JSPWIKI_BLOCKS = /\{\{\{|%%\w/;
const LONG_SAMPLE_LENGTH = 5000;

/** Whether a text uses several constructs of Markdown and none of JSPWiki, so that one page alone is worth a note. */
export function isPlainlyMarkdown(text: string): boolean {
  const sample = text.slice(0, LONG_SAMPLE_LENGTH);
  if (JSPWIKI_MARKS.test(sample) || JSPWIKI_BLOCKS.test(sample)) return false;
  return MARKDOWN_CONSTRUCTS.filter((construct) => construct.test(sample)).length >= 2;
}
