import { LineCounter } from './lines.ts';
import type { AccessRule } from './tree.ts';

/** Characters without a width, which come along when a rule is pasted from a web page or a chat. */
const INVISIBLE = String.raw`\u00ad\u034f\u061c\u180e\u200b-\u200f\u202a-\u202e\u2060-\u206f\ufe00-\ufe0f`;
const GAP = String.raw`[\s${INVISIBLE}]`;
const spelling = (word: string): string => [...word].join(`[${INVISIBLE}]*`);
const KEYWORD = `(?:${spelling('allow')}|${spelling('deny')})`;
const ACTION = '(?:view|comment|upload|edit|modify|rename|delete)\\b';
// The wide brackets are those of Chinese and Japanese keyboards.
const RULE = String.raw`(?<rule>[\[［【]${GAP}*[{｛]${GAP}*${KEYWORD}(?:\b|\w{0,3}${GAP}*${ACTION})|(?:<<|\[)${GAP}*${KEYWORD}${GAP}+${ACTION})`;
const ANY_RULE = new RegExp(RULE, 'i');
const NEXT_RULE = new RegExp(RULE, 'gi');
const NEXT = new RegExp(
  [
    RULE,
    String.raw`(?<braces>\{\{\{)`,
    '(?:^[ \\t>]{0,40}(?:[-*+] |\\d{1,9}[.)] )?(?<fence>`{3,}(?=[^`\\n]*$)|~{3,}))',
    // Code spans and escapes, which are stepped over.
    '(?<ticks>`{1,2})[^`\\n][^\\n]{0,500}?\\k<ticks>',
    String.raw`\[\[+|~~+|\\\\+|~(?:\[+|\{+|<)|\\[[<]`,
  ].join('|'),
  'gim',
);
const WELL_FORMED = /\[\{([^\]]{0,4000})\}\]|<<([^>]{0,4000})>>/y;

/**
 * A quick test that spares most texts a closer look. Parsers and servers take a rule only in capitals, and any other
 * spelling counts only inside brackets, so the words "allow" and "deny" in prose do not pass.
 */
export function mayHoldRules(source: string): boolean {
  return /ALLOW|DENY/.test(source) || ANY_RULE.test(source);
}

/**
 * All that reads as an access rule in any syntax, outside code and escapes. It backs up the parser, which misses
 * rules when it is the wrong parser for the page, and those that JSPWiki would have ignored as misspelt.
 * For a text that could not be parsed there is no telling what is code, and `evenInCode` counts it all.
 */
export function textThatReadsAsRules(source: string, evenInCode = false): AccessRule[] {
  if (!mayHoldRules(source)) return [];
  const rules: AccessRule[] = [];
  const lines = new LineCounter(source);
  const neverClosed = new Set<string>();
  const next = evenInCode ? NEXT_RULE : NEXT;
  next.lastIndex = 0;
  for (let match = next.exec(source); match; match = next.exec(source)) {
    const { rule, braces, fence } = match.groups ?? {};
    if (rule) {
      WELL_FORMED.lastIndex = match.index;
      const [, inBrackets, inAngles] = WELL_FORMED.exec(source) ?? [];
      const text = inBrackets ?? inAngles?.trim() ?? source.slice(match.index, match.index + 60).replace(/\n.*/s, '');
      rules.push({ type: 'access', text, line: lines.lineAt(match.index) });
      continue;
    }
    // Code that is never closed hides nothing, since in another syntax it would not be code at all.
    const closer = braces ? '}}}' : fence?.slice(0, 3);
    if (closer === undefined || neverClosed.has(closer)) continue;
    const end = endOfCode(source, closer, NEXT.lastIndex);
    if (end < 0) neverClosed.add(closer);
    else NEXT.lastIndex = end + closer.length;
  }
  return rules;
}

function endOfCode(source: string, closer: string, from: number): number {
  let end = source.indexOf(closer, from);
  while (closer === '}}}' && source[end - 1] === '~') end = source.indexOf(closer, end + 1);
  return end;
}

/** A rule in quotes, with the characters that cannot be seen spelled out. */
export function quoteRule({ text }: AccessRule): string {
  const codeOf = (char: string): string => char.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  return `"${text.replace(new RegExp(`[\u00a0${INVISIBLE}]`, 'g'), (char) => `<U+${codeOf(char)}>`).trim()}"`;
}
