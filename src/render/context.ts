import type { Settings } from '../config/settings.ts';
import type { Report } from '../support/problems.ts';
import type { Translate } from '../support/translate.ts';
import type { WikiQuestions } from '../wiki/view.ts';
import type { OutlineEntry } from './plugins/plugin.ts';
import type { Registry } from './plugins/registry.ts';

/** Where and for whom a text is rendered. */
export interface RenderContext {
  readonly settings: Settings;
  /** See `Theme.ownClasses`. */
  readonly ownClasses: readonly string[];
  readonly plugins: Registry;
  readonly translate: Translate;
  readonly wiki: WikiQuestions;
  readonly report: Report;
  /** The page being shown. */
  readonly page: string;
  /** The way from the file being written to the site's root. */
  readonly root: string;
  /** Variables that hold before any SET: a sidecar's, or in a menu those of the page being shown. */
  readonly properties?: ReadonlyMap<string, string> | undefined;
  /** For a menu: what its ids start with, and the headings of the page being shown. */
  readonly menu?: { readonly idPrefix: string; readonly outline: readonly OutlineEntry[] };
  /** Ids that the layout around the text uses. */
  readonly takenIds?: readonly string[];
  /** Its HTML is always sanitized, and its external links are `nofollow`. */
  readonly isOldVersion?: boolean;
}
