import { posix } from 'node:path';
import { ancestorsInOrder } from './ancestors.ts';
import type { Commit } from './git-log.ts';

/** A file as a commit left it. */
export interface CommittedFile {
  readonly path: string;
  readonly blobId: string;
  readonly isLink: boolean;
  readonly commit: Commit;
  /** The commit's place in the log. */
  readonly order: number;
}

/** What all states of one file share, through its renames. */
export interface Lineage {
  /** Some commit has deleted the file, so another file of its name does not get its history. */
  wasDeleted: boolean;
}

/** A node in a file's history. Not each is a version: a move is none, nor is a merge that only takes one side's text. */
export class FileState implements CommittedFile {
  readonly path: string;
  readonly blobId: string;
  readonly isLink: boolean;
  readonly commit: Commit;
  readonly order: number;
  /** What the file was before the commit, on each side of a merge. */
  readonly parents: readonly FileState[];
  readonly lineage: Lineage;
  /** The version whose text it has, which may be this state. It is always the last of `history`'s versions. */
  readonly version: FileState;

  private constructor(file: CommittedFile, parents: readonly FileState[], version: FileState | undefined) {
    this.path = file.path;
    this.blobId = file.blobId;
    this.isLink = file.isLink;
    this.commit = file.commit;
    this.order = file.order;
    this.parents = parents;
    this.lineage = parents[0]?.lineage ?? { wasDeleted: false };
    this.version = version ?? this;
  }

  /** The state of a file that was made from `parents`. It is the first of them if the commit adds nothing to that. */
  static after(parents: readonly FileState[], file: CommittedFile): FileState {
    const [first, ...others] = parents;
    if (!first) return new FileState(file, [], undefined);
    const brought = new Set(others.flatMap((other) => other.#historyUnknownTo(first)));
    const latest = [...brought].findLast((state) => state.version === state) ?? first.version;
    // As in `git blame`, the text comes from the first side that has it.
    const taken = parents.find(({ blobId }) => blobId === file.blobId);
    const keepsName = parents.some(({ path }) => posix.basename(path) === posix.basename(file.path));
    if (taken?.version !== latest || !keepsName) return new FileState(file, parents, undefined);
    return taken === first && first.path === file.path ? first : new FileState(file, parents, latest);
  }

  /** This state and all that led to it, in the order in which they reached the branch. Later commits only append. */
  history(): FileState[] {
    return ancestorsInOrder<FileState>(this, ({ parents }) => parents);
  }

  #historyUnknownTo(other: FileState): FileState[] {
    const isNew = (state: FileState): boolean => !other.#descendsFrom(state);
    return isNew(this) ? ancestorsInOrder<FileState>(this, ({ parents }) => parents.filter(isNew)) : [];
  }

  #descendsFrom(ancestor: FileState): boolean {
    const parentsOf = ({ parents }: FileState): FileState[] => parents.filter(({ order }) => order >= ancestor.order);
    return ancestorsInOrder<FileState>(this, parentsOf).includes(ancestor);
  }
}
