import type { Syntax } from '../config/settings.ts';
import { isMarkdownFile } from './file-names.ts';
import { contentHash, pinsFor } from './pinned-dates.ts';
import type { BlobRange, PageCommit, PageLocation, StoredVersion } from './types.ts';

/** A page as its files alone describe it. */
export interface SavedPage {
  /** Oldest first, and never empty. */
  readonly versions: readonly StoredVersion[];
  readonly text: string;
  readonly modified: number;
  /** Whether JSPWiki has kept a record of the page, rather than git alone. */
  readonly hasOwnHistory: boolean;
  textOf(blob: BlobRange): string | undefined;
  /** The last version that JSPWiki saved, given the text that it had then. */
  lastSavedAs(blob: BlobRange): StoredVersion;
  syntaxOf(version: number, isMarkdown: boolean): Syntax;
}

/** With `--history git`: the versions that JSPWiki saved, then the commits made since, then any uncommitted text. */
export function withCommits(saved: SavedPage, location: PageLocation): StoredVersion[] {
  const { commits = [], file } = location;
  const [last, latest] = [commits.at(-1), saved.versions.at(-1)];
  if (!last || !latest) return [...saved.versions];
  const first = saved.hasOwnHistory ? Math.max(1, commits.filter((commit) => !commit.afterSidecar).length) : 0;
  const isCommitted = saved.textOf(last.blob) === saved.text;
  if (isCommitted && first === commits.length) return [...saved.versions];

  const base = commits[first - 1];
  const versions = base ? [...saved.versions.slice(0, -1), saved.lastSavedAs(base.blob)] : [];
  const next = (): number => (versions.at(-1)?.version ?? 0) + 1;
  for (const commit of commits.slice(first)) {
    const version = next();
    versions.push({
      version,
      author: commit.author || null,
      date: version === 1 ? dateOfImport(commit, saved, location) : commit.date,
      note: commit.subject || null,
      syntax: saved.syntaxOf(version, isMarkdownFile(commit.file)),
      file,
      formerFile: commit.file === file ? undefined : commit.file,
      blob: commit.blob,
    });
  }
  if (!isCommitted) {
    const date = Math.round(saved.modified);
    versions.push({ version: next(), author: null, date, note: null, syntax: latest.syntax, file });
  }
  return versions;
}

/** A page may be much older than the commit that brought it into git. */
function dateOfImport({ date, blob }: PageCommit, saved: SavedPage, location: PageLocation): number {
  const pin = pinsFor(location.pins, null, 1).find(({ hash }) => hash === contentHash(saved.textOf(blob) ?? ''));
  return pin?.date ?? date;
}
