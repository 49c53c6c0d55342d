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
  readonly logo: string | null;
}
