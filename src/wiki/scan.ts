import type { Stats } from 'node:fs';
import type { Settings, Syntax } from '../config/settings.ts';
import { guessSyntax } from '../markup/guess-syntax.ts';
import { isWeblogEntry, normalForm } from '../markup/names.ts';
import { parse } from '../markup/parse.ts';
import type { Document } from '../markup/tree.ts';
import { PageReader } from '../repository/page.ts';
import { readText, type TextStore } from '../repository/texts.ts';
import type { PageLocation, StoredPage, StoredVersion } from '../repository/types.ts';
import { digest } from '../support/hash.ts';
import { ignore, type Problem, type Report, warning } from '../support/problems.ts';
import { maskAddresses } from './access/mask-addresses.ts';
import { judgeName, judgeOtherFile, judgeText, type Refusal } from './access/rules.ts';
import { type PageSummary, summarizeText } from './summary.ts';
import type { Revision } from './view.ts';

export interface ScannedPage {
  readonly summary: PageSummary;
  /** Null if the page cannot be read. */
  readonly stored: StoredPage | null;
  /** The current text and its tree, so that rendering need not read and parse them again. */
  readonly text: string;
  readonly document: Document;
  readonly looksLike: Syntax | null;
  readonly problems: readonly Problem[];
  /** Every file that was looked at, by the folder that it is in, and how it was found. */
  readonly seen: Readonly<Record<'wiki' | 'attachments', ReadonlyMap<string, Stats | undefined>>>;
  /** Its file is a symbolic link. */
  readonly isLink: boolean;
}

const UNREADABLE: Refusal = { reason: 'it cannot be read', line: null };

export function revisionOf({ version, author, date, note }: Revision): Revision {
  return { version, author, date, note };
}

/** Reads one page, decides whether the audience may view it, and sums it up. It looks at no other page. */
export function scanPage(location: PageLocation, settings: Settings, store: TextStore): ScannedPage {
  return new PageScan(location, settings, store).run();
}

class PageScan {
  readonly reader: PageReader;
  readonly location: PageLocation;
  readonly #settings: Settings;
  readonly #store: TextStore;
  readonly #problems: Problem[] = [];
  readonly #report: Report = (problem) => this.#problems.push(problem);

  constructor(location: PageLocation, settings: Settings, store: TextStore) {
    this.reader = new PageReader(location, settings, store, this.#report);
    this.location = location;
    this.#settings = settings;
    this.#store = store;
  }

  run(): ScannedPage {
    const { name, file } = this.location;
    const { markup, privacy } = this.#settings;
    const read = this.reader.read();
    const text = read?.text ?? '';
    const stored = read ? this.#forAudience(read.page) : null;
    const syntax = stored?.current.syntax ?? markup.syntax;
    const document = parse(text, { ...markup, syntax });

    const { refusal: byRules, doubtful } = judgeText(text, document, privacy.audience);
    if (doubtful) {
      const remedy = 'Write it as [{ALLOW view Name}], or inside {{{ }}} if it is an example.';
      const message = `"${doubtful.text.trim()}" is not a plain ALLOW rule, so only administrators get this page. ${remedy}`;
      this.#report(warning('bad-access-rule', file, message, doubtful.line));
    }
    const refusal = stored ? (this.#refusalByName() ?? byRules ?? this.#refusalOfShadowed()) : UNREADABLE;
    const summary: PageSummary = {
      name,
      file,
      syntax,
      hash: digest(text),
      refusal,
      current: stored ? revisionOf(stored.current) : { version: 1, author: null, date: null, note: null },
      first: stored && isWeblogEntry(name) ? revisionOf(this.#firstVisible(stored)) : undefined,
      formerNames: stored ? this.#formerNames(stored, refusal !== null) : [],
      attachments: (stored?.attachments ?? []).flatMap(({ name, versions }) =>
        versions.slice(-1).map((latest) => ({ name, size: latest.size, ...revisionOf(latest) })),
      ),
      ...summarizeText(name, text, document, markup.encoding),
    };
    const looksLike = syntax === markup.syntax ? guessSyntax(text, syntax) : null;
    const { pages, attachments } = this.reader;
    const seen = { wiki: pages.seen, attachments: attachments.seen };
    return {
      summary,
      stored,
      text,
      document,
      looksLike,
      problems: this.#problems,
      seen,
      isLink: pages.links.has(file),
    };
  }

  #forAudience(page: StoredPage): StoredPage {
    const { privacy } = this.#settings;
    const permitted = privacy.audience.mayDownload ? page : { ...page, attachments: [] };
    return privacy.maskAddresses ? maskAddresses(permitted) : permitted;
  }

  #refusalByName(): Refusal | null {
    const target = this.reader.pages.links.get(this.location.file);
    const ofTarget = target === undefined ? null : judgeOtherFile(target, this.#settings);
    return ofTarget ?? judgeName(this.location.name, this.#settings.privacy);
  }

  #firstVisible({ older, current }: StoredPage): StoredVersion {
    return older.find((version) => !this.#refusalOf(version)) ?? current;
  }

  #refusalOf(from: Pick<StoredVersion, 'file' | 'blob' | 'syntax'>): Refusal | null {
    const text = readText(this.#store, from, ignore);
    if (text === undefined) return UNREADABLE;
    const document = parse(text, { ...this.#settings.markup, syntax: from.syntax });
    return judgeText(text, document, this.#settings.privacy.audience).refusal;
  }

  /** Two files of one name share a history and attachments, so the rules of both count. */
  #refusalOfShadowed(): Refusal | null {
    for (const file of this.location.shadowed ?? []) {
      const isFile = this.reader.pages.statFile(file) !== undefined;
      const refusal = isFile ? this.#refusalOf({ file, syntax: this.#settings.markup.syntax }) : null;
      if (refusal) return { reason: `in ${file}, ${refusal.reason}`, line: null };
    }
    return null;
  }

  /** A rename's note is also saved on every page whose links were rewritten, so follow only this page's own chain. */
  #formerNames({ name, older, current }: StoredPage, isWithheld: boolean): string[] {
    const names: string[] = [];
    let later = name;
    for (const version of [...older, current].reverse()) {
      const [from, to, ...more] = version.note?.split('==>').map((part) => part.trim()) ?? [];
      if (!from || !to || more.length > 0 || normalForm(to) !== normalForm(later)) continue;
      later = from;
      if (isWithheld || version === current || !this.#refusalOf(version)) names.push(from);
    }
    return names;
  }
}
