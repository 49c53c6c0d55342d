import { cleanLine } from '../../support/decode.ts';
import { HISTORY_FOLDER } from '../layouts/jspwiki-files.ts';
import type { Layout } from '../layouts/layout.ts';
import { ancestorsInOrder } from './ancestors.ts';
import { type Checkout, fields, gitInBackground } from './git.ts';
import { type CommitRef, type FileChange, pathsUnder, readChanges, readTree } from './git-diffs.ts';
import { fetchMissingBlobs, fetchMissingTrees } from './partial-clone.ts';
import { type FolderMove, findFolderMove, WikiFolders } from './wiki-folders.ts';

/** A folder with fewer than one in this many of the pages that it then gets was only made ready for them. */
const PAGES_FOR_A_STUB = 10;

/** A commit, and what it did to the wiki. It never changes, so it is read once and kept in the cache. */
export interface Commit extends CommitRef {
  readonly author: string;
  readonly subject: string;
  readonly authored: number;
  readonly committed: number;
  /** In the wiki's folders, since the first parent. */
  changes: readonly FileChange[];
  folderMove?: FolderMove | undefined;
  /** If it added pages: the files that it deleted outside the wiki, and that those pages may have been. */
  deletedOutside?: readonly string[] | undefined;
}

export interface GitLog {
  /** As in `WikiFolders`. */
  readonly folders: readonly string[];
  /** In the order in which they reached the branch: a merge follows the commits that it brought. */
  readonly commits: readonly Commit[];
}

export interface LogOptions {
  readonly layout: Layout;
  /** Whether to follow a page that was renamed and edited at once, which takes the texts of old commits. */
  readonly comparesTexts: boolean;
}

/** The log up to the checkout's HEAD. Git is asked only about the commits that an earlier log, `known`, lacks. */
export async function readLog(checkout: Checkout, options: LogOptions, known?: GitLog): Promise<GitLog> {
  const knownHead = known?.commits.at(-1)?.id;
  if (known && knownHead === checkout.head) return known;
  fetchMissingTrees(checkout);
  const added = await readCommits(
    checkout,
    knownHead ? ['--ignore-missing', checkout.head, `^${knownHead}`] : [checkout.head],
  );
  const commits = inOrderOfArrival(checkout.head, [...(known?.commits ?? []), ...added]);
  // The history was rewritten, or this is another branch, where the wiki may have been in other folders.
  if (known && !commits.some(({ id }) => id === knownHead)) return readLog(checkout, options);

  let folders = new WikiFolders(known?.folders ?? [checkout.prefix], options.layout);
  let unread = added;
  for (;;) {
    const changes = await readChanges(
      checkout,
      unread,
      folders.all.map((folder) => pathsUnder(folder)),
    );
    for (const commit of unread) commit.changes = changes.get(commit.id) ?? [];
    markFolderMoves(checkout, commits, new Set(unread), folders);
    const all = new Set([...folders.all, ...unread.flatMap(({ folderMove }) => folderMove?.from ?? [])]);
    if (all.size === folders.all.length) break;
    folders = new WikiFolders([...all], options.layout);
    unread = commits;
  }
  await markRenames(checkout, unread, folders, options.comparesTexts);
  if (options.comparesTexts) await markDeletionsOutside(checkout, unread, folders);
  return { folders: folders.all, commits };
}

/** The commits that lead to any of `tips` and not to the checkout's HEAD, each after its parents. */
export async function readOtherBranches(
  checkout: Checkout,
  tips: readonly string[],
  folders: WikiFolders,
): Promise<Commit[]> {
  if (tips.length === 0) return [];
  const range = ['--topo-order', '--reverse', '--stdin', `^${checkout.head}`];
  const commits = await readCommits(checkout, range, `${tips.join('\n')}\n`);
  const changes = await readChanges(
    checkout,
    commits,
    folders.all.map((folder) => pathsUnder(folder)),
  );
  for (const commit of commits) commit.changes = changes.get(commit.id) ?? [];
  await markRenames(checkout, commits, folders, true);
  return commits;
}

async function readCommits({ folder }: Checkout, range: readonly string[], input?: string): Promise<Commit[]> {
  const printed = await gitInBackground(
    folder,
    ['log', '-z', '--format=%H %P%n%at %ct%n%aN%n%s', ...range, '--'],
    input,
  );
  return fields(printed).map((entry) => {
    const [ids = '', times = '', author = '', subject = ''] = entry.split('\n');
    const [id = '', ...parents] = ids.trim().split(' ');
    const [authored = 0, committed = 0] = times.split(' ').map((seconds) => Number(seconds) * 1000);
    return { id, parents, author: cleanLine(author), subject: cleanLine(subject), authored, committed, changes: [] };
  });
}

function inOrderOfArrival(head: string, commits: readonly Commit[]): Commit[] {
  const byId = new Map(commits.map((commit) => [commit.id, commit]));
  return ancestorsInOrder(head, (id) => byId.get(id)?.parents ?? []).flatMap((id) => byId.get(id) ?? []);
}

/** Looks at the whole checkout, but only in a commit that gave a folder its first pages, or nearly all of them. */
function markFolderMoves(
  checkout: Checkout,
  commits: readonly Commit[],
  unread: ReadonlySet<Commit>,
  { all, layout }: WikiFolders,
): void {
  for (const folder of all.filter((folder) => folder !== '')) {
    const isPage = (path: string): boolean => path.startsWith(folder) && layout.isPageFile(path.slice(folder.length));
    const pageCounts = new Map<string, number>();
    for (const commit of commits) {
      const before = commit.parents.map((parent) => pageCounts.get(parent) ?? 0);
      let count = before[0] ?? 0;
      for (const { path, blobId, oldBlobId } of commit.changes)
        if (!(blobId && oldBlobId) && isPage(path)) count += blobId ? 1 : -1;
      pageCounts.set(commit.id, count);
      if (count <= PAGES_FOR_A_STUB * Math.max(0, ...before) || !unread.has(commit)) continue;
      for (const parent of commit.parents)
        commit.folderMove ??= findFolderMove(readTree(checkout, parent), readTree(checkout, commit.id), folder, layout);
    }
  }
}

async function markRenames(
  checkout: Checkout,
  commits: readonly Commit[],
  folders: WikiFolders,
  comparesTexts: boolean,
): Promise<void> {
  const ofPages = ({ changes }: Commit): FileChange[] => changes.filter(({ path }) => folders.isPage(path));
  if (comparesTexts)
    fetchMissingBlobs(
      checkout,
      commits.flatMap(ofPages).flatMap(({ blobId, oldBlobId }) => blobId ?? oldBlobId ?? []),
    );
  const candidates = commits.filter(
    (commit) => addsPage(commit, folders) && ofPages(commit).some(({ blobId }) => blobId === null),
  );
  const paths = folders.all.flatMap((folder) => pagesUnder(folder, folders.layout));
  const renames = await readChanges(checkout, candidates, paths, [
    comparesTexts ? '-M' : '-M100%',
    '-l0',
    '--diff-filter=R',
  ]);
  for (const commit of candidates) {
    const sources = new Map(renames.get(commit.id)?.map(({ path, renamedFrom }) => [path, renamedFrom]));
    for (const change of ofPages(commit)) {
      const from = sources.get(change.path);
      if (from !== undefined && folders.isPage(from) && folders.keepsHistory(from, change.path, commit.folderMove))
        change.renamedFrom = from;
    }
  }
}

async function markDeletionsOutside(
  checkout: Checkout,
  commits: readonly Commit[],
  folders: WikiFolders,
): Promise<void> {
  const candidates = commits.filter((commit) => commit.parents.length === 1 && addsPage(commit, folders));
  const deletions = await readChanges(checkout, candidates, pagesUnder('', folders.layout), [
    '--no-renames',
    '--diff-filter=D',
  ]);
  for (const commit of candidates) {
    const isOutside = (path: string): boolean => !path.startsWith(checkout.prefix) || !folders.isPage(path);
    const renamed = new Set(commit.changes.map(({ renamedFrom }) => renamedFrom));
    commit.deletedOutside = deletions
      .get(commit.id)
      ?.flatMap(({ path }) => (isOutside(path) && !renamed.has(path) ? path : []));
  }
}

function addsPage({ changes }: Commit, folders: WikiFolders): boolean {
  return changes.some(({ path, oldBlobId }) => oldBlobId === null && folders.isPage(path));
}

/** The numbered files of JSPWiki's versions are no pages, and would be thousands to compare. */
function pagesUnder(folder: string, { endings }: Layout): string[] {
  return [...endings.keys()].flatMap((ending) => [
    pathsUnder(folder, ending),
    `:(top,exclude,glob)**/${HISTORY_FOLDER}/*/*.${ending}`,
  ]);
}
