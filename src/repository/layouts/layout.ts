import type { Generator } from '../../config/generators/generator.ts';
import type { Syntax } from '../../config/markup-settings.ts';
import type { Settings, WikiLayout } from '../../config/settings.ts';
import type { Encoding } from '../../support/encoding.ts';
import { endingOf } from '../../support/paths.ts';
import type { Problem, Report } from '../../support/problems.ts';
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
  readonly name: WikiLayout;
  /** The one program that stores a wiki this way. If there is none, the folder's settings files tell. */
  readonly generator?: Generator;
  /** Whether it keeps old versions in files of their own, so that git's commits add little. */
  readonly keepsVersions: boolean;
  /** Whether an empty file is a usual page, such as a folder's index, and not a sign that it is being saved. */
  readonly hasEmptyPages: boolean;
  /** The endings of page files, in lower case and without the dot, each with its markup. Null is the wiki's `syntax`. */
  readonly endings: ReadonlyMap<string, Syntax | null>;
  /** Finds the pages without opening their files. Throws if there are none. */
  list(settings: Settings, report: Report): Listing;
  /** An estimate that costs much less than `list`. */
  roughPageCount(wiki: string): number;
  /** Whether a file of this name can hold a page's current text. */
  isPageFile(file: string): boolean;
  /** Whether `list` would take such a file for a page, if it came back beside the files of today's pages. */
  wouldList?(file: string, pageFiles: readonly string[]): boolean;
  /** Whether a file lies where pages are never looked for. */
  isHidden(file: string): boolean;
  pageNameOf(file: string, encoding: Encoding): string;
  /** The path by which an owner's patterns can name a page's file. Undefined if the page's name is all there is. */
  pathOf(file: string, encoding: Encoding): string | undefined;
  /** The entry that a file belongs to: the file itself, or a folder that is one part of a page, such as its history. */
  entryOf(file: string): string;
  /** Whether a symbolic link may be followed to a target inside the folder. */
  mayFollowLink(file: string, target: string): boolean;
  readAttachments(location: PageLocation, folder: Folder, report: Report, settings: Settings): StoredAttachment[];
  /** A note on where the attachments of these pages may be, when links to them are dead and the wiki has none. */
  findLostAttachments?(pages: ReadonlySet<string>, settings: Settings): Problem[];
}

/** The markup that a file's ending stands for, or null if the ending leaves that open. */
export function syntaxByEnding(layout: Layout, file: string): Syntax | null {
  return layout.endings.get(endingOf(file)) ?? null;
}

export function hasPageEnding(layout: Layout, path: string): boolean {
  return layout.endings.has(endingOf(path));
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
