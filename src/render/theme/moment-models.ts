// What the layouts about releases and other moments are given. Every `url` is relative to the site's root.
import type { ChangedPage } from '../../diff/moments.ts';
import type { Body } from './models.ts';

export type { ChangedPage };

export interface ReleasesModel {
  /** The highest version first. */
  readonly releases: readonly ReleaseModel[];
  /** What changed since the highest. */
  readonly unreleased: readonly ChangedPage[];
}

export interface ReleaseModel {
  /** The name of its tag. */
  readonly name: string;
  readonly date: number;
  /** The release before it in version order. */
  readonly previous: string | null;
  readonly pageCount: number;
  /** Since `previous`. The first release has none. */
  readonly changes: readonly ChangedPage[];
}

/** A text that only releases have: one from a release branch, or that of a deleted page. */
export interface ReleasedTextModel {
  readonly title: string;
  /** The first release that has this text. */
  readonly release: string;
  /** Null if the page was deleted. */
  readonly currentUrl: string | null;
  readonly body: Body;
  readonly source: string;
}

export interface ReleaseMarks {
  /** The first release that had the page. */
  readonly first: string;
  /** The first release that had each version, or a later one that was made from it. */
  readonly byVersion: Readonly<Record<number, string>>;
}
