import { posix } from 'node:path';
import type { Settings } from '../../config/settings.ts';
import { folderPageRank } from '../../repository/layouts/folder-pages.ts';
import { layoutOf } from '../../repository/layouts/layouts.ts';
import { once, remember } from '../../support/collections.ts';
import type { Encoding } from '../../support/encoding.ts';
import { folderOf, inFolder, readablePath, withoutEnding } from '../../support/paths.ts';
import type { PageIndex } from '../page-index.ts';
import type { PageSummary } from '../summary.ts';
import type { FileRef, Located, PageRef } from '../view.ts';
import { type PathEntry, PathTable } from './path-table.ts';
import type { PlainFiles } from './plain-files.ts';

/** A path that can only be a folder's: it ends in a slash, `.` or `..`. */
const FOLDER_PATH = /(?:\/|(?:^|\/)\.\.?)$/;
const MEDIA_FILE = /\.(?:png|jpe?g|gif|svg|webp|avif|bmp|pdf|mp[34]|m4[av]|og[gav]|opus|wav|flac|webm|mov)$/i;

export function pathOf(target: PageRef | FileRef): string {
  return 'slug' in target ? target.name : inFolder(target.page, target.name);
}

/** Finds the published page, or the plain file, that a path names. */
export class Locator {
  readonly #index: PageIndex;
  readonly #encoding: Encoding;
  readonly #current: () => PathTable<PageRef | FileRef>;
  readonly #files: () => PathTable<FileRef>;
  readonly #former: () => PathTable<PageRef>;
  /** By folder and path. */
  readonly #found = new Map<string, Map<string, Located | undefined>>();

  constructor(index: PageIndex, summaries: ReadonlyMap<string, PageSummary>, files: PlainFiles, settings: Settings) {
    const { encoding } = settings.markup;
    this.#index = index;
    this.#encoding = encoding;
    // A page that has become an alias still has a file, whose path leads to the alias's target.
    const stored = (): PageSummary[] =>
      [...index.pages.keys(), ...index.aliases.keys()].flatMap((name) => summaries.get(name) ?? []);
    const currentEntries = ({ name, file }: PageSummary): PathEntry<PageRef>[] => this.#entries(file, name, name);
    const formerEntries = ({ name, formerFiles = [] }: PageSummary): PathEntry<PageRef>[] =>
      formerFiles.flatMap((file) => this.#entries(file, layoutOf(settings).pageNameOf(file, encoding), name));
    this.#current = once(
      () => new PathTable<PageRef | FileRef>([...stored().flatMap(currentEntries), ...files.entries()]),
    );
    this.#files = once(() => new PathTable(files.entries()));
    this.#former = once(() => new PathTable(stored().flatMap(formerEntries)));
  }

  locate(folder: string, written: string): Located | undefined {
    const foundInFolder = remember(this.#found, folder, () => new Map());
    return remember(foundInFolder, written, () => {
      const path = normalized(written);
      const [best = this.#index.resolveAlias(path), ...others] = this.#matches(path, normalized(folder));
      if (!best) return undefined;
      if (!('slug' in best)) return { file: best, rivals: others.map(pathOf) };
      return { page: best, rivals: others.filter((other) => 'slug' in other).map(pathOf) };
    });
  }

  locateMoved(folder: string, path: string): Located | undefined {
    const [page] = this.#former().find(normalized(path), normalized(folder));
    return page && { page, rivals: [] };
  }

  /** The path of a folder means its `index` or `README`, or else the page beside it that has its name. */
  #matches(path: string, folder: string): (PageRef | FileRef)[] {
    // A note about `map.png` is often called `map.png.md`, and may lie nearer than the image.
    const media = MEDIA_FILE.test(path) ? this.#files().find(path, folder) : [];
    if (media.length > 0) return media;
    if (!FOLDER_PATH.test(path)) return this.#current().find(path, folder);
    const isTop = posix.join('.', path.startsWith('/') ? '' : folder, path, '/') === './';
    if (isTop) return this.#index.frontPage ? [this.#index.frontPage] : [];
    const own = this.#current().find(`${path}/`, folder);
    return own.length > 0 ? own : this.#current().find(path.replace(/\/$/, ''), folder);
  }

  /** The paths that lead to `page`, which has or had this file and this name. */
  #entries(file: string, name: string, page: string): PathEntry<PageRef>[] {
    const path = readablePath(file, this.#encoding);
    const asFolder = folderPageRank(file) > 0 && folderOf(path) === name ? [`${name}/`] : [];
    // A page has its ending in its name if another page has the name without.
    const paths = name === path ? [path] : [name, path, withoutEnding(path), ...asFolder];
    return Array.from(new Set(paths), (path) => ({ path, target: this.#index.named(page) as PageRef }));
  }
}

/** A link may be wrapped over lines, and may spell an accent either way. */
function normalized(path: string): string {
  return path.normalize('NFC').replaceAll('\n', ' ');
}
