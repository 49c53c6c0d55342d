import type { Html } from '../../support/html.ts';
import type { Kit as BuiltInKit, Layouts as BuiltInLayouts } from './models.ts';

// The types for an owner's theme folder. They differ from the built-in themes' in that a folder can bring widgets of
// its own, so `use` takes any name.

export interface Kit extends BuiltInKit {
  /** Has this file load `assets/<widget>.css` and `assets/<widget>.js`, where they exist. Call it before `shell`. */
  use(widget: string): void;
}

export type Layouts = {
  readonly [Name in keyof BuiltInLayouts]: (model: Parameters<BuiltInLayouts[Name]>[0], kit: Kit) => Html;
};
