import { posix } from 'node:path';
import type { Audience, PrivacySettings, Settings } from '../../config/settings.ts';
import { normalForm } from '../../markup/names.ts';
import { walk } from '../../markup/nodes.ts';
import { mayHoldRules, textThatReadsAsRules } from '../../markup/rule-text.ts';
import type { AccessRule, Document } from '../../markup/tree.ts';
import { pageNameOf } from '../../repository/file-names.ts';
import { matchesGlob } from '../../support/glob.ts';
import { matchesTarget } from './policy.ts';

/** Why the audience may not view something. */
export interface Refusal {
  /** Completes "It is withheld because…". */
  readonly reason: string;
  readonly line: number | null;
}

export interface Verdict {
  readonly refusal: Refusal | null;
  /** A rule that is a DENY or does not parse. Whoever wrote it probably meant something else. */
  readonly doubtful: AccessRule | null;
}

const ACTIONS: ReadonlySet<string> = new Set(['view', 'comment', 'upload', 'edit', 'modify', 'rename', 'delete']);
const OPEN: Verdict = { refusal: null, doubtful: null };

/** The names that an ALLOW rule lets in, or undefined for any other rule. Every action implies view. */
function principalsOf({ text }: AccessRule): string[] | undefined {
  const [, actions, names] = /^ALLOW\s+(\S+)\s+(\S.*)$/s.exec(text) ?? [];
  const written = actions?.toLowerCase().replace(/,$/, '');
  if (!names || !written?.split(',').every((action) => ACTIONS.has(action))) return undefined;
  return names.split(',').map((name) => name.trim().normalize('NFC'));
}

/** Whether the rules in a text let the audience view it. */
export function judgeText(text: string, document: Document, audience: Audience): Verdict {
  if (!mayHoldRules(text)) return OPEN;
  const parsed: AccessRule[] = [];
  walk(document.children, (node) => node.type === 'access' && parsed.push(node));
  const isUnparsed = document.problems.some(({ code }) => code === 'limit-exceeded');
  const all = [...parsed, ...textThatReadsAsRules(text, isUnparsed)];
  const doubtful = all.find((rule) => principalsOf(rule) === undefined) ?? null;
  if (audience.isAdministrator) return { refusal: null, doubtful };
  if (doubtful) {
    const reason = `"${doubtful.text.trim()}" is not a plain ALLOW rule`;
    return { refusal: { reason, line: doubtful.line ?? null }, doubtful };
  }
  const holds = (name: string): boolean => audience.roles.includes(name) || audience.userNames.includes(name);
  // Rules add up, so what only reads as a rule is not allowed to open a page that the real ones close.
  // Past a limit any of them may be the only real one.
  for (const rules of isUnparsed ? all.map((rule) => [rule]) : [parsed, all]) {
    if (!rules[0] || rules.some((rule) => principalsOf(rule)?.some(holds))) continue;
    const texts = [...new Set(rules.map((rule) => `"${rule.text.trim()}"`))].join(' and ');
    return { refusal: { reason: `the audience is not named in ${texts}`, line: rules[0].line ?? null }, doubtful };
  }
  return OPEN;
}

/** Whether the owner's patterns or the wiki's policy withhold a page, whatever its text. */
export function judgeName(name: string, { audience, include, exclude }: PrivacySettings): Refusal | null {
  const refuse = (reason: string): Refusal => ({ reason, line: null });
  const excluding = matchingPattern(name, exclude);
  if (excluding !== undefined) return refuse(`it matches the exclude pattern "${excluding}"`);
  if (include.length > 0 && matchingPattern(name, include) === undefined)
    return refuse('it matches no include pattern');
  const isGranted = (page: string): boolean => audience.policyPages.some((pattern) => matchesTarget(pattern, page));
  if (audience.isAdministrator || (isGranted(name) && isGranted(governingPage(name)))) return null;
  return refuse('jspwiki.policy does not let the audience view it');
}

/** The same for another file that a text goes by: the target of a link, or its name in an earlier commit. */
export function judgeOtherFile(file: string, { privacy, markup }: Settings): Refusal | null {
  const refusal = judgeName(pageNameOf(posix.basename(file), markup.encoding), privacy);
  return refusal && { reason: `as ${file}, ${refusal.reason}`, line: null };
}

/** Patterns are as forgiving about case and spaces as links are. */
export function matchingPattern(name: string, patterns: readonly string[]): string | undefined {
  return patterns.find((pattern) => matchesGlob(normalForm(pattern), normalForm(name)));
}

/** JSPWiki takes `A/B` for an attachment of `A` when it checks access. */
export function governingPage(name: string): string {
  return name.split('/', 1)[0] || name;
}
