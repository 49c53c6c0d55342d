// The settings that say how a page's text is read.
import type { Encoding } from '../support/encoding.ts';

/** `text` is for a page in a markup that wikigen does not read, which is shown as it is. */
export type Syntax = 'jspwiki' | 'creole' | 'markdown' | 'mdx' | 'text';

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
