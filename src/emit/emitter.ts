import type { Settings } from '../config/settings.ts';
import type { Registry } from '../render/plugins/registry.ts';
import type { Theme } from '../render/theme/theme.ts';
import type { TextCache } from '../repository/attachment-text/read.ts';
import type { TextStore } from '../repository/texts.ts';
import type { Report } from '../support/problems.ts';
import type { Translate } from '../support/translate.ts';
import type { PageSummary } from '../wiki/summary.ts';
import type { WikiQuestions } from '../wiki/view.ts';

/** Text, text in pieces, bytes, or a file to copy. */
export type Content = string | readonly string[] | Uint8Array | { readonly copyOf: string | Buffer };

/** One file of the site, not rendered yet. */
export interface Output {
  /** Relative to the site's root. */
  readonly url: string;
  /**
   * Stands for all that `render` uses, apart from the settings and what it asks the wiki.
   * The file is rendered again only when this or one of those answers changes.
   */
  readonly cacheKey: string;
  render(): Content;
}

/** Names the files of one kind for a page, an alias or the whole wiki. It leaves the costly work to their `render`. */
export type Emitter<Subject> = (subject: Subject, context: EmitContext) => readonly Output[];

/** What emitters work with. Each thread makes one for each state of the wiki. */
export interface EmitContext {
  readonly settings: Settings;
  readonly theme: Theme;
  readonly plugins: Registry;
  readonly store: TextStore;
  readonly translate: Translate;
  /** Whatever is asked of it becomes a dependency of the output that is being rendered. */
  readonly wiki: WikiQuestions;
  readonly report: Report;
  /** What search documents are made from, besides the rendered text. */
  readonly search: {
    /** The texts that earlier builds extracted from attachments. */
    readonly textCache: TextCache | null;
    /** A page's summary. This records no dependency, so ask only for the page that the task is about. */
    summaryOf(page: string): PageSummary;
  };
  /** For work that outputs share: `make` runs on the first call, and every caller depends on what it asked the wiki. */
  shared<Value>(make: () => Value): () => Value;
}
