// What git ignores in a JSPWiki folder. A server or `pull` writes such a folder, so its pages or its attachments are
// often ignored as a whole, which says nothing about who may see them.

import type { Settings } from '../../../config/settings.ts';
import type { DirectoryEntry } from '../../../support/disk.ts';
import { type Report, WikigenError } from '../../../support/problems.ts';
import type { Folder } from '../../folder.ts';
import type { PageLocation } from '../../types.ts';
import { IgnoredFiles } from '../gitignore.ts';
import { isMarkdownFile } from '../jspwiki-files.ts';

/** Only a pattern for all attachments would match it. */
const ANY_ATTACHMENT = 'any-att/any-dir/1';

export class IgnoredParts {
  readonly #ignored: IgnoredFiles | undefined;
  /** The entries at the top of the folder that are ignored, or are links to what is. */
  readonly #atTop: ReadonlySet<string>;

  constructor(folder: Folder, top: readonly DirectoryEntry[]) {
    try {
      this.#ignored = new IgnoredFiles(folder.root);
    } catch (thrown) {
      // JSPWiki's own pages are built without git, whose failure is reported along with the dates.
      if (!(thrown instanceof WikigenError) || top.some(({ name }) => isMarkdownFile(name))) throw thrown;
    }
    const isIgnored = ({ name, kind }: DirectoryEntry): boolean | undefined =>
      this.#ignored?.has(name, kind.isDirectory()) ||
      (kind.isSymbolicLink() && this.#ignored?.covers(folder.targetOf(name) ?? name));
    this.#atTop = new Set(top.filter(isIgnored).map(({ name }) => name));
  }

  /** The Markdown files, which are then no part of the wiki, as in the `folders` layout. */
  markdownFiles(report: Report): string[] {
    const files = [...this.#atTop].filter(isMarkdownFile);
    for (const file of files) this.#ignored?.explain(file, report);
    return files;
  }

  /** Tells each page what is ignored of it. It stays in the listing, since its rules may close other pages. */
  addTo(pages: Map<string, PageLocation>, { paths }: Settings): void {
    const [ignored, atTop] = [this.#ignored, this.#atTop];
    if (!ignored || [...pages.values()].every(({ file }) => atTop.has(file))) return;
    const judgesAttachments = paths.attachments === paths.wiki && !ignored.wouldIgnore(ANY_ATTACHMENT);
    for (const [name, page] of pages) {
      const { file, attachmentFolder: folder } = page;
      const parts = atTop.has(file) ? [file] : [];
      if (folder && judgesAttachments) parts.push(...(atTop.has(folder) ? [folder] : ignored.within(folder)));
      if (parts.length > 0) pages.set(name, { ...page, ignored: parts });
    }
  }
}
