import type { Syntax } from '../../config/markup-settings.ts';
import { walk } from '../../markup/nodes.ts';
import { mayHoldRules, textThatReadsAsRules } from '../../markup/rule-text.ts';
import { serverDirectives } from '../../markup/server-directives.ts';
import type { AccessRule, Document } from '../../markup/tree.ts';

/** The access rules of a text, which depend on who reads it. */
export interface Readings {
  /** Every rule that counts in some way. */
  readonly all: readonly AccessRule[];
  /**
   * The sets of rules that may be the real ones, none of them empty. Rules add up, so each set has to admit the
   * audience: then a rule that only some readers count can close a page, but never open one.
   */
  readonly sets: readonly (readonly AccessRule[])[];
}

const SYNTAXES: readonly Syntax[] = ['jspwiki', 'creole', 'markdown'];
const NONE: Readings = { all: [], sets: [] };

export function readRules(text: string, document: Document, syntax: Syntax): Readings {
  if (!mayHoldRules(text)) return NONE;
  if (document.problems.some(({ code }) => code === 'limit-exceeded')) {
    // Nothing tells what is code in a text that was not parsed, so any of these may be the only real rule.
    const all = textThatReadsAsRules(text, true);
    return { all, sets: all.map((rule) => [rule]) };
  }
  const parsed: AccessRule[] = [];
  walk(document.children, (node) => node.type === 'access' && parsed.push(node));
  const onServer = serverRules(text, syntax);
  const all = [...parsed, ...onServer, ...textThatReadsAsRules(text)];
  if (all.length === 0) return NONE;
  // The server may have used another syntax than the one that we were told.
  const elsewhere = SYNTAXES.filter((other) => other !== syntax).map((other) => serverRules(text, other));
  return { all, sets: [parsed, onServer, all, ...elsewhere].filter((rules) => rules.length > 0) };
}

function serverRules(source: string, syntax: Syntax): AccessRule[] {
  if (syntax === 'creole' && !/(?:<<|\[\[\{)(?:ALLOW|DENY)/.test(source)) return [];
  return serverDirectives(source, syntax)
    .filter(({ text }) => /^(?:ALLOW|DENY)/.test(text))
    .map(({ text, line }) => ({ type: 'access', text, line }));
}
