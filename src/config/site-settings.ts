// The settings that say how the site looks, and where it is published.
import type { Phrases } from '../support/translate.ts';

/** A host that the site is checked against, and gets redirects and headers for. */
export type Target = 'github' | 'gitlab' | 'cloudflare' | 'netlify' | 'nginx' | 'apache';

export interface NavItem {
  readonly title: string | undefined;
  /** The path of a page or a folder, a web address, or the members of a section. */
  readonly target: string | readonly NavItem[];
  /** The path of a section's own page. */
  readonly page?: string | undefined;
  /** Where `target` names a folder: only its `page`, or its `contents` without an entry around them. */
  readonly shows?: 'page' | 'contents' | undefined;
}

export interface NavSettings {
  readonly items: readonly NavItem[];
  /** Where they are written, for problems. */
  readonly file: string;
  /** It names pages by the ids that Docusaurus gives them. */
  readonly hasIds?: boolean;
}

/** What a generator's settings say of a folder's entry in the menu. */
export interface FolderLabel {
  readonly path: string;
  readonly title: string | undefined;
  readonly order: number | undefined;
}

/** A file that is copied to the top of the site, or a folder whose contents are. */
export interface StaticSource {
  /** Relative to the wiki folder, which it may lie outside of. */
  readonly path: string;
  /** The owner has named it, and so vouches for its scripts and HTML. */
  readonly isOwn: boolean;
}

export interface HeaderLink {
  readonly title: string;
  /** A web address, or one that is relative to the site's root. */
  readonly url: string;
}

/** An element that the owner adds to every page's head. */
export interface HeadTag {
  readonly tag: 'script' | 'link' | 'meta' | 'style';
  readonly attributes?: Readonly<Record<string, string | boolean>> | undefined;
  readonly text?: string | undefined;
  /** What it loads from or reports to, besides the origin of its own address. */
  readonly origins?: readonly string[] | undefined;
}

export interface SiteSettings {
  readonly title: string;
  readonly description: string | null;
  readonly headerLinks: readonly HeaderLink[];
  /** HTML that has not been sanitized. */
  readonly footer: string | null;
  readonly head: readonly HeadTag[];
  readonly staticSources: readonly StaticSource[];
  /** Whether each published plain file is also copied to the address that the generator gave it. */
  readonly keepsFileAddresses: boolean;
  /** The origins whose frames sanitized HTML may show. */
  readonly frameOrigins: readonly string[];
  /** No setting gives the title, so it is made from the folder's name, and the front page may have a better one. */
  readonly isTitleGuessed: boolean;
  readonly nav: NavSettings | null;
  /**
   * Without `nav`, the entries of a folder that have no number go by their `titles` or by their `files`.
   * With `parents`, folders do not count once a page names its parent.
   */
  readonly menuOrder: 'titles' | 'files' | 'parents';
  readonly folderLabels: readonly FolderLabel[];
  /** The names of pages that the menu leaves out. */
  readonly unlisted: readonly string[];
  readonly frontPage: string;
  /** Where pages were before: at a JSPWiki server's addresses, or at those that their front matter lists. */
  readonly formerAddresses: 'jspwiki' | 'front-matter';
  readonly language: string;
  /** Neither the owner nor the generator's settings name a language. */
  readonly assumesLanguage: boolean;
  readonly serverLanguage: ServerLanguage | null;
  /** An IANA name, or `UTC`. */
  readonly timeZone: string;
  readonly breakTitleWithSpaces: boolean;
  /** With a final slash. */
  readonly baseUrl: string | null;
  readonly target: Target | null;
  /** The host redirects `X.html` to `X/`. */
  readonly trailingSlash: boolean;
  /** A template with `{name}` and `{file}`. */
  readonly editUrl: string | null;
  /** The home page of the wiki's repository, without a final slash. It is never taken from git's remotes. */
  readonly repositoryUrl: string | null;
  readonly colors: { readonly accent?: string | undefined; readonly accentDark?: string | undefined };
  /** The owner's own translations. */
  readonly strings: Phrases;
}

/** A language that one of JSPWiki's settings names. */
export interface ServerLanguage {
  readonly language: string;
  readonly setting: string;
}
