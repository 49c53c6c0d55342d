import type { Settings } from '../../../config/settings.ts';
import { compareText } from '../../../support/collections.ts';
import { endingOf, readablePath } from '../../../support/paths.ts';
import { type Report, warning } from '../../../support/problems.ts';
import type { PageLocation } from '../../types.ts';
import { folderPageRank } from '../folder-pages.ts';
import { PAGE_ENDINGS, pageNameOf, pathNameOf } from './file-names.ts';

/** A page's file, with the files that JSPWiki keeps for it. */
export type PageFiles = Omit<PageLocation, 'name'>;

const ENDINGS = [...PAGE_ENDINGS.keys()];

/** Names the pages. Where several files would have one name, all but the first get a longer one. */
export function namePages(found: readonly PageFiles[], settings: Settings, report: Report): Map<string, PageLocation> {
  const { encoding } = settings.markup;
  const pages = new Map<string, PageLocation>();
  for (const page of found.toSorted((a, b) => compareClaims(a.file, b.file))) {
    const { file } = page;
    const pathName = pathNameOf(file, encoding);
    const name = [pageNameOf(file, encoding), pathName, readablePath(file, encoding)].find((name) => !pages.has(name));
    if (name === undefined) {
      const message = `${pages.get(pathName)?.file} is the page "${pathName}" too, and wins. Rename or remove one.`;
      report(warning('duplicate-page', file, message));
      continue;
    }
    pages.set(name, { name, ...page });
    if (PAGE_ENDINGS.get(endingOf(file)) === 'text') {
      const message = `wikigen does not read .${endingOf(file)} markup, so it is published as plain text. Convert it to Markdown.`;
      report(warning('unread-markup', file, message));
    }
  }
  return new Map([...pages].sort(([a], [b]) => compareText(a, b)));
}

/** `guide.md` comes before `guide.creole`, then `guide/index.md`, then `guide/README.md`. */
export function compareClaims(a: string, b: string): number {
  return (
    folderPageRank(a) - folderPageRank(b) ||
    ENDINGS.indexOf(endingOf(a)) - ENDINGS.indexOf(endingOf(b)) ||
    compareText(a, b)
  );
}
