import type { Syntax } from '../config/markup-settings.ts';
import type { PageFinding } from './pull-record.ts';

/** A date from the pinned dates file. `attachment` is null for a version of the page itself. */
export interface Pin {
  readonly attachment: string | null;
  readonly version: number;
  readonly date: number | null;
  /** Of the content that was dated. */
  readonly hash: string;
}

/** The last commit of a file that is unmodified in git. */
export interface LastCommit {
  /** Of the file's content. */
  readonly blobId: string;
  readonly committed: number;
  /** Null for the oldest commit of a shallow clone, which seems to have added every older file. */
  readonly authored: number | null;
}

/** A text in git. */
export interface GitBlob {
  readonly id: string;
  /** Names the texts that are copied from git together with it. */
  readonly batch: string;
}

/** A text that a page has had, with its file as it was called then, relative to the wiki. */
export interface CommittedText {
  readonly file: string;
  readonly blob: GitBlob;
}

/** A commit that made a version of a page. */
export interface PageCommit extends CommittedText {
  readonly id: string;
  readonly author: string;
  readonly date: number;
  readonly subject: string;
  /** The commits whose text it started from, by their places among the page's. A merge has several. */
  readonly parents: readonly number[];
  /** Whether it came after the last commit of the page's sidecar. */
  readonly afterSidecar: boolean;
  readonly isInSubmodule?: true | undefined;
  /** The files that the page has left, and in which this was its last text. */
  readonly leftFiles?: readonly string[] | undefined;
  /** The texts of pages such as `HR` whose rules covered this version of `HR/Pay`. */
  readonly textsAbove?: readonly CommittedText[] | undefined;
  /** If the page begins here: a file outside the wiki that the same commit deleted, and that it may have been. */
  readonly deletedOutside?: string | undefined;
}

/** All that a listing of the wiki tells about a page before any of its files is opened. */
export interface PageLocation {
  readonly name: string;
  readonly file: string;
  /** Other files that claim the same name. */
  readonly shadowed?: readonly string[] | undefined;
  readonly sidecar?: string | undefined;
  readonly historyFolder?: string | undefined;
  /** Its history in RCS. */
  readonly archive?: string | undefined;
  readonly attachmentFolder?: string | undefined;
  /** What git ignores of it: its own file, or files and folders of its attachments. */
  readonly ignored?: readonly string[] | undefined;
  /** What `pull` found that the server keeps back of it. */
  readonly findings?: readonly PageFinding[] | undefined;
  readonly pins?: readonly Pin[] | undefined;
  /** By file. It is `unknown` in a git checkout that git refuses to describe. */
  readonly lastCommits?: Readonly<Record<string, LastCommit>> | 'unknown' | undefined;
  /** When the wiki folder was copied, as far as other pages' sidecars show. */
  readonly copyTimes?: readonly number[] | undefined;
  /** In the order in which they reached the branch. */
  readonly commits?: readonly PageCommit[] | undefined;
  /** The files that it names but may not include, each with the reason. */
  readonly refusedIncludes?: readonly (readonly [file: string, reason: string])[] | undefined;
}

interface Saved {
  readonly version: number;
  readonly author: string | null;
  readonly date: number | null;
  readonly note: string | null;
  readonly file: string;
}

export interface StoredVersion extends Saved {
  readonly syntax: Syntax;
  /** Set if the text is in git rather than in `file`. */
  readonly blob?: GitBlob | undefined;
  /** Set if a commit made it. */
  readonly commit?: { readonly id: string; readonly isInSubmodule?: true | undefined } | undefined;
  /** The versions that it was made from: none for a new page, and several for a merge. Unless set, it is the one before. */
  readonly parents?: readonly number[] | undefined;
  /** Set if `file` is an RCS archive: the revision's number there. */
  readonly revision?: string | undefined;
  /** Set if it was committed under another name. */
  readonly formerFile?: string | undefined;
}

export interface StoredFile extends Saved {
  readonly size: number;
  /** Changes when the file does. */
  readonly signature: string;
}

export interface StoredAttachment {
  readonly name: string;
  /** Oldest first, and never empty. */
  readonly versions: readonly StoredFile[];
}

export interface StoredPage {
  readonly name: string;
  /** Oldest first. */
  readonly older: readonly StoredVersion[];
  readonly current: StoredVersion;
  readonly attachments: readonly StoredAttachment[];
  /** The sidecar's custom properties, whose names start with `@`. */
  readonly attributes: readonly (readonly [name: string, value: string])[];
}

/** A file that lies among the pages and belongs to none of them, such as an image. */
export interface PlainFile {
  readonly file: string;
  /** `file` as links spell it, which differs if its name on disk is not in NFC or not UTF-8. */
  readonly path: string;
  readonly size: number;
  /** Changes when the file does. */
  readonly signature: string;
  /** It is a `.txt` file with an access rule, and so was a page of some wiki. */
  readonly hasRules: boolean;
  /** When it was last written or moved. */
  readonly changed: number;
}
