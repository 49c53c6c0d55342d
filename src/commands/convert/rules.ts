import type { Syntax } from '../../config/markup-settings.ts';
import type { AccessRule, Document } from '../../markup/tree.ts';
import { ADMINISTRATOR } from '../../wiki/access/audience.ts';
import { readMarks } from '../../wiki/access/marks/marks.ts';
import { readRules } from '../../wiki/access/readings.ts';
import { judgeText } from '../../wiki/access/rules.ts';

export interface Reading {
  readonly text: string;
  readonly document: Document;
  readonly syntax: Syntax;
}

/** Who may view a text: only administrators if a rule is doubtful, else those whom the rules name, else everybody. */
interface Protection {
  readonly doubtful: AccessRule | null;
  readonly rules: readonly AccessRule[];
}

/**
 * The rules to put above a converted text so that it is no more open than the original. Rules that the parser found
 * are converted like any node, but a page is also protected by text that only reads as a rule, which escaping disarms.
 */
export function lostRules(original: Reading, converted: Reading): AccessRule[] {
  const [before, after] = [protectionOf(original), protectionOf(converted)];
  if (before.doubtful) return after.doubtful ? [] : [asDoubtful(before.doubtful)];
  if (haveSameTexts(before.rules, after.rules)) return [];
  return before.rules.map((rule) => (/\[\{|\}\]|\n/.test(rule.text) ? asDoubtful(rule) : rule));
}

/** A passage that reads as a rule only in Markdown, and so withholds a page that was open to more readers. */
export function gainedRule(original: Reading, converted: Reading): AccessRule | undefined {
  const [before, after] = [protectionOf(original), protectionOf(converted)];
  return before.doubtful ? undefined : (after.doubtful ?? (before.rules.length === 0 ? after.rules[0] : undefined));
}

function protectionOf({ text, document, syntax }: Reading): Protection {
  const { sets } = readRules(text, document, syntax);
  const [rules = []] = sets;
  // Conversion would make a real rule of one that JSPWiki may have passed over.
  const textsOfSets = sets.map((set) => new Set(set.map((rule) => rule.text.trim())));
  const disputed = rules.find((rule) => textsOfSets.some((texts) => !texts.has(rule.text.trim())));
  return { doubtful: judgeText(text, document, ADMINISTRATOR, syntax).doubtful ?? disputed ?? null, rules };
}

function haveSameTexts(some: readonly AccessRule[], others: readonly AccessRule[]): boolean {
  const textsOf = (rules: readonly AccessRule[]): string =>
    [...new Set(rules.map(({ text }) => text))].sort().join('\0');
  return textsOf(some) === textsOf(others);
}

/** Mending a malformed rule would let its readers in, so it keeps its words behind an action that does not exist. */
function asDoubtful(rule: AccessRule): AccessRule {
  const words = rule.text.match(/[\p{L}\p{N},]+/gu) ?? [];
  return { ...rule, text: `ALLOW unreadable: ${words.join(' ')}` };
}

/** The front matter to put above a converted text whose mark, such as `draft: true`, was escaped as any text is. */
export function lostMark(original: string, converted: string): string {
  const [before, after] = [readMarks(original).refusal, readMarks(converted).refusal];
  if (!before || after?.sparesPagesBelow === before.sparesPagesBelow) return '';
  return `---\n${before.sparesPagesBelow ? 'draft' : 'private'}: true\n---\n`;
}
