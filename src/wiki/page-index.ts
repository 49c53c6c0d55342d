import type { Settings } from '../config/settings.ts';
import { append, compareText, remember, sortByName, sortNames } from '../support/collections.ts';
import { note, type Problem } from '../support/problems.ts';
import { WithheldPages } from './access/withheld-pages.ts';
import { type Alias, findAliases } from './aliases.ts';
import { addressClashes, nameClashes } from './clashes.ts';
import { NameTable } from './name-table.ts';
import { namingOf } from './naming/namings.ts';
import { HASH_OF_NO_TEXT, type PageSummary } from './summary.ts';
import { unusedSettings } from './unused-settings.ts';
import { assignSlugs, type Slug, urls } from './urls.ts';
import type { AliasRef, PageRef } from './view.ts';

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
    this.#giveAddresses(published, aliases, summaries, settings);
    this.problems.push(...nameClashes(published), ...this.withheld.withheldCommits(published));
    this.problems.push(...this.withheld.inserted.problems(isWithheld));

    const aliasNames = (isFormerName: boolean): string[] =>
      aliases.filter((alias) => alias.isFormerName === isFormerName).map(({ name }) => name);
    this.#tables = [new NameTable([...names, ...aliasNames(false)], settings.links)];
    // JSPWiki forgets a name at a rename, so any page that it would have found comes first.
    if (settings.links.names === 'loose') this.#tables.push(new NameTable(aliasNames(true), settings.links));
    const named = all.filter(({ name }) => this.named(name));
    const frontName = namingOf(settings).frontPage(named, settings);
    this.frontPage = this.resolve(frontName ?? settings.site.frontPage);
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

  #giveAddresses(
    pages: PageSummary[],
    aliases: Alias[],
    stored: ReadonlyMap<string, PageSummary>,
    settings: Settings,
  ): void {
    const names = pages.map(({ name }) => name);
    const slugFor = namingOf(settings).slugger();
    // A page's former name gets the address that it had.
    const leftFiles = new Map(pages.flatMap(({ leftFiles = [] }) => leftFiles.map(({ name, file }) => [name, file])));
    const preferredSlug = (name: string): string => slugFor(name, stored.get(name)?.file ?? leftFiles.get(name) ?? '');
    // A name that is its own slug keeps it, so that JSPWiki's short URL stays that page's.
    const preferred = new Map(
      [...names, ...aliases.map(({ name }) => name)].map((name) => [name, preferredSlug(name)]),
    );
    const order = [...names.filter((name) => preferred.get(name) === name), ...preferred.keys()];
    const slugs = assignSlugs([...new Set(order)], (name) => preferred.get(name) ?? name);
    this.problems.push(...addressClashes(pages, preferred, slugs));
    const refTo = (name: string): PageRef => {
      const slug = slugs.get(name) as Slug;
      return { name, slug, url: urls.page(slug) };
    };
    for (const name of sortNames(names)) this.pages.set(name, refTo(name));
    for (const alias of sortByName(aliases, ({ name }) => name)) {
      const ref: AliasRef = { ...refTo(alias.name), target: alias.target, isStored: stored.has(alias.name) };
      this.aliases.set(alias.name, { ...alias, ref });
      append(this.#aliasesByTarget, alias.target, ref);
    }
  }
}
