import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { crc32 } from 'node:zlib';
import type { Settings } from '../config/settings.ts';
import { chunks } from '../support/collections.ts';
import { digest } from '../support/hash.ts';
import { filesOfModule } from '../support/modules.ts';
import { packagePath } from '../support/package.ts';
import { messageOf, note, type Report, WikigenError } from '../support/problems.ts';
import { layoutsModule, type Theme } from '../theme/load.ts';
import { write } from './files.ts';
import { liesIn } from './output-folder.ts';
import { BOOT_SCRIPT } from './outputs/head.ts';

const CACHE_FILE = 'state';
const NEWLINE = 0x0a;
const LINES_PER_WRITE = 200;
/** The garbage collector never moves a string this long, nor copies the lines that are cut from it. */
const BYTES_PER_STRING = 1 << 19;

export interface Cached {
  readonly binary: Uint8Array;
  /** None holds a line end. */
  readonly lines: readonly string[];
}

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

/** What one build leaves for the next, in one file that is either whole and fitting or ignored. */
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

  load(): Cached | undefined {
    if (this.#folder === null) return undefined;
    try {
      const bytes = readFileSync(join(this.#folder, CACHE_FILE));
      const body = bytes.subarray(0, bytes.lastIndexOf(NEWLINE) + 1);
      const [fingerprint, checksum, binaryLength] = bytes.toString('latin1', body.length).split(' ');
      const length = Number(binaryLength);
      if (fingerprint !== this.#fingerprint || Number(checksum) !== crc32(`${length}`, crc32(body))) return undefined;
      return { binary: body.subarray(0, length), lines: linesOf(body.subarray(length)) };
    } catch {
      return undefined;
    }
  }

  /** A cache that cannot be written costs time, not the build. */
  save(cached: Cached): void {
    if (this.#folder === null) return;
    const unfinished = join(this.#folder, `${CACHE_FILE}.new`);
    try {
      if (mkdirSync(this.#folder, { recursive: true })) writeFileSync(join(this.#folder, '.gitignore'), '*\n');
      const { checksum } = write(unfinished, piecesOf(cached));
      const { length } = cached.binary;
      writeFileSync(unfinished, `${this.#fingerprint} ${crc32(`${length}`, checksum)} ${length}`, { flag: 'a' });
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
}

function* piecesOf({ binary, lines }: Cached): Generator<Uint8Array | string> {
  yield binary;
  for (const some of chunks(lines, LINES_PER_WRITE)) yield `${some.join('\n')}\n`;
}

function linesOf(bytes: Buffer): string[] {
  const blocks: string[][] = [];
  for (let start = 0; start < bytes.length; ) {
    const end = bytes.indexOf(NEWLINE, Math.min(start + BYTES_PER_STRING, bytes.length - 1));
    blocks.push(bytes.toString('utf8', start, end).split('\n'));
    start = end + 1;
  }
  return blocks.flat();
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
