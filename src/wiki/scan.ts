import type { Stats } from 'node:fs';
import type { Syntax } from '../config/markup-settings.ts';
import type { Settings } from '../config/settings.ts';
import { guessSyntax } from '../markup/guess-syntax.ts';
import { isWeblogEntry, nameBeforeRename } from '../markup/names.ts';
import { parse } from '../markup/parse.ts';
import { quoteRule } from '../markup/rule-text.ts';
import type { Document } from '../markup/tree.ts';
import { syntaxByEnding } from '../repository/layouts/layout.ts';
import { layoutOf } from '../repository/layouts/layouts.ts';
import { PageReader } from '../repository/page.ts';
import { readText, type TextStore } from '../repository/texts.ts';
import type { CommittedText, PageLocation, StoredPage, StoredVersion } from '../repository/types.ts';
import { digest } from '../support/hash.ts';
import { ignore, type Problem, type Report, warning } from '../support/problems.ts';
import { permittedAttachments } from './access/attachments.ts';
import { CommitJudge } from './access/commits.ts';
import { judgeByDefaults } from './access/exclusions.ts';
import { closesFolder } from './access/folder-pages.ts';
import { summarizeInsertions } from './access/insertions.ts';
import { readMarks } from './access/marks/marks.ts';
import { maskAddresses } from './access/mask-addresses.ts';
import { countComments, publishedText } from './access/published-text.ts';
import { judgePulled } from './access/pulled.ts';
import {
  because,
  judgeFile,
  judgeIgnored,
  judgeName,
  judgeOtherFile,
  judgeText,
  mayBeRefused,
  type Refusal,
} from './access/rules.ts';
import type { Includes } from './includes/includes.ts';
import { readIncludes } from './includes/read.ts';
import { namingOf } from './naming/namings.ts';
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

/** Gives the tree of a text as it was written. */
type TextParser = (text: string, syntax: Syntax) => Document;

const UNREADABLE = because('it cannot be read');
const EMPTY = because(
  'its file is empty, as while it is being saved, and the text may have had rules. To publish its history and attachments, put a line break in it',
);

export function revisionOf({ version, author, date, note }: Revision): Revision {
  return { version, author, date, note };
}

/** Reads one page, decides whether the audience may view it, and sums it up. It looks at no other page. */
export function scanPage(
  location: PageLocation,
  settings: Settings,
  store: TextStore,
  parseText: TextParser,
): ScannedPage {
  return new PageScan(location, settings, store).run(parseText);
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

  run(parseText: TextParser): ScannedPage {
    const { name, file } = this.location;
    const { markup, privacy } = this.#settings;
    const read = this.reader.read();
    const text = read?.text ?? '';
    const commits = new CommitJudge(this.location.commits ?? [], this.#settings, (text) =>
      this.#refusalOfCommitted(text),
    );
    const stored = read ? this.#forAudience(commits.withoutClosedCommits(read.page, this.#report)) : null;
    const syntax = stored?.current.syntax ?? markup.syntax;
    const asWritten = parseText(text, syntax);

    const { refusal: byRules, doubtful, rules } = judgeText(text, asWritten, privacy.audience, syntax);
    if (doubtful) {
      const remedy = 'Write it as [{ALLOW view Name}], or inside {{{ }}} if it is an example.';
      const message = `${quoteRule(doubtful)} is not a plain ALLOW rule, so only administrators get this page. ${remedy}`;
      this.#report(warning('bad-access-rule', file, message, doubtful.line));
    }
    // What closes the whole folder comes before a reason that is about this page alone.
    const ofFolder = byRules && closesFolder(file, byRules) ? byRules : null;
    const refusal = stored
      ? (ofFolder ??
        this.#refusalByName() ??
        byRules ??
        judgeIgnored(this.location, file) ??
        judgePulled(ofFolder ?? this.location, null, privacy.audience) ??
        this.#refusalOfEmpty(text, stored) ??
        this.#refusalOfShadowed() ??
        judgeByDefaults(file, text, this.#settings))
      : UNREADABLE;
    const leftFiles = stored && this.location.commits ? commits.leftFiles(stored) : [];
    const versions = stored ? [...stored.older, stored.current] : [];
    const formerFiles = [
      ...new Set([...versions.flatMap(({ formerFile }) => formerFile ?? []), ...leftFiles.map(({ file }) => file)]),
    ];
    // What it includes has no say in who may view it.
    const includes = refusal ? undefined : this.#readIncludes(text, syntax);
    const published = publishedText(text, syntax, this.#settings);
    const document =
      published === text && !includes ? asWritten : parse(published, { ...markup, syntax }, 1, includes?.parts);
    const ofText = summarizeText(name, published, document, markup.encoding);
    const summary: PageSummary = {
      name,
      file,
      syntax,
      hash: digest(text),
      includes,
      refusal,
      publishMark: readMarks(text).publish,
      comments: countComments({ file, syntax }, text, this.#settings, this.#report) || undefined,
      current: stored ? revisionOf(stored.current) : { version: 1, author: null, date: null, note: null },
      first: stored && isWeblogEntry(name) ? revisionOf(this.#firstVisible(stored)) : undefined,
      formerNames: stored ? this.#formerNames(stored, refusal !== null) : [],
      attachments: (stored?.attachments ?? []).flatMap(({ name, versions }) =>
        versions.slice(-1).map((latest) => ({ name, ...latest })),
      ),
      attributes: stored?.attributes.length ? stored.attributes : undefined,
      inserting: summarizeInsertions({ name, text, document }, rules, { ...markup, syntax }),
      linkedFile: this.reader.pages.links.get(file),
      formerFiles: formerFiles.length > 0 ? formerFiles : undefined,
      leftFiles: leftFiles.length > 0 ? leftFiles : undefined,
      committedAs: stored?.current.formerFile,
      ...namingOf(this.#settings).summarize(ofText, document),
    };
    const followsSetting = syntax === markup.syntax && syntaxByEnding(layoutOf(this.#settings), file) === null;
    const looksLike = followsSetting ? guessSyntax(text, syntax) : null;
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

  #readIncludes(text: string, syntax: Syntax): Includes | undefined {
    return readIncludes(this.location.file, text, syntax, {
      settings: this.#settings,
      store: this.#store,
      folder: this.reader.pages,
      refused: new Map(this.location.refusedIncludes),
      judge: (file, syntax) => this.#refusalOf({ file, syntax }),
    });
  }

  #forAudience(page: StoredPage): StoredPage {
    const { privacy } = this.#settings;
    const permitted =
      page.attachments.length > 0
        ? { ...page, attachments: permittedAttachments(page, this.location, this.#settings, this.#report) }
        : page;
    return privacy.maskAddresses ? maskAddresses(permitted) : permitted;
  }

  #refusalOfCommitted({ file, blob }: CommittedText): Refusal | null {
    const syntax = syntaxByEnding(layoutOf(this.#settings), file) ?? this.#settings.markup.syntax;
    return this.#refusalOf({ file, blob, syntax });
  }

  #refusalByName(): Refusal | null {
    const { name, file } = this.location;
    const target = this.reader.pages.links.get(file);
    const ofTarget = target === undefined ? null : judgeOtherFile(target, this.#settings);
    return ofTarget ?? judgeName(name, this.#settings.privacy) ?? judgeFile(file, this.#settings);
  }

  /**
   * Editors and JSPWiki itself empty a file before they write it, and its rules are gone for that moment.
   * A page that JSPWiki saved blank still has a line end.
   */
  #refusalOfEmpty(text: string, { older, current, attachments }: StoredPage): Refusal | null {
    // It was committed empty.
    if (current.blob) return null;
    const hasMore = older.length > 0 || attachments.length > 0;
    return text === '' && hasMore && !this.#settings.privacy.audience.isAdministrator ? EMPTY : null;
  }

  #firstVisible({ older, current }: StoredPage): StoredVersion {
    return older.find((version) => !this.#refusalOf(version)) ?? current;
  }

  #refusalOf(from: Pick<StoredVersion, 'file' | 'blob' | 'syntax'>): Refusal | null {
    const text = readText(this.#store, from, ignore);
    if (text === undefined) return UNREADABLE;
    const byDefaults = judgeByDefaults(from.file, text, this.#settings);
    if (!mayBeRefused(text)) return byDefaults;
    const document = parse(text, { ...this.#settings.markup, syntax: from.syntax });
    return judgeText(text, document, this.#settings.privacy.audience, from.syntax).refusal ?? byDefaults;
  }

  /** Two files of one name share a history and attachments, so the rules of both count. */
  #refusalOfShadowed(): Refusal | null {
    for (const file of this.location.shadowed ?? []) {
      const size = this.reader.pages.statFile(file)?.size;
      if (size === undefined) continue;
      const refusal = size === 0 ? EMPTY : this.#refusalOf({ file, syntax: this.#settings.markup.syntax });
      if (refusal) return because(`in ${file}, ${refusal.reason}`);
    }
    return null;
  }

  /** The names that the notes of the page's renames give, the latest first. */
  #formerNames({ name, older, current }: StoredPage, isWithheld: boolean): string[] {
    const names: string[] = [];
    let later = name;
    for (const version of [...older, current].reverse()) {
      const from = nameBeforeRename(version.note, later);
      if (from === undefined) continue;
      later = from;
      if (isWithheld || version === current || !this.#refusalOf(version)) names.push(from);
    }
    return names;
  }
}
