// What a change does to the site's addresses, which no diff of the source shows.

import { existsSync } from 'node:fs';
import type { EarlierTextsByName } from '../../emit/review/texts.ts';
import { sectionPrefix } from '../../markup/names.ts';
import { parse } from '../../markup/parse.ts';
import { onDisk, realPath, wayTo } from '../../support/disk.ts';
import { excludingPattern } from '../../wiki/access/rules.ts';
import { findStaticFiles } from '../../wiki/static-files.ts';
import { summarizeText, type TextSummary } from '../../wiki/summary.ts';
import type { Wiki } from '../../wiki/wiki.ts';
import type { ChangedPages } from './changed-pages.ts';
import type { Side, Sides } from './sides.ts';

export interface FileChanges {
  /** The addresses of the files that were not published, and of those that were deleted. */
  readonly added: readonly string[];
  readonly deleted: readonly string[];
  /** The earlier paths of those that are withheld now, or that no page uses any more. */
  readonly withdrawn: readonly string[];
}

/** A published attachment, plain file or static file. One file can have two addresses. */
interface SiteFile {
  readonly url: string;
  /** As the owner knows it. */
  readonly path: string;
  /** Relative to the wiki folder, or for an attachment to the attachments folder. */
  readonly file: string;
  /** The page that it is attached to. */
  readonly page?: string;
}

export function compareFiles({ before, after }: Sides, withdrawnPages: ReadonlySet<string>): FileChanges {
  const [earlier, later] = [filesOf(before), filesOf(after)];
  const pathsOf = (files: readonly SiteFile[]): Set<string> => new Set(files.map(({ path }) => path));
  const [known, published] = [pathsOf(earlier), pathsOf(later)];
  const answered = new Set(later.map(({ url }) => url));
  const lost = earlier.filter(({ url }) => !answered.has(url));
  const withdrawn = new Set(
    lost.flatMap((file) => (!published.has(file.path) && isWithdrawn(file, after, withdrawnPages) ? file.path : [])),
  );
  return {
    added: later.filter(({ path }) => !known.has(path) && known.add(path)).map(({ url }) => url),
    deleted: lost.filter(({ path }) => !withdrawn.has(path)).map(({ url }) => url),
    withdrawn: [...withdrawn],
  };
}

function filesOf({ wiki, settings }: Side): SiteFile[] {
  const attachments = wiki.allAttachments().map(({ page, name, url }) => {
    const stored = wiki.summary(page)?.attachments.find((attachment) => attachment.name === name);
    return { url, page, path: `${page}/${name}`, file: stored?.file ?? '' };
  });
  const top = realPath(settings.paths.wiki);
  const copied = findStaticFiles(wiki, settings).files.map(({ path, file }) => ({ url: path, file: wayTo(top, file) }));
  return [...attachments, ...[...wiki.plainFiles(), ...copied].map(({ url, file }) => ({ url, file, path: file }))];
}

/** A file that was deleted may be named, unless it would be withheld if it were there. */
function isWithdrawn(
  { path, file, page }: SiteFile,
  { wiki, settings }: Side,
  withdrawnPages: ReadonlySet<string>,
): boolean {
  const { paths, privacy } = settings;
  return (
    existsSync(onDisk(`${page === undefined ? paths.wiki : paths.attachments}/${file}`)) ||
    !privacy.audience.mayDownload ||
    (page !== undefined && withdrawnPages.has(page)) ||
    excludingPattern(path.replace(/^(?:\.\.\/)+/, ''), privacy.exclude) !== undefined ||
    wiki.index.withheld.refusalOfFile(path) !== null
  );
}

/** The addresses of pages, aliases and redirects that are no longer answered, unless they would name a withheld page. */
export function lostPageAddresses(
  { before, after, successors }: Sides,
  { withdrawn, earlierTexts }: ChangedPages,
): string[] {
  const answered = addressesOf(after.wiki);
  const withoutPast = [...successors].flatMap(([earlier, { name }]) =>
    earlierTexts.get(name) === null ? earlier : [],
  );
  const closed = new Set([...withdrawn, ...withoutPast].map((name) => before.wiki.page(name)?.url));
  return [...addressesOf(before.wiki)].flatMap(([url, to]) => (answered.has(url) || closed.has(to) ? [] : url));
}

/** Each with the URL of the page that it leads to. */
function addressesOf(wiki: Wiki): Map<string, string | undefined> {
  return new Map([
    ...wiki.redirects().map(({ file, link, to }) => [file ?? link, to.replace(/#.*/, '')] as const),
    ...wiki.index.refs().map(({ name, url }) => [url, wiki.named(name)?.url] as const),
  ]);
}

/** The addresses of the headings that pages no longer have, in the spelling that links to them had. */
export function lostAnchors({ before, after, successors }: Sides, earlierTexts: EarlierTextsByName): string[] {
  const { markup } = before.settings;
  const idsOf = ({ sections, slugs }: TextSummary): readonly string[] =>
    markup.headingIds === 'slugs' ? slugs : sections;
  return before.wiki.pageNames().flatMap((name) => {
    const [earlier, today] = [before.wiki.summary(name), after.wiki.summary(successors.get(name)?.name ?? '')];
    const url = today && after.wiki.page(today.name)?.url;
    if (!earlier || !today || !url) return [];
    const kept = new Set(idsOf(today));
    let lost = idsOf(earlier).filter((id) => !kept.has(id));
    if (lost.length > 0 && earlierTexts.has(today.name)) {
      // A heading is text, so only those count that the review may show.
      const { text = '', syntax = earlier.syntax, includes } = earlierTexts.get(today.name) ?? {};
      const document = parse(text, { ...markup, syntax }, 1, includes?.parts);
      const shown = new Set(idsOf(summarizeText(name, text, document, markup.encoding)));
      lost = lost.filter((id) => shown.has(id));
    }
    const prefix = markup.headingIds === 'slugs' ? '' : sectionPrefix(today.name, markup.encoding);
    return lost.map((id) => `${url}#${prefix}${id}`);
  });
}
