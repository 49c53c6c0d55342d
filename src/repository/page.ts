import type { Settings, Syntax } from '../config/settings.ts';
import { isWeblogEntry } from '../markup/names.ts';
import { compareText } from '../support/collections.ts';
import { ignore, note, type Report, warning } from '../support/problems.ts';
import { readAttachments } from './attachments.ts';
import { type SavedPage, withCommits } from './committed-versions.ts';
import { dateOf, lastCommit } from './dates.ts';
import { HISTORY_SIDECAR, isMarkdownFile } from './file-names.ts';
import { Folder } from './folder.ts';
import { Sidecar } from './sidecar.ts';
import { readText, type TextStore } from './texts.ts';
import type { BlobRange, PageLocation, StoredPage, StoredVersion } from './types.ts';

const VERSION_FILE = /^(\d{1,9})\.(?:txt|md)$/i;

/** Reads one page's files: its current text, and who saved each version and when. */
export class PageReader {
  readonly pages: Folder;
  readonly attachments: Folder;
  readonly #location: PageLocation;
  readonly #settings: Settings;
  readonly #store: TextStore;
  readonly #report: Report;
  /** What FileSystemProvider keeps beside the page. */
  #beside: Sidecar | undefined;
  /** What VersioningFileProvider keeps in the history folder. */
  #history: Sidecar | undefined;

  constructor(location: PageLocation, settings: Settings, store: TextStore, report: Report) {
    this.pages = new Folder(settings.paths.wiki, report);
    this.attachments = new Folder(settings.paths.attachments, report);
    this.#location = location;
    this.#settings = settings;
    this.#store = store;
    this.#report = report;
  }

  /** Undefined if the current text cannot be read. */
  read(): { page: StoredPage; text: string } | undefined {
    const { name, file, sidecar, historyFolder } = this.#location;
    const modified = this.pages.statFile(file)?.mtimeMs;
    const text = modified === undefined ? undefined : readText(this.#store, { file }, this.#report);
    if (modified === undefined || text === undefined) return undefined;

    if (sidecar) this.#beside = Sidecar.read(this.pages, sidecar);
    const files = historyFolder === undefined ? [] : this.#openHistory(historyFolder);
    const { older, latest } = this.#numberVersions(files, text);
    const saved = [...this.#olderVersions(older), this.#saved(latest, { file }, modified, true)];
    const versions = this.#withCommits(saved, latest, text, modified);
    const values = [...(this.#beside?.values ?? []), ...(this.#history?.values ?? [])];
    const page: StoredPage = {
      name,
      current: versions.pop() as StoredVersion,
      older: versions,
      attachments: readAttachments(this.#location, this.attachments, this.#report),
      attributes: values.filter(([key]) => key.startsWith('@')),
    };
    return { page, text };
  }

  /** Reads the history's sidecar, and gives the names of its files. */
  #openHistory(folder: string): string[] {
    if (!this.pages.stat(folder)?.isDirectory()) return [];
    this.#history = Sidecar.read(this.pages, `${folder}/${HISTORY_SIDECAR}`);
    const known =
      this.#settings.history === 'none' && !isMarkdownFile(this.#location.file) ? this.#history?.versions() : undefined;
    // Listing a folder is costly, and without history hardly any of its files are needed.
    return known?.length ? known.map((version) => `${version}.txt`) : this.pages.list(folder).map(({ name }) => name);
  }

  #numberVersions(files: string[], currentText: string): { older: [number, string][]; latest: number } {
    const byVersion = new Map<number, string>();
    // `1.md` comes before `1.txt`, and both before `01.txt`.
    for (const name of files.sort(
      (a, b) => Number(a.startsWith('0')) - Number(b.startsWith('0')) || compareText(a, b),
    )) {
      const digits = VERSION_FILE.exec(name)?.[1];
      if (digits === undefined) continue;
      const [number, file] = [Number(digits), `${this.#location.historyFolder}/${name}`];
      if (number > 0 && !byVersion.has(number)) byVersion.set(number, file);
      else this.#report(warning('stray-file', file, 'It is not published: versions count from 1, with one file each.'));
    }
    const numbered = [...byVersion].sort(([a], [b]) => a - b);
    const latest = this.#history?.versions().at(-1) ?? (numbered.at(-1)?.[0] ?? 0) + 1;
    for (const [version, file] of numbered) {
      if (version < latest || (version === latest && !this.#differs(file, currentText))) continue;
      const message = `By ${HISTORY_SIDECAR}, the current text is version ${latest}, so this file counts as deleted and is not published.`;
      this.#report(note('deleted-version', file, message));
    }
    return { older: numbered.filter(([version]) => version < latest), latest };
  }

  #differs(file: string, text: string): boolean {
    if (this.#settings.history === 'none' || !this.pages.statFile(file)) return false;
    return readText(this.#store, { file }, ignore) !== text;
  }

  #olderVersions(files: [number, string][]): StoredVersion[] {
    // Without history they matter only for addresses to mask, a weblog entry's time, and the names that a page once had.
    const { history, privacy } = this.#settings;
    const needsAll = history !== 'none' || privacy.maskAddresses || isWeblogEntry(this.#location.name);
    const isNeeded = ([version]: [number, string]): boolean =>
      needsAll || (this.#history?.values.get(`${version}.changenote`)?.includes('==>') ?? false);
    return files.filter(isNeeded).flatMap(([version, file]) => {
      const stats = this.pages.statFile(file);
      return stats ? this.#saved(version, { file }, stats.mtimeMs, false) : [];
    });
  }

  #saved(
    version: number,
    from: { file: string; blob?: BlobRange },
    modified: number | null,
    isLatest: boolean,
  ): StoredVersion {
    const { file } = from;
    const isVersioned = this.#history?.describesVersions ?? false;
    const sidecar = isVersioned ? this.#history : this.#beside;
    const content = (): string | undefined => readText(this.#store, from, ignore);
    const besideNote = isLatest && !isVersioned ? this.#beside?.get('changenote') : null;
    return {
      version,
      author: this.#history?.get(`${version}.author`) ?? this.#beside?.get('author') ?? null,
      date: dateOf({ attachment: null, version, file, modified, isLatest, sidecar, content }, this.#location),
      note: this.#history?.get(`${version}.changenote`) ?? besideNote ?? null,
      syntax: this.#syntaxOf(version, isMarkdownFile(file)),
      file,
      blob: from.blob,
    };
  }

  #syntaxOf(version: number, isMarkdown: boolean): Syntax {
    // What the sidecar says of the page as a whole does not hold for a version in another kind of file.
    const isLikeCurrent = isMarkdown === isMarkdownFile(this.#location.file);
    const ofPage = isLikeCurrent ? (this.#history?.get('markup.syntax') ?? this.#beside?.get('markup.syntax')) : null;
    const named = (this.#history?.get(`${version}.markup.syntax`) ?? ofPage)?.trim().toLowerCase();
    if (named === 'jspwiki' || named === 'creole' || named === 'markdown') return named;
    if (named) {
      const message = `markup.syntax is "${named}", and is ignored. Use jspwiki, creole or markdown.`;
      this.#report(warning('unknown-syntax', (this.#history ?? this.#beside)?.file ?? null, message));
    }
    return isMarkdown ? 'markdown' : this.#settings.markup.syntax;
  }

  #withCommits(versions: StoredVersion[], latest: number, text: string, modified: number): StoredVersion[] {
    const { file, commits } = this.#location;
    if (!commits) return versions;
    const sidecars = [this.#history, this.#beside].filter((sidecar) => sidecar?.describesVersions);
    // JSPWiki has saved the page since the last commit, so its own history is the whole story.
    if (sidecars.some((sidecar) => sidecar && !lastCommit(this.#location, sidecar.file))) return versions;
    const saved: SavedPage = {
      versions,
      text,
      modified,
      hasOwnHistory: versions.length > 1 || sidecars.length > 0,
      textOf: (blob) => readText(this.#store, { file, blob }, ignore),
      lastSavedAs: (blob) => this.#saved(latest, { file, blob }, null, true),
      syntaxOf: (version, isMarkdown) => this.#syntaxOf(version, isMarkdown),
    };
    return withCommits(saved, this.#location);
  }
}
