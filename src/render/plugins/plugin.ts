import type { Syntax } from '../../config/markup-settings.ts';
import type { Settings } from '../../config/settings.ts';
import type { Node, PluginCall } from '../../markup/tree.ts';
import type { Severity } from '../../support/problems.ts';
import type { Translate } from '../../support/translate.ts';
import type { WikiQuestions, WikiView } from '../../wiki/view.ts';
import type { Widget } from '../theme/widgets.ts';

/** Strings are text, never markup. */
export type PluginOutput = Node | string | readonly (Node | string)[];

export interface Plugin {
  /** Calls find it in any case, with or without a Java package and the suffix `Plugin`. */
  readonly name: string;
  /** Its output is the author's own text rather than a view of other pages, so search should find it here. */
  readonly searchable?: boolean;
  /** Variables in the call's arguments and body are already filled in. To throw is to show the call's source. */
  run(call: PluginCall, context: PluginContext): PluginOutput;
}

export interface OutlineEntry {
  readonly level: number;
  readonly id: string;
  readonly title: string;
  /** Its author asked for it to be left out of a table of contents in the text. */
  readonly isUnlisted?: boolean;
}

export interface InsertOptions {
  /** The page that the text is from. Its heading ids and bare attachment names are then that page's. */
  readonly page?: string;
  /** By default, the syntax of the text that holds the call. */
  readonly syntax?: Syntax;
  /** The line that the text starts on, for problems. By default, that of the call's body. */
  readonly line?: number;
  /** Variables for this text alone. Their values stay text. */
  readonly variables?: ReadonlyMap<string, string>;
}

export interface PluginContext {
  /** The name of the page being shown. */
  readonly page: string;
  /** The name of the page that holds the call, which differs from `page` in inserted text. */
  readonly sourcePage: string;
  readonly wiki: WikiView;
  /** Turns a URL relative to the site's root into one that works from the file being written. */
  url(siteUrl: string): string;
  /** Parses markup and runs its plugins. Text of one paragraph comes back without the paragraph around it. */
  insert(markup: string, options?: InsertOptions): readonly Node[];
  /** For output that needs the page's headings: `make` is called once they are all known. */
  withOutline(make: (outline: readonly OutlineEntry[]) => PluginOutput): Node;
  variable(name: string): string | undefined;
  /** Sets a variable for the rest of this page. */
  setVariable(name: string, value: string): void;
  /** An id that nothing else on the page has: `wanted`, or that with a number. */
  id(wanted: string): string;
  translate: Translate;
  /** Reports a problem at the call, or at `line` of its file. It is a warning unless `severity` says otherwise. */
  report(code: string, message: string, severity?: Exclude<Severity, 'error'>, line?: number): void;
}

/** What the built-in plugins can use beyond the public interface. */
export interface BuiltInContext extends Omit<PluginContext, 'wiki'> {
  readonly wiki: WikiQuestions;
  readonly settings: Settings;
  /** Has the page load the theme's `<widget>.css` and `<widget>.js`, where it has them. */
  use(widget: Widget): void;
}

export interface BuiltInPlugin extends Omit<Plugin, 'run'> {
  /** It stands for a plugin of the owner's. */
  readonly isOwn?: boolean;
  run(call: PluginCall, context: BuiltInContext): PluginOutput;
}
