// The releases as the audience gets them: for each page, the version or the text that each release had.
import { hash } from 'node:crypto';
import type { Syntax } from '../config/markup-settings.ts';
import type { Settings } from '../config/settings.ts';
import { parse } from '../markup/parse.ts';
import type { StoredReleases, TaggedPage, TaggedText } from '../repository/releases/types.ts';
import { readText, type TextStore } from '../repository/texts.ts';
import type { CommittedText, StoredPage, StoredVersion } from '../repository/types.ts';
import { compareText, remember } from '../support/collections.ts';
import { digest } from '../support/hash.ts';
import { ignore, note, type Problem } from '../support/problems.ts';
import { maskAddresses } from './access/mask-addresses.ts';
import { publishedText } from './access/published-text.ts';
import { ReleaseJudge } from './access/releases.ts';
import type { Refusal } from './access/rules.ts';
import { namingOf } from './naming/namings.ts';
import type { Release, ReleasedText, ReleaseRun, TimelinePage } from './timeline.ts';
import { slugOf, urls } from './urls.ts';
import type { Wiki } from './wiki.ts';

/** It is plain data. A run may name a version that its page's task then withholds, so check against those published. */
export interface PublishedReleases {
  readonly releases: readonly Release[];
  /** By the names of today's pages. Null for one that the tags say nothing of. */
  readonly runs: ReadonlyMap<string, readonly ReleaseRun[] | null>;
  readonly deletedPages: readonly TimelinePage[];
}

/** What a page's own files say of releases. It names no release that left the page as it was. */
export interface PageReleases {
  /** The releases that brought a new text, each with its version if the text is one. */
  readonly starts: readonly (readonly [release: string, version: number | null])[];
  /** By version. */
  readonly firstReleases: Readonly<Record<number, string>>;
}

/** A text that only releases have, and that gets a file of its own. */
export interface ReleasedTextInput extends CommittedText {
  readonly url: string;
  readonly name: string;
  readonly title: string;
  readonly syntax: Syntax;
  /** The first release that has it. */
  readonly release: string;
}

/** Decides what the releases show. `storedOf` gives a page of today's, withheld or not, by its file. */
export class Releases {
  readonly published: PublishedReleases;
  /** By the names of today's pages. */
  readonly ofPages = new Map<string, PageReleases>();
  /** By URL. */
  readonly texts = new Map<string, ReleasedTextInput>();
  readonly problems: Problem[] = [];
  readonly #releases: readonly Release[];
  readonly #judge: ReleaseJudge;
  readonly #settings: Settings;
  readonly #store: TextStore;

  constructor(
    { tags, pages, untracked }: StoredReleases,
    wiki: Wiki,
    storedOf: (file: string) => StoredPage | undefined,
    settings: Settings,
    store: TextStore,
  ) {
    this.#releases = tags.map(({ name, date }) => ({ name, date }));
    this.#judge = new ReleaseJudge(wiki, settings, store);
    this.#settings = settings;
    this.#store = store;
    const publishedIn = (file: string): StoredPage | undefined => {
      const stored = storedOf(file);
      return stored && wiki.summary(stored.name) && stored;
    };
    const runs = new Map<string, ReleaseRun[] | null>(
      untracked.flatMap((file) => publishedIn(file) ?? []).map(({ name }) => [name, null]),
    );
    const deletedPages: TimelinePage[] = [];
    for (const page of pages.toSorted((a, b) => compareText(a.file, b.file))) {
      if (page.isDeleted) {
        deletedPages.push(...this.#deletedPage(page));
        continue;
      }
      const stored = publishedIn(page.file);
      if (stored && !runs.has(stored.name)) runs.set(stored.name, this.#addPage(page, stored));
    }
    this.published = { releases: this.#releases, runs, deletedPages };
  }

  /** Stands for what a page's own files say of releases. */
  cacheKeyOf(name: string): string {
    return digest(JSON.stringify(this.ofPages.get(name) ?? null));
  }

  #addPage(page: TaggedPage, stored: StoredPage): ReleaseRun[] {
    const runs = this.#runsOf(page, stored);
    const firstReleases = [...stored.older, stored.current].flatMap(({ version, commit }) => {
      const place = commit && page.firstReleases.get(commit.id);
      return place === undefined ? [] : [[version, this.#nameAt(place)]];
    });
    this.ofPages.set(stored.name, {
      starts: runs.filter(({ name }) => name).map(({ from, version }) => [this.#nameAt(from), version ?? null]),
      firstReleases: Object.fromEntries(firstReleases),
    });
    return runs;
  }

  #deletedPage(page: TaggedPage): TimelinePage[] {
    const runs = this.#runsOf(page, undefined);
    // It goes by what the last release called it, since its later names were never released.
    const last = runs.findLast(({ text }) => text);
    const input = last?.text && this.texts.get(last.text.url);
    if (!input) return [];
    const message = `It is gone, but is published within releases such as ${this.#nameAt(last.from)}. To withhold it, add it to "exclude".`;
    this.problems.push(note('released-page', input.file, message));
    return [{ name: input.name, title: input.title, url: null, versions: [], runs }];
  }

  #runsOf(page: TaggedPage, stored: StoredPage | undefined): ReleaseRun[] {
    const runs: ReleaseRun[] = [];
    let previous = '{}';
    for (const { from, text } of page.runs) {
      const outcome = text ? this.#publish(text, page, stored, this.#nameAt(from)) : {};
      const state = 'reason' in outcome ? {} : outcome;
      if ('reason' in outcome && (previous !== '{}' || from === page.runs[0]?.from)) {
        const message = `It is left out of the release ${this.#nameAt(from)} because ${outcome.reason}.`;
        this.problems.push(note('withheld-release', page.file, message));
      }
      if (JSON.stringify(state) !== previous) runs.push({ from, ...state });
      previous = JSON.stringify(state);
    }
    return runs;
  }

  #publish(
    text: TaggedText,
    page: TaggedPage,
    stored: StoredPage | undefined,
    release: string,
  ): Omit<ReleaseRun, 'from'> | Refusal {
    const judge = this.#judge;
    const ofPlace = judge.refusalOfPlace(text) ?? (stored ? null : judge.refusalOfFile(page.file));
    if (ofPlace) return ofPlace;
    const name = stored && text.file === page.file ? stored.name : judge.nameOf(text.file);
    const versions = stored ? [...stored.older, stored.current] : [];
    const version = versionWith(text, versions);
    if (version) return { name, version: version.version };
    const base = versions.find(({ commit }) => commit && commit.id === text.base)?.version ?? 0;
    return judge.refusalOfText(text) ?? { name, text: { ...this.#addText(text, name, release), base } };
  }

  #addText({ file, blob, author }: TaggedText, name: string, release: string): Omit<ReleasedText, 'base'> {
    const settings = this.#settings;
    const syntax = this.#judge.syntaxOf(file);
    const text = publishedText(readText(this.#store, { file, blob }, ignore) ?? '', syntax, settings);
    const fingerprint = fingerprintOf(digest(text));
    const shortName = namingOf(settings).shortName(name);
    const url = urls.releasedText(slugOf(shortName), hash('sha256', `${file} ${blob.id}`).slice(0, 12));
    remember(this.texts, url, () => {
      const title = parse(text, { ...settings.markup, syntax }).title ?? shortName;
      return { url, name, title, file, blob, syntax, release };
    });
    const current = { version: 1, author: author || null, date: null, note: null, file, syntax };
    const page = { name, older: [], current, attachments: [], attributes: [] };
    const shown = settings.privacy.maskAddresses ? maskAddresses(page) : page;
    return { url, size: Buffer.byteLength(text), fingerprint, author: shown.current.author };
  }

  #nameAt(place: number): string {
    return (this.#releases[place] as Release).name;
  }
}

export function cacheKeyOfReleases(published: PublishedReleases | null): string {
  return published ? JSON.stringify({ ...published, runs: [...published.runs] }) : '';
}

/** What the timeline keeps of a text's hash. */
export function fingerprintOf(hash: string): string {
  return hash.slice(0, 8);
}

/** The version that a commit made. A text from another branch may be that of a version too, as after a cherry-pick. */
function versionWith(
  { commit, base, blob }: TaggedText,
  versions: readonly StoredVersion[],
): StoredVersion | undefined {
  // The current version loses its commit if that was made in private.
  const candidates = base === commit ? versions.slice(-1) : versions;
  return (
    versions.find((version) => version.commit?.id === commit && version.blob?.id === blob.id) ??
    candidates.findLast((version) => version.blob?.id === blob.id)
  );
}
