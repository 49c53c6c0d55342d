import type { Translate } from '../../support/translate.ts';
import type { Layouts } from './models.ts';

export type Asset = { readonly file: string } | { readonly text: string };

export interface Theme {
  readonly layouts: Layouts;
  /** The owner's layouts module, if there is one. */
  readonly layoutsFile: string | null;
  /** By name under assets/. */
  readonly assets: ReadonlyMap<string, Asset>;
  readonly hasScripts: boolean;
  /** The assets that come from the configuration, which every page loads. */
  readonly ownStyles: readonly string[];
  /** The class names that the owner's style sheets have rules for, as patterns with `*`. */
  readonly ownClasses: readonly string[];
  readonly logo: string | null;
  /** The asset for the browser's tab. */
  readonly icon: string | null;
  readonly translate: Translate;
}
