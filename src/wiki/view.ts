import type { ListedRedirect } from '../config/addresses.ts';
import type { Syntax } from '../config/markup-settings.ts';
import type { LinkOrder } from '../config/settings.ts';
import type { QueryAnswer } from '../query/answer.ts';
import type { Includes } from './includes/includes.ts';
import type { Slug } from './urls.ts';

/** A published page. Like every URL in this file, `url` is relative to the site's root. */
export interface PageRef {
  readonly name: string;
  readonly slug: Slug;
  readonly url: string;
}

/** Who saved a version, and when. Dates are milliseconds since 1970, and what is unknown is null. */
export interface Revision {
  readonly version: number;
  readonly author: string | null;
  readonly date: number | null;
  readonly note: string | null;
}

/** A page with its current version. */
export interface PageInfo extends PageRef, Revision {
  /** For a weblog entry, the date of its first published version. */
  readonly created: number | null;
  /** For a weblog entry, the author of its first published version. */
  readonly createdBy: string | null;
}

export interface PageSource {
  /** With `\n` line ends. */
  readonly text: string;
  readonly syntax: Syntax;
  /** Relative to the wiki folder. */
  readonly file: string;
}

export interface FileRef {
  readonly page: string;
  readonly name: string;
  readonly url: string;
}

/** An attachment with its current version. */
export interface Attachment extends FileRef, Revision {
  readonly size: number;
}

/** A file beside the pages that a published page uses. Its `page` is its folder. */
export interface PublishedFile extends FileRef {
  /** Relative to the wiki folder. */
  readonly file: string;
  /** Changes when the file does. */
  readonly signature: string;
}

/** What a path leads to. `rivals` are the other paths that match it just as well. */
export type Located = ({ readonly page: PageRef } | { readonly file: FileRef }) & {
  readonly rivals: readonly string[];
};

/** A page's title and its place among the folders. */
export interface Placement {
  readonly title: string;
  /** Relative to the wiki folder. Null for a name that is no page's. */
  readonly file: string | null;
  /** The folder that its file is in, which is empty at the top. */
  readonly folder: string;
  /** From its front matter, for the navigation. */
  readonly order: number | null;
  /** It is a `_Sidebar`, a `_Header` or a `_Footer`. */
  readonly isMenu: boolean;
  /** Its `permalink` and `redirect_from`, as written. */
  readonly redirects: readonly string[];
  /** The names of the nearest such pages up the folders. */
  readonly sidebar: string | null;
  readonly header: string | null;
  readonly footer: string | null;
}

export interface AliasRef extends PageRef {
  /** The true page's name. */
  readonly target: string;
  /** It has a file of its own, and so a history. */
  readonly isStored: boolean;
  /** It is known only from a rename. */
  readonly isFormerName: boolean;
}

/** A former address, and where it leads. Paths start from the site's root, and are not percent-encoded. */
export interface Redirect {
  /** As links spelled it, such as `guide/setup/`. */
  readonly link: string;
  /** Null if only a host's rule can answer it. */
  readonly file: string | null;
  /** A page's URL, a web address, or a path that leads up out of the site. Any of them may have a fragment. */
  readonly to: string;
  /** Where those of its fragments lead that do not stay as they are. */
  readonly fragments?: readonly ListedRedirect[] | undefined;
}

/** What a page's own markup links to, each once, in the order written. */
export interface PageLinks {
  readonly pages: readonly string[];
  readonly missing: readonly string[];
  /** As `Page/file`. */
  readonly attachments: readonly string[];
  readonly external: readonly string[];
}

export interface Neighbours {
  readonly from: readonly PageRef[];
  readonly to: readonly PageRef[];
}

/** A page, a folder or a section in the site's menu. */
export interface NavigationEntry {
  readonly title: string;
  /** Its own page, or else its listing. For an external entry, a web address. */
  readonly url: string;
  /** Null unless it has entries of its own. */
  readonly listingUrl: string | null;
  readonly isExternal: boolean;
}

export interface NavigationSection {
  readonly entries: readonly NavigationEntry[];
  /** It has too many pages, and lists only its folders. */
  readonly isPartial: boolean;
}

/** Some neighbouring entries of a long list. */
export interface NavigationWindow {
  readonly entries: readonly NavigationEntry[];
  readonly hasEarlier: boolean;
  readonly hasLater: boolean;
}

export interface NavigationPlace {
  /** The folders above the page, from the top down, and then the page itself. */
  readonly trail: readonly NavigationEntry[];
  readonly previous: NavigationEntry | null;
  readonly next: NavigationEntry | null;
}

export interface WantedPage {
  readonly name: string;
  readonly referrers: readonly string[];
}

export interface Tag {
  readonly name: string;
  readonly url: string;
}

export interface SearchHit {
  readonly name: string;
  /** From 1 to 100. */
  readonly score: number;
}

/**
 * All that a plugin can learn about other pages. It knows only what the audience may view. Every question is recorded,
 * and what was rendered is rendered again when an answer changes, so ask no more than is needed.
 * Apart from `resolve` and `file`, questions take a page's exact name. Lists of names come in reading order, A to Z.
 */
export interface WikiView {
  /** The page that a link with this text leads to, through loose spellings and aliases. */
  resolve(name: string): PageRef | undefined;
  /** The page with exactly this name, or the one that the alias with exactly this name leads to. */
  named(name: string): PageRef | undefined;
  /** The attachment that `Page/file` leads to. */
  file(path: string): FileRef | undefined;
  page(name: string): PageInfo | undefined;
  source(name: string): PageSource | undefined;
  /** The ids of the page's headings. */
  anchors(name: string): readonly string[];
  links(name: string): PageLinks;
  /** The pages that link here, and the page's aliases. */
  backlinks(name: string): readonly string[];
  /** The other pages among `backlinks` and `links`. */
  neighbours(name: string): Neighbours;
  aliases(name: string): readonly AliasRef[];
  attachments(name: string): readonly Attachment[];

  /** The page that `index.html` shows. */
  frontPage(): PageRef | undefined;
  pageCount(): number;
  /** The names that match a pattern with `*` and `?`, or all of them. */
  pageNames(pattern?: string): readonly string[];
  allAliases(): readonly AliasRef[];
  allAttachments(): readonly Attachment[];
  /** Every page, newest first and undated last. */
  changes(): readonly PageInfo[];
  wanted(): readonly WantedPage[];
  /** The pages that nothing links to. A page's link to itself counts, as in JSPWiki. */
  orphans(): readonly string[];
  /** The fifty pages that most others link to, with the number of those, in falling order. */
  mostLinked(): readonly (PageRef & { readonly count: number })[];
  /** The menu's entries under the one with this `listingUrl`, or for the empty string those at the top. */
  navigationSection(listingUrl: string): NavigationSection;
  /** Where the page or the listing at this URL stands in the menu. */
  navigationPlace(url: string): NavigationPlace | undefined;
  unusedAttachments(): readonly FileRef[];
  tag(name: string): Tag | undefined;
  hasTags(): boolean;
  tags(): readonly Tag[];
  tagged(tag: string): readonly string[];
  /** The pages that the site's search finds for a query, best first. An attachment that it finds stands for its page. */
  search(query: string): readonly SearchHit[];
  /** The entities that the Query plugin's arguments select, such as `kind=Bug where='Status = open' columns=name`. */
  query(selection: string): QueryAnswer;
  /** `SOURCE_DATE_EPOCH`, else the date of the newest change. Null if no date is known. */
  now(): number | null;

  // These are for wikis whose pages are named by their paths.
  placement(name: string): Placement;
  /** What a path leads to. The argument is the folder that it is written in, a line end, and the path. */
  locate(request: string): Located | undefined;
  /** The same among the paths that pages had in earlier commits. */
  locateMoved(request: string): Located | undefined;
  /** How `[[a|b]]` is read if both sides or neither lead somewhere. */
  linkOrder(): LinkOrder;
  plainFiles(): readonly PublishedFile[];
}

/**
 * All that a render can learn about other pages. New questions go here, since `WikiView` is public and this is not.
 * A question takes any number of strings. One that is about a single page takes its name first.
 */
export interface WikiQuestions extends Omit<WikiView, 'locate' | 'locateMoved'> {
  /** What a path leads to, if it is written in this folder. */
  locate(folder: string, path: string): Located | undefined;
  /** The same among the paths that pages had in earlier commits. */
  locateMoved(folder: string, path: string): Located | undefined;
  /** The file of the page or the alias with exactly this name. */
  urlOf(name: string): string | undefined;
  /** How links from outside spell a page's URL, such as `guide/setup/` for `guide/setup/index.html`. */
  canonicalUrl(url: string): string;
  redirects(): readonly Redirect[];
  /** The files of redirects, and those of pages and aliases unless they are in `wiki/`. No list may take their place. */
  claimedFiles(): readonly string[];
  /** Of the pages that the menu's top leaves out, the one at this URL and its neighbours, or for the empty URL the first. */
  navigationWindow(url: string): NavigationWindow | undefined;
  /** Whether an old version that inserts this section of a page is withheld for that. Nothing else may ask it. */
  closesInserter(inserted: string, section: string): boolean;
  /** The files that the page's current text includes, if it names any. */
  includes(name: string): Includes | undefined;
}
