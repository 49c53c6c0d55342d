/** What tells a published page from the others, whatever its address. */
export interface PageIdentity {
  readonly url: string;
  readonly file: string;
  /** Of its text. */
  readonly hash: string;
}

/** A watcher may report the two halves of a rename apart, so they can be this many builds from each other. */
const BUILDS_APART = 2;

/** Notices from build to build which pages have got another address, so that an open tab can follow its page. */
export class Moves {
  #pages: ReadonlyMap<string, PageIdentity> | undefined;
  /** The addresses that came and went in each of the last builds, the latest first. */
  #recent: { readonly added: readonly PageIdentity[]; readonly removed: readonly PageIdentity[] }[] = [];
  readonly #targets = new Map<string, string>();

  update(pages: readonly PageIdentity[]): void {
    const now = new Map(pages.map((page) => [page.url, page]));
    const before = this.#pages ?? now;
    this.#pages = now;
    const added = pages.filter(({ url }) => !before.has(url));
    const removed = [...before.values()].filter(({ url }) => !now.has(url));
    this.#recent = [{ added, removed }, ...this.#recent.slice(0, BUILDS_APART)];
    for (const { url } of added) this.#targets.delete(url);

    const arrivals = this.#recent.flatMap((build) => build.added).filter(({ url }) => now.has(url));
    const byFile = new Map(arrivals.map(({ file, url }) => [file, url]));
    const byHash = new Map(arrivals.map(({ hash, url }) => [hash, url]));
    for (const { url, file, hash } of this.#recent.flatMap((build) => build.removed)) {
      const target = byFile.get(file) ?? byHash.get(hash);
      if (target !== undefined && !now.has(url)) this.#targets.set(url, target);
    }
  }

  /** Where the page that was at this URL is now. Undefined if there was none, or it is gone. */
  follow(url: string): string | undefined {
    const target = this.#targets.get(url);
    return target === undefined || this.#pages?.has(target) ? target : this.follow(target);
  }
}
