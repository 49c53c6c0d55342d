import { cleanLine } from '../../support/decode.ts';
import { HISTORY_FOLDER } from '../layouts/jspwiki-files.ts';
import type { Layout } from '../layouts/layout.ts';
import { type Checkout, fields, git } from './git.ts';
import { fetchMissingBlobs } from './partial-clone.ts';

/** What one commit made of one file. */
export interface GitChange {
  /** The commit's place in the history, oldest first. */
  readonly order: number;
  readonly author: string;
  readonly date: number;
  readonly subject: string;
  readonly isMerge: boolean;
  readonly file: string;
  readonly blobId: string;
}

/** A text that a file has had. */
export interface CommittedText {
  readonly file: string;
  readonly blobId: string;
  /** The `order` of the commit that changed, moved or deleted the file, or infinity. */
  replacedAt: number;
}

export interface GitLog {
  /** The changes that led to each file that is in the checkout's folder today. */
  readonly changes: Map<string, GitChange[]>;
  /** Of every file, be it deleted or not. */
  readonly texts: readonly CommittedText[];
}

/** One file through its renames. */
interface Lineage {
  readonly changes: GitChange[];
  readonly blobIds: Set<string>;
  /** The last commit to touch it, even one that added nothing to `changes`. Null after a deletion. */
  latest: GitChange | null;
}

// The whole checkout is searched, so that a page is followed from before its folder was moved.
const pathsOf = (endings: readonly string[]): string[] => [
  ...[...endings, 'properties', 'txt,v'].map((extension) => `:(top,icase)*.${extension}`),
  ...endings.map((extension) => `:(top,exclude,glob)**/${HISTORY_FOLDER}/*/*.${extension}`),
];
const LOG = [
  ...['log', '--reverse', '--date-order', '-m', '-M', '-l0', '--raw', '-z', '--no-abbrev', '--no-relative'],
  ...['--format=%x01%at%x02%P%x02%aN%x02%s'],
];
const REGULAR_FILE = /^100/;

/** The history of the pages and their sidecars, from one git process. */
export function readLog(checkout: Checkout, layout: Layout): GitLog {
  const { folder, prefix } = checkout;
  const paths = pathsOf([...layout.endings.keys()]);
  fetchMissingBlobs(checkout, paths);
  const remaining = fields(git(folder, [...LOG, '--', ...paths])).reverse();
  const lineages = new Map<string, Lineage>();
  const texts: CommittedText[] = [];
  const latestTexts = new Map<string, CommittedText>();
  let commit = { order: 0, author: '', date: 0, subject: '', isMerge: false };
  for (let field = remaining.pop(); field !== undefined; field = remaining.pop()) {
    if (field.startsWith('\x01')) {
      const [seconds, parents = '', author = '', subject = ''] = field.slice(1).split('\x02').map(cleanLine);
      const isMerge = parents.includes(' ');
      commit = { order: commit.order + 1, author, date: Number(seconds) * 1000, subject, isMerge };
      continue;
    }
    const [, mode = '', , blobId = '', status = ''] = field.split(' ');
    const from = remaining.pop() ?? '';
    const file = status.startsWith('R') ? (remaining.pop() ?? '') : from;
    const lineage = lineages.get(file);
    // Moving the whole wiki folder does nothing to a page.
    const hasNewName = from !== file && layout.fileOfCommitted(from, prefix) !== layout.fileOfCommitted(file, prefix);
    const replaced = latestTexts.get(from);
    if (replaced) replaced.replacedAt = commit.order;
    latestTexts.delete(from);
    if (REGULAR_FILE.test(mode)) {
      follow(lineages, { from, isEdit: status === 'M', hasNewName }, { ...commit, file, blobId });
      const text = { file, blobId, replacedAt: Number.POSITIVE_INFINITY };
      texts.push(text);
      latestTexts.set(file, text);
    } else if (lineage) lineage.latest = null;
  }

  const byFile = new Map<string, GitChange[]>();
  for (const [file, { changes, latest }] of lineages) {
    if (!latest || !file.startsWith(prefix)) continue;
    // A merge may have chosen the text of an earlier commit over that of a later one.
    byFile.set(file.slice(prefix.length), changes.at(-1)?.blobId === latest.blobId ? changes : [...changes, latest]);
  }
  return { changes: byFile, texts };
}

/** How a change came about. `from` is the file's path before it. */
interface Origin {
  readonly from: string;
  readonly isEdit: boolean;
  readonly hasNewName: boolean;
}

function follow(lineages: Map<string, Lineage>, { from, isEdit, hasNewName }: Origin, change: GitChange): void {
  const { file, blobId, isMerge } = change;
  const here = lineages.get(file);
  const renamed = from === file ? undefined : lineages.get(from);
  // A file that is made again after its deletion starts afresh. One that lived on in another branch does not.
  const own = here?.latest || isEdit || isMerge ? here : undefined;
  // A merge can take a deleted file and an unrelated new one for a rename.
  const lineage = joined(own, renamed?.latest || !isMerge ? renamed : undefined);
  lineages.delete(from);
  lineages.set(file, lineage);

  // A merge repeats what its branches did.
  const isNews = isMerge ? !lineage.blobIds.has(blobId) : hasNewName || lineage.changes.at(-1)?.blobId !== blobId;
  if (isNews) lineage.changes.push(change);
  lineage.blobIds.add(blobId);
  lineage.latest = change;
}

/** There are two when one branch renamed a file while another edited it. */
function joined(one: Lineage | undefined, other: Lineage | undefined): Lineage {
  if (!one || !other) return one ?? other ?? { changes: [], blobIds: new Set(), latest: null };
  const own = one.changes.filter(({ isMerge, blobId }) => !(isMerge && other.blobIds.has(blobId)));
  const changes = [...own, ...other.changes].sort((a, b) => a.order - b.order);
  return { changes, blobIds: new Set([...one.blobIds, ...other.blobIds]), latest: null };
}
