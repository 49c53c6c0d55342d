import type { MarkupSettings } from '../../config/markup-settings.ts';
import { walk } from '../../markup/nodes.ts';
import { parse } from '../../markup/parse.ts';
import { argumentsOf, pluginKey } from '../../markup/plugin-names.ts';
import { fillVariables, pageProperties } from '../../markup/properties.ts';
import { mayHoldRules } from '../../markup/rule-text.ts';
import type { Document, Node, PluginCall } from '../../markup/tree.ts';
import { copyOf } from '../../support/collections.ts';
import { LIMITS } from '../../support/limits.ts';
import type { WikiQuestions } from '../view.ts';
import type { Refusal, Verdict } from './rules.ts';

/** A call that shows the text of other pages. */
export interface Insertion {
  readonly plugin: 'insertpage' | 'weblog';
  /** As written. A `*` stands for a variable whose value only the server knows. */
  readonly page: string;
  /** Counted from 1, or 0 for the whole text. */
  readonly section: number;
  readonly line: number;
}

/** What a text brings along when it is inserted, and what it inserts itself. */
export interface InsertionSummary {
  readonly rules: Verdict['rules'];
  /** Those of its sections that may hold a rule, or insert one. */
  readonly sectionsWithRules: readonly number[];
  readonly insertions: readonly Insertion[];
}

interface PageText {
  readonly name: string;
  readonly text: string;
  readonly document: Document;
}

const PLUGIN_NAMES = /insertpage|weblog/i;

/** False if a text certainly does not call InsertPage. */
export function mayInsert(text: string): boolean {
  return /insertpage/i.test(text);
}

/** Undefined for a text that has no rules and inserts nothing, as most do. */
export function summarizeInsertions(
  page: PageText,
  rules: Verdict['rules'],
  markup: MarkupSettings,
): InsertionSummary | undefined {
  const insertions = findInsertions(page, markup);
  if (rules === 'none' && insertions.length === 0) return undefined;
  const sections = page.text.split(/-{4,}/);
  const sectionsWithRules = sections.flatMap((part, at) => (mayHoldRules(part) || mayInsert(part) ? at + 1 : []));
  return { rules, sectionsWithRules, insertions: copyOf(insertions) };
}

/** Whether an old version that has no rules of its own inserts a page that is closed today. */
export function judgeInsertions(
  page: PageText,
  markup: MarkupSettings,
  wiki: Pick<WikiQuestions, 'closesInserter'>,
): Refusal | null {
  const closing = findInsertions(page, markup).find(
    ({ plugin, page, section }) => plugin === 'insertpage' && wiki.closesInserter(page, String(section)),
  );
  return closing ? forInserting(closing.page, closing.line) : null;
}

export function forInserting(inserted: string, line: number): Refusal {
  return { reason: `it inserts the closed page "${inserted}", whose rules JSPWiki applies to it too`, line };
}

/** Calls in the body of an `If` count whatever its condition, since it holds for some reader of the server. */
function findInsertions({ name, text, document: { children } }: PageText, markup: MarkupSettings): Insertion[] {
  if (!PLUGIN_NAMES.test(text)) return [];
  const properties = pageProperties(children, name);
  const lookUp = (variable: string): string =>
    variable.toLowerCase() === 'pagename' ? name : (properties.get(variable)?.value ?? '*');
  const found: Insertion[] = [];
  const search = (nodes: readonly Node[], outer: readonly PluginCall[]): void =>
    walk(nodes, (node) => {
      if (node.type !== 'plugin') return;
      const plugin = pluginKey(node.name);
      if (plugin === 'insertpage' || plugin === 'weblog') {
        const args = argumentsOf(node);
        const written = args.get('page')?.trim() || (plugin === 'weblog' ? name : node.words[0]);
        const section = Math.max(Number.parseInt(args.get('section') ?? '', 10) || 0, 0);
        const line = (outer[0] ?? node).line ?? 1;
        if (written) found.push({ plugin, page: fillVariables(written, lookUp), section, line });
      } else if (plugin === 'if' && outer.length < LIMITS.insertionDepth && PLUGIN_NAMES.test(node.body)) {
        search(parse(node.body, markup).children, [...outer, node]);
      }
    });
  search(children, []);
  return found;
}
