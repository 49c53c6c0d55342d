import type { Style } from '../../markup/tree.ts';
import { alert, columns, commentBox, gallery, map } from './boxes.ts';
import { backgroundColour, textColour } from './colours.ts';
import { accordion, collapseBox, collapseList } from './folds.ts';
import { GRAPH_BARS, graphBars, pie, progress } from './graphs.ts';
import type { Effect } from './parts.ts';
import { CATEGORY, category, TIP, tip } from './popups.ts';
import type { StyleContext } from './style.ts';
import { tableOptions, zebra } from './tables.ts';
import { tabs } from './tabs.ts';

/** The theme styles these by the author's class name alone. */
const look: Effect = (style, _suffix, context) => {
  context.use('styles');
  return style;
};

const LOOKS = `information info warning error danger success default primary label quote lead
  sub sup strike small center caps dropcaps ltr rtl nowrap page-break caption flip flop tree
  list-unstyled list-nostyle list-hover list-group`.split(/\s+/);

/** The first group of a pattern is the suffix that its effect gets. Code styles and `add-css` are in apply.ts. */
const CATALOGUE: readonly (readonly [name: RegExp, effect: Effect])[] = [
  [new RegExp(`^(?:${LOOKS.join('|')})$`), look],
  [/^(tabs|tabbedSection|pills)$/, tabs],
  [/^(tabbed|pills|left|right)(?:A|-a)ccordion$/, tabs],
  [/^accordion(?:-(close)d?)?$/, accordion],
  [/^collapse$/, collapseList],
  [/^collapsebox(?:-(close)d?)?$/, collapseBox],
  [/^(?:sortable$|table-)/, tableOptions],
  [/^zebra(?:-(.*))?$/, zebra],
  [/^columns(?:-(.*))?$/, columns],
  [TIP, tip],
  [CATEGORY, category],
  [GRAPH_BARS, graphBars],
  [/^progress(?:-(.*))?$/, progress],
  [/^pie2?$/, pie],
  [/^commentbox(?:-(.*))?$/, commentBox],
  [/^alert$/, alert],
  [/^maps?$/, map],
  [/^(?:slimbox|lightbox|carousel|viewer)(?:-.*)?$/, gallery],
  [/^text-([a-zA-Z\d]+)$/, textColour],
  [/^bg-([a-zA-Z\d]+)$/, backgroundColour],
];

/** One style can draw several series of a table. Any other effect is applied once, however often it is named. */
const MOST_SERIES = 8;

export function applyCatalogue(style: Style, context: StyleContext): Style {
  let result = style;
  for (const [pattern, effect] of CATALOGUE) {
    const names = style.classes.filter((name) => pattern.test(name)).slice(0, effect === graphBars ? MOST_SERIES : 1);
    for (const name of names) result = effect(result, pattern.exec(name)?.[1] ?? '', context);
  }
  return result;
}
