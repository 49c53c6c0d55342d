import type { Settings } from '../../config/settings.ts';
import type { Document } from '../../markup/tree.ts';
import type { Destination } from '../destinations.ts';
import type { PageSummary, Reference, TextSummary } from '../summary.ts';
import type { AliasRef, PageRef, Placement, WikiQuestions } from '../view.ts';

/** The text that a link stands in. */
export interface Origin {
  readonly page: string;
  /** Its file, after the one that it was committed as if that was another. */
  readonly files: readonly string[];
  /** It is an old version, whose links may name pages that have been moved since. */
  readonly isOld?: boolean;
  /** Another page shows it, or a part of it. */
  readonly isInserted?: boolean;
}

export interface FollowedLink {
  readonly destination: Destination;
  /** The target turned out to be the second side of `[[a|b]]`. */
  readonly isReversed: boolean;
}

export type LinkFollower = (reference: Reference) => FollowedLink;

export type Lookups = Pick<
  WikiQuestions,
  'locate' | 'locateMoved' | 'linkOrder' | 'resolve' | 'named' | 'file' | 'attachments'
>;

/** How pages are named: what a link leads to, and what slug and title a page gets. It keeps no state. */
export interface Naming {
  /** Adds what it needs to know of a text to the summary. */
  summarize(summary: TextSummary, document: Document): TextSummary;
  /** The page that a name leads to when it stands in no text. `byName` finds one as JSPWiki would. */
  resolve(name: string, wiki: Lookups, byName: (name: string) => PageRef | undefined): PageRef | undefined;
  /** Reads the links of one text. */
  follower(origin: Origin, wiki: Lookups, settings: Settings): LinkFollower;
  /** Gives the slugs of one wiki's pages and aliases, which each gets unless another has it. */
  slugger(): (name: string, file: string) => string;
  /** A page's title, its folder and the menus around it. */
  placement(name: string, wiki: Pick<WikiQuestions, 'placement'>, settings: Settings): Placement;
  /** The part of a page's name that is enough for a link. */
  shortName(name: string): string;
  /** Whether an alias is a name that readers may know its page by, rather than a former path. */
  isForReaders(alias: AliasRef): boolean;
  /** The path that a search for `in:folder` goes by. */
  pathOf(page: Pick<PageSummary, 'name' | 'file'>): string;
  /** The name of the front page, or undefined if the wiki has none and need not have one. */
  frontPage(published: readonly PageSummary[], settings: Settings): string | undefined;
}
