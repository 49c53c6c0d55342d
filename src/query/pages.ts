import type { PageData } from './scan.ts';

export interface DataPage {
  readonly name: string;
  readonly file: string;
  readonly tags: readonly string[];
  readonly current: { readonly author: string | null; readonly date: number | null };
  readonly data?: PageData;
}

/** What the database needs of the wiki. It learns of no page but the published ones in `pageNames`. */
export interface Pages {
  /** The dates that authors write have no zone, so pages' own dates and today's are compared as local times. */
  readonly timeZone: string;
  pageNames(): readonly string[];
  summary(name: string): DataPage | undefined;
  resolve(name: string): { readonly name: string } | undefined;
  links(name: string): { readonly missing: readonly string[] };
  backlinks(name: string): readonly string[];
  now(): number | null;
}
