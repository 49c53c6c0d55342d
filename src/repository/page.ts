import type { Settings } from '../config/settings.ts';
import { isPlainlyMarkdown } from '../markup/guess-syntax.ts';
import { note, type Problem, type Report } from '../support/problems.ts';
import { Folder } from './folder.ts';
import { readHistory } from './history/history.ts';
import type { Layout } from './layouts/layout.ts';
import { layoutOf } from './layouts/layouts.ts';
import { readText, type TextStore } from './texts.ts';
import type { PageLocation, StoredPage, StoredVersion } from './types.ts';

/** Reads one page's files: its current text, its versions and its attachments. */
export class PageReader {
  readonly pages: Folder;
  readonly attachments: Folder;
  readonly #location: PageLocation;
  readonly #layout: Layout;
  readonly #settings: Settings;
  readonly #store: TextStore;
  readonly #report: Report;

  constructor(location: PageLocation, settings: Settings, store: TextStore, report: Report) {
    this.#layout = layoutOf(settings);
    this.pages = new Folder(settings.paths.wiki, report, this.#layout.mayFollowLink);
    this.attachments = new Folder(settings.paths.attachments, report, this.#layout.mayFollowLink);
    this.#location = location;
    this.#settings = settings;
    this.#store = store;
    this.#report = report;
  }

  /** Undefined if the current text cannot be read. */
  read(): { page: StoredPage; text: string } | undefined {
    const { name, file } = this.#location;
    const modified = this.pages.statFile(file)?.mtimeMs;
    const text = modified === undefined ? undefined : readText(this.#store, { file }, this.#report);
    if (modified === undefined || text === undefined) return undefined;

    const { versions, sidecars } = readHistory({
      location: this.#location,
      text,
      modified,
      folder: this.pages,
      layout: this.#layout,
      settings: this.#settings,
      store: this.#store,
      report: this.#report,
    });
    const current = versions.at(-1) as StoredVersion;
    if (current.syntax === 'jspwiki' && isPlainlyMarkdown(text)) this.#report(markdownHint(this.#location));
    const page: StoredPage = {
      name,
      current,
      older: versions.slice(0, -1),
      attachments: this.#layout.readAttachments(this.#location, this.attachments, this.#report, this.#settings),
      attributes: sidecars.flatMap(({ values }) => [...values].filter(([key]) => key.startsWith('@'))),
    };
    return { page, text };
  }
}

function markdownHint({ file, sidecar = file.replace(/\.\w+ *$/, '.properties') }: PageLocation): Problem {
  const remedy = `Add the line markup.syntax=markdown to ${sidecar}, and make that file if there is none.`;
  return note('other-syntax', file, `It looks like Markdown, but is read as JSPWiki markup. ${remedy}`);
}
