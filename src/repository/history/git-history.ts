import { posix } from 'node:path';
import { enclosingForm } from '../../markup/names.ts';
import { append, remember } from '../../support/collections.ts';
import type { Encoding } from '../../support/encoding.ts';
import { digest } from '../../support/hash.ts';
import { endingOf } from '../../support/paths.ts';
import type { CommittedText, GitBlob, PageCommit } from '../types.ts';
import type { FileState } from './file-state.ts';
import { writeBatches } from './git-texts.ts';
import { PagesAbove } from './pages-above.ts';
import { fetchMissingBlobs } from './partial-clone.ts';
import type { TrackedFolder } from './tracked-folder.ts';

/** Old texts are copied from git in up to this many batches, each of which takes a process. */
const MOST_BATCHES = 16;
const LEAST_TEXTS_IN_A_BATCH = 100;

/** A page's commit, before it is known whether the page has a sidecar. */
type OwnCommit = Omit<PageCommit, 'afterSidecar'> & { readonly order: number };

/** The commits of every page in one checkout. */
export class GitHistory {
  readonly #tracked: TrackedFolder;
  readonly #pagesAbove: PagesAbove;
  /** The history of the checkout around it, if this is a submodule. */
  readonly #outer: GitHistory | undefined;
  readonly #commits = new Map<string, OwnCommit[]>();
  readonly #blobs: GitBlob[] = [];
  /** The texts that a scan reads, which are a batch of their own. */
  readonly #scannedBlobs = new Map<string, GitBlob>();
  readonly #batchPrefix: string;
  readonly #batchCount: number;

  constructor(tracked: TrackedFolder, encoding: Encoding, outer?: GitHistory) {
    const { graph, mount } = tracked;
    this.#tracked = tracked;
    this.#pagesAbove = new PagesAbove(graph, encoding);
    this.#outer = outer;
    const pages = tracked.pages();
    const histories = pages.map((page) => page.history());
    // A power of two seldom changes, and when it does, every page is read again.
    const wanted = histories.reduce((sum, { length }) => sum + length, 0) / LEAST_TEXTS_IN_A_BATCH;
    this.#batchCount = Math.min(2 ** Math.floor(Math.log2(Math.max(wanted, 1))), MOST_BATCHES);
    this.#batchPrefix = mount === '' ? '' : Buffer.from(digest(mount)).toString('hex');
    for (const history of histories) this.#addPage(history);
  }

  /** Makes its texts readable, once the submodules in it have asked for the pages above them. */
  offerTexts(textFolder: string): void {
    const { checkout } = this.#tracked;
    const blobs = [...this.#blobs, ...this.#scannedBlobs.values()];
    fetchMissingBlobs(
      checkout,
      blobs.map(({ id }) => id),
    );
    writeBatches(textFolder, checkout.folder, blobs);
  }

  /** In the order of their version numbers. */
  commitsOf(file: string, sidecars: readonly string[]): PageCommit[] {
    const sidecarOrder = Math.max(
      -1,
      ...sidecars.map((sidecar) => this.#tracked.stateOf(sidecar)?.version.order ?? -1),
    );
    return (this.#commits.get(file) ?? []).map(({ order, ...commit }) => ({
      ...commit,
      afterSidecar: order > sidecarOrder,
    }));
  }

  #addPage(history: readonly FileState[]): void {
    const { folders } = this.#tracked.graph;
    const current = history.at(-1) as FileState;
    const file = folders.fileOf(current.path);
    const versions = history.filter((state) => state.version === state);
    const places = new Map(versions.map((version, at) => [version, at]));
    const above = this.#pagesAbove.of(history);
    const lastVersions = new Map(history.map(({ path, version }) => [folders.fileOf(path), version]));
    const leftFiles = new Map<FileState, string[]>();
    for (const [former, version] of lastVersions) if (former !== file) append(leftFiles, version, former);
    const batch = this.#batchPrefix + (Buffer.from(digest(file), 'base64url').readUInt8() % this.#batchCount);

    const commits = versions.map((version): OwnCommit => {
      const { commit, order, parents, blobId } = version;
      const isScanned = version === current.version || leftFiles.has(version);
      if (!isScanned) this.#blobs.push({ id: blobId, batch });
      const textsAbove = [...new Set(above.get(version))].map((state) => this.#textOf(state));
      textsAbove.push(...this.#textsAboveSubmodule(file, commit.committed));
      return {
        id: commit.id,
        author: commit.author,
        date: commit.authored,
        subject: commit.subject,
        file: folders.fileOf(version.path),
        blob: isScanned ? this.#textOf(version).blob : { id: blobId, batch },
        parents: [...new Set(parents.map((parent) => places.get(parent.version) as number))],
        order,
        isInSubmodule: this.#outer ? true : undefined,
        leftFiles: leftFiles.get(version),
        textsAbove: textsAbove.length > 0 ? textsAbove : undefined,
        deletedOutside: parents.length === 0 ? likelySource(version) : undefined,
      };
    });
    this.#commits.set(file, commits);
  }

  #textsAboveSubmodule(file: string, time: number): CommittedText[] {
    const outer = this.#outer;
    if (!outer) return [];
    return [
      ...outer.#pagesAbove.since(file, time).map((state) => outer.#textOf(state)),
      ...outer.#textsAboveSubmodule(file, time),
    ];
  }

  #textOf({ path, blobId: id }: FileState): CommittedText {
    const blob = remember(this.#scannedBlobs, id, () => ({ id, batch: `${this.#batchPrefix}scanned` }));
    return { file: this.#tracked.graph.folders.fileOf(path), blob };
  }
}

/** Of the files outside the wiki that were deleted when a page was added, the one that it is most likely to have been. */
function likelySource({ path, commit: { deletedOutside = [] } }: FileState): string | undefined {
  const nameOf = (path: string): string => enclosingForm(posix.basename(path));
  return (
    deletedOutside.find((deleted) => nameOf(deleted) === nameOf(path)) ??
    deletedOutside.find((deleted) => endingOf(deleted) === endingOf(path))
  );
}
