// The search documents of pages and files. Tasks return them, and build/search.ts makes the index from them all.

import { parse } from '../markup/parse.ts';
import { type RenderedBody, renderBody } from '../render/body.ts';
import { readAttachmentText } from '../repository/attachment-text/read.ts';
import { type SearchDocument, sectionsOf } from '../search/document.ts';
import { withoutSpacesOrCase } from '../search/keys.ts';
import { onDisk } from '../support/disk.ts';
import { folderOf } from '../support/paths.ts';
import { note } from '../support/problems.ts';
import { namingOf, titleOf } from '../wiki/naming/namings.ts';
import { rootOf } from '../wiki/urls.ts';
import type { PageRef, PageSource } from '../wiki/view.ts';
import type { EmitContext } from './emitter.ts';
import { renderContext } from './html/body.ts';
import type { PublishedPage } from './pages/published-page.ts';

/** The current version of an attachment, or a file that a page uses. */
export interface SearchedFile {
  readonly url: string;
  readonly name: string;
  /** Null for a file that is no page's attachment. */
  readonly page: string | null;
  readonly author: string | null;
  /** Relative to the attachment folder, or without a page to the wiki folder. */
  readonly file: string;
  /** Changes when the file does. */
  readonly signature: string;
}

/** The document of a page that is being published. It shares the rendering of the page's own file. */
export function publishedPageDocument(page: PublishedPage, context: EmitContext): SearchDocument {
  return pageDocument(page.header, page.rendering.at(rootOf(page.header.url)), context);
}

/** The same document for any other page, whose text has to be read and rendered first. */
export function readPageDocument(page: PageRef, context: EmitContext): SearchDocument {
  const source = context.wiki.source(page.name) as PageSource;
  const document = parse(
    source.text,
    { ...context.settings.markup, syntax: source.syntax },
    1,
    context.wiki.includes(page.name)?.parts,
  );
  const properties = new Map(context.search.summaryOf(page.name).attributes);
  const body = renderBody(
    { ...source, document },
    { ...renderContext(page.name, rootOf(page.url), context), properties },
  );
  return pageDocument(page, body, context);
}

function pageDocument(
  { name, url }: Pick<PageRef, 'name' | 'url'>,
  body: RenderedBody,
  context: EmitContext,
): SearchDocument {
  const summary = context.search.summaryOf(name);
  const title = titleOf(name, context);
  const aliases = context.wiki.aliases(name).map((alias) => alias.name);
  // A page that is shown under another title is still found by its name.
  const ownName = namingOf(context.settings).shortName(name);
  if (ownName !== title && withoutSpacesOrCase(ownName) !== withoutSpacesOrCase(title)) aliases.unshift(ownName);
  return {
    url,
    title,
    aliases,
    folder: folderOf(namingOf(context.settings).pathOf(summary)),
    author: summary.current.author ?? '',
    keywords: body.properties.get('keywords') ?? '',
    tags: summary.tags,
    attachments: summary.attachments.map((attachment) => attachment.name),
    sections: sectionsOf(body.ownText()),
  };
}

export function fileDocument({ url, name, page, author, file }: SearchedFile, context: EmitContext): SearchDocument {
  const { wiki, attachments } = context.settings.paths;
  const path = onDisk(`${page === null ? wiki : attachments}/${file}`);
  const { text, problem } = readAttachmentText(path, name, context.search.textCache);
  if (problem !== undefined) {
    const found = text === '' ? 'Search finds this file only by its name' : 'Search finds only part of this file';
    context.report(note('attachment-not-searched', file, `${found}, because ${problem}.`));
  }
  const folder = folderOf(page === null ? file : namingOf(context.settings).pathOf(context.search.summaryOf(page)));
  return {
    url,
    title: name,
    attachedTo: page === null ? folder : titleOf(page, context),
    aliases: [],
    folder,
    author: author ?? '',
    keywords: '',
    tags: [],
    attachments: [name],
    sections: text === '' ? [] : [{ id: '', heading: '', text }],
  };
}
