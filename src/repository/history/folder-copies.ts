import type { Settings } from '../../config/settings.ts';
import { ignore } from '../../support/problems.ts';
import { type DatedSidecar, findCopyTimes } from '../copies.ts';
import { lastCommit } from '../dates.ts';
import { Folder } from '../folder.ts';
import { HISTORY_SIDECAR } from '../layouts/jspwiki-files.ts';
import { findTimeComment } from '../time-comment.ts';
import type { PageLocation } from '../types.ts';

/** A copy touches every file, so a sample shows it, and a large wiki costs no more than a small one. */
const SAMPLE_SIZE = 128;

/** The pages whose sidecars are asked about the folder as a whole. They are spread evenly over it. */
export function samplePages(pages: Iterable<PageLocation>): PageLocation[] {
  const described = [...pages].filter(({ sidecar, historyFolder }) => sidecar ?? historyFolder);
  const step = Math.ceil(described.length / SAMPLE_SIZE);
  return described.filter((_, at) => at % step === 0);
}

/** The files in which JSPWiki would describe a page's versions, of the older provider first. */
export function sidecarsOf({ sidecar, historyFolder }: PageLocation): string[] {
  return [sidecar, historyFolder && `${historyFolder}/${HISTORY_SIDECAR}`].filter((file) => file !== undefined);
}

/** The times at which the wiki folder was copied. Checkouts are left out, as git tells of each file whether it is new. */
export function copyTimesOf(sample: readonly PageLocation[], { paths, site }: Settings): number[] {
  const folder = new Folder(paths.wiki, ignore);
  const sidecars = sample.flatMap((page): DatedSidecar | [] => {
    const file = sidecarsOf(page).at(-1) ?? '';
    const modified = folder.statFile(file)?.mtimeMs;
    if (modified === undefined || modified >= (lastCommit(page, file)?.committed ?? Number.POSITIVE_INFINITY))
      return [];
    // Java writes a title and then the time. Parsing the rest would slow the start of every build.
    const comments = folder.readWithinLimit(file)?.toString('latin1').split('\n', 2) ?? [];
    const written = findTimeComment(comments, site.timeZone)?.time;
    return written === undefined ? [] : { modified, written };
  });
  return findCopyTimes(sidecars);
}
