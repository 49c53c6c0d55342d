import type { PrivacySettings } from '../../config/privacy-settings.ts';
import type { CommittedText } from '../types.ts';
import type { Tag } from './tags.ts';

/** What the tags say of the wiki. Nothing in it has been judged yet. */
export interface StoredReleases {
  /** In version order. */
  readonly tags: readonly Tag[];
  readonly pages: readonly TaggedPage[];
  /** The files of today's pages that the tags say nothing of: links, and those in submodules. */
  readonly untracked: readonly string[];
}

/** A page that some release had. */
export interface TaggedPage {
  /** Its file today, or the last that it had. */
  readonly file: string;
  readonly isDeleted: boolean;
  /** What it was from each of these releases on, which are named by their places. Null where it was not there. */
  readonly runs: { readonly from: number; readonly text: TaggedText | null }[];
  /** For each commit of the page, the place of the first release that has it or a later text made from it. */
  readonly firstReleases: Map<string, number>;
}

/** A page's text in a release, with its file there. */
export interface TaggedText extends CommittedText {
  /** The commit that made the text. */
  readonly commit: string;
  readonly author: string;
  /** The latest commit of today's page that the text was made from, which is `commit` unless that is on another branch. */
  readonly base: string | undefined;
  /** The pages above it in that release. */
  readonly textsAbove: readonly CommittedText[];
  /** The file that it was committed as, and the pages above it then and since. */
  readonly origin: { readonly file: string; readonly textsAbove: readonly CommittedText[] };
  /** If its page was deleted: the last text that the page had. */
  readonly lastText: CommittedText | undefined;
  /** If its page was deleted: its file and the settings in that release, and just before the deletion. */
  readonly formerSettings: readonly FormerPlace[];
}

export interface FormerPlace {
  readonly file: string;
  readonly settings: FormerSettings;
  /** The pages of that commit that may have had a mark which all published pages then needed. */
  readonly markedTexts: readonly CommittedText[];
}

/** What a commit's own settings kept back. */
export type FormerSettings = Pick<PrivacySettings, 'exclude' | 'exclusions' | 'requirePublishMark'> | 'unreadable';
