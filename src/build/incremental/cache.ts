import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { crc32 } from 'node:zlib';
import type { Settings } from '../../config/settings.ts';
import { BOOT_SCRIPT } from '../../emit/html/head.ts';
import type { Theme } from '../../render/theme/theme.ts';
import type { LogCache } from '../../repository/history/tracked-folder.ts';
import type { PlainFile } from '../../repository/types.ts';
import { digest, suffixFor } from '../../support/hash.ts';
import { packagePath } from '../../support/package.ts';
import { codeOf, messageOf, note, type Report, WikigenError } from '../../support/problems.ts';
import { renameWithRetry } from '../../support/rename.ts';
import { write } from '../output/files.ts';
import { liesIn } from '../output/folder.ts';
import { ownModules } from '../own-modules.ts';
import type { PageRecord } from './page-record.ts';
import type { TaskRecord } from './task-record.ts';

const STATE_FILE = 'state';
const SEARCH_FILE = 'search';

export interface SavedState {
  readonly fixedNow: number | null;
  readonly pages: Map<string, PageRecord>;
  readonly files: readonly PlainFile[];
  readonly tasks: ReadonlyMap<string, TaskRecord>;
  /** The checksum of the search index that was saved with this state, if there is one. */
  readonly searchChecksum: number | null;
}

/** What one build leaves for the next. A file that is damaged, or from other code or settings, is ignored. */
export class Cache implements LogCache {
  readonly #folder: string;
  readonly #fingerprint: string;
  readonly #report: Report;

  private constructor(folder: string, fingerprint: string, report: Report) {
    this.#folder = folder;
    this.#fingerprint = fingerprint;
    this.#report = report;
  }

  /** Null if the cache is turned off, or its folder cannot be used. */
  static open(settings: Settings, theme: Theme, report: Report): Cache | null {
    const folder = usableFolder(settings, report);
    return folder === null ? null : new Cache(folder, fingerprintOf(settings, theme), report);
  }

  loadState(): SavedState | undefined {
    return this.#load(STATE_FILE, this.#fingerprint);
  }

  saveState(state: SavedState): void {
    this.#save(STATE_FILE, this.#fingerprint, state);
  }

  /** What git has said outlasts a change of the theme or the settings. */
  loadLog<Log>(name: string, key: string): Log | undefined {
    return this.#load(logFile(name), logFingerprint(key));
  }

  saveLog(name: string, key: string, log: unknown): void {
    this.#save(logFile(name), logFingerprint(key), log);
  }

  /** The search index is kept apart because a build that finds nothing changed does not need it. */
  loadSearchIndex(checksum: number): Uint8Array | undefined {
    const bytes = this.#read(SEARCH_FILE);
    return bytes && crc32(bytes) === checksum ? bytes : undefined;
  }

  /** Returns the checksum that `loadSearchIndex` takes. */
  saveSearchIndex(bytes: Uint8Array): number {
    return this.#write(SEARCH_FILE, [bytes]);
  }

  #load<Value>(file: string, fingerprint: string): Value | undefined {
    const bytes = this.#read(file);
    const headerEnd = bytes?.indexOf('\n') ?? -1;
    const body = bytes?.subarray(headerEnd + 1);
    return body && bytes?.toString('latin1', 0, headerEnd) === headerFor(body, fingerprint)
      ? deserialize(body)
      : undefined;
  }

  #save(file: string, fingerprint: string, value: unknown): void {
    const body = serialize(value);
    this.#write(file, [`${headerFor(body, fingerprint)}\n`, body]);
  }

  #read(file: string): Buffer | undefined {
    try {
      return readFileSync(join(this.#folder, file));
    } catch {
      return undefined;
    }
  }

  /** Returns the file's checksum. If the file cannot be written, the build goes on with a note. */
  #write(file: string, pieces: readonly (string | Uint8Array)[]): number {
    const path = join(this.#folder, file);
    try {
      if (mkdirSync(this.#folder, { recursive: true })) writeFileSync(join(this.#folder, '.gitignore'), '*\n');
      const checksum = write(`${path}.new`, pieces);
      renameWithRetry(`${path}.new`, path);
      return checksum;
    } catch (thrown) {
      const message = `The cache cannot be written (${codeOf(thrown) ?? messageOf(thrown)}), so builds are not incremental.`;
      this.#report(note('no-cache', this.#folder, message));
      return 0;
    }
  }
}

function headerFor(body: Uint8Array, fingerprint: string): string {
  return `${fingerprint} ${crc32(body)}`;
}

function logFile(name: string): string {
  return `git-${suffixFor(name)}`;
}

function logFingerprint(key: string): string {
  return digest(`${key} ${process.versions.v8} ${readFileSync(packagePath('lib', 'fingerprint'))}`);
}

/** The fingerprint of the code, the theme and the settings. It covers no path, so a cache can move with its checkout. */
function fingerprintOf(settings: Settings, theme: Theme): string {
  const { paths, strict, threads, fixedNow, ...relevant } = settings;
  const described = JSON.stringify(
    [
      relevant,
      paths.attachments === paths.wiki,
      [...theme.assets.keys()].sort(),
      theme.ownClasses,
      process.versions.v8,
    ],
    (_, value: unknown) => (value instanceof Map ? [...value] : value),
  );
  const inlined = theme.assets.get(BOOT_SCRIPT);
  const code = [packagePath('lib', 'fingerprint'), ...ownModules(settings)];
  if (inlined && 'file' in inlined) code.push(inlined.file);
  return digest(described + code.map((file) => digest(readFileSync(file))).join());
}

/** The cache's folder, unless that is in the wiki, which is never written, or in the site, where it would leak withheld pages. */
function usableFolder({ paths: { cache, out, wiki, attachments } }: Settings, report: Report): string | null {
  if (cache === null || ![out, wiki, attachments].some((folder) => liesIn(folder, cache))) return cache;
  const message =
    'The cache cannot be inside the wiki or the site. Choose another folder with --cache, or use --no-cache.';
  if (basename(cache) !== '.wikigen-cache') throw new WikigenError('bad-configuration', cache, message);
  report(note('no-cache', cache, message));
  return null;
}
