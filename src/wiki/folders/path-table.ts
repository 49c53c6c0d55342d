import { posix } from 'node:path';
import { normalForm } from '../../markup/names.ts';
import { append, once } from '../../support/collections.ts';
import { folderOf } from '../../support/paths.ts';

/** One of the paths by which a page or a file can be named. */
export interface PathEntry<Target> {
  readonly path: string;
  readonly target: Target;
}

/** From the strictest on. The last lets JSPWiki's `[Big plan]` find `BigPlan`. */
const SPELLINGS: readonly ((path: string) => string)[] = [
  (path) => path,
  (path) => path.toLowerCase().replace(/[\s-]+/g, '-'),
  (path) => normalForm(path).replaceAll('-', ''),
];

/** Finds what a path in a link means. */
export class PathTable<Target> {
  readonly #indexes: readonly (() => PathIndex<Target>)[];

  /** Of entries that match equally well, the earliest comes first. */
  constructor(entries: readonly PathEntry<Target>[]) {
    this.#indexes = SPELLINGS.map((spell) => once(() => new PathIndex(entries, spell)));
  }

  /** The best matches for a path that was written in `folder`. There are several if they tie. */
  find(path: string, folder: string): Target[] {
    for (const index of this.#indexes) {
      const found = index().find(path, folder);
      if (found.length > 0) return [...new Set(found.map(({ target }) => target))];
    }
    return [];
  }
}

/** The entries under one way of spelling their paths. */
class PathIndex<Target> {
  readonly #spell: (path: string) => string;
  readonly #byPath = new Map<string, PathEntry<Target>[]>();
  readonly #pathsByLastPart = new Map<string, string[]>();

  constructor(entries: readonly PathEntry<Target>[], spell: (path: string) => string) {
    this.#spell = spell;
    for (const entry of entries) append(this.#byPath, spell(entry.path), entry);
    for (const path of this.#byPath.keys()) append(this.#pathsByLastPart, posix.basename(path), path);
  }

  /** Tries the path from the folder, then from the top, then as the end of any path. */
  find(path: string, folder: string): readonly PathEntry<Target>[] {
    const at = (start: string): PathEntry<Target>[] | undefined =>
      this.#byPath.get(this.#spell(posix.join('.', start, path)));
    const fromFolder = path.startsWith('/') ? undefined : at(folder);
    if (fromFolder) return fromFolder;
    // A path that climbs says exactly where to look, and may well lead out of the wiki.
    if (path.split('/').includes('..')) return [];
    return at('') ?? nearest(this.#endingIn(posix.join('/', path)), folder);
  }

  #endingIn(end: string): PathEntry<Target>[] {
    const spelled = this.#spell(end);
    const paths = this.#pathsByLastPart.get(posix.basename(spelled)) ?? [];
    return paths.flatMap((path) => (path.endsWith(spelled) && this.#byPath.get(path)) || []);
  }
}

/** Those that are the fewest steps up from `folder`, and then the fewest steps down. */
function nearest<Target>(entries: readonly PathEntry<Target>[], folder: string): readonly PathEntry<Target>[] {
  if (entries.length < 2) return entries;
  const from = folder === '' ? [] : folder.split('/');
  const measured = entries.map((entry) => {
    const to = folderOf(entry.path).split('/');
    let shared = 0;
    while (shared < from.length && from[shared] === to[shared]) shared++;
    return { entry, up: from.length - shared, down: to.length - shared };
  });
  const best = measured.reduce((a, b) => ((b.up - a.up || b.down - a.down) < 0 ? b : a));
  return measured.filter(({ up, down }) => up === best.up && down === best.down).map(({ entry }) => entry);
}
