import { remember } from '../../support/collections.ts';
import {
  IDS_PER_BLOCK,
  type Manifest,
  type PageBlock,
  type Section,
  type Shard,
  type Spellings,
  searchUrls,
} from '../format.ts';
import { decodeIds } from '../postings.ts';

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
  readonly #requests = new Map<string, Promise<unknown>>();
  readonly #sections = new Map<string, readonly Section[]>();

  constructor(load: Load) {
    this.#load = load;
  }

  manifest(): Promise<Manifest> {
    return this.#read(searchUrls.manifest, (manifest: Manifest) => manifest);
  }

  shard(name: string): Promise<{ keys: readonly string[]; lists: readonly string[] }> {
    return this.#read(searchUrls.shard(name), ([keys, postings]: Shard) => ({ keys, lists: postings.split(' ') }));
  }

  spellings(bucket: number): Promise<Spellings> {
    return this.#read(searchUrls.spelling(bucket), (spellings: Spellings) => spellings);
  }

  /** Undefined if the site has changed since the manifest was loaded, and the page is gone. */
  async page(id: number): Promise<PageEntry | undefined> {
    const url = searchUrls.pages(Math.floor(id / IDS_PER_BLOCK));
    const block = await this.#read(url, ([ids, rows]: PageBlock) => ({ ids: decodeIds(ids), rows }));
    const row = block.rows[block.ids.indexOf(id)];
    if (row === undefined) return undefined;
    const [title, slug, ...aliases] = typeof row === 'string' ? [row, row] : row;
    return { title, slug, aliases };
  }

  async loadSections(slug: string): Promise<void> {
    await this.#read(searchUrls.excerpt(slug), (sections: Section[]) => this.#sections.set(slug, sections));
  }

  /** Undefined until they are loaded. */
  sections(slug: string): readonly Section[] | undefined {
    return this.#sections.get(slug);
  }

  /** A file that fails is asked for again the next time. */
  #read<Data, Decoded>(url: string, decode: (data: Data) => Decoded): Promise<Decoded> {
    const forget = (failure: unknown): never => {
      this.#requests.delete(url);
      throw failure;
    };
    const request = () => (this.#load(url) as Promise<Data>).then(decode, forget);
    return remember(this.#requests, url, request) as Promise<Decoded>;
  }
}
