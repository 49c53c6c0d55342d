import type { Encoding } from '../support/encoding.ts';
import type { PathPatterns } from '../support/path-patterns.ts';
import type { Phrases } from '../support/translate.ts';
import type { AddressSettings } from './addresses.ts';

/** `text` is for a page in a markup that wikigen does not read, which is shown as it is. */
export type Syntax = 'jspwiki' | 'creole' | 'markdown' | 'mdx' | 'text';

/** Which side of `[[a|b]]` is the target. */
export type LinkOrder = 'target-first' | 'label-first';

/** How a wiki is stored: as JSPWiki's page folder, or as files in folders, like a GitHub wiki or an Obsidian vault. */
export const LAYOUT_NAMES = ['jspwiki', 'folders'] as const;
export type WikiLayout = (typeof LAYOUT_NAMES)[number];

/** The programs that a wiki can be written for. Each has a file in generators/. */
export const GENERATOR_NAMES = [
  'jspwiki',
  'github',
  'mkdocs',
  'mdbook',
  'vitepress',
  'docusaurus',
  'jekyll',
  'logseq',
  'obsidian',
  'quartz',
] as const;
export type GeneratorName = (typeof GENERATOR_NAMES)[number];

/** An addition to Markdown. Each has a file in src/markup/markdown/features/. */
export type FeatureName =
  | 'abbreviations'
  | 'admonitions'
  | 'apiDirectives'
  | 'attributeLists'
  | 'bareLinks'
  | 'blockAttributes'
  | 'blockIds'
  | 'cardGrids'
  | 'carets'
  | 'closedComments'
  | 'codeAnnotations'
  | 'codeGroups'
  | 'codeNotations'
  | 'colonCallouts'
  | 'comments'
  | 'componentTabs'
  | 'components'
  | 'contentTabs'
  | 'diagrams'
  | 'doubleTocMarker'
  | 'emoji'
  | 'fenceOptions'
  | 'footnoteNumbers'
  | 'frameLinks'
  | 'gollum'
  | 'hashtags'
  | 'hiddenLines'
  | 'highlightComments'
  | 'highlights'
  | 'homePage'
  | 'htmlElements'
  | 'htmlLinks'
  | 'icons'
  | 'imageSizes'
  | 'inlineFootnotes'
  | 'inlineLanguages'
  | 'keys'
  | 'lineBreaks'
  | 'liquid'
  | 'liquidIncludes'
  | 'markedHtml'
  | 'math'
  | 'mdx'
  | 'outlines'
  | 'paddedAttributes'
  | 'propertyLinks'
  | 'pythonMarkdown'
  | 'quotedCallouts'
  | 'slashBlocks'
  | 'tildes'
  | 'tocMarker'
  | 'urlLinks'
  | 'vue'
  | 'wikiLinks';

/** Additions to Creole that are off by default because they change ordinary text. */
export interface CreoleSettings {
  readonly strike: boolean;
  readonly lineBreaks: boolean;
  readonly sectionLinks: boolean;
}

/** What to do with a plugin, or with a style if the name starts with `%%`. */
export type CustomMarkup = Readonly<Record<string, 'hide' | 'preformatted'>>;

/** Whose way of making the ids of headings is followed, beside our own. */
export type SlugStyleName =
  'github' | 'pythonMarkdown' | 'pythonMarkdownUnicode' | 'pymdownx' | 'pymdownxLowerCase' | 'mdbook' | 'vitepress';

export interface SlugSettings {
  readonly style: SlugStyleName;
  /** What stands for a space, if that is not a hyphen. */
  readonly separator?: string | undefined;
}

/** A way of writing includes. Each has a file in src/markup/includes/. */
export type IncludeSpelling = 'snippets' | 'mdbook' | 'vitepress' | 'partials';

/** Its folders are relative to the wiki's. */
export interface IncludeSettings {
  /** The generator's own. The others count in fewer places, and read only the wiki folder. */
  readonly spelling: IncludeSpelling | null;
  /** Where a path starts that does not start from its own file. The first that has the file counts. */
  readonly bases: readonly string[];
  /** The folders outside the wiki in which the generator reads. */
  readonly reach: readonly string[];
  /** What is included at the end of every page. */
  readonly appended: readonly string[];
  /** A part of a file loses the indentation that its lines share. */
  readonly dedentsParts: boolean;
}

/** What a generator's own settings say about some features. */
export interface FeatureOptions {
  /** Every block of code has line numbers, unless it says otherwise. */
  readonly numbersLines?: boolean;
  /** By language, what a hidden line of code starts with. */
  readonly hiddenLinePrefixes?: readonly (readonly [string, string])[];
  /** The classes that make a block a call-out, each with its title, which may be empty. */
  readonly calloutTitles?: readonly (readonly [string, string])[];
}

export interface MarkupSettings {
  readonly syntax: Syntax;
  readonly features: readonly FeatureName[];
  readonly featureOptions?: FeatureOptions | undefined;
  /** A page in any syntax can have a title, and front matter whose keys mean something to wikigen. */
  readonly hasPageMetadata: boolean;
  /** Which id of a heading links lead to: JSPWiki's `section-Page-MyHeading`, or the slug `my-heading`. It has both. */
  readonly headingIds: 'sections' | 'slugs';
  /** The heading that opens a page is its title, whatever follows. A title in its front matter is then for the menu. */
  readonly isHeadingTitle?: boolean | undefined;
  readonly slugs?: SlugSettings | undefined;
  /** Undefined if Markdown pages cannot include files. */
  readonly includes?: IncludeSettings | undefined;
  readonly encoding: Encoding;
  readonly camelCaseLinks: boolean;
  /** What becomes of HTML typed in a page. */
  readonly html: 'escape' | 'sanitize' | 'trust';
  readonly creole: CreoleSettings;
  readonly customMarkup?: CustomMarkup | undefined;
}

/** A folder whose files the generator serves from the top of its site. */
export interface StaticFolder {
  /** Relative to the wiki folder, which it may lie outside of. */
  readonly folder: string;
  /** What else a link may put before the path of a file in it. */
  readonly prefix?: string;
}

export interface LinkSettings {
  /** Whether a page is known by its name, as in JSPWiki, or by the path of its file. */
  readonly naming: 'names' | 'paths';
  readonly names: 'loose' | 'jspwiki';
  /** Unset, it is the order that the wiki's own links show. */
  readonly order?: LinkOrder | undefined;
  readonly matchPlurals: boolean;
  /** URL templates with `%s`, by prefix. */
  readonly interwiki: ReadonlyMap<string, string>;
  /** Where the names of JSPWiki's special pages led. */
  readonly specialPages: ReadonlyMap<string, string>;
  /** Lower-case patterns of the link targets that show as images. */
  readonly inlineImages: readonly string[];
  /** Whether that is JSPWiki's default only because neither it nor any of the server's settings was given. */
  readonly assumesInlineImages: boolean;
  readonly nofollow: boolean;
  readonly staticFolders: readonly StaticFolder[];
  /** Addresses the wiki once had, each with a final slash. */
  readonly formerUrls: readonly string[];
}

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

/** Absolute paths. They differ between checkouts of one wiki, so none may reach the site or the cache. */
export interface Paths {
  readonly wiki: string;
  readonly attachments: string;
  readonly out: string;
  readonly cache: string | null;
  readonly themeFolder: string | null;
  readonly logo: string | null;
  readonly favicon: string | null;
  /** The images that the generator's settings name. They count where the owner has set none. */
  readonly inherited: { readonly logo: string | null; readonly favicon: string | null };
  readonly css: readonly string[];
  readonly plugins: readonly string[];
  /** The script that draws diagrams. Null if the project has not installed it, or the theme has no scripts. */
  readonly mermaid: string | null;
  /** Every configuration file that was read or looked for. */
  readonly configuration: readonly string[];
}

/** The whole configuration, validated. Plain data, so that worker threads can be given a copy. */
export interface Settings {
  readonly paths: Paths;
  readonly layout: WikiLayout;
  readonly generator: GeneratorName;
  readonly history: 'sidecars' | 'git' | 'none';
  /** It is `full` on a site without history. */
  readonly historyFormat: 'full' | 'compact';
  /** The patterns of the git tags that are releases. */
  readonly releases: readonly string[];
  /** The built-in theme, which `paths.themeFolder` may override in part. */
  readonly theme: 'default' | 'plain';
  readonly strict: boolean;
  /** In a review, the git branch, tag or commit that the wiki is compared with. */
  readonly since: string | null;
  /** Null to choose by the machine and the size of the job. */
  readonly threads: number | null;
  /** `SOURCE_DATE_EPOCH` in milliseconds. */
  readonly fixedNow: number | null;
  readonly markup: MarkupSettings;
  readonly links: LinkSettings;
  readonly privacy: PrivacySettings;
  readonly site: SiteSettings;
  readonly addresses: AddressSettings;
  /** The few `jspwiki.*` properties that pages may print, by full key. */
  readonly publicProperties: ReadonlyMap<string, string>;
}
