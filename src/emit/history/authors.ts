import type { AuthorModel, AuthorSummary } from '../../render/theme/models.ts';
import { append, compareText, remember, sortByName, sortNames } from '../../support/collections.ts';
import { digest } from '../../support/hash.ts';
import { authorDataUrl } from '../../wiki/compact-urls.ts';
import { type HistoryUrls, historyUrls } from '../../wiki/history-urls.ts';
import { type Slug, urls } from '../../wiki/urls.ts';
import type { EmitContext, Emitter, Output } from '../emitter.ts';
import { renderLayout } from '../html/layout.ts';
import { type ListPart, listOutput, paginate } from '../html/list-page.ts';
import { type ChangeLog, changeModel, fingerprintOfChanges, type LoggedChange } from './change-log.ts';

const LEAST_CHANGES = 200;
const LEAST_AUTHORS = 300;

/** One page of an author's changes. */
interface Part extends ListPart<LoggedChange> {
  readonly cacheKey: string;
}

interface Author {
  readonly slug: Slug;
  readonly summary: AuthorSummary;
  readonly parts: readonly Part[];
}

/** Each author's description, kept while their list in the `ChangeLog` is the same object. An edit redoes only one. */
const authorsByChanges = new WeakMap<readonly LoggedChange[], Author>();

/** The list of authors, and each author's changes. */
export const emitAuthors: Emitter<ChangeLog> = (log, context) => {
  const history = historyUrls(context.settings);
  if (!history || log.byAuthor.size === 0) return [];
  const authors = Array.from(log.byAuthor, ([slug, changes]) =>
    remember(authorsByChanges, changes, () => describeAuthor(slug, changes, history)),
  ).sort((a, b) => compareText(a.slug, b.slug));
  const summaries = sortByName(
    authors.map(({ summary }) => summary),
    ({ name }) => name,
  );
  const isCompact = context.settings.historyFormat === 'compact';
  return [
    ...paginate(summaries, LEAST_AUTHORS, urls.authors).map(({ url, items, paging }) =>
      listOutput(url, 'authors', { authors: items, paging }, context),
    ),
    ...(isCompact ? dataOutputs(authors, context) : []),
    ...authors.flatMap((author) =>
      author.parts.slice(isCompact ? 1 : 0).map((part) => pageOutput(author, part, context)),
    ),
  ];
};

function describeAuthor(slug: Slug, changes: readonly LoggedChange[], history: HistoryUrls): Author {
  const [name = '', ...otherNames] = sortNames(new Set(changes.map(({ author }) => author ?? '')));
  const url = history.author(slug);
  const summary = { name, otherNames, url, changeCount: changes.length, lastDate: changes[0]?.date ?? null };
  const urlOf = (number: number): string => (number === 1 ? url : urls.author(slug, number));
  const parts = paginate(changes, LEAST_CHANGES, urlOf).map((part, at) => {
    // Only the first page gives the number of changes, so that a new change does not rewrite every page.
    const shown = JSON.stringify([name, otherNames, part.paging, at === 0 && changes.length]);
    return { ...part, cacheKey: digest(shown + fingerprintOfChanges(part.items)) };
  });
  return { slug, summary, parts };
}

function modelOf({ summary }: Author, { items, paging }: Part, context: EmitContext): AuthorModel {
  return {
    name: summary.name,
    otherNames: summary.otherNames,
    changeCount: paging.number === 1 ? summary.changeCount : null,
    changes: items.map((change) => changeModel(change, context)),
    authorsUrl: urls.authors(),
    paging,
  };
}

function pageOutput(author: Author, part: Part, context: EmitContext): Output {
  const { url, cacheKey } = part;
  const render = (): string =>
    renderLayout('author', modelOf(author, part, context), { url, canonical: null }, context);
  return { url, cacheKey, render };
}

/** In the compact format the browser draws each author's first page, from a file that several authors share. */
function dataOutputs(authors: readonly Author[], context: EmitContext): Output[] {
  const byUrl = new Map<string, Author[]>();
  for (const author of authors) append(byUrl, authorDataUrl(author.slug), author);
  return Array.from(byUrl, ([url, members]) => ({
    url,
    cacheKey: digest(members.map(({ parts }) => parts[0]?.cacheKey).join()),
    render: () =>
      JSON.stringify(
        members.map((author) => ({ slug: author.slug, ...modelOf(author, author.parts[0] as Part, context) })),
      ),
  }));
}
