import type { Problem } from '../../support/problems.ts';
import { ignore, note } from '../../support/problems.ts';
import { lastCommit } from '../dates.ts';
import { contentHash, pinsFor } from '../pinned-dates.ts';
import { readText } from '../texts.ts';
import type { GitBlob, PageCommit, StoredVersion } from '../types.ts';
import type { HistorySource, OpenPage } from './source.ts';

/** With `--history git`: the versions that JSPWiki saved, then the commits made since, then any uncommitted text. */
export const fromCommits: HistorySource = (page, known) => {
  const { commits = [], file, archive } = page.location;
  const last = commits.at(-1);
  if (!last) return known;
  const sidecars = known.sidecars.filter((sidecar) => sidecar.describesVersions).map(({ file }) => file);
  const records = archive === undefined ? sidecars : [...sidecars, archive];
  // JSPWiki has saved the page since the last commit, so its own history is the whole story.
  if (records.some((record) => !lastCommit(page.location, record))) return known;
  const committedText = readText(page.store, { file, blob: last.blob }, page.report);
  if (committedText === undefined) return known;

  const saved = known.versions;
  const hasOwnHistory = saved.length > 1 || records.length > 0;
  const first = hasOwnHistory ? Math.max(1, commits.findLastIndex((commit) => !commit.afterSidecar) + 1) : 0;
  const isCommitted = committedText === page.text;
  if (isCommitted && first === commits.length) return known;

  const base = commits[first - 1];
  const versions = base ? known.versionsAsOf(base.blob) : [];
  const lastSaved = versions.at(-1)?.version ?? 0;
  // The commits before `first` are all within the last version that JSPWiki saved.
  const numberAt = (place: number): number => lastSaved + Math.max(place - first + 1, 0);
  for (const [at, commit] of commits.slice(first).entries()) {
    const version = numberAt(first + at);
    if (commit.deletedOutside !== undefined) page.report(movedIn(file, commit));
    versions.push({
      version,
      author: commit.author || null,
      date: version === 1 ? dateOfImport(commit, page) : commit.date,
      note: commit.subject || null,
      syntax: known.syntaxOf(version, commit.file),
      file,
      formerFile: commit.file === file ? undefined : commit.file,
      blob: commit.blob,
      commit: { id: commit.id, isInSubmodule: commit.isInSubmodule },
      parents: [...new Set(commit.parents.map(numberAt))],
    });
  }
  if (!isCommitted) {
    const { syntax } = saved.at(-1) as StoredVersion;
    const version = numberAt(commits.length);
    versions.push({ version, author: null, date: Math.round(page.modified), note: null, syntax, file });
  }
  return { ...known, versions };
};

function movedIn(file: string, { id, deletedOutside }: PageCommit): Problem {
  const start = `Its history starts at the commit ${id.slice(0, 7)}, which also deleted ${deletedOutside}.`;
  return note(
    'moved-in',
    file,
    `${start} If the page came from there, its commits outside the wiki are not published.`,
  );
}

function textOf(blob: GitBlob, { store, location }: OpenPage): string | undefined {
  return readText(store, { file: location.file, blob }, ignore);
}

/** A page may be much older than the commit that brought it into git. */
function dateOfImport({ date, blob }: PageCommit, page: OpenPage): number {
  const pin = pinsFor(page.location.pins, null, 1).find(({ hash }) => hash === contentHash(textOf(blob, page) ?? ''));
  return pin?.date ?? date;
}
