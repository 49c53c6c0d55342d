// The settings for where pages are, and for where they were on the site that the wiki's generator made.

/** Where the page `guide/setup` goes: to `wiki/guide/setup.html`, `guide/setup/index.html` or `guide/setup.html`. */
export const URL_STYLES = ['wiki', 'directory', 'file'] as const;
export type UrlStyle = (typeof URL_STYLES)[number];

/** What follows a page's path in its address. */
export type AddressEnding = '/' | '.html' | '';

/** A page's address is the path of its file. */
export interface PathScheme {
  readonly name: 'paths';
  readonly ending: AddressEnding;
  /** The source of a regular expression for the file names, without their ending, that stand for their folder. */
  readonly indexPages: string;
  /** Whether `404.md` is `404.html` whatever the ending. */
  readonly hasNotFoundPage: boolean;
  /** Patterns such as `en/:rest*`, each with the path that a matching file is treated as having. */
  readonly rewrites: readonly (readonly [from: string, to: string])[];
}

/** Front matter's `slug` or `id`, or else the path without the numbers that order the files. */
export interface DocumentIdScheme {
  readonly name: 'document-ids';
  readonly stripsNumbers: boolean;
  /** Null if a page's address has no final slash, although its file is a folder's index. */
  readonly trailingSlash: boolean | null;
}

/** Templates such as `/:year/:title/`. */
export interface PermalinkScheme {
  readonly name: 'permalinks';
  /** The template for posts. Pages and collections take their ending from it. */
  readonly template: string;
  /** The collections that have pages, each with its template if it has one. */
  readonly collections: readonly { readonly name: string; readonly template: string | undefined }[];
  /** The templates for the pages under a path, or of a type. Later ones are stronger. */
  readonly scopes: readonly { readonly path: string; readonly type: string | undefined; readonly template: string }[];
}

/** The path with hyphens for spaces. Aliases and `permalink` only redirect. */
export interface HyphenScheme {
  readonly name: 'hyphens';
  readonly isLowerCase: boolean;
}

/** How a generator makes a page's address. Each has a file in src/wiki/addresses/schemes/. */
export type AddressScheme = PathScheme | DocumentIdScheme | PermalinkScheme | HyphenScheme;

/** A folder that a generator takes pages from. */
export interface PageSource {
  /** If it lies within the wiki, this is its path. */
  readonly folder: string;
  /** If the wiki lies within it instead, this is the wiki's path. */
  readonly prefix: string;
  /** What stands before the addresses of its pages, such as `docs`. */
  readonly route: string;
}

/** A redirect in a generator's settings. Addresses start from the site's root, and may have a fragment. */
export interface ListedRedirect {
  readonly from: string;
  /** It may also be a web address. */
  readonly to: string;
}

/** The site that the wiki's generator made. */
export interface FormerSite {
  /** The value of `urls` that keeps its pages where they were. */
  readonly urls: Exclude<UrlStyle, 'wiki'>;
  readonly scheme: AddressScheme;
  readonly sources: readonly PageSource[];
  readonly redirects: readonly ListedRedirect[];
  /** Whether the redirects name the pages' files, such as `guide/old.md`, rather than addresses. */
  readonly redirectsNameFiles: boolean;
  /** Its settings file, for problems. */
  readonly file: string;
}

export interface AddressSettings {
  readonly urls: UrlStyle;
  /** The site once had its pages in `wiki/`. */
  readonly redirectWikiUrls: boolean;
  /** The owner has set `frontPage`, so no other page may have `index.html`. */
  readonly isFrontPageSet: boolean;
  readonly formerSite: FormerSite | null;
}
