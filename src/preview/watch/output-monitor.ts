import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isLocked } from '../../build/output/lock.ts';
import { MANIFEST_FILE, Manifest } from '../../build/output/manifest.ts';
import { signatureOf, statIfPresent } from '../../support/file-stats.ts';

const CHECK_INTERVAL_MS = 500;
const FILES_PER_CHECK = 500;

/**
 * Notices when a file of the site is deleted between builds.
 *
 * It looks at a few hundred files at a time, in turn, and at once at a file that a browser asked for in vain. To watch
 * the output would take as many watches again as the wiki, and each build would set off an event for every file.
 */
export class OutputMonitor {
  readonly #onMissing: (path: string) => void;
  #out = '';
  /** The signature of the manifest as the last build left it. */
  #manifest = '';
  #urls: readonly string[] | undefined;
  #position = 0;
  #missing: string | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(onMissing: (path: string) => void) {
    this.#onMissing = onMissing;
  }

  /** Call this after each build that succeeds. It stops by itself once it has reported a file. */
  start(out: string): void {
    this.stop();
    const manifest = manifestSignature(out);
    if (manifest !== this.#manifest || out !== this.#out) this.#urls = undefined;
    this.#out = out;
    this.#manifest = manifest;
    this.#timer = setInterval(() => this.#check(), CHECK_INTERVAL_MS);
  }

  stop(): void {
    clearInterval(this.#timer);
    this.#missing = undefined;
  }

  /** Checks next whichever of these URLs belongs to the site. */
  checkSoon(urls: readonly string[]): void {
    const position = this.#urls?.findIndex((url) => urls.includes(url)) ?? -1;
    if (position >= 0) this.#position = position;
  }

  #check(): void {
    // A file is reported one check after it is missed, so that `rm -r` can finish first.
    if (this.#missing === undefined) {
      this.#missing = this.#findMissing();
      return;
    }
    const missing = this.#missing;
    this.#missing = undefined;
    if (existsSync(missing) || this.#isTakenOver()) return;
    this.stop();
    this.#onMissing(missing);
  }

  #findMissing(): string | undefined {
    this.#urls ??= filesInManifest(this.#out);
    if (this.#position >= this.#urls.length) this.#position = 0;
    const urls = [MANIFEST_FILE, ...this.#urls.slice(this.#position, this.#position + FILES_PER_CHECK)];
    this.#position += FILES_PER_CHECK;
    return urls.map((url) => join(this.#out, url)).find((path) => !existsSync(path));
  }

  /** Another build may have deleted pages that its own audience must not see. Those must not be put back. */
  #isTakenOver(): boolean {
    if (!statIfPresent(this.#out)?.isDirectory()) return false;
    const hasManifest = existsSync(join(this.#out, MANIFEST_FILE));
    return isLocked(this.#out) || (hasManifest && manifestSignature(this.#out) !== this.#manifest);
  }
}

function manifestSignature(out: string): string {
  return signatureOf(statIfPresent(join(out, MANIFEST_FILE)));
}

function filesInManifest(out: string): string[] {
  try {
    const manifest = Manifest.read(out);
    return manifest?.owners().flatMap((owner) => manifest.filesOf(owner)) ?? [];
  } catch {
    // The next build reports a manifest that cannot be read.
    return [];
  }
}
