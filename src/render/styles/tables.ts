import type { Style } from '../../markup/tree.ts';
import { colourNamed } from '../../support/colours.ts';
import { withClasses, withCss } from './parts.ts';
import type { StyleContext } from './style.ts';

const SCRIPTED = ['sort', 'filter'];
const LOOKS = ['striped', 'bordered', 'hover', 'condensed', 'fit', 'noborder'];

/** `sortable`, and `table-` with any chain of options, such as `table-sort-filter-striped`. */
export function tableOptions(style: Style, _suffix: string, context: StyleContext): Style {
  const named = new Set(style.classes.flatMap(optionsIn));
  const scripted = SCRIPTED.filter((option) => named.has(option));
  const looks = LOOKS.filter((option) => named.has(option));
  if (scripted.length > 0) context.use('tables');
  if (looks.length > 0) context.use('styles');
  return withClasses(style, ...[...scripted, ...looks].map((option) => `wg-table-${option}`));
}

function optionsIn(name: string): string[] {
  if (name === 'sortable') return ['sort'];
  return name.startsWith('table-') ? name.split('-') : [];
}

/** `zebra`, `zebra-table`, or the colours of the odd and the even rows. */
export function zebra(style: Style, suffix: string, context: StyleContext): Style {
  context.use('styles');
  const [odd, even] = suffix.split('-', 2).map(colourNamed);
  if (!odd && !even) return withClasses(style, 'wg-table-striped');
  const css = `--wg-odd:${odd ?? 'transparent'};--wg-even:${even ?? 'transparent'}`;
  return withCss(withClasses(style, 'wg-zebra'), css);
}
