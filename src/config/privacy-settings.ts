// The settings that say what is published, and for whom.
import type { PathPatterns } from '../support/path-patterns.ts';

/** A URL pattern in web.xml, and whether the visitor may read what it covers. */
export interface UrlConstraint {
  readonly pattern: string;
  readonly isOpen: boolean;
}

/** The visitor whom the site is built for. */
export interface Audience {
  /** The signed-in user's name for display, or null. */
  readonly user: string | null;
  readonly signedIn: boolean;
  /** Built-in roles, container roles and wiki groups that the visitor holds. */
  readonly roles: readonly string[];
  /** The user's own names that a rule can call them by. */
  readonly userNames: readonly string[];
  readonly isAdministrator: boolean;
  /** Patterns (`*`, `prefix*`, `*suffix` or a name) of the pages that the policy lets the visitor view. */
  readonly policyPages: readonly string[];
  /** False if the servlet container kept the visitor from attachments. */
  readonly mayDownload: boolean;
  /** Empty unless one of them may keep the visitor from some page or attachment. */
  readonly constraints: readonly UrlConstraint[];
  /** What stood before a page's name in its address on the server, such as `/wiki/`. */
  readonly pagePrefixes: readonly string[];
  /** The names of the wiki groups that the visitor may view. */
  readonly visibleGroups: readonly string[];
}

/** Files that a generator would not show, by its own settings or rules. */
export interface Exclusion extends PathPatterns {
  /** The patterns start from the generator's folder of pages. If that lies within the wiki, this is its path. */
  readonly folder: string;
  /** If the wiki lies within that folder instead, this is the wiki's path. */
  readonly prefix: string;
  /** A file in that folder that lists pages, with the paths in it. The patterns pass over those. */
  readonly list?: { readonly file: string; readonly paths: readonly string[] };
  /** The setting, if it names all that is shown. Its file's path starts from the wiki. */
  readonly allowList?: { readonly file: string; readonly key: string };
  /** The patterns only give pages a mark by default. A page whose front matter has this key decides for itself. */
  readonly defaultedKey?: string;
  /** The patterns count only where a file of this name is shown in the same folder. */
  readonly yieldsTo?: string;
  /** It is the generator's way to keep the parts that pages include from being pages themselves. */
  readonly allowsIncludes?: boolean;
  /** Completes "It is withheld because…". `%s` stands for the pattern that matched. */
  readonly reason: string;
}

export interface PrivacySettings {
  readonly audience: Audience;
  readonly include: readonly string[];
  readonly exclude: readonly string[];
  readonly exclusions: readonly Exclusion[];
  /** Unset, it depends on the marks that the pages have. */
  readonly requirePublishMark: boolean | undefined;
  /** Unset, comments stay, and a note says so. */
  readonly removeComments: boolean | undefined;
  readonly maskAddresses: boolean;
  readonly trustAttachments: boolean;
}
