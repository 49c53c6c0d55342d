import type { Settings, Syntax } from '../../config/settings.ts';
import type { Encoding } from '../../support/encoding.ts';
import type { Report } from '../../support/problems.ts';
import type { Folder } from '../folder.ts';
import type { PageLocation, PlainFile, StoredAttachment } from '../types.ts';

/** What a file is to the wiki. A `file` is a plain one, such as an image beside the pages. */
export type Role =
  | { readonly kind: 'page' | 'version' | 'sidecar' | 'attachment' | 'file' | 'setting' | 'unknown' }
  /** `rule` completes "It is ignored because…". */
  | { readonly kind: 'ignored'; readonly rule: string };

export interface Listing {
  /** By name. */
  readonly pages: Map<string, PageLocation>;
  /** In order of their paths. */
  readonly files?: readonly PlainFile[];
  /** The role of every entry of the wiki folder. */
  readonly roles: ReadonlyMap<string, Role>;
}

/**
 * One way of keeping a wiki in a folder. Only a layout knows what files are called.
 * Files are named relative to the wiki folder, with `/`.
 */
export interface Layout {
  /** The endings of page files, in lower case and without the dot, each with its markup. Null is the wiki's `syntax`. */
  readonly endings: ReadonlyMap<string, Syntax | null>;
  /** Finds the pages without opening their files. Throws if there are none. */
  list(settings: Settings, report: Report): Listing;
  /** An estimate that costs much less than `list`. */
  roughPageCount(wiki: string): number;
  /** Whether a file of this name can hold a page's current text. */
  isPageFile(file: string): boolean;
  pageNameOf(file: string, encoding: Encoding): string;
  /** The entry that a file belongs to: the file itself, or a folder that is one part of a page, such as its history. */
  entryOf(file: string): string;
  /**
   * What a path from the top of a git checkout was called within the wiki, whose own path is `prefix` today.
   * The wiki folder may have been moved since.
   */
  fileOfCommitted(path: string, prefix: string): string;
  /** Whether a symbolic link may be followed to a target inside the folder. */
  mayFollowLink(file: string, target: string): boolean;
  readAttachments(location: PageLocation, folder: Folder, report: Report, settings: Settings): StoredAttachment[];
}

/** The last ending of a file's name, in lower case and without the dot. */
export function endingOf(file: string): string {
  return /\.([^./]+)$/.exec(file)?.[1]?.trimEnd().toLowerCase() ?? '';
}

/** The markup that a file's ending stands for, or null if the ending leaves that open. */
export function syntaxByEnding(layout: Layout, file: string): Syntax | null {
  return layout.endings.get(endingOf(file)) ?? null;
}

/** The entries that make up a page. */
export function entriesOfPage({
  file,
  shadowed = [],
  sidecar,
  historyFolder,
  archive,
  attachmentFolder,
}: PageLocation): string[] {
  return [file, ...shadowed, sidecar, historyFolder, archive, attachmentFolder].filter((entry) => entry !== undefined);
}
