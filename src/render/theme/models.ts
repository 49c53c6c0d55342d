import type { Hunk } from '../../diff/types.ts';
import type { Html, HtmlValue } from '../../support/html.ts';
import type { Translate } from '../../support/translate.ts';
import type { NavigationEntry, NavigationPlace, Revision } from '../../wiki/view.ts';
import type { OutlineEntry } from '../plugins/plugin.ts';
import type { ReleasedTextModel, ReleaseMarks, ReleasesModel } from './moment-models.ts';
import type { ReviewedTextModel, ReviewModel } from './review-models.ts';
import type { Widget } from './widgets.ts';

// What layouts are given. Every `url` is relative to the site's root: put `kit.root` before it.

export interface SiteInfo {
  readonly title: string;
  readonly language: string;
  /** The zone to show dates in: an IANA name, or `UTC`. */
  readonly timeZone: string;
  readonly direction: 'ltr' | 'rtl';
  readonly logoUrl: string | null;
  /** The image for the browser's tab: the favicon, or else the logo. */
  readonly iconUrl: string | null;
  /** Unless a link is external, its `url` is relative to the site's root. */
  readonly headerLinks: readonly { readonly title: string; readonly url: string; readonly isExternal: boolean }[];
  /** The owner's line for the foot of every page. */
  readonly footer: Html | null;
  readonly hasHistory: boolean;
  readonly hasCompactHistory: boolean;
  readonly urls: {
    readonly front: string;
    readonly index: string;
    readonly changes: string;
    readonly wanted: string;
    readonly orphans: string;
    /** Null if no page has a tag. */
    readonly tags: string | null;
    /** Null in a theme without scripts, as is `compare`. */
    readonly search: string | null;
    readonly compare: string | null;
    readonly whatChanged: string | null;
    /** Null unless the settings name releases. */
    readonly releases: string | null;
    readonly feed: string | null;
  };
}

/** The wiki's own pages that frame every other, rendered. Absent if the wiki has none, or the audience may not view it. */
export interface Fragments {
  readonly leftMenu?: Html;
  readonly leftMenuFooter?: Html;
  readonly titleBox?: Html;
  readonly homeMenu?: Html;
  readonly moreMenu?: Html;
  readonly copyrightNotice?: Html;
}

/** The menu that is made for a wiki without one of its own, as one file shows it. */
export interface Navigation extends NavigationPlace {
  /** The entries at the top, then those in each folder of the trail. */
  readonly levels: readonly NavigationLevel[];
  /** Set if the wiki has too many pages to list. */
  readonly overviewUrl: string | null;
}

export interface NavigationLevel {
  readonly entries: readonly NavigationEntry[];
  /** Where to find the entries that are left out before these, and after them. Null if none is. */
  readonly earlierUrl: string | null;
  readonly laterUrl: string | null;
  /** How many entries, such as the front page, come before those that `earlierUrl` stands for. */
  readonly earlierIndex?: number;
}

/** What every layout gets besides its model. */
export interface Kit {
  readonly html: (template: TemplateStringsArray, ...values: HtmlValue[]) => Html;
  readonly t: Translate;
  readonly site: SiteInfo;
  /** The URL of the file being written, and the way from it to the site's root. */
  readonly url: string;
  readonly root: string;
  readonly fragments: Fragments;
  /** Null where the wiki's own menu is shown instead. */
  readonly navigation: Navigation | null;
  /** All layouts, with the user's overrides. Call one another through this. */
  readonly layouts: Layouts;
  /**
   * What belongs in `<head>` after the charset: the security policy, robots and canonical tags, then the theme's
   * `site.css` and `site.js`, the assets of the widgets in use, and the owner's CSS.
   */
  head(): Html;
  /** Has this file load the theme's `<widget>.css` and `<widget>.js`, where it has them. Call it before `shell`. */
  use(widget: Widget): void;
}

export interface Named {
  readonly name: string;
  /** The name as readers see it. */
  readonly title: string;
  readonly url: string;
}

/** The views of one page. Without history, all but the page itself are null. */
export interface PageHeader extends Named {
  readonly infoUrl: string | null;
  /** Also null if the page has one version. */
  readonly blameUrl: string | null;
  readonly apiUrl: string | null;
  readonly editUrl: string | null;
}

/** The commit that made a version. Its addresses are absolute, and null unless the repository's is known. */
export interface CommitLink {
  /** In full. */
  readonly id: string;
  readonly url: string | null;
  /** With a number after it, the address of an issue or a pull request. */
  readonly issuesUrl: string | null;
}

export interface VersionRef extends Revision {
  readonly commit: CommitLink | null;
  readonly url: string;
  /** The page of the author's changes. Null for an unknown author, and on a site without history. */
  readonly authorUrl: string | null;
}

export interface VersionRow extends VersionRef {
  /** In bytes of UTF-8. */
  readonly size: number;
  /** The earlier version whose text this one restores. */
  readonly revertsTo: number | null;
  /** The published versions that it was made from. A merge has several, and a first version none. */
  readonly parents: readonly number[];
  /** By how many bytes its author made it grow. Null if what it was made from is not published. */
  readonly sizeChange: number | null;
}

export interface FileVersion extends Revision {
  readonly size: number;
  readonly url: string;
}

/** An attachment's current version. */
export interface AttachmentModel extends FileVersion {
  readonly name: string;
  /** The name to save it under, if it is published under another so that it cannot run as a page. */
  readonly downloadAs: string | null;
  /** Oldest first, the current one included. */
  readonly versions: readonly FileVersion[];
}

export interface Body {
  /** Goes inside the one element with `data-page-body`. */
  readonly html: Html;
  /** From `[{SET page-styles=...}]`, for that element. */
  readonly classes: string;
  readonly outline: readonly OutlineEntry[];
}

export interface ShellModel {
  /** For `<title>`, without the site's. */
  readonly title: string;
  readonly content: Html;
  /** What a wide screen shows beside the content. */
  readonly aside?: Html;
}

export interface PageModel {
  readonly page: PageHeader;
  readonly body: Body;
  readonly current: VersionRef;
  readonly backlinks: readonly Named[];
  readonly links: readonly Named[];
  readonly aliases: readonly string[];
  /** The first release that had the page. */
  readonly firstRelease?: string | undefined;
  readonly attachments: readonly AttachmentModel[];
}

export interface InfoModel {
  readonly page: PageHeader;
  /** Oldest first. Numbers may have gaps. */
  readonly versions: readonly VersionRow[];
  readonly backlinks: readonly Named[];
  readonly links: readonly Named[];
  readonly missingLinks: readonly string[];
  /** By version: the first release that had it, or a later version that was made from it. */
  readonly firstReleases?: ReleaseMarks['byVersion'] | undefined;
  /** An alias that was once a page has a history of its own. */
  readonly aliases: readonly { readonly name: string; readonly infoUrl: string | null }[];
  readonly attachments: readonly AttachmentModel[];
}

export interface VersionModel {
  readonly page: PageHeader;
  readonly version: VersionRow;
  /** The version that it was made from, and the first of `parents`. */
  readonly previous: VersionRef | null;
  /** Several for a merge. */
  readonly parents: readonly VersionRef[];
  /** The version with the next lower number, which may be from another branch. */
  readonly earlier: VersionRef | null;
  /** Null for the current version. */
  readonly next: VersionRef | null;
  readonly body: Body;
  readonly source: string;
  /** The changes since `previous`, or for a merge those that none of its parents had. Empty if there are none, or there is no previous version. */
  readonly hunks: readonly Hunk[];
}

export interface BlameModel {
  readonly page: PageHeader;
  /** The current text, in runs of lines that one version last changed. */
  readonly runs: readonly {
    readonly version: VersionRef;
    readonly firstLine: number;
    readonly lines: readonly string[];
  }[];
}

export interface AliasModel {
  readonly name: string;
  readonly target: Named;
  readonly header: Html | null;
  readonly body: Html | null;
}

/** One page of a long list. */
export interface Paging {
  /** From 1. */
  readonly number: number;
  /** Every page of the list. A label is a number, or in the index a range of names. */
  readonly pages: readonly { readonly label: string; readonly url: string }[];
}

export interface IndexModel {
  readonly groups: readonly { readonly initial: string; readonly pages: readonly Named[] }[];
  readonly paging: Paging;
}

export interface RecentChange extends Named, Revision {
  readonly diffUrl: string | null;
}

/** One version of a page or of an attachment. An attachment's name is `Page/file`. */
export interface Change extends RecentChange {
  /** That of the page, by which the comparison of versions knows it. */
  readonly slug: string;
  readonly authorUrl: string | null;
  readonly commit: CommitLink | null;
  readonly isMerge: boolean;
  /** The published version that it was made from. */
  readonly previousVersion: number | null;
  /** By how many bytes its author made it grow. Null if what it was made from is not published. */
  readonly sizeChange: number | null;
}

export interface ChangesModel {
  /** The latest change to each page and attachment, newest first and undated last. */
  readonly changes: readonly Change[];
  /** The same, together with those earlier versions that are among the wiki's newest changes. */
  readonly log: readonly Change[];
  /** Null if there is no list of authors. */
  readonly authorsUrl: string | null;
  readonly paging: Paging;
}

export interface AuthorNames {
  readonly name: string;
  /** Names that differ only in case or punctuation share a page. */
  readonly otherNames: readonly string[];
}

export interface AuthorModel extends AuthorNames {
  /** The author's changes in all. Null except on the first page of the list. */
  readonly changeCount: number | null;
  /** Newest first and undated last. */
  readonly changes: readonly Change[];
  readonly authorsUrl: string;
  readonly paging: Paging;
}

export interface AuthorSummary extends AuthorNames {
  readonly url: string;
  readonly changeCount: number;
  readonly lastDate: number | null;
}

export interface AuthorsModel {
  /** A to Z. */
  readonly authors: readonly AuthorSummary[];
  readonly paging: Paging;
}

export interface WantedModel {
  readonly wanted: readonly { readonly name: string; readonly referrers: readonly Named[] }[];
  readonly paging: Paging;
}

export interface OrphansModel {
  readonly pages: readonly Named[];
  readonly paging: Paging;
}

export interface TagsModel {
  readonly tags: readonly { readonly name: string; readonly url: string; readonly count: number }[];
}

export interface TagModel {
  readonly name: string;
  readonly pages: readonly Named[];
}

export interface FolderModel {
  readonly title: string;
  readonly entries: readonly NavigationEntry[];
}

export interface OverviewModel extends TagsModel {
  /** It stands in for the front page of a wiki that has none. */
  readonly isFrontPage: boolean;
  readonly isEmpty: boolean;
  /** Those at the top. */
  readonly folders: readonly NavigationEntry[];
  /** `count` is the number of pages that link to it. */
  readonly mostLinked: readonly (Named & { readonly count: number })[];
  readonly recent: readonly (Named & { readonly date: number | null })[];
}

export type ThemeLayout<Model> = (model: Model, kit: Kit) => Html;

/** Each layout but `shell` makes a whole HTML file, usually by calling `kit.layouts.shell`. */
export interface Layouts {
  readonly shell: ThemeLayout<ShellModel>;
  readonly page: ThemeLayout<PageModel>;
  readonly info: ThemeLayout<InfoModel>;
  readonly version: ThemeLayout<VersionModel>;
  readonly blame: ThemeLayout<BlameModel>;
  readonly alias: ThemeLayout<AliasModel>;
  readonly index: ThemeLayout<IndexModel>;
  readonly changes: ThemeLayout<ChangesModel>;
  readonly author: ThemeLayout<AuthorModel>;
  readonly authors: ThemeLayout<AuthorsModel>;
  readonly wanted: ThemeLayout<WantedModel>;
  readonly orphans: ThemeLayout<OrphansModel>;
  readonly tags: ThemeLayout<TagsModel>;
  readonly tag: ThemeLayout<TagModel>;
  readonly folder: ThemeLayout<FolderModel>;
  readonly overview: ThemeLayout<OverviewModel>;
  readonly search: ThemeLayout<null>;
  readonly compare: ThemeLayout<null>;
  readonly compactHistory: ThemeLayout<null>;
  readonly notFound: ThemeLayout<null>;
  readonly whatChanged: ThemeLayout<null>;
  readonly releases: ThemeLayout<ReleasesModel>;
  readonly releasedText: ThemeLayout<ReleasedTextModel>;
  readonly review: ThemeLayout<ReviewModel>;
  readonly reviewedText: ThemeLayout<ReviewedTextModel>;
}
