import type { LinkOrder, Settings } from '../config/settings.ts';
import { cleanLink, normalForm, sectionPrefix, wikifyLink } from '../markup/names.ts';
import type { QueryAnswer } from '../query/answer.ts';
import { Database } from '../query/database.ts';
import { decodeFileName } from '../repository/layouts/jspwiki-files.ts';
import { readText, type TextStore } from '../repository/texts.ts';
import type { PlainFile } from '../repository/types.ts';
import { once, remember, sortByName, sortNames } from '../support/collections.ts';
import { matchesGlob } from '../support/glob.ts';
import { digest } from '../support/hash.ts';
import { ignore, type Problem, SourceChanged } from '../support/problems.ts';
import { RecentValues } from '../support/recent-values.ts';
import { publishedText } from './access/published-text.ts';
import { Redirects } from './addresses/redirects.ts';
import { attachmentSlugs } from './attachment-names.ts';
import type { Destination } from './destinations.ts';
import { FolderIndex } from './folders/folder-index.ts';
import type { Includes } from './includes/includes.ts';
import { LinkGraph } from './link-graph.ts';
import { namingOf } from './naming/namings.ts';
import { Navigation } from './navigation/navigation.ts';
import { siteTree } from './navigation/site-tree.ts';
import { hasSameStanding, PageIndex } from './page-index.ts';
import type { PageSummary } from './summary.ts';
import { groupByTag, type TagGroup } from './tags.ts';
import { type Slug, urls } from './urls.ts';
import type * as View from './view.ts';

/**
 * What an update changed: the names of the edited pages and of those that gained or lost a link to them, or `everything`
 * if pages, aliases or attachments came or went, so that any link may now lead elsewhere.
 */
export type Invalidation = ReadonlySet<string> | 'everything';

const NONE: readonly never[] = Object.freeze([]);
const MOST_CHARACTERS_KEPT = 2_000_000;

/** All that a Wiki is made from, withheld pages included. It is plain JSON, which another thread can be sent. */
export interface WikiContents {
  readonly summaries: readonly PageSummary[];
  readonly files: readonly PlainFile[];
}

/** Indexes one state of a wiki for `search`. The build supplies this, since a page must be rendered to know its words. */
type OpenSearch = (wiki: Wiki) => View.WikiQuestions['search'];

/** The published pages as a whole, known from their summaries. Nothing is worked out before it is asked for. */
export class Wiki implements View.WikiQuestions {
  readonly index: PageIndex;
  readonly #summaries: Map<string, PageSummary>;
  /** All plain files, the withheld ones too. */
  readonly listedFiles: readonly PlainFile[];
  readonly #folders: FolderIndex;
  readonly #settings: Settings;
  readonly #store: TextStore;
  readonly #openSearch: OpenSearch;
  readonly #database = new Database(this);
  readonly #navigation = once(() => new Navigation(siteTree(this, this.#settings), this.index.isTaken));
  readonly #redirects = once(
    () =>
      new Redirects(
        this.index,
        (name) => this.#summaries.get(name)?.inFolders?.redirects ?? NONE,
        this,
        this.#settings,
      ),
  );
  readonly #claimedFiles = once(() => [
    ...this.index.placedFiles(),
    ...this.redirects().flatMap(({ file }) => file ?? []),
  ]);
  /** By hash and syntax. Many pages in a row may embed parts of the same one. */
  readonly #recentTexts = new RecentValues<string>(MOST_CHARACTERS_KEPT, (text) => text.length);
  #graph: LinkGraph | undefined;
  /** Answers that any edit may change. */
  readonly #derived = new Map<string, unknown>();

  constructor({ summaries, files }: WikiContents, settings: Settings, store: TextStore, openSearch: OpenSearch) {
    this.#summaries = new Map(Array.from(summaries, (summary) => [summary.name, summary]));
    this.#settings = settings;
    this.#store = store;
    this.#openSearch = openSearch;
    this.listedFiles = files;
    this.index = new PageIndex(this.#summaries, settings);
    for (const page of summaries) this.#summaries.set(page.name, this.index.withheld.withoutClosedCommit(page));
    const lookups = {
      resolve: (name: string) => this.resolve(name),
      file: (path: string) => this.#attachment(path),
      attachments: (page: string) => this.attachments(page),
    };
    this.#folders = new FolderIndex(this.#summaries, files, this.index, lookups, settings);
  }

  get timeZone(): string {
    return this.#settings.site.timeZone;
  }

  /** Updates this Wiki with edited pages. If it returns `everything` it has changed nothing, and a new Wiki is needed. */
  applyEdits(edited: readonly PageSummary[]): Invalidation {
    const fileNames = (page: PageSummary): string => JSON.stringify(page.attachments.map(({ name }) => name));
    const isSimple = (page: PageSummary): boolean => {
      const before = this.#summaries.get(page.name);
      if (!before || !hasSameStanding(before, page) || fileNames(before) !== fileNames(page)) return false;
      if (before.tags.join() !== page.tags.join() && this.#redirects().dependsOnTags) return false;
      return this.#folders.isUnaffected(before, page);
    };
    if (!edited.every(isSimple)) return 'everything';
    // The links as they were tell which pages lose one.
    const graph = this.#links();
    this.#derived.clear();
    for (const page of edited) {
      for (const state of [this.#summaries.get(page.name) as PageSummary, page]) this.#database.forget(state);
      this.#summaries.set(page.name, this.index.withheld.withoutClosedCommit(page));
    }
    return new Set(edited.flatMap(({ name }) => [name, ...(this.index.pages.has(name) ? graph.relink(name) : [])]));
  }

  /** Works out the link graph now, so that the first `applyEdits` need not. */
  prepare(): void {
    this.#links();
  }

  /** The summary of a published page, or of a stored alias. */
  summary(name: string): PageSummary | undefined {
    return this.index.slugOf(name) === undefined ? undefined : this.#summaries.get(name);
  }

  contents(): WikiContents {
    return { summaries: [...this.#summaries.values()], files: this.listedFiles };
  }

  /** The page's headings, spelled as a link can name them. */
  sectionNames(name: string): string[] {
    const { encoding } = this.#settings.markup;
    const keys = this.summary(name)?.sections ?? NONE;
    return keys.map((key) => decodeFileName(key.replace(/_([89A-F][\dA-F])/g, '%$1'), encoding).text);
  }

  /** What is wrong with the pages taken together. */
  problems(): readonly Problem[] {
    return [
      ...this.index.problems,
      ...this.#redirects().problems,
      ...this.#folders.problems(),
      ...(this.#settings.site.nav ? this.#navigation().problems : []),
      ...this.#database.problems(),
    ];
  }

  resolve(name: string): View.PageRef | undefined {
    return namingOf(this.#settings).resolve(name, this.#folders.lookups, (link) => this.index.resolve(link));
  }

  named(name: string): View.PageRef | undefined {
    return this.index.named(name);
  }

  file(path: string): View.FileRef | undefined {
    return this.#attachment(path) ?? this.#folders.publishedFile(path);
  }

  /** Like `file`, but never a plain file. */
  #attachment(path: string): View.FileRef | undefined {
    const slash = path.lastIndexOf('/');
    const [parent, name] = [path.slice(0, Math.max(slash, 0)), path.slice(slash + 1).normalize('NFC')];
    const owners = [parent, cleanLink(parent), wikifyLink(parent)];
    if (this.#settings.links.names === 'loose')
      owners.push(this.index.find(parent) ?? '', this.resolve(parent)?.name ?? '');
    const found = owners.flatMap((owner) => this.attachments(owner)).find((file) => file.name === name);
    return found && { page: found.page, name, url: found.url };
  }

  page(name: string): View.PageInfo | undefined {
    const [ref, summary] = [this.index.pages.get(name), this.#summaries.get(name)];
    if (!ref || !summary) return undefined;
    const { date: created = null, author: createdBy = null } = summary.first ?? {};
    return { name, slug: ref.slug, url: ref.url, ...summary.current, created, createdBy };
  }

  source(name: string): View.PageSource | undefined {
    const summary = this.summary(name);
    if (!summary) return undefined;
    const { hash, syntax, file } = summary;
    return {
      text: this.#recentTexts.use(`${hash} ${syntax}`, (kept) => kept ?? this.#readText(summary)),
      syntax,
      file,
    };
  }

  #readText(summary: PageSummary): string {
    const text = readText(this.#store, summary, ignore);
    if (text === undefined || digest(text) !== summary.hash) throw new SourceChanged(summary.file);
    return publishedText(text, summary.syntax, this.#settings);
  }

  includes(name: string): Includes | undefined {
    return this.summary(name)?.includes;
  }

  anchors(name: string): readonly string[] {
    const prefix = sectionPrefix(name, this.#settings.markup.encoding);
    const { sections = NONE, slugs = NONE } = this.summary(name) ?? {};
    return [...sections.map((key) => prefix + key), ...slugs];
  }

  links(name: string): View.PageLinks {
    return this.#links().links(name);
  }

  backlinks(name: string): readonly string[] {
    return this.#links().backlinks(name);
  }

  neighbours(name: string): View.Neighbours {
    return this.#links().neighbours(name);
  }

  aliases(name: string): readonly View.AliasRef[] {
    return this.index.aliasesOf(name) ?? NONE;
  }

  attachments(page: string): readonly View.Attachment[] {
    const files = this.#summaries.get(page)?.attachments ?? NONE;
    const slug = files.length > 0 && this.index.slugOf(page);
    if (!slug) return NONE;
    return this.#derive(`attachments of ${page}`, () => {
      const slugs = attachmentSlugs(
        files.map(({ name }) => name),
        this.#settings.privacy.trustAttachments,
      );
      const published = files.map(({ file, signature, ...attachment }) => ({
        page,
        ...attachment,
        url: urls.attachment(slug, slugs.get(attachment.name) as Slug),
      }));
      return sortByName(published, ({ name }) => name);
    });
  }

  frontPage(): View.PageRef | undefined {
    return this.index.frontPage;
  }

  pageCount(): number {
    return this.index.pages.size;
  }

  pageNames(pattern = ''): readonly string[] {
    const names = this.#derive('names', () => [...this.index.pages.keys()]);
    return pattern === ''
      ? names
      : this.#derive(`names like ${pattern}`, () => names.filter((name) => matchesGlob(pattern, name)));
  }

  allAliases(): readonly View.AliasRef[] {
    return Array.from(this.index.aliases.values(), ({ ref }) => ref);
  }

  allAttachments(): readonly View.Attachment[] {
    return this.#derive('attachments', () => this.pageNames().flatMap((name) => this.attachments(name)));
  }

  changes(): readonly View.PageInfo[] {
    return this.#derive('changes', () => newestFirst(this.pageNames().map((name) => this.page(name) as View.PageInfo)));
  }

  wanted(): readonly View.WantedPage[] {
    return this.#derive('wanted', () => this.#links().wanted());
  }

  orphans(): readonly string[] {
    return this.#derive('orphans', () => this.pageNames().filter((name) => !this.#links().isLinkedTo(name)));
  }

  mostLinked(): ReturnType<View.WikiQuestions['mostLinked']> {
    return this.#derive('most linked', () => this.#links().mostLinked(50));
  }

  navigationSection(listingUrl: string): View.NavigationSection {
    return this.#navigation().section(listingUrl);
  }

  navigationWindow(url: string): View.NavigationWindow | undefined {
    return this.#navigation().window(url);
  }

  navigationPlace(url: string): View.NavigationPlace | undefined {
    return this.#navigation().place(url);
  }

  unusedAttachments(): readonly View.FileRef[] {
    const used = new Set(this.pageNames().flatMap((name) => this.links(name).attachments));
    const unused = this.allAttachments().filter(({ page, name }) => !used.has(`${page}/${name}`));
    return unused.map(({ page, name, url }) => ({ page, name, url }));
  }

  tag(name: string): View.Tag | undefined {
    return this.#tags().get(normalForm(name))?.tag;
  }

  hasTags(): boolean {
    return this.#tags().size > 0;
  }

  tags(): readonly View.Tag[] {
    return Array.from(this.#tags().values(), ({ tag }) => tag);
  }

  tagged(tag: string): readonly string[] {
    return this.#tags().get(normalForm(tag))?.pages ?? NONE;
  }

  search(query: string): readonly View.SearchHit[] {
    const search = this.#derive('search', () => this.#openSearch(this));
    return this.#derive(`search for ${query}`, () => search(query));
  }

  query(selection: string): QueryAnswer {
    return this.#database.query(selection);
  }

  now(): number | null {
    const newest = (): number | null =>
      newestFirst([...this.changes().slice(0, 1), ...this.allAttachments()])[0]?.date ?? null;
    return this.#settings.fixedNow ?? this.#derive('now', newest);
  }

  placement(name: string): View.Placement {
    return this.#folders.placement(name);
  }

  locate(folder: string, path: string): View.Located | undefined {
    return this.#folders.locate(folder, path);
  }

  locateMoved(folder: string, path: string): View.Located | undefined {
    return this.#folders.locateMoved(folder, path);
  }

  closesInserter(inserted: string, section: string): boolean {
    return this.index.withheld.inserted.closesInserter(inserted, Number(section));
  }

  urlOf(name: string): string | undefined {
    return this.index.urlOf(name);
  }

  canonicalUrl(url: string): string {
    return this.index.canonicalUrl(url);
  }

  redirects(): readonly View.Redirect[] {
    return this.#redirects().all;
  }

  claimedFiles(): readonly string[] {
    return this.#claimedFiles();
  }

  linkOrder(): LinkOrder {
    return this.#folders.linkOrder();
  }

  plainFiles(): readonly View.PublishedFile[] {
    return this.#folders.publishedFiles();
  }

  #derive<Answer>(key: string, make: () => Answer): Answer {
    return remember(this.#derived, key, make) as Answer;
  }

  #findDestinations(name: string): Destination[] {
    const target = this.index.aliases.has(name) && this.named(name);
    if (target) return [{ kind: 'page', page: target }];
    return this.#folders.destinationsOf(this.#summaries.get(name) as PageSummary);
  }

  #links(): LinkGraph {
    if (this.#graph) return this.#graph;
    const { aliases } = this.index;
    const names = aliases.size > 0 ? sortNames([...this.pageNames(), ...aliases.keys()]) : this.pageNames();
    this.#graph = new LinkGraph(names, this.index.pages, (name) => this.#findDestinations(name));
    return this.#graph;
  }

  #tags(): Map<string, TagGroup> {
    return this.#derive('tags', () =>
      groupByTag(
        this.pageNames().flatMap((name) => this.#summaries.get(name) ?? []),
        this.index.isTaken,
      ),
    );
  }
}

/** Undated ones come last, and ties keep their order. */
export function newestFirst<Dated extends { readonly date: number | null }>(items: readonly Dated[]): Dated[] {
  return items.toSorted((a, b) => (b.date ?? Number.MIN_SAFE_INTEGER) - (a.date ?? Number.MIN_SAFE_INTEGER));
}
