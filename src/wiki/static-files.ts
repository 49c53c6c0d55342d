// Static files are copied to the site under their own names, whether or not a page uses them.

import { readFileSync } from 'node:fs';
import { basename, join, posix } from 'node:path';
import type { Settings } from '../config/settings.ts';
import type { StaticSource } from '../config/site-settings.ts';
import { textThatReadsAsRules } from '../markup/rule-text.ts';
import { IgnoredFiles } from '../repository/layouts/gitignore.ts';
import { hasPageEnding } from '../repository/layouts/layout.ts';
import { layoutOf } from '../repository/layouts/layouts.ts';
import { listFilesAt } from '../repository/layouts/outer-files.ts';
import type { PlainFile } from '../repository/types.ts';
import { compareText } from '../support/collections.ts';
import { decodeBytes } from '../support/decode.ts';
import { onDisk, realPath } from '../support/disk.ts';
import { statIfPresent } from '../support/file-stats.ts';
import { LIMITS } from '../support/limits.ts';
import { note, type Problem, type Report } from '../support/problems.ts';
import { readMarks } from './access/marks/marks.ts';
import { excludingPattern } from './access/rules.ts';
import { guardFor } from './attachment-names.ts';
import { DOMAIN_FILE, isOuter, pathInSource, ROBOTS_FILE, reasonToWithhold } from './folders/plain-files.ts';
import type { Wiki } from './wiki.ts';

/** Its `file` is absolute, and its `path` is its address in the site. */
export interface StaticFile extends PlainFile {
  /** It is an author's SVG, which must be made safe to open. */
  readonly isWrapped: boolean;
}

export interface StaticFiles {
  /** Of two with one address, the earlier one counts. */
  readonly files: readonly StaticFile[];
  readonly problems: readonly Problem[];
}

/** What the manifest cannot list, since it could lead elsewhere on some system. */
const UNUSABLE_NAME = /[\\:]|\p{Surrogate}|(?:^|\/)\.(?:(?:htaccess|nojekyll)\/|well-known$)/u;

/** The owner's static files, then `CNAME` and `robots.txt`, then the generator's. What is withheld is left out. */
export function findStaticFiles(wiki: Wiki, settings: Settings): StaticFiles {
  const problems: Problem[] = [];
  const report: Report = (problem) => problems.push(problem);
  const from = (source: StaticSource): StaticFile[] =>
    isOuter(source.path) ? outsideWiki(source, settings, report) : insideWiki(source, wiki, settings, report);
  const { staticSources } = settings.site;
  const files = [
    ...staticSources.filter(({ isOwn }) => isOwn).flatMap(from),
    ...domainFile(settings, report),
    ...from({ path: ROBOTS_FILE, isOwn: false }),
    ...staticSources.filter(({ isOwn }) => !isOwn).flatMap(from),
    ...atFormerAddresses(wiki, settings),
  ].filter(({ file, path }) => {
    if (!UNUSABLE_NAME.test(path)) return true;
    report(notCopied(file, 'some systems cannot store its name. Rename it'));
    return false;
  });
  return { files, problems };
}

/** `reason` completes "It is not copied to the site, because…". */
export function notCopied(file: string, reason: string): Problem {
  return note('static-file-left-out', file, `It is not copied to the site, because ${reason}.`);
}

/** Only the wiki's listing knows which of its files are pages, and which the audience may have. */
function insideWiki(source: StaticSource, wiki: Wiki, settings: Settings, report: Report): StaticFile[] {
  const isTrusted = source.isOwn || settings.privacy.trustAttachments;
  const inSource = wiki.listedFiles.flatMap((plain) => {
    const path = pathInSource(plain.file, source);
    return path === undefined ? [] : [{ plain, path }];
  });
  if (source.isOwn && inSource.length === 0) {
    report(notCopied(source.path, 'wikigen finds no plain file there. Move it out of the wiki folder'));
  }
  return inSource.flatMap(({ plain, path }) => {
    if (reasonToWithhold(plain, wiki.index.withheld, settings) !== undefined) return [];
    const guard = path === DOMAIN_FILE ? 'none' : guardFor(posix.basename(path), isTrusted);
    if (guard !== 'rename')
      return { ...plain, file: absolute(plain.file, settings), path, isWrapped: guard === 'wrap' };
    const remedy = 'If only those whom you trust can change it, name its folder in the setting "static"';
    report(notCopied(plain.file, `a file of its type could run as a part of the site. ${remedy}`));
    return [];
  });
}

function outsideWiki({ path: start, isOwn }: StaticSource, settings: Settings, report: Report): StaticFile[] {
  const top = absolute(start, settings);
  if (!statIfPresent(top)) return [];
  // The owner has not asked for the generator's files, so a fault in one fails no strict build.
  const found = listFilesAt(top, settings, (problem) => report(isOwn ? problem : { ...problem, severity: 'note' }));
  return found
    .sort((a, b) => compareText(a.path, b.path))
    .flatMap((file) => {
      const { exclude } = settings.privacy;
      const pattern =
        excludingPattern(file.path, exclude) ?? excludingPattern(`${basename(top)}/${file.path}`, exclude);
      const reason =
        pattern === undefined ? reasonInText(file, settings) : `it matches the exclude pattern "${pattern}"`;
      if (reason === undefined) return { ...file, isWrapped: false };
      report(notCopied(file.file, reason));
      return [];
    });
}

/** A text such as `notes.md` is no page here, but its mark or its access rule still keeps it back. */
function reasonInText({ file, size }: PlainFile, settings: Settings): string | undefined {
  if (!hasPageEnding(layoutOf(settings), file) || size > LIMITS.pageBytes) return undefined;
  const { text } = decodeBytes(readFileSync(onDisk(file)), settings.markup.encoding);
  return textThatReadsAsRules(text).length > 0 ? 'it holds an access rule' : readMarks(text).refusal?.reason;
}

/** It is looked for here, since a JSPWiki folder's listing has no plain files. */
function domainFile(settings: Settings, report: Report): StaticFile[] {
  const { wiki } = settings.paths;
  const isThere = statIfPresent(join(wiki, DOMAIN_FILE))?.isFile() && !new IgnoredFiles(wiki).has(DOMAIN_FILE, false);
  return isThere ? outsideWiki({ path: DOMAIN_FILE, isOwn: false }, settings, report) : [];
}

/** Other sites link to images and downloads too, so those that are published also stay where the generator had them. */
function atFormerAddresses(wiki: Wiki, settings: Settings): StaticFile[] {
  if (!settings.site.keepsFileAddresses) return [];
  const published = new Set(wiki.plainFiles().map(({ file }) => file));
  return wiki.listedFiles.flatMap((plain) => {
    const guard = guardFor(posix.basename(plain.path), settings.privacy.trustAttachments);
    if (!published.has(plain.file) || isOuter(plain.file) || guard === 'rename') return [];
    return { ...plain, file: absolute(plain.file, settings), isWrapped: guard === 'wrap' };
  });
}

function absolute(path: string, { paths }: Settings): string {
  return join(realPath(paths.wiki), path);
}
