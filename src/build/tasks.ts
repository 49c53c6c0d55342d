import { assetsFingerprint } from '../emit/assets.ts';
import type { EmitContext } from '../emit/emitter.ts';
import { SITE_EMITTERS } from '../emit/emitters.ts';
import type { PageChanges } from '../emit/history/page-changes.ts';
import type { AliasInput } from '../emit/pages/alias.ts';
import type { PageInput } from '../emit/pages/published-versions.ts';
import type { SearchedFile } from '../emit/search.ts';
import type { StoredPage } from '../repository/types.ts';
import { digest } from '../support/hash.ts';
import { cacheKeyOfReleases, type PublishedReleases, type ReleasedTextInput, type Releases } from '../wiki/releases.ts';
import { urls } from '../wiki/urls.ts';
import type { PageRef } from '../wiki/view.ts';
import type { Wiki } from '../wiki/wiki.ts';
import type { Packed } from './incremental/packed.ts';
import type { PageRecord } from './incremental/page-record.ts';
import type { TaskRecord } from './incremental/task-record.ts';
import { searchedAttachments, searchedFiles } from './search.ts';

/** A page as a task holds it. */
export interface TaskPage extends Omit<PageInput, 'stored' | 'knownTexts'> {
  readonly stored: Packed<StoredPage>;
  /** The length of its current text, and how many old versions are to be written. They tell how much work it is. */
  readonly length: number;
  readonly olderVersions: number;
  /** Files that the page was renamed from and that are withheld. The versions from those files are left out. */
  readonly withheldFiles: readonly string[];
}

/** A unit of work that any thread can do, such as a page with its history. It is plain data. */
export type Task = {
  /** The manifest lists the task's files under this. A page's tells where its files are, so it never trades one with another. */
  readonly id: string;
  /** Stands for what the task is made from, apart from what it asks the wiki. */
  readonly cacheKey: string;
} & (
  | { readonly kind: 'page'; readonly page: TaskPage }
  | { readonly kind: 'alias'; readonly alias: AliasInput; readonly page: TaskPage | null }
  | { readonly kind: 'front'; readonly page: TaskPage | null }
  | { readonly kind: 'changes'; readonly pages: readonly PageChanges[]; readonly releases: PublishedReleases | null }
  | { readonly kind: 'released-text'; readonly text: ReleasedTextInput }
  | { readonly kind: 'searched-file'; readonly file: SearchedFile }
  | { readonly kind: 'site' }
);

/** The id of the task that writes the search index. It runs on the main thread, which holds the index. */
export const SEARCH_TASK = 'search';
/** The id of the task that lists changes and authors. It is made from what the pages' tasks return. */
export const CHANGES_TASK = 'changes';
export const FRONT_TASK = 'front';
/** The id of the task that copies static files. It runs last, on the main thread, which knows what names are free. */
export const STATIC_TASK = 'static';
const ASSETS_TASK = 'assets';
const FILES_TASK = 'files';

/** A page's URL, and its slug too unless the URL shows it. */
const taskIdOf = ({ url, slug }: PageRef): string => (url === urls.page(slug) ? url : `${url} ${slug}`);
export const urlOfTask = (id: string): string => id.replace(/ .*/, '');

/**
 * The tasks that a reader needs done to see a page: pages, aliases, the files that they use, and the theme's assets.
 * Given the names of `edited` pages, it leaves out the tasks of all other pages.
 */
export function listPageTasks(
  wiki: Wiki,
  records: ReadonlyMap<string, PageRecord>,
  { theme, settings }: Pick<EmitContext, 'theme' | 'settings'>,
  releases: Releases | null,
  edited?: readonly string[],
): Task[] {
  // Which of a page's former files are withheld depends on other pages, so they go into its cache key.
  const withheldFilesOf = (name: string): readonly string[] =>
    records.get(name)?.summary.formerFiles?.filter((file) => wiki.index.withheld.refusalOfOtherFile(file)) ?? [];
  const { requiredMark } = wiki.index.withheld;
  const cacheKeyOf = (name: string): string =>
    (records.get(name)?.cacheKey ?? '') +
    withheldFilesOf(name).join() +
    (requiredMark ?? '') +
    (releases?.cacheKeyOf(name) ?? '');
  const inputOf = ({ name, slug }: PageRef): TaskPage | null => {
    const record = records.get(name);
    if (!record?.stored) return null;
    const { stored, length, summary } = record;
    const olderVersions = settings.history === 'none' ? 0 : record.olderVersions;
    return {
      stored,
      length,
      olderVersions,
      withheldFiles: withheldFilesOf(name),
      slug,
      hash: summary.hash,
      requiredMark,
      releases: releases?.ofPages.get(name),
    };
  };
  const front = wiki.frontPage();
  const tasks: Task[] = [
    { kind: 'site', id: ASSETS_TASK, cacheKey: assetsFingerprint(theme) },
    { kind: 'site', id: FILES_TASK, cacheKey: '' },
    {
      kind: 'front',
      id: FRONT_TASK,
      cacheKey: front ? cacheKeyOf(front.name) + front.slug : '',
      page: front ? inputOf(front) : null,
    },
  ];
  const among = <Item>(all: ReadonlyMap<string, Item>): Iterable<Item> =>
    edited?.flatMap((name) => all.get(name) ?? []) ?? all.values();
  for (const page of among(wiki.index.pages)) {
    tasks.push({ kind: 'page', id: taskIdOf(page), cacheKey: cacheKeyOf(page.name), page: inputOf(page) as TaskPage });
  }
  for (const { name, text, ref } of among(wiki.index.aliases)) {
    const cacheKey = JSON.stringify([name, text, cacheKeyOf(name)]);
    tasks.push({ kind: 'alias', id: taskIdOf(ref), cacheKey, alias: { name, text }, page: inputOf(ref) });
  }
  const files = edited ? searchedAttachments(wiki, edited) : searchedFiles(wiki);
  for (const file of theme.hasScripts ? files : []) {
    tasks.push({ kind: 'searched-file', id: `${SEARCH_TASK} ${file.url}`, cacheKey: JSON.stringify(file), file });
  }
  for (const text of releases?.texts.values() ?? []) {
    tasks.push({ kind: 'released-text', id: text.url, cacheKey: JSON.stringify(text), text });
  }
  return tasks;
}

/** The tasks for the lists and other files that show the wiki as a whole. */
export function listSiteTasks(): Task[] {
  return [...SITE_EMITTERS.keys()]
    .filter((id) => id !== ASSETS_TASK && id !== FILES_TASK)
    .map((id) => ({ kind: 'site', id, cacheKey: '' }));
}

/** The task that lists changes and authors. A page's changes follow from its files, so its cache key stands for them. */
export function changesTask(
  pageTasks: readonly Task[],
  records: ReadonlyMap<string, TaskRecord>,
  releases: Releases | null,
): Task {
  const pages: PageChanges[] = [];
  const published = releases?.published ?? null;
  let keys = cacheKeyOfReleases(published);
  for (const { id, cacheKey } of pageTasks) {
    const changes = records.get(id)?.changes;
    if (!changes) continue;
    pages.push(changes);
    keys += `${id} ${cacheKey}\n`;
  }
  return { kind: 'changes', id: CHANGES_TASK, cacheKey: digest(keys), pages, releases: published };
}
