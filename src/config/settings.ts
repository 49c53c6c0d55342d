import type { AddressSettings } from './addresses.ts';
import type { MarkupSettings } from './markup-settings.ts';
import type { PrivacySettings } from './privacy-settings.ts';
import type { SiteSettings } from './site-settings.ts';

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
