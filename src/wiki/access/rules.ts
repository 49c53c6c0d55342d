import type { Syntax } from '../../config/markup-settings.ts';
import type { Audience, PrivacySettings } from '../../config/privacy-settings.ts';
import type { Settings } from '../../config/settings.ts';
import { enclosingNames, normalForm } from '../../markup/names.ts';
import { mayHoldRules, quoteRule } from '../../markup/rule-text.ts';
import type { AccessRule, Document } from '../../markup/tree.ts';
import { folderPageRank } from '../../repository/layouts/folder-pages.ts';
import { hasPageEnding } from '../../repository/layouts/layout.ts';
import { ALL_PAGE_ENDINGS, layoutOf } from '../../repository/layouts/layouts.ts';
import type { PageLocation } from '../../repository/types.ts';
import { decodeBytes } from '../../support/decode.ts';
import { matchesPathGlob } from '../../support/glob.ts';
import { withoutEnding } from '../../support/paths.ts';
import { patternClosingPage } from './addresses.ts';
import { readMarks } from './marks/marks.ts';
import { matchesTarget, PAGE_ACTIONS } from './policy.ts';
import { readRules } from './readings.ts';

/** Why the audience may not view something. */
export interface Refusal {
  /** Completes "It is withheld because…". */
  readonly reason: string;
  readonly line: number | null;
  /** It is about the page's own text, as being a draft is, and does not reach the pages below it. */
  readonly sparesPagesBelow?: boolean;
  readonly isDraft?: boolean;
}

export interface Verdict {
  readonly refusal: Refusal | null;
  /** A rule that is a DENY or does not parse. Whoever wrote it probably meant something else. */
  readonly doubtful: AccessRule | null;
  /** What its access rules alone do with the audience. */
  readonly rules: 'none' | 'admit' | 'exclude';
}

/** Those of unread markups are left out, since a name such as `example.org` ends in one. */
const ENDINGS = ALL_PAGE_ENDINGS.flatMap(([ending, syntax]) => (syntax === 'text' ? [] : ending));
/** What a file's path has beyond its page's name. `*.txt` keeps its ending, or it would match every page. */
const FILE_SPELLING = new RegExp(`^\\.?/|/$|(?<!(?:^|/)\\*+)\\.(?:${ENDINGS.join('|')})$`, 'gi');

const OPEN: Verdict = { refusal: null, doubtful: null, rules: 'none' };

export function because(reason: string): Refusal {
  return { reason, line: null };
}

/** The names that an ALLOW rule lets in, or undefined for any other rule. Every action implies view. */
function principalsOf({ text }: AccessRule): string[] | undefined {
  // To Java, a no-break space is a part of a word.
  const [, actions, names] = /^ALLOW[ \t\n]+(\S+)[ \t\n]+(\S.*)$/s.exec(text) ?? [];
  const written = actions?.toLowerCase().replace(/,$/, '');
  if (!names || !written?.split(',').every((action) => PAGE_ACTIONS.includes(action))) return undefined;
  return names.split(',').map((name) => name.replace(/^[ \t\n]+|(?<![ \t\n])[ \t\n]+$/g, '').normalize('NFC'));
}

/** False if a text certainly has neither rules nor a mark that keeps it back, and so need not be parsed. */
export function mayBeRefused(text: string): boolean {
  return mayHoldRules(text) || readMarks(text).refusal !== null;
}

/** Whether the rules and the marks of a text let the audience view it. */
export function judgeText(text: string, document: Document, audience: Audience, syntax: Syntax): Verdict {
  const verdict = judgeRules(text, document, audience, syntax);
  return verdict.refusal || audience.isAdministrator ? verdict : { ...verdict, refusal: readMarks(text).refusal };
}

function judgeRules(text: string, document: Document, audience: Audience, syntax: Syntax): Verdict {
  const { all, sets } = readRules(text, document, syntax);
  if (all.length === 0) return OPEN;
  const doubtful = all.find((rule) => principalsOf(rule) === undefined) ?? null;
  if (audience.isAdministrator) return { refusal: null, doubtful, rules: 'admit' };
  if (doubtful) {
    const reason = `${quoteRule(doubtful)} is not a plain ALLOW rule`;
    return { refusal: { reason, line: doubtful.line ?? null }, doubtful, rules: 'exclude' };
  }
  const holds = (name: string): boolean => audience.roles.includes(name) || audience.userNames.includes(name);
  const admits = (rule: AccessRule): boolean => principalsOf(rule)?.some(holds) ?? false;
  const closing = sets.find((rules) => !rules.some(admits));
  if (!closing) return { ...OPEN, rules: 'admit' };
  const opening = all.find(admits);
  const reason =
    `the audience is not named in ${[...new Set(closing.map(quoteRule))].join(' and ')}` +
    (opening
      ? `, and JSPWiki may not count ${quoteRule(opening)} on line ${opening.line}. If it should, move it to the top`
      : '');
  return { refusal: { reason, line: closing[0]?.line ?? null }, doubtful, rules: 'exclude' };
}

/** Whether the owner's patterns or the server's files withhold a page, whatever its text. */
export function judgeName(name: string, { audience, include, exclude }: PrivacySettings): Refusal | null {
  const excluding = excludingPattern(name, exclude);
  if (excluding !== undefined) return because(`it matches the exclude pattern "${excluding}"`);
  if (include.length > 0 && matchingPattern(name, include) === undefined)
    return because('it matches no include pattern');
  const constrained = patternClosingPage(name, audience);
  if (constrained !== undefined) return because(`web.xml keeps the audience from ${constrained}`);
  // JSPWiki cuts a name at a slash or a colon before it asks the policy.
  const isGranted = (page: string): boolean => audience.policyPages.some((pattern) => matchesTarget(pattern, page));
  if (audience.isAdministrator || (isGranted(name) && isGranted(name.split(/[/:]/, 1)[0] || name))) return null;
  return because('jspwiki.policy does not let the audience view it');
}

/** Whether an `exclude` pattern names a page's file. An excluded `README` does not take its folder with it. */
export function judgeFile(file: string, settings: Settings): Refusal | null {
  const pattern = settings.privacy.exclude.find((pattern) => matchesFile(pattern, file, settings));
  if (pattern === undefined) return null;
  return { ...because(`it matches the exclude pattern "${pattern}"`), sparesPagesBelow: folderPageRank(file) > 1 };
}

/** Whether git ignores one of a page's files. */
export function judgeIgnored({ ignored }: PageLocation, file: string): Refusal | null {
  return ignored?.some((path) => `${file}/`.startsWith(`${path}/`))
    ? because('git ignores it. To publish it, add a line with "!" for it to .gitignore')
    : null;
}

/** A page's name need not look like its file: `guide/index.md` may be the page `guide`. */
export function matchesFile(pattern: string, file: string, settings: Settings): boolean {
  const layout = layoutOf(settings);
  const path = layout.pathOf(file, settings.markup.encoding);
  if (path === undefined) return false;
  const spellings = hasPageEnding(layout, pattern) ? [path, withoutEnding(path)] : [withoutEnding(path)];
  return spellings.some((spelling) => matchingPattern(spelling, [pattern]) !== undefined);
}

/** `judgeName` and `judgeFile` for another file that a text goes by: the target of a link, or its name in an earlier commit. */
export function judgeOtherFile(file: string, settings: Settings): Refusal | null {
  if (layoutOf(settings).isHidden(file)) return because(`as ${file}, it was no part of the wiki`);
  const name = layoutOf(settings).pageNameOf(file, settings.markup.encoding);
  const refusal = judgeName(name, settings.privacy) ?? judgeFile(file, settings);
  return refusal && because(`as ${file}, ${refusal.reason}`);
}

/** A pattern that excludes a name excludes the names below it too, whether or not a page has that name. */
export function excludingPattern(name: string, patterns: readonly string[]): string | undefined {
  if (patterns.length === 0) return undefined;
  return [name, ...enclosingNames(name)].map((some) => matchingPattern(some, patterns)).find(Boolean);
}

/** Patterns are as forgiving about case and spaces as links are, and may be spelt like the page's file. */
export function matchingPattern(name: string, patterns: readonly string[]): string | undefined {
  const matches = (pattern: string, text: string): boolean => matchesPathGlob(normalForm(pattern), normalForm(text));
  return patterns.find((pattern) => {
    if (matches(pattern, name)) return true;
    const asFile = fromFileSpelling(pattern);
    return asFile.includes('+') ? matches(asFile, name.replaceAll(' ', '+')) : matches(asFile, name);
  });
}

/** `./K%C3%A4se+2.txt` gives `Käse+2`. A plus sign stays, or `C+*` would match every name that starts with C. */
function fromFileSpelling(pattern: string): string {
  return pattern
    .replace(FILE_SPELLING, '')
    .replace(
      /(?:%[\da-f]{2})+/gi,
      (escapes) => decodeBytes(Buffer.from(escapes.replaceAll('%', ''), 'hex'), 'UTF-8').text,
    );
}
