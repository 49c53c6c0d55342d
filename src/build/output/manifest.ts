import { appendFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compareText } from '../../support/collections.ts';
import { codeOf, WikigenError } from '../../support/problems.ts';
import { renameWithRetry } from '../../support/rename.ts';

export const MANIFEST_FILE = '.wikigen-manifest.json';
const JOURNAL_FILE = '.wikigen-journal';
const FORMAT = 1;
/** Matches a path that no build writes, and that could lead out of the folder or into `.git`. */
const FOREIGN_PATH = /(?:^|\/)(?:\.(?!(?:htaccess|nojekyll)$|well-known\/)|\/|$)|[\\:\0]/;

/** Claims files before they are written, so that a killed build leaves none that the next does not know as ours. */
export class Journal {
  readonly #file: string;
  readonly #unsaved: string[] = [];

  constructor(out: string) {
    this.#file = join(out, JOURNAL_FILE);
  }

  claim(owner: string, urls: readonly string[]): void {
    // The line end comes first, so that an entry which a killed build left half-written cannot spoil this one.
    if (urls.length > 0) this.#unsaved.push(`\n${JSON.stringify([owner, urls])}`);
  }

  /** Must come before any of the claimed files is written. */
  save(): void {
    if (this.#unsaved.length > 0) appendFileSync(this.#file, this.#unsaved.join(''));
    this.#unsaved.length = 0;
  }
}

/** Which files in the output folder are ours, by the id of the task that owns them. No other file is ever touched. */
export class Manifest {
  readonly #out: string;
  readonly #files = new Map<string, readonly string[]>();
  #isSaved: boolean;

  private constructor(out: string, files: Iterable<[string, string[]]>, isSaved: boolean) {
    this.#out = out;
    this.#isSaved = isSaved;
    for (const [owner, urls] of files) {
      const earlier = this.#files.get(owner);
      this.#files.set(owner, earlier ? [...new Set([...earlier, ...urls])] : urls);
    }
  }

  /** Undefined if the folder has none. */
  static read(out: string): Manifest | undefined {
    const text = readIfPresent(join(out, MANIFEST_FILE));
    if (text === undefined) return undefined;
    const journal = readIfPresent(join(out, JOURNAL_FILE));
    const claims = (journal ?? '').split('\n').map(parseJson).filter(isEntry);
    return new Manifest(out, [...parseManifest(text, join(out, MANIFEST_FILE)), ...claims], journal === undefined);
  }

  static create(out: string): Manifest {
    const manifest = new Manifest(out, [], false);
    manifest.save();
    return manifest;
  }

  owners(): string[] {
    return [...this.#files.keys()];
  }

  filesOf(owner: string): readonly string[] {
    return this.#files.get(owner) ?? [];
  }

  set(owner: string, urls: readonly string[]): void {
    const before = this.filesOf(owner);
    if (before.length !== urls.length || before.some((url, at) => url !== urls[at])) this.#isSaved = false;
    if (urls.length > 0) this.#files.set(owner, urls);
    else this.#files.delete(owner);
  }

  save(): void {
    if (this.#isSaved) return;
    const entries = [...this.#files].sort(([a], [b]) => compareText(a, b));
    const lines = entries.map(([owner, urls]) => `${JSON.stringify(owner)}:${JSON.stringify(urls)}`);
    const file = join(this.#out, MANIFEST_FILE);
    writeFileSync(`${file}.new`, `{"format":${FORMAT},"files":{\n${lines.join(',\n')}\n}}\n`);
    renameWithRetry(`${file}.new`, file);
    rmSync(join(this.#out, JOURNAL_FILE), { force: true });
    this.#isSaved = true;
  }
}

function parseManifest(text: string, file: string): [string, string[]][] {
  const { format, files } = (parseJson(text) ?? {}) as { format?: unknown; files?: unknown };
  if (typeof format === 'number' && format > FORMAT) {
    throw new WikigenError('newer-format', file, 'A newer wikigen built this folder. Upgrade, or build into another.');
  }
  const entries = format === FORMAT && typeof files === 'object' && files !== null ? Object.entries(files) : undefined;
  if (entries?.every(isEntry)) return entries;
  const message =
    'It is damaged, so there is no telling which files here are ours. Empty the folder, or build into another.';
  throw new WikigenError('output-not-ours', file, message);
}

function isEntry(entry: unknown): entry is [string, string[]] {
  const isOurs = (url: unknown): boolean => typeof url === 'string' && !FOREIGN_PATH.test(url);
  return Array.isArray(entry) && typeof entry[0] === 'string' && Array.isArray(entry[1]) && entry[1].every(isOurs);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function readIfPresent(file: string): string | undefined {
  try {
    return readFileSync(file, 'utf8');
  } catch (thrown) {
    if (codeOf(thrown) === 'ENOENT') return undefined;
    throw thrown;
  }
}
