import type { Settings } from '../config/settings.ts';
import { append, compareText, remember, sortByName, sortNames } from '../support/collections.ts';
import { note, type Problem } from '../support/problems.ts';
import { WithheldPages } from './access/withheld-pages.ts';
import { type Addressee, PageUrls } from './addresses/page-urls.ts';
import { type Alias, findAliases } from './aliases.ts';
import { addressClashes, nameClashes } from './clashes.ts';
import { NameTable } from './name-table.ts';
import { namingOf } from './naming/namings.ts';
import { HASH_OF_NO_TEXT, type PageSummary } from './summary.ts';
import { unusedSettings } from './unused-settings.ts';
import { assignSlugs, type Slug, urls } from './urls.ts';
import type { AliasRef, PageRef } from './view.ts';

const NO_KEYS = Object.freeze({});

/** Whether two summaries of a page are the same to a `PageIndex`. */
export function hasSameStanding(a: PageSummary, b: PageSummary): boolean {
  const standing = (page: PageSummary): string =>
    JSON.stringify([
      page.file,
      page.refusal,
      page.publishMark,
      page.hash === HASH_OF_NO_TEXT,
      page.redirection,
      page.declarations,
      page.formerNames,
      page.formerFiles,
      page.leftFiles,
      page.linkedFile,
      page.inserting,
      page.inFolders && { ...page.inFolders, references: undefined },
    ]);
  return standing(a) === standing(b) && (a.formerNames.length === 0 || a.current.date === b.current.date);
}

/** The one filter: decides which pages and aliases the audience gets, then finds them by name. It holds no others. */
export class PageIndex {
  /** A to Z. */
  readonly pages = new Map<string, PageRef>();
  readonly aliases = new Map<string, Alias & { readonly ref: AliasRef }>();
  readonly frontPage: PageRef | undefined;
  readonly problems: Problem[] = [];
  readonly withheld: WithheldPages;
  readonly addressees: readonly Addressee[];
  /** Undefined if pages are in `wiki/`. */
  readonly #placed: PageUrls | undefined;
  readonly #aliasesByTarget = new Map<string, AliasRef[]>();
  readonly #tables: NameTable[];
  readonly #found = new Map<string, PageRef | undefined>();

  constructor(summaries: ReadonlyMap<string, PageSummary>, settings: Settings) {
    const all = [...summaries.values()].sort((a, b) => compareText(a.name, b.name));
    this.withheld = new WithheldPages(all, settings);
    const isWithheld = (name: string): boolean => this.withheld.refusalOf(name) !== null;
    // Published pages come first, so that a withheld one never decides what they get.
    const ranked = [...all.filter(({ name }) => !isWithheld(name)), ...all.filter(({ name }) => isWithheld(name))];
    // Where a mark is required, a page may have had its former names while it was private.
    const aliasSources = this.withheld.requiredMark
      ? ranked.map((page) => ({ ...page, formerNames: [], leftFiles: [] }))
      : ranked.map((page) => this.withheld.withoutClosedFiles(page));
    const found = findAliases(aliasSources, isWithheld, settings, (problem) => this.problems.push(problem));

    const published: PageSummary[] = [];
    for (const page of all) {
      const alias = found.get(page.name);
      const refusal =
        this.withheld.refusalOf(page.name) ??
        (alias?.isWithheld ? { reason: 'it is an alias of a withheld page', line: null } : null);
      if (refusal)
        this.problems.push(
          note('withheld', page.file, `It is withheld because ${refusal.reason}.`, refusal.line ?? undefined),
        );
      else if (!alias) published.push(page);
    }
    const names = published.map(({ name }) => name);
    const aliases = [...found.values()]
      .filter((alias) => !alias.isWithheld)
      .sort((a, b) => compareText(a.name, b.name));
    this.addressees = this.#giveSlugs(published, aliases, summaries, settings);
    this.problems.push(...nameClashes(published), ...this.withheld.withheldCommits(published));
    this.problems.push(...this.withheld.inserted.problems(isWithheld));

    const aliasNames = (isFormerName: boolean): string[] =>
      aliases.filter((alias) => alias.isFormerName === isFormerName).map(({ name }) => name);
    this.#tables = [new NameTable([...names, ...aliasNames(false)], settings.links)];
    // JSPWiki forgets a name at a rename, so any page that it would have found comes first.
    if (settings.links.names === 'loose') this.#tables.push(new NameTable(aliasNames(true), settings.links));
    const shown = new Set(this.addressees.map(({ name }) => name));
    const frontName = namingOf(settings).frontPage(
      all.filter(({ name }) => shown.has(name)),
      settings,
    );
    const front = this.find(frontName ?? settings.site.frontPage);
    if (settings.addresses.urls !== 'wiki') {
      this.#placed = new PageUrls(this.addressees, front && (found.get(front)?.target ?? front), settings);
      this.problems.push(...this.#placed.problems);
    }
    this.#addRefs(names, aliases, summaries);
    const atRoot = this.#placed?.atRoot ?? front;
    this.frontPage = atRoot === undefined ? undefined : this.named(atRoot);
    const hasFrontPage = this.frontPage !== undefined || frontName === undefined;
    const files = all.map(({ file }) => file);
    this.problems.push(...unusedSettings(settings, [...summaries.keys(), ...found.keys()], files, hasFrontPage));
  }

  /** The page or alias that a link names. */
  find(link: string): string | undefined {
    for (const table of this.#tables) {
      const name = table.find(link);
      if (name !== undefined) return name;
    }
    return undefined;
  }

  /** The page that a link leads to. */
  resolve(link: string): PageRef | undefined {
    return remember(this.#found, link, () => {
      const name = this.find(link);
      return name === undefined ? undefined : this.named(name);
    });
  }

  /** The page that an alias leads to, whatever the case and the spaces of its name. */
  resolveAlias(link: string): PageRef | undefined {
    const name = this.#tables
      .map((table) => table.twinOf(link))
      .find((name) => name !== undefined && this.aliases.has(name));
    return name === undefined ? undefined : this.named(name);
  }

  named(name: string): PageRef | undefined {
    return this.pages.get(this.aliases.get(name)?.target ?? name);
  }

  slugOf(name: string): Slug | undefined {
    return (this.pages.get(name) ?? this.aliases.get(name)?.ref)?.slug;
  }

  aliasesOf(name: string): readonly AliasRef[] | undefined {
    return this.#aliasesByTarget.get(name);
  }

  /** The pages, then the aliases. */
  refs(): PageRef[] {
    return [...this.pages.values(), ...Array.from(this.aliases.values(), ({ ref }) => ref)];
  }

  urlOf(name: string): string | undefined {
    return (this.pages.get(name) ?? this.aliases.get(name)?.ref)?.url;
  }

  canonicalUrl(url: string): string {
    return this.#placed?.links.get(url) ?? url;
  }

  /** The files of the pages and aliases, unless they are in `wiki/`. */
  placedFiles(): Iterable<string> {
    return this.#placed?.urls.values() ?? [];
  }

  /** Whether one of those is in the way of another file. */
  readonly isTaken = (url: string): boolean => this.#placed?.files.inTheWayOf(url) !== undefined;

  /** Gives pages and aliases the slugs that they have in `wiki/`. */
  #giveSlugs(
    pages: PageSummary[],
    aliases: Alias[],
    stored: ReadonlyMap<string, PageSummary>,
    settings: Settings,
  ): Addressee[] {
    const names = pages.map(({ name }) => name);
    const slugFor = namingOf(settings).slugger();
    // A page's former name gets the address that it had.
    const leftFiles = new Map(pages.flatMap(({ leftFiles = [] }) => leftFiles.map(({ name, file }) => [name, file])));
    const fileOf = (name: string): string => stored.get(name)?.file ?? leftFiles.get(name) ?? '';
    // A name that is its own slug keeps it, so that JSPWiki's short URL stays that page's.
    const preferred = new Map(
      [...names, ...aliases.map(({ name }) => name)].map((name) => [name, slugFor(name, fileOf(name))]),
    );
    const order = [...names.filter((name) => preferred.get(name) === name), ...preferred.keys()];
    const slugs = assignSlugs([...new Set(order)], (name) => preferred.get(name) ?? name);
    if (settings.addresses.urls === 'wiki') this.problems.push(...addressClashes(pages, preferred, slugs));
    const isPage = new Set(names);
    return Array.from(slugs, ([name, slug]) => ({
      name,
      slug,
      file: fileOf(name),
      keys: stored.get(name)?.inFolders?.address ?? NO_KEYS,
      isAlias: !isPage.has(name),
    }));
  }

  #addRefs(names: readonly string[], aliases: Alias[], stored: ReadonlyMap<string, PageSummary>): void {
    const slugs = this.#placed?.slugs ?? new Map(this.addressees.map(({ name, slug }) => [name, slug]));
    const refTo = (name: string): PageRef => {
      const slug = slugs.get(name) as Slug;
      return { name, slug, url: this.#placed?.urls.get(name) ?? urls.page(slug) };
    };
    for (const name of sortNames(names)) this.pages.set(name, refTo(name));
    for (const alias of sortByName(aliases, ({ name }) => name)) {
      const ref: AliasRef = {
        ...refTo(alias.name),
        target: alias.target,
        isStored: stored.has(alias.name),
        isFormerName: alias.isFormerName,
      };
      this.aliases.set(alias.name, { ...alias, ref });
      append(this.#aliasesByTarget, alias.target, ref);
    }
  }
}
