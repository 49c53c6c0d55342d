// What search knows of pages and files. These emitters write no file: they hand documents to the thread's counter,
// and build/search.ts writes the index once every thread has counted.

import { parse } from '../markup/parse.ts';
import { type RenderedBody, renderBody } from '../render/body.ts';
import { readAttachmentText } from '../repository/attachment-text/read.ts';
import { type SearchDocument, sectionsOf } from '../search/document.ts';
import { wholeValue } from '../search/keys.ts';
import { onDisk } from '../support/disk.ts';
import { folderOf } from '../support/paths.ts';
import { note } from '../support/problems.ts';
import { namingOf, titleOf } from '../wiki/naming/namings.ts';
import { rootOf } from '../wiki/urls.ts';
import type { PageRef, PageSource } from '../wiki/view.ts';
import type { EmitContext, Emitter } from './emitter.ts';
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

export const emitSearchText: Emitter<PublishedPage> = ({ name, header: { url }, rendering }, context) => {
  if (context.theme.hasScripts)
    context.search.counter.add(pageDocument({ name, url }, rendering.at(rootOf(url)), context));
  return [];
};

export const emitFileSearchText: Emitter<SearchedFile> = (file, context) => {
  context.search.counter.add(fileDocument(file, context));
  return [];
};

/** The document that `emitSearchText` makes, for a page that is not being published just now. */
export function readPageDocument(page: PageRef, context: EmitContext): SearchDocument {
  const source = context.wiki.source(page.name) as PageSource;
  const document = parse(source.text, { ...context.settings.markup, syntax: source.syntax });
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
  if (ownName !== title && wholeValue(ownName) !== wholeValue(title)) aliases.unshift(ownName);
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
