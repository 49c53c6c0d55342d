import type { Settings } from '../../config/settings.ts';
import type { Node } from '../../markup/tree.ts';
import type { Report } from '../../support/problems.ts';
import type { Translate } from '../../support/translate.ts';
import type { WikiQuestions } from '../../wiki/view.ts';
import type { Widget } from '../theme/widgets.ts';

/** What a `%%style` can use while it rearranges its content. */
export interface StyleContext {
  /** The name of the page being shown. */
  readonly page: string;
  readonly wiki: WikiQuestions;
  readonly settings: Settings;
  /** See `Theme.ownClasses`. */
  readonly ownClasses: readonly string[];
  readonly translate: Translate;
  /** An id that nothing else on the page has: `wanted`, or that with a number. */
  id(wanted: string): string;
  /** Has the page load the theme's `<widget>.css` and `<widget>.js`, where it has them. */
  use(widget: Widget): void;
  /** Turns a URL relative to the site's root into one for `addCss`. */
  url(siteUrl: string): string;
  /** Adds a style sheet to the page. It must be safe and confined to the page body already. */
  addCss(css: string): void;
  /** The parsed text of another page. */
  parsePage(name: string): readonly Node[] | undefined;
  /** The file of the page being shown, for problems. */
  readonly file: string;
  readonly report: Report;
}
