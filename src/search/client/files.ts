import { remember } from '../../support/collections.ts';
import {
  IDS_PER_BLOCK,
  type Manifest,
  type PageRow,
  type Section,
  type Shard,
  type Spellings,
  searchUrls,
} from '../format.ts';

/** Gives the data of one file under search/. */
export type Load = (url: string) => Promise<unknown>;

export interface PageEntry {
  readonly title: string;
  readonly slug: string;
  readonly aliases: readonly string[];
}

/** The index's files, each loaded when it is first needed. */
export class IndexFiles {
  readonly #load: Load;
  readonly #loaded = new Map<string, Promise<unknown>>();

  constructor(load: Load) {
    this.#load = load;
  }

  manifest(): Promise<Manifest> {
    return this.#read(searchUrls.manifest);
  }

  async shard(name: string): Promise<{ keys: readonly string[]; lists: readonly string[] }> {
    const [keys, postings] = await this.#read<Shard>(searchUrls.shard(name));
    return { keys, lists: postings.split(' ') };
  }

  spellings(bucket: number): Promise<Spellings> {
    return this.#read(searchUrls.spelling(bucket));
  }

  /** Undefined if the site has changed since the manifest was loaded, and the page is gone. */
  async page(id: number): Promise<PageEntry | undefined> {
    const rows = await this.#read<PageRow[]>(searchUrls.pages(Math.floor(id / IDS_PER_BLOCK)));
    const row = rows.find(([rowId]) => rowId === id);
    return row && { title: row[1], slug: row[2] ?? row[1], aliases: row[3] ?? [] };
  }

  sections(slug: string): Promise<readonly Section[]> {
    return this.#read(searchUrls.excerpt(slug));
  }

  #read<Data>(url: string): Promise<Data> {
    const forget = (failure: unknown): never => {
      this.#loaded.delete(url);
      throw failure;
    };
    return remember(this.#loaded, url, () => this.#load(url).catch(forget)) as Promise<Data>;
  }
}
