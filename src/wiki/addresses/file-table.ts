import { folded } from '../urls.ts';

/** Files of a site, which tells what else could not lie on the same disk, even one that ignores case and accents' forms. */
export class FileTable {
  readonly #files = new Map<string, string>();
  /** For each folder, a file within it. */
  readonly #folders = new Map<string, string>();

  constructor(urls: Iterable<string> = []) {
    for (const url of urls) this.add(url);
  }

  add(url: string): void {
    const key = keyOf(url);
    this.#files.set(key, url);
    for (const folder of foldersAbove(key)) this.#folders.set(folder, url);
  }

  /** The file that has this name, or lies in a folder of this name, or has the name of a folder that this one needs. */
  inTheWayOf(url: string): string | undefined {
    if (this.#files.size === 0) return undefined;
    const key = keyOf(url);
    const above = foldersAbove(key).find((folder) => this.#files.has(folder));
    return this.#files.get(above ?? key) ?? this.#folders.get(key);
  }
}

const keyOf = (url: string): string => folded(url.normalize('NFC'));

/** For `a/b/c.html`, `a` and `a/b`. */
export function foldersAbove(url: string): string[] {
  const folders: string[] = [];
  for (let at = url.indexOf('/'); at >= 0; at = url.indexOf('/', at + 1)) folders.push(url.slice(0, at));
  return folders;
}
