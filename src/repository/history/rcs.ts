import { ignore, note, warning } from '../../support/problems.ts';
import { contentHash, pinsFor } from '../pinned-dates.ts';
import { parseLogMessage } from '../rcs/log-message.ts';
import type { RcsArchive } from '../rcs/parse.ts';
import { readArchive } from '../rcs/read.ts';
import { readText } from '../texts.ts';
import type { GitBlob, StoredVersion } from '../types.ts';
import type { History, HistorySource, OpenPage } from './source.ts';

/** RCS fills these in when it checks a file out, so the page's file has other values than the archive. */
const KEYWORD = /\$(Author|Date|Header|Id|Locker|Name|RCSfile|Revision|Source|State):[^$\n]*\$/g;

/** The versions that JSPWiki's RCSFileProvider saved, and then the page's file if it was edited since. */
export const fromRcs: HistorySource = (page, known) => {
  const { location, store } = page;
  const archived = location.archive === undefined ? [] : archivedVersions(location.archive, page, known);
  const head = archived.at(-1);
  if (!head) return known;
  const headText = withoutKeywords(readText(store, head, ignore));

  const upTo = (text: string | undefined, blob?: GitBlob): StoredVersion[] => {
    if (withoutKeywords(text) === headText) {
      return archived.with(-1, { ...head, file: location.file, revision: undefined, blob });
    }
    const version = head.version + 1;
    const edited = (blob ? known.versionsAsOf(blob) : known.versions).at(-1) as StoredVersion;
    const pin = pinsFor(location.pins, null, version).find(({ hash }) => hash === contentHash(text ?? ''));
    return [...archived, { ...edited, version, date: pin ? pin.date : edited.date }];
  };
  return {
    versions: upTo(page.text),
    sidecars: known.sidecars,
    versionsAsOf: (blob) => upTo(readText(store, { file: location.file, blob }, ignore), blob),
    syntaxOf: known.syntaxOf,
  };
};

function withoutKeywords(text: string | undefined): string | undefined {
  return text?.replace(KEYWORD, '$$$1$$');
}

/** Oldest first. */
function archivedVersions(file: string, page: OpenPage, known: History): StoredVersion[] {
  const { location, folder, report } = page;
  // A wiki that changed its provider began to count anew, and links to its versions go by the new numbers.
  if (location.historyFolder !== undefined && known.versions.at(-1)?.version !== 1) {
    const message = `It is not published, because ${location.historyFolder} holds a later history of the page, with the same version numbers.`;
    report(note('unused-file', file, message));
    return [];
  }
  const archive = readArchive(folder, file);
  if (!archive) return [];
  reportOmissions(archive, file, page);
  const revisions = [...archive.revisions.values()].reverse();
  const numbers = revisions.map(({ number }) => Number(/^1\.(\d{1,9})$/.exec(number)?.[1]));
  // Somebody may have started a release 2 by hand.
  const isNumberedByJspwiki = numbers.every((number, at) => number > (numbers[at - 1] ?? 0));
  return revisions.map(({ number, date, log }, at) => {
    const version = (isNumberedByJspwiki && numbers[at]) || at + 1;
    const syntax = known.syntaxOf(version, location.file);
    return { version, ...parseLogMessage(log), date, syntax, file, revision: number };
  });
}

function reportOmissions({ revisions, damage, hasBranches }: RcsArchive, file: string, { report }: OpenPage): void {
  if (hasBranches) report(note('unused-file', file, 'The revisions on its branches are not published.'));
  if (damage === null) return;
  const oldest = [...revisions.keys()].at(-1);
  const loss = oldest ? `The revisions before ${oldest} are not published` : 'None of its revisions is published';
  report(
    warning('damaged-history', file, `This RCS archive is damaged: ${damage}. ${loss}. Restore it from a backup.`),
  );
}
