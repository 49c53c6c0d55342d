import type { Settings } from '../config/settings.ts';
import type { Output } from '../emit/emitter.ts';
import { guardedCopy } from '../emit/pages/attachments.ts';
import { onDisk } from '../support/disk.ts';
import { statIfPresent } from '../support/file-stats.ts';
import type { Problem } from '../support/problems.ts';
import { FileTable, foldersAbove } from '../wiki/addresses/file-table.ts';
import { findStaticFiles, notCopied } from '../wiki/static-files.ts';
import { folded } from '../wiki/urls.ts';
import type { Wiki } from '../wiki/wiki.ts';
import { withTrustedSignature } from './incremental/page-record.ts';
import type { Manifest } from './output/manifest.ts';
import { STATIC_TASK } from './tasks.ts';

export interface StaticOutputs {
  readonly outputs: readonly Output[];
  /** The static files of the last build, apart from those whose names another task has taken since. */
  readonly owned: readonly string[];
  readonly problems: readonly Problem[];
}

/**
 * The static files that have room in the output folder, once all other tasks have run. They give way to the site's own
 * files, and to those that the owner keeps in that folder.
 */
export function staticOutputs(wiki: Wiki, manifest: Manifest, settings: Settings): StaticOutputs {
  const listedAt = Date.now();
  const listed = findStaticFiles(wiki, settings);
  const before = manifest.filesOf(STATIC_TASK);
  const ofSite = siteFilesNear([...before, ...listed.files.map(({ path }) => path)], manifest);
  const owned = before.filter((url) => ofSite.inTheWayOf(url) === undefined);
  const [ours, chosen] = [new FileTable(owned), new FileTable()];
  const problems = [...listed.problems];
  const isOwners = (url: string): boolean => {
    const statOf = (path: string): ReturnType<typeof statIfPresent> => statIfPresent(`${settings.paths.out}/${path}`);
    if (ours.inTheWayOf(url) !== undefined) return false;
    return statOf(url) !== undefined || foldersAbove(url).some((folder) => statOf(folder)?.isFile());
  };

  const sources = new Map<string, string>();
  const outputs = listed.files.flatMap((listedFile): Output[] => {
    const { file, path: url, isWrapped } = listedFile;
    if (sources.get(url) === file) return [];
    const isTaken = [ofSite, chosen].some((table) => table.inTheWayOf(url) !== undefined);
    if (isTaken || isOwners(url)) {
      const reason = isTaken
        ? `the site needs the name ${url}, or a part of it, for another file`
        : `a file that wikigen did not write has the name ${url} in the output folder`;
      problems.push(notCopied(file, reason));
      return [];
    }
    chosen.add(url);
    sources.set(url, file);
    const cacheKey = `${withTrustedSignature(listedFile, listedAt).signature} ${isWrapped}`;
    return [{ url, cacheKey, render: () => guardedCopy(onDisk(file), isWrapped ? 'wrap' : 'none') }];
  });
  return { outputs, owned, problems };
}

/** The other tasks' files that could be in the way of these. A site may have a million, nearly all in other folders. */
function siteFilesNear(urls: readonly string[], manifest: Manifest): FileTable {
  const topOf = (url: string): string => folded(url.split('/', 1).join().normalize('NFC'));
  const tops = new Set(urls.map(topOf));
  const owners = tops.size === 0 ? [] : manifest.owners().filter((owner) => owner !== STATIC_TASK);
  return new FileTable(owners.flatMap((owner) => manifest.filesOf(owner).filter((url) => tops.has(topOf(url)))));
}
