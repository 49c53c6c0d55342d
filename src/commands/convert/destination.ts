import { copyFileSync, mkdirSync, readdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isWithin, onDisk, realPath } from '../../support/disk.ts';
import { statIfPresent } from '../../support/file-stats.ts';
import { codeOf, messageOf, WikigenError } from '../../support/problems.ts';

/** The folder that a new repository is written to. Files are named relative to it, with `/`. */
export class Destination {
  readonly #root: string;
  readonly #existed: boolean;

  /** Refuses a folder that holds anything, or lies in one of `sources`. */
  constructor(root: string, sources: readonly string[]) {
    const stats = statIfPresent(root);
    if (sources.some((source) => isWithin(realPath(source), realPath(root)))) {
      throw new WikigenError(
        'bad-destination',
        root,
        'It lies inside the wiki, which is only read. Name a folder outside.',
      );
    }
    if (stats && (!stats.isDirectory() || readdirSync(root).length > 0)) {
      throw new WikigenError('bad-destination', root, 'It exists and is not an empty folder. Name a new or empty one.');
    }
    this.#root = root;
    this.#existed = stats !== undefined;
  }

  /** `modified` is in milliseconds. */
  write(file: string, content: string | Uint8Array, modified?: number): void {
    this.#make(file, modified, (path) => writeFileSync(path, content));
  }

  copy(file: string, from: string | Buffer, modified?: number): void {
    this.#make(file, modified, (path) => copyFileSync(from, path));
  }

  /** Half a repository could pass for a whole one. */
  discard(): void {
    if (!statIfPresent(this.#root)) return;
    const made = this.#existed ? readdirSync(this.#root).map((name) => join(this.#root, name)) : [this.#root];
    for (const path of made) rmSync(path, { recursive: true, force: true });
  }

  #make(file: string, modified: number | undefined, create: (path: string | Buffer) => void): void {
    const path = join(this.#root, file);
    try {
      mkdirSync(onDisk(dirname(path)), { recursive: true });
      create(onDisk(path));
      if (modified !== undefined) utimesSync(onDisk(path), new Date(modified), new Date(modified));
    } catch (thrown) {
      const cause = codeOf(thrown) ?? messageOf(thrown);
      throw new WikigenError('write-failed', path, `It cannot be written (${cause}). Check the space and permissions.`);
    }
  }
}
