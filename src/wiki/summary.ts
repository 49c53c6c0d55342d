import type { Syntax } from '../config/markup-settings.ts';
import { headingKey, Ids } from '../markup/headings.ts';
import { walk } from '../markup/nodes.ts';
import { aliasNames, pluginKey, tagNames } from '../markup/plugin-names.ts';
import { pageProperties } from '../markup/properties.ts';
import type { AddressKeys, Document, MenuKeys, Node } from '../markup/tree.ts';
import { isPastedImage } from '../markup/urls.ts';
import { findData, mayBeData, type PageData } from '../query/scan.ts';
import type { StoredFile, StoredPage } from '../repository/types.ts';
import { copyOf } from '../support/collections.ts';
import type { Encoding } from '../support/encoding.ts';
import { digest } from '../support/hash.ts';
import type { InsertionSummary } from './access/insertions.ts';
import type { PublishMark } from './access/marks/marks.ts';
import type { Refusal } from './access/rules.ts';
import { type AliasText, parseBoilerplate } from './boilerplate.ts';
import type { Includes } from './includes/includes.ts';
import type { Revision } from './view.ts';

export const HASH_OF_NO_TEXT = digest('');

/** `[{SET alias=Target}]` on the page itself. */
export interface Redirection {
  readonly target: string;
  readonly line: number;
  /** Set if the page is one that the Alias plugin wrote. */
  readonly boilerplate: AliasText | null;
}

/** One name in `[{Alias name='A,B'}]`. */
export interface Declaration extends AliasText {
  readonly name: string;
  readonly line: number;
}

/** What a link or an image says about where it leads. */
export interface Reference {
  readonly target: string;
  /** In `[[a|b]]`, the second side. */
  readonly otherSide?: string | undefined;
  /** The target is a plain name, and not a URL with escapes and a query. */
  readonly wikiLink?: boolean | undefined;
}

/** What a page's text says about it where pages are named by their paths. */
export interface FolderSummary {
  readonly title: string | undefined;
  readonly order: number | undefined;
  readonly menu?: MenuKeys | undefined;
  readonly address?: AddressKeys | undefined;
  /** Its addresses on the site that it was published on before. */
  readonly redirects: readonly string[];
  /** The image that its front matter names. */
  readonly image?: string | undefined;
  /** Its links and images, each once. */
  readonly references: readonly Reference[];
}

/** A file that a page was renamed or moved from in git. */
export interface LeftFile {
  readonly file: string;
  /** What the page was called there. */
  readonly name: string;
  /** Of its last version there. */
  readonly date: number;
}

/** What a page's text says about its place in the wiki. */
export interface TextSummary {
  /** Link targets as written, each once. */
  readonly links: readonly string[];
  /** The ids of its headings, without the page's prefix. */
  readonly sections: readonly string[];
  /** The further ids that Markdown gives them. */
  readonly slugs: readonly string[];
  readonly tags: readonly string[];
  readonly redirection: Redirection | null;
  readonly declarations: readonly Declaration[];
  /** It has an embed or calls a plugin, and so may show the text of another page. */
  readonly mayEmbed: boolean;
  /** Its entities and models, if it has any. */
  readonly data?: PageData;
  /** Those of `links` that only name the kind of an annotated link, and so need not have a page. */
  readonly kindLinks?: readonly string[];
  readonly inFolders?: FolderSummary;
}

/** All that other pages can learn of a page without opening its files. Plain JSON, for the cache and the workers. */
export interface PageSummary extends TextSummary {
  readonly name: string;
  readonly file: string;
  readonly syntax: Syntax;
  /** Of the current text. */
  readonly hash: string;
  readonly includes?: Includes | undefined;
  readonly refusal: Refusal | null;
  readonly publishMark?: PublishMark | undefined;
  /** How many comments its text has, if any. */
  readonly comments?: number | undefined;
  readonly current: Revision;
  /** Of a weblog entry, its first published version. */
  readonly first?: Revision | undefined;
  readonly formerNames: readonly string[];
  readonly inserting?: InsertionSummary | undefined;
  /** If its file is a symbolic link, where that leads. */
  readonly linkedFile?: string | undefined;
  /** With `--history git`, the files that it was kept in before. */
  readonly formerFiles?: readonly string[] | undefined;
  /** Those of them whose addresses lead to the page. */
  readonly leftFiles?: readonly LeftFile[] | undefined;
  /** The one in which its current text was committed, if it has only been moved since. */
  readonly committedAs?: string | undefined;
  /** The current version of each. */
  readonly attachments: readonly (StoredFile & { readonly name: string })[];
  /** The sidecar's custom properties, if it has any. */
  readonly attributes?: StoredPage['attributes'] | undefined;
}

export function summarizeText(name: string, text: string, { children }: Document, encoding: Encoding): TextSummary {
  const links = new Set<string>();
  const sections: string[] = [];
  const slugs: string[] = [];
  const tags = new Set<string>();
  const declarations: Declaration[] = [];
  const ids = new Ids();
  let setsAlias = false;
  let mayEmbed = false;
  const dataNodes: Node[] = [];
  const kindLinks = new Set<string>();
  walk(children, (node) => {
    if (node.type === 'text') return;
    if (mayBeData(node)) dataNodes.push(node);
    mayEmbed ||= node.type === 'plugin' || (node.type === 'link' && node.embedded === true);
    if (node.type === 'link') {
      if (!node.properties) kindLinks.delete(node.target);
      else if (!links.has(node.target)) kindLinks.add(node.target);
      links.add(node.target);
    } else if (node.type === 'image') {
      if (!isPastedImage(node.source)) links.add(node.source);
    } else if (node.type === 'heading') {
      sections.push(ids.claim(headingKey(node, encoding)));
      if (node.otherIds) slugs.push(...node.otherIds);
    } else if (node.type === 'set') setsAlias ||= node.name === 'alias';
    else if (node.type !== 'plugin') return;
    else if (pluginKey(node.name) === 'tag') for (const tag of tagNames(node)) tags.add(tag.normalize('NFC'));
    else if (pluginKey(node.name) === 'alias') {
      const shown = { header: node.args.get('extraHeader') ?? '', body: node.args.get('extraBody') ?? '' };
      for (const alias of aliasNames(node))
        declarations.push({ name: alias.normalize('NFC'), line: node.line ?? 1, ...shown });
    }
  });
  const alias = setsAlias ? pageProperties(children, name).get('alias') : undefined;
  const redirection = alias
    ? { target: alias.value, line: alias.line ?? 1, boilerplate: parseBoilerplate(text) }
    : null;
  const summary = { links: copyOf([...links]), sections, slugs, tags: [...tags], redirection, declarations, mayEmbed };
  const data = dataNodes.length > 0 ? findData(dataNodes, name) : undefined;
  if (!data) return summary;
  return kindLinks.size > 0 ? { ...summary, data, kindLinks: [...kindLinks] } : { ...summary, data };
}
