import type { Syntax } from '../../config/markup-settings.ts';
import type { Settings } from '../../config/settings.ts';
import type { Report } from '../../support/problems.ts';
import type { Folder } from '../folder.ts';
import type { Layout } from '../layouts/layout.ts';
import type { Sidecar } from '../sidecar.ts';
import type { TextStore } from '../texts.ts';
import type { GitBlob, PageLocation, StoredVersion } from '../types.ts';

/** A page whose current text has been read. */
export interface OpenPage {
  readonly location: PageLocation;
  readonly text: string;
  /** When its file was last written. */
  readonly modified: number;
  /** The wiki folder. What is read through it is watched for changes. */
  readonly folder: Folder;
  readonly layout: Layout;
  readonly settings: Settings;
  readonly store: TextStore;
  readonly report: Report;
}

/** What is known of a page's versions. */
export interface History {
  /** Oldest first. The last is the current text. */
  readonly versions: readonly StoredVersion[];
  /** The files in which the wiki engine described them. */
  readonly sidecars: readonly Sidecar[];
  /** The versions that the wiki engine saved, given the text that the page had after the last of them. */
  versionsAsOf(blob: GitBlob): StoredVersion[];
  /** The markup of a version that was kept in a file of this name. */
  syntaxOf(version: number, file: string): Syntax;
}

/** A place where versions are kept. It adds to what the sources before it know, or returns that as it is. */
export type HistorySource = (page: OpenPage, known: History) => History;
