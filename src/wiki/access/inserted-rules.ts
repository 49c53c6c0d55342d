import type { LinkSettings } from '../../config/settings.ts';
import { WEBLOG_ENTRY_MARK } from '../../markup/names.ts';
import { append, once } from '../../support/collections.ts';
import { matchesGlob } from '../../support/glob.ts';
import { note, type Problem, warning } from '../../support/problems.ts';
import { NameTable } from '../name-table.ts';
import { HASH_OF_NO_TEXT, type PageSummary } from '../summary.ts';
import { forInserting, type Insertion } from './insertions.ts';
import type { Refusal } from './rules.ts';

/**
 * JSPWiki adds the rules of an inserted text to the page that inserts it, through any number of insertions, and owners
 * use that to keep rules in one place. Rules add up, so a page that has its own is judged by those alone.
 */
export class InsertedRules {
  /** The pages without rules of their own that are closed in this way. */
  readonly refusals = new Map<string, Refusal>();
  readonly #pages: readonly PageSummary[];
  /** The pages that close whatever inserts them. */
  readonly #closing = new Map<string, PageSummary>();
  readonly #find: (written: string) => string | undefined;

  constructor(pages: readonly PageSummary[], links: LinkSettings) {
    const names = once(() => new Set(pages.map(({ name }) => name)));
    // Open pages come first, because a loose name leads to one of them if it can.
    const openFirst = (): PageSummary[] => pages.toSorted((a, b) => Number(!b.refusal) - Number(!a.refusal));
    const table = once(
      () =>
        new NameTable(
          openFirst().map(({ name }) => name),
          links,
        ),
    );
    this.#pages = pages;
    this.#find = (written) => (names().has(written) ? written : table().find(written));
    for (const page of pages) {
      // The rules of a file that is being saved, or cannot be read, are not known.
      const hasLostRules = page.refusal !== null && page.hash === HASH_OF_NO_TEXT;
      if (page.inserting?.rules === 'exclude' || hasLostRules) this.#closing.set(page.name, page);
    }
    if (this.#closing.size > 0) this.#closeInserters();
  }

  /** Whether a text without rules of its own is closed if it inserts this page, or this section of it. */
  closesInserter(written: string, section: number): boolean {
    return this.#targetsOf(written, this.#closing.values()).some((name) => this.#closes(name, section));
  }

  /** A warning for each page that is closed in this way, and a note for each that stays open but lacks an inserted text. */
  problems(isWithheld: (page: string) => boolean): Problem[] {
    return this.#pages.flatMap(({ name, file, refusal, inserting }): Problem | Problem[] => {
      if (!inserting || refusal) return [];
      const closed = this.refusals.get(name);
      if (closed) {
        const message = `It is withheld because ${closed.reason}. If it is public, give it the rule [{ALLOW view All}].`;
        return warning('inserted-rule', file, message, closed.line ?? undefined);
      }
      if (isWithheld(name)) return [];
      return inserting.insertions.flatMap(({ plugin, page, line }) => {
        const message =
          plugin === 'weblog' ? inserting.rules === 'none' && this.#ofWeblog(page) : this.#ofGap(page, isWithheld);
        return message ? note('withheld-insert', file, message, line) : [];
      });
    });
  }

  #ofWeblog(weblog: string): string | undefined {
    const prefix = (this.#find(weblog) ?? weblog) + WEBLOG_ENTRY_MARK;
    const entry = [...this.#closing.keys()].find((name) => name.startsWith(prefix));
    if (entry === undefined) return undefined;
    return `This weblog is published without its closed entries, such as "${entry}". JSPWiki may add an entry's rules to this page, and refuse all of it. If it is private, give it a rule.`;
  }

  #ofGap(written: string, isWithheld: (page: string) => boolean): string | undefined {
    const inserted = this.#find(written);
    return inserted !== undefined && isWithheld(inserted)
      ? `The page "${inserted}" is withheld, so it is not inserted here.`
      : undefined;
  }

  #closeInserters(): void {
    const inserters = new Map<string, (readonly [PageSummary, Insertion])[]>();
    for (const page of this.#pages) {
      if (page.inserting?.rules !== 'none') continue;
      for (const insertion of page.inserting.insertions.filter(({ plugin }) => plugin === 'insertpage')) {
        for (const name of this.#targetsOf(insertion.page, this.#pages)) append(inserters, name, [page, insertion]);
      }
    }
    // The loop also visits the pages that it adds.
    for (const inserted of this.#closing.keys()) {
      for (const [page, { section, line }] of inserters.get(inserted) ?? []) {
        if (this.#closing.has(page.name) || !this.#closes(inserted, section)) continue;
        this.#closing.set(page.name, page);
        this.refusals.set(page.name, forInserting(inserted, line));
      }
    }
  }

  #closes(name: string, section: number): boolean {
    const page = this.#closing.get(name);
    return page !== undefined && (section === 0 || (page.inserting?.sectionsWithRules.includes(section) ?? true));
  }

  /** The page that a call names. If the name has a variable in it, those of `candidates` that it may name. */
  #targetsOf(written: string, candidates: Iterable<PageSummary>): string[] {
    if (written.includes('*'))
      return Array.from(candidates, ({ name }) => name).filter((name) => matchesGlob(written, name));
    const name = this.#find(written);
    return name === undefined ? [] : [name];
  }
}

/** A render takes a withheld page for a missing one. Where the cause is known, its own report is left out. */
export function withoutFalseMissingInserts(problems: readonly Problem[]): Problem[] {
  const placeOf = ({ file, line }: Problem): string => `${line} ${file}`;
  const explained = new Set(problems.filter(({ code }) => code === 'withheld-insert').map(placeOf));
  return problems.filter((problem) => problem.code !== 'missing-insert' || !explained.has(placeOf(problem)));
}
