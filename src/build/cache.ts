import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { crc32 } from 'node:zlib';
import type { Settings } from '../config/settings.ts';
import { BOOT_SCRIPT } from '../emit/head.ts';
import type { Theme } from '../render/theme/theme.ts';
import { digest } from '../support/hash.ts';
import { filesOfModule } from '../support/modules.ts';
import { packagePath } from '../support/package.ts';
import { codeOf, messageOf, note, type Report, WikigenError } from '../support/problems.ts';
import { readLines, writeLines } from './line-file.ts';
import { gathered, write } from './output/files.ts';
import { liesIn } from './output/folder.ts';
import { layoutsModule } from './theme.ts';

const STATE_FILE = 'state';
const INDEX_FILE = 'search';

/** The owner's code that takes part in rendering. */
export function ownModules(settings: Settings): string[] {
  const entries = [...settings.paths.plugins, layoutsModule(settings) ?? []].flat();
  return entries.flatMap((file) => [...filesOfModule(file)]);
}

/** Of everything but the wiki that decides what the site is. It holds no path, so a cache can move with its checkout. */
function fingerprintOf(settings: Settings, theme: Theme): string {
  const { paths, strict, threads, fixedNow, ...relevant } = settings;
  const described = JSON.stringify(
    [relevant, paths.attachments === paths.wiki, [...theme.assets.keys()].sort(), process.versions.v8],
    (_, value: unknown) => (value instanceof Map ? [...value] : value),
  );
  const inlined = theme.assets.get(BOOT_SCRIPT);
  const code = [packagePath('lib', 'fingerprint'), ...ownModules(settings)];
  if (inlined && 'file' in inlined) code.push(inlined.file);
  return digest(described + code.map((file) => digest(readFileSync(file))).join());
}

/** What one build leaves for the next. Each of its two files is either whole and fitting, or ignored. */
export class Cache {
  readonly #folder: string | null;
  readonly #fingerprint: string;
  readonly #report: Report;

  constructor(settings: Settings, theme: Theme, report: Report) {
    this.#folder = usableFolder(settings, report);
    this.#fingerprint = this.#folder === null ? '' : fingerprintOf(settings, theme);
    this.#report = report;
  }

  get isOn(): boolean {
    return this.#folder !== null;
  }

  loadState(): string[] | undefined {
    return this.#load(STATE_FILE, (path) => readLines(path, this.#fingerprint));
  }

  saveState(lines: readonly string[]): void {
    this.#save(STATE_FILE, (path) => writeLines(path, lines, this.#fingerprint));
  }

  /** The search index is kept apart because a build that finds nothing changed does not need it. */
  loadIndex(checksum: number): Uint8Array | undefined {
    const bytes = this.#load(INDEX_FILE, (path) => readFileSync(path));
    return bytes && crc32(bytes) === checksum ? bytes : undefined;
  }

  /** Returns the checksum. */
  saveIndex(pieces: readonly Uint8Array[]): number {
    let checksum = 0;
    this.#save(INDEX_FILE, (path) => {
      checksum = write(path, gathered(pieces)).checksum;
    });
    return checksum;
  }

  #load<Content>(file: string, read: (path: string) => Content): Content | undefined {
    try {
      return this.#folder === null ? undefined : read(join(this.#folder, file));
    } catch {
      return undefined;
    }
  }

  /** A cache that cannot be written costs time, not the build. */
  #save(file: string, writeTo: (path: string) => void): void {
    if (this.#folder === null) return;
    const path = join(this.#folder, file);
    try {
      if (mkdirSync(this.#folder, { recursive: true })) writeFileSync(join(this.#folder, '.gitignore'), '*\n');
      writeTo(`${path}.new`);
      renameSync(`${path}.new`, path);
    } catch (thrown) {
      const message = `The cache cannot be written (${codeOf(thrown) ?? messageOf(thrown)}), so builds are not incremental.`;
      this.#report(note('no-cache', this.#folder, message));
    }
  }
}

/** The cache knows of withheld pages, so it must not be published, and the wiki is only ever read. */
function usableFolder({ paths: { cache, out, wiki, attachments } }: Settings, report: Report): string | null {
  if (cache === null || ![out, wiki, attachments].some((folder) => liesIn(folder, cache))) return cache;
  const message =
    'The cache cannot be inside the wiki or the site. Choose another folder with --cache, or use --no-cache.';
  if (basename(cache) !== '.wikigen-cache') throw new WikigenError('bad-configuration', cache, message);
  report(note('no-cache', cache, message));
  return null;
}
