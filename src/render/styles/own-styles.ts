import type { Node, Style } from '../../markup/tree.ts';
import { once, remember } from '../../support/collections.ts';
import { colourNamed } from '../../support/colours.ts';
import { matchesGlob } from '../../support/glob.ts';
import { MENU_PAGES } from '../../wiki/menu-pages.ts';
import { SheetReader } from './add-css.ts';
import { unknownNames } from './catalogue.ts';
import { textColour } from './colours.ts';
import { classPatternsIn } from './css/class-names.ts';
import type { StyleContext } from './style.ts';
import { unknownStyle } from './unknown-styles.ts';

/**
 * Deals with the names that only the owner's server knew. If the site's CSS has a rule for one, it is left to that.
 * Otherwise a colour's name colours the text, and any other name is reported. `nodes` is the whole page.
 */
export function ownStyleHandler(nodes: readonly Node[], context: StyleContext): (style: Style) => Style {
  const patterns = once(() => [...context.ownClasses, ...classesOfAddedCss(nodes, context)]);
  const defined = new Map<string, boolean>();
  const isDefined = (name: string): boolean =>
    remember(defined, name, () => patterns().some((pattern) => matchesGlob(pattern, name)));

  return (style) => {
    let result = style;
    for (const name of unknownNames(style).filter((name) => !isDefined(name))) {
      // A word such as `add` or `face` is not meant as hexadecimal digits.
      if (colourNamed(name) === name.toLowerCase()) result = textColour(result, name, context);
      // A style in inserted text is reported with the page that it is from.
      else if (style.page === undefined) context.report(unknownStyle(name, context.file, style.line));
    }
    return result;
  };
}

/** The classes that `%%add-css` has rules for, on this page or in one of the menus around it. */
function classesOfAddedCss(nodes: readonly Node[], context: StyleContext): string[] {
  const { wiki, page } = context;
  const reader = new SheetReader(context);
  const menus = Object.values(MENU_PAGES).flatMap((name) => wiki.named(name)?.name ?? []);
  const withCss = menus.filter((name) => wiki.source(name)?.text.includes('add-css'));
  const sheets = [...reader.readAll(nodes, page), ...withCss.flatMap((name) => reader.readPage(name))];
  return sheets.flatMap(({ text }) => classPatternsIn(text));
}
