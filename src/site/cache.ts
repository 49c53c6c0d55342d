import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { crc32 } from 'node:zlib';
import type { Settings } from '../config/settings.ts';
import { digest } from '../support/hash.ts';
import { filesOfModule } from '../support/modules.ts';
import { packagePath } from '../support/package.ts';
import { messageOf, note, type Report, WikigenError } from '../support/problems.ts';
import { layoutsModule, type Theme } from '../theme/load.ts';
import { liesIn } from './output-folder.ts';

const CACHE_FILE = 'state';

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
  const code = [packagePath('lib', 'fingerprint'), ...ownModules(settings)].map((file) => digest(readFileSync(file)));
  return digest(described + code.join());
}

/** What one build leaves for the next, in one file that is either whole and fitting or ignored. */
export class Cache<State> {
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

  load(): State | undefined {
    if (this.#folder === null) return undefined;
    try {
      const bytes = readFileSync(join(this.#folder, CACHE_FILE));
      const body = bytes.subarray(bytes.indexOf('\n') + 1);
      const header = bytes.toString('latin1', 0, bytes.length - body.length);
      return header.startsWith(this.#fingerprint) && header === this.#header(body)
        ? (deserialize(body) as State)
        : undefined;
    } catch {
      return undefined;
    }
  }

  /** A cache that cannot be written costs time, not the build. */
  save(state: State): void {
    if (this.#folder === null) return;
    const unfinished = join(this.#folder, `${CACHE_FILE}.new`);
    try {
      const body = serialize(state);
      if (mkdirSync(this.#folder, { recursive: true })) writeFileSync(join(this.#folder, '.gitignore'), '*\n');
      writeFileSync(unfinished, this.#header(body));
      writeFileSync(unfinished, body, { flag: 'a' });
      renameSync(unfinished, join(this.#folder, CACHE_FILE));
    } catch (thrown) {
      this.#report(
        note(
          'no-cache',
          this.#folder,
          `The cache cannot be written (${messageOf(thrown)}), so builds are not incremental.`,
        ),
      );
    }
  }

  #header(body: Buffer): string {
    return `${this.#fingerprint} ${body.length} ${crc32(body)}\n`;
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
