import { existsSync, lstatSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { contentHash } from '../../repository/pinned-dates.ts';
import { replaceFile, writing } from '../../repository/replace-file.ts';
import type { PullState } from './state.ts';

/** Where versions go that the server no longer has. Builds ignore it. */
const GONE_FOLDER = '.wikigen-gone';

/** A file has been changed, or put there, by something other than a pull. */
export class LocalEdit extends Error {
  readonly file: string;

  constructor(file: string) {
    super(file);
    this.file = file;
  }
}

/** The folder that is pulled into. It replaces and moves only what a pull wrote and nobody has changed since. */
export class LocalCopy {
  readonly #folder: string;
  readonly #state: PullState;

  constructor(folder: string, state: PullState) {
    this.#folder = folder;
    this.#state = state;
  }

  has(file: string): boolean {
    return this.#hashOf(file) !== undefined;
  }

  /** Whether anything has that name, be it a file, a folder or a link. */
  hasEntry(entry: string): boolean {
    return existsSync(join(this.#folder, entry));
  }

  readText(file: string): string | undefined {
    return this.has(file) ? readFileSync(join(this.#folder, file), 'utf8') : undefined;
  }

  /** Throws a LocalEdit unless `file` may be given this content. Returns the hash of what it holds now. */
  check(file: string, content?: Uint8Array): string | undefined {
    const present = this.#hashOf(file);
    if (present === undefined || this.#state.hashesOf(file).includes(present)) return present;
    if (content && present === contentHash(content)) return present;
    throw new LocalEdit(file);
  }

  /** JSPWiki keeps a version's date as its file's time. An unknown date becomes 1970, which builds read as unknown. */
  write(file: string, content: Uint8Array, lastModified: string | null): void {
    const present = this.check(file, content);
    const hash = contentHash(content);
    // If the process dies during the write, the file holds either the old content or the new.
    this.#state.record({ file, hashes: present === undefined ? [hash] : [present, hash] });
    replaceFile(join(this.#folder, file), content, new Date(lastModified ?? 0));
    if (present !== undefined) this.#state.record({ file, hashes: [hash] });
  }

  /** Writes a numbered version. If the file holds another, the server has used the number again. */
  writeVersion(file: string, content: Uint8Array, lastModified: string | null): void {
    if (this.check(file, content) !== contentHash(content)) this.preserve(file);
    this.write(file, content, lastModified);
  }

  /** Keeps a copy of a file that is about to be replaced, although the server no longer has what it holds. */
  preserve(file: string): void {
    const hash = this.#hashOf(file);
    const kept = `${GONE_FOLDER}/${hash}/${file}`;
    if (hash === undefined || this.has(kept)) return;
    const path = join(this.#folder, file);
    replaceFile(join(this.#folder, kept), readFileSync(path), lstatSync(path).mtime);
  }

  /** Takes a version that the server no longer has out of the wiki, without destroying it. */
  setAside(file: string): void {
    this.preserve(file);
    writing(join(this.#folder, file), () => rmSync(join(this.#folder, file), { force: true }));
    this.#state.record({ file, hashes: [] });
  }

  /** Undefined if there is no such file. A symbolic link in its path counts as an edit, as it could lead out of the folder. */
  #hashOf(file: string): string | undefined {
    const parts = file.split('/');
    const entries = parts.map((_, index) => parts.slice(0, index + 1).join('/'));
    if (!entries.every((entry) => this.#exists(entry, entry === file))) return undefined;
    return contentHash(readFileSync(join(this.#folder, file)));
  }

  #exists(entry: string, isFile: boolean): boolean {
    const path = join(this.#folder, entry);
    const stats = writing(path, () => lstatSync(path, { throwIfNoEntry: false }));
    if (stats && !(isFile ? stats.isFile() : stats.isDirectory())) throw new LocalEdit(entry);
    return stats !== undefined;
  }
}
