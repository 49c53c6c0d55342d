import type { Style } from '../../markup/tree.ts';
import { alert, caption, columns, commentBox, flipCard, gallery, label, listOptions, map } from './boxes.ts';
import { isCodeStyle } from './code.ts';
import { backgroundColour, isColourWord, textColour } from './colours.ts';
import { accordion, collapseBox, collapseList } from './folds.ts';
import { GRAPH_BARS, graphBars, pie, progress } from './graphs.ts';
import { HIDDEN, hidden } from './hidden.ts';
import { ICONS, icon } from './icons.ts';
import { widgetOfLook } from './looks.ts';
import type { Effect } from './parts.ts';
import { CATEGORY, category, TIP, tip } from './popups.ts';
import type { StyleContext } from './style.ts';
import { tableOptions, zebra } from './tables.ts';
import { tabs } from './tabs.ts';

interface StyleDefinition {
  /** Its first group is the suffix that the effect is given. */
  readonly name: RegExp;
  readonly effect: Effect;
  /** A further test of the suffix. */
  readonly accepts?: (suffix: string) => boolean;
  /** How many of one style's names it is applied to. The default is one. */
  readonly most?: number;
}

/**
 * The styles that rearrange their content or compute something. Like Haddock, JSPWiki's template, it matches many by
 * how they start. Those that only need CSS are in looks.ts, and those for code in code.ts.
 */
const CATALOGUE: readonly StyleDefinition[] = [
  { name: /^(tabs|tabbedSection|pills)$/, effect: tabs },
  { name: /^((?:tabbed|pills|left|right)(?:A|-a)ccordion.*)$/, effect: tabs },
  { name: /^accordion(.*)$/, effect: accordion },
  { name: /^collapse$/, effect: collapseList },
  { name: /^collapse(.+)$/, effect: collapseBox },
  { name: /^(?:sortable$|table-)/, effect: tableOptions },
  { name: /^zebra(?:-(.*))?$/, effect: zebra },
  { name: /^list-(?:.*-)?(?:unstyled|nostyle|hover|group)\b/, effect: listOptions },
  { name: /^columns-?(.*)$/, effect: columns },
  { name: TIP, effect: tip },
  { name: CATEGORY, effect: category },
  { name: GRAPH_BARS, effect: graphBars, most: 8 },
  { name: /^progress-?(.*)$/, effect: progress },
  { name: /^pie2?$/, effect: pie },
  { name: /^commentbox(.*)$/, effect: commentBox },
  { name: /^fl[io]p(?:-(.*))?$/, effect: flipCard },
  { name: /^label(.+)$/, effect: label },
  { name: /^caption(.+)$/, effect: caption },
  { name: /^alert(?:-(.*))?$/, effect: alert },
  { name: /^maps?$/, effect: map },
  { name: /^(?:slimbox|lightbox|carousel|viewer)(?:-.*)?$/, effect: gallery },
  { name: HIDDEN, effect: hidden },
  { name: /^icon-(.+)$/, accepts: (name) => ICONS.has(name), effect: icon },
  { name: /^text-(\w+)$/, accepts: isColourWord, effect: textColour },
  { name: /^bg-(\w+)$/, accepts: isColourWord, effect: backgroundColour },
];

/** Names that need no effect of their own: parts of another style, tables for queries, and image effects that a static page leaves out. */
const WITHOUT_EFFECT = /^(?:add-css$|tab-|gBar|[Kk]ind-|bg$|magnify$|reflection|kenburns$|wg-)/;

/** Names that mean something only beside another. */
const MODIFIERS: readonly { readonly beside: RegExp; readonly name: RegExp }[] = [
  { beside: /^columns/, name: /^(?:sm|ms|sms|vertical-align)$/ },
  { beside: /^collapse./, name: /^closed$/ },
  { beside: /^bg$/, name: /^(?:cover|contain|fixed|clip-text|top|bottom|left|right)$/ },
  // Whatever follows the name of a tab or a tip is a part of its label.
  { beside: /^(?:tab|tip)-/, name: /./ },
];

export function applyCatalogue(style: Style, context: StyleContext): Style {
  for (const widget of style.classes.map(widgetOfLook)) if (widget) context.use(widget);
  let result = style;
  for (const entry of CATALOGUE) {
    const suffixes = style.classes.flatMap((name) => suffixOf(name, entry) ?? []);
    for (const suffix of suffixes.slice(0, entry.most ?? 1)) result = entry.effect(result, suffix, context);
  }
  return result;
}

/** Those of a style's names that JSPWiki's own template does not have. */
export function unknownNames({ classes }: Style): string[] {
  const modifiers = MODIFIERS.filter(({ beside }) => classes.some((name) => beside.test(name)));
  return classes.filter((name) => !isKnown(name) && !modifiers.some((modifier) => modifier.name.test(name)));
}

function isKnown(name: string): boolean {
  if (widgetOfLook(name) || WITHOUT_EFFECT.test(name) || isCodeStyle(name)) return true;
  return CATALOGUE.some((entry) => suffixOf(name, entry) !== undefined);
}

function suffixOf(name: string, entry: StyleDefinition): string | undefined {
  const match = entry.name.exec(name);
  const suffix = match?.[1] ?? '';
  return match && (entry.accepts?.(suffix) ?? true) ? suffix : undefined;
}
