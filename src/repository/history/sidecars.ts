import type { Syntax } from '../../config/markup-settings.ts';
import { isWeblogEntry } from '../../markup/names.ts';
import { compareText } from '../../support/collections.ts';
import { ignore, note, warning } from '../../support/problems.ts';
import { knownAuthor } from '../authors.ts';
import { dateOf } from '../dates.ts';
import { canBeFile, preferredSpelling, reportUnused } from '../layouts/entries.ts';
import { HISTORY_SIDECAR, versionFileName, versionOfFile } from '../layouts/jspwiki-files.ts';
import { syntaxByEnding } from '../layouts/layout.ts';
import { Sidecar } from '../sidecar.ts';
import { readText } from '../texts.ts';
import type { GitBlob, StoredVersion } from '../types.ts';
import type { History, HistorySource, OpenPage } from './source.ts';

interface VersionFile {
  readonly version: number;
  readonly file: string;
}

/** The versions that JSPWiki saved: numbered files in a history folder, described by sidecars. */
export const fromSidecars: HistorySource = (page, known) => {
  const { sidecar, historyFolder } = page.location;
  return sidecar === undefined && historyFolder === undefined ? known : new SidecarReader(page).read();
};

class SidecarReader {
  readonly #page: OpenPage;
  /** What FileSystemProvider keeps beside the page. */
  #beside: Sidecar | undefined;
  /** What VersioningFileProvider keeps in the history folder. */
  #history: Sidecar | undefined;
  /** The version before the latest. */
  #previous: VersionFile | undefined;

  constructor(page: OpenPage) {
    this.#page = page;
  }

  read(): History {
    const { location, folder, modified, settings } = this.#page;
    const { file, sidecar, historyFolder } = location;
    if (sidecar) this.#beside = Sidecar.read(folder, sidecar, settings.site.timeZone);
    const { older, latest } = this.#numberVersions(historyFolder === undefined ? [] : this.#openHistory(historyFolder));
    this.#previous = older.at(-1);
    const olderVersions = this.#olderVersions(older);
    return {
      versions: [...olderVersions, this.#saved(latest, { file }, modified, true)],
      sidecars: [this.#beside, this.#history].filter((sidecar) => sidecar !== undefined),
      versionsAsOf: (blob) => [...olderVersions, this.#saved(latest, { file, blob }, null, true)],
      syntaxOf: (version, file) => this.#syntaxOf(version, file),
    };
  }

  /** Reads the history's sidecar, and gives the names of its other files. */
  #openHistory(historyFolder: string): string[] {
    const { location, folder, layout, settings, report } = this.#page;
    if (!folder.stat(historyFolder)?.isDirectory()) return [];
    const readSidecar = (name: string): Sidecar | undefined =>
      Sidecar.read(folder, `${historyFolder}/${name}`, settings.site.timeZone);
    this.#history = readSidecar(HISTORY_SIDECAR);
    // Listing a folder is costly, and without history hardly any of its files are needed.
    const mayGuess = settings.history === 'none' && syntaxByEnding(layout, location.file) === null;
    const known = mayGuess ? this.#history?.versions() : undefined;
    if (known?.length) return known.map(versionFileName);

    const entries = folder.list(historyFolder);
    const names = entries.filter(canBeFile).map(({ name }) => name);
    const sidecar = preferredSpelling(HISTORY_SIDECAR, names);
    if (sidecar !== undefined && sidecar !== HISTORY_SIDECAR) this.#history = readSidecar(sidecar);
    for (const entry of entries) if (!canBeFile(entry)) reportUnused(`${historyFolder}/${entry.name}`, report);
    return names.filter((name) => name !== sidecar);
  }

  #numberVersions(names: string[]): { older: VersionFile[]; latest: number } {
    const { location, report } = this.#page;
    const byVersion = new Map<number, string>();
    // `1.md` comes before `1.txt`, and both before `01.txt`.
    names.sort((a, b) => Number(a.startsWith('0')) - Number(b.startsWith('0')) || compareText(a, b));
    for (const name of names) {
      const version = versionOfFile(name);
      const file = `${location.historyFolder}/${name}`;
      if (version === undefined) reportUnused(file, report);
      else if (version > 0 && !byVersion.has(version)) byVersion.set(version, file);
      else report(warning('stray-file', file, 'It is not published: versions count from 1, with one file each.'));
    }
    const numbered = Array.from(byVersion, ([version, file]) => ({ version, file })).sort(
      (a, b) => a.version - b.version,
    );
    const latest = this.#history?.versions().at(-1) ?? (numbered.at(-1)?.version ?? 0) + 1;
    for (const { version, file } of numbered) {
      if (version < latest || (version === latest && !this.#differsFromCurrent(file))) continue;
      const message = `By ${HISTORY_SIDECAR}, the current text is version ${latest}, so this file counts as deleted and is not published.`;
      report(note('deleted-version', file, message));
    }
    return { older: numbered.filter(({ version }) => version < latest), latest };
  }

  #differsFromCurrent(file: string): boolean {
    const { folder, settings, store, text } = this.#page;
    if (settings.history === 'none' || !folder.statFile(file)) return false;
    return readText(store, { file }, ignore) !== text;
  }

  #olderVersions(files: readonly VersionFile[]): StoredVersion[] {
    const { location, folder, settings } = this.#page;
    // Without history they matter only for addresses to mask, a weblog entry's time, and the names that a page once had.
    const needsAll = settings.history !== 'none' || settings.privacy.maskAddresses || isWeblogEntry(location.name);
    const isNeeded = ({ version }: VersionFile): boolean =>
      needsAll || (this.#history?.get(`${version}.changenote`)?.includes('==>') ?? false);
    return files.filter(isNeeded).flatMap(({ version, file }) => {
      const stats = folder.statFile(file);
      return stats ? this.#saved(version, { file }, stats.mtimeMs, false) : [];
    });
  }

  #saved(
    version: number,
    from: { file: string; blob?: GitBlob },
    modified: number | null,
    isLatest: boolean,
  ): StoredVersion {
    const { location, folder, store, report } = this.#page;
    const { file } = from;
    const isVersioned = this.#history?.describesVersions ?? false;
    const sidecar = isVersioned ? this.#history : this.#beside;
    const content = (): string | undefined => readText(store, from, ignore);
    const neighbour = (): number | undefined =>
      isLatest ? this.#previous && folder.statFile(this.#previous.file)?.mtimeMs : this.#page.modified;
    const besideNote = isLatest && !isVersioned ? this.#beside?.get('changenote') : null;
    return {
      version,
      author: knownAuthor(this.#history?.get(`${version}.author`) ?? this.#beside?.get('author')),
      date: dateOf(
        { attachment: null, version, file, modified, isLatest, sidecar, neighbour, content },
        location,
        report,
      ),
      note: this.#history?.get(`${version}.changenote`) ?? besideNote ?? null,
      syntax: this.#syntaxOf(version, file),
      file,
      blob: from.blob,
    };
  }

  #syntaxOf(version: number, file: string): Syntax {
    const { location, layout, settings, report } = this.#page;
    const byEnding = syntaxByEnding(layout, file);
    // What the sidecar says of the page as a whole does not hold for a version in another kind of file.
    const isLikeCurrent = byEnding === syntaxByEnding(layout, location.file);
    const ofPage = isLikeCurrent ? (this.#history?.get('markup.syntax') ?? this.#beside?.get('markup.syntax')) : null;
    const named = (this.#history?.get(`${version}.markup.syntax`) ?? ofPage)?.trim().toLowerCase();
    if (named === 'jspwiki' || named === 'creole' || named === 'markdown') return named;
    if (named) {
      const message = `markup.syntax is "${named}", and is ignored. Use jspwiki, creole or markdown.`;
      report(warning('unknown-syntax', (this.#history ?? this.#beside)?.file ?? null, message));
    }
    return byEnding ?? settings.markup.syntax;
  }
}
