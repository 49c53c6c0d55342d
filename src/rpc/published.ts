import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { signatureOf } from '../support/file-stats.ts';
import { rootOf, urls } from '../wiki/urls.ts';

export interface PublishedVersion {
  readonly version: number;
  readonly author: string | null;
  readonly lastModified: string | null;
}

export interface ListedPage extends PublishedVersion {
  readonly name: string;
  readonly url: string;
  readonly api: string;
}

export interface PublishedFile {
  readonly name: string;
  readonly url: string;
  readonly versions: readonly PublishedVersion[];
}

export interface ServedPage {
  readonly name: string;
  readonly url: string;
  readonly links: readonly { readonly page: string; readonly type: 'local' | 'external' }[];
  readonly attachments: readonly PublishedFile[];
  readonly versions: readonly (PublishedVersion & { readonly url: string; readonly text: string })[];
}

interface Index {
  readonly pages: readonly ListedPage[];
  /** By their own names and their aliases'. */
  readonly byName: ReadonlyMap<string, ListedPage>;
}

/** A client asks for one version after another, and a page's file holds them all. */
const CACHED_FILES = 16;

/** A built site, read through its own files. What the build withheld is not there to be served. */
export class PublishedWiki {
  readonly out: string;
  readonly #cache = new Map<string, { signature: string; content: unknown }>();

  constructor(out: string) {
    this.out = out;
  }

  pages(): readonly ListedPage[] {
    return this.#index().pages;
  }

  listed(name: string): ListedPage | undefined {
    return this.#index().byName.get(name);
  }

  page(name: string): ServedPage | undefined {
    const listed = this.listed(name);
    return listed && this.#read(listed.api, (json) => JSON.parse(json) as ServedPage);
  }

  /** By its full name, `Page/file`. */
  attachment(name: string): PublishedFile | undefined {
    const slash = name.lastIndexOf('/');
    const page = slash > 0 ? this.page(name.slice(0, slash)) : undefined;
    return page?.attachments.find((file) => file.name === name.slice(slash + 1));
  }

  /** The page's own text in the HTML file at `url`, with links that start at the server's root. */
  body(url: string): string {
    const body = bodyOf(readFileSync(join(this.out, url), 'utf8'));
    return body.replaceAll(` href="${rootOf(url)}`, ' href="/').replaceAll(` src="${rootOf(url)}`, ' src="/');
  }

  #index(): Index {
    return this.#read(urls.apiIndex, (json) => {
      const { pages, aliases } = JSON.parse(json) as {
        pages: ListedPage[];
        aliases: { name: string; target: string }[];
      };
      const byName = new Map(pages.map((page) => [page.name, page]));
      for (const { name, target } of aliases) {
        const page = byName.get(target);
        if (page && !byName.has(name)) byName.set(name, page);
      }
      return { pages, byName };
    });
  }

  #read<Content>(url: string, interpret: (json: string) => Content): Content {
    const path = join(this.out, url);
    const signature = signatureOf(statSync(path));
    const known = this.#cache.get(url);
    const kept = known?.signature === signature ? known : { signature, content: interpret(readFileSync(path, 'utf8')) };
    // A Map keeps its keys in the order set, so the first is the one unused for longest.
    this.#cache.delete(url);
    this.#cache.set(url, kept);
    if (this.#cache.size > CACHED_FILES) this.#cache.delete(this.#cache.keys().next().value ?? '');
    return kept.content as Content;
  }
}

function bodyOf(html: string): string {
  const start = /<(\w+)(?:\s+[\w-]+(?:="[^"]*")?)*?\s+data-page-body\b[^<>]*>/.exec(html);
  if (!start) throw new Error('The theme marks no element with data-page-body.');
  const inner = html.slice(start.index + start[0].length);
  let depth = 1;
  for (const tag of inner.matchAll(new RegExp(`<(/?)${start[1]}[\\s>]`, 'g'))) {
    depth += tag[1] ? -1 : 1;
    if (depth === 0) return inner.slice(0, tag.index);
  }
  throw new Error('The element with data-page-body is never closed.');
}
