import type { BuildResult } from '../../build/result.ts';
import type { Progress } from '../../build/scanner.ts';
import type { Problem } from '../../support/problems.ts';
import type { PageIdentity } from '../server/moves.ts';

/** What a build is made from, as absolute paths. */
export interface Sources {
  /** The wiki's folder, and the attachments'. */
  readonly folders: readonly string[];
  /** A change to one of these, or to anything in the theme folder, needs a new builder. */
  readonly configuration: readonly string[];
  readonly themeFolder: string | null;
  /** Files that change when git's HEAD moves, which can change every date. */
  readonly git: readonly string[];
  /** The folders of images outside the wiki's. */
  readonly staticFolders: readonly string[];
}

/** The single files that a build has come upon, as absolute paths. */
export interface FoundFiles {
  readonly configuration: readonly string[];
  /** Those that pages include from outside the folders, and git's list of the files that they may. */
  readonly included: readonly string[];
}

/** A message to the build thread. `files` are relative to the folders; without them, the whole wiki is looked at. */
export type Request =
  { readonly type: 'build'; readonly files: readonly string[] | undefined } | { readonly type: 'close' };

export interface Opened {
  readonly type: 'opened';
  readonly sources: Sources;
  readonly out: string;
  readonly title: string;
}

export interface Built {
  readonly type: 'built';
  readonly result: BuildResult;
  readonly files: FoundFiles;
  /** By the URL of their page, or for a menu by the empty one. */
  readonly warnings: ReadonlyMap<string, readonly Problem[]>;
  readonly pages: readonly PageIdentity[];
}

export interface PagesDone {
  readonly type: 'pages';
  /** How many files have changed so far, and how many files of long histories are still to be written. */
  readonly changed: number;
  readonly postponed: number;
}

/** Sent while a build runs. */
export type BuildEvent =
  { readonly type: 'progress'; readonly progress: Parameters<Progress> } | { readonly type: 'waiting' } | PagesDone;

/** The build thread sends one of these when it has started, and one for each request. */
export type Response = Opened | Built | { readonly type: 'closed' };

/** Any message from the build thread. */
export type Reply = Response | BuildEvent | { readonly type: 'failed'; readonly problem: Problem };
