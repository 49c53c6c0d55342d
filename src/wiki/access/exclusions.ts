import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { parseSummary } from '../../config/generators/files/summary-file.ts';
import type { Exclusion } from '../../config/privacy-settings.ts';
import type { Settings } from '../../config/settings.ts';
import { readFrontMatter } from '../../markup/front-matter/read.ts';
import { committedTexts, deletedSinceKey } from '../../repository/history/committed-texts.ts';
import type { LogCache } from '../../repository/history/tracked-folder.ts';
import { hasPageEnding } from '../../repository/layouts/layout.ts';
import { layoutOf } from '../../repository/layouts/layouts.ts';
import { once, remember } from '../../support/collections.ts';
import { onDisk } from '../../support/disk.ts';
import { pathMatcher } from '../../support/path-patterns.ts';
import { folderOf, inFolder, readablePath } from '../../support/paths.ts';
import type { Refusal } from './rules.ts';
import { because } from './rules.ts';

/** Gives the reason to withhold the file at a path in the wiki, if there is one. */
type Judge = (path: string, isFormerFile: boolean) => string | undefined;

const judges = new WeakMap<Exclusion, Judge>();

/** From now on, what this thread has to ask git in order to judge former files is kept in the cache. */
export function judgeWithCache({ privacy, paths }: Settings, cache: LogCache): void {
  for (const exclusion of privacy.exclusions) judges.set(exclusion, judgeFor(exclusion, paths.wiki, cache));
}

/**
 * Whether one of the wiki's generators would not show a file. A page's text must pass `judgeByDefaults` too.
 * With `isFormerFile`, the file is one that a page had in an earlier commit.
 */
export function judgeByGenerators(file: string, settings: Settings, isFormerFile = false): Refusal | null {
  for (const exclusion of settings.privacy.exclusions) {
    if (exclusion.defaultedKey && !isFormerFile && hasPageEnding(layoutOf(settings), file)) continue;
    const reason = reasonOf(exclusion, file, settings, isFormerFile);
    if (reason === undefined) continue;
    // The other file may be this one, renamed or linked to.
    if (exclusion.yieldsTo && (isFormerFile || !isShown(inFolder(folderOf(file), exclusion.yieldsTo), settings)))
      continue;
    return because(reason);
  }
  return null;
}

/** Whether a generator's settings give a text a mark that keeps it back, and the text does not say otherwise. */
export function judgeByDefaults(file: string, text: string, settings: Settings): Refusal | null {
  for (const exclusion of settings.privacy.exclusions) {
    const reason = exclusion.defaultedKey && reasonOf(exclusion, file, settings, false);
    if (reason && !readFrontMatter(text, 1)?.fields?.some(({ name }) => name === exclusion.defaultedKey))
      return { ...because(reason), sparesPagesBelow: true };
  }
  return null;
}

function reasonOf(exclusion: Exclusion, file: string, settings: Settings, isFormerFile: boolean): string | undefined {
  const judge = remember(judges, exclusion, () => judgeFor(exclusion, settings.paths.wiki));
  return judge(readablePath(file, settings.markup.encoding).normalize('NFC'), isFormerFile);
}

function isShown(file: string, settings: Settings): boolean {
  return existsSync(onDisk(join(settings.paths.wiki, file))) && !judgeByGenerators(file, settings);
}

function judgeFor(exclusion: Exclusion, wiki: string, cache?: LogCache): Judge {
  const { folder, prefix, list, allowList, reason } = exclusion;
  const match = pathMatcher(exclusion);
  const start = inFolder(folder, '').normalize('NFC');
  const listed = new Set(list?.paths);
  // A page that was renamed is no longer listed under its old name, though it was published there.
  const everListed = once(() => {
    const source = join(wiki, folder, prefix.replace(/[^/]+/g, '..'));
    return new Set(list && committedTexts(source, list.file, cache).flatMap((text) => parseSummary(text).paths));
  });
  // A setting that names all that is shown says nothing of a file that was gone before it was written.
  const deletedSince = once(() => allowList && deletedSinceKey(wiki, allowList.file, allowList.key, cache));
  const wasGone = (file: string): boolean => deletedSince()?.has(file) === false && !existsSync(join(wiki, file));
  return (inWiki, isFormerFile) => {
    if (!inWiki.startsWith(start)) return undefined;
    const path = posix.join(prefix, inWiki.slice(start.length));
    const pattern = path.startsWith('../') || listed.has(path) ? undefined : match(path);
    if (pattern === undefined || (isFormerFile && (everListed().has(path) || wasGone(inWiki)))) return undefined;
    return reason.replace('%s', () => pattern);
  };
}
