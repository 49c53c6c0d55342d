import { mkdirSync, readdirSync } from 'node:fs';
import type { Paths } from '../../config/settings.ts';
import { isWithin, realPath } from '../../support/disk.ts';
import { signatureOf, statIfPresent } from '../../support/file-stats.ts';
import { codeOf, messageOf, WikigenError } from '../../support/problems.ts';
import { lockFolder } from './lock.ts';
import { MANIFEST_FILE, Manifest } from './manifest.ts';

export interface LockedFolder {
  readonly manifest: Manifest;
  /** The folder held no site before, so only a dot file can be in the way. */
  readonly isNew: boolean;
  /** No other build has used the folder since this process last did, so its files need no checking. */
  readonly isAsLeft: boolean;
}

/** The output folder, which is written only if it is ours, and by one build at a time. */
export class OutputFolder {
  readonly #paths: Paths;
  #left: { signature: string; manifest: Manifest } | undefined;

  constructor(paths: Paths) {
    this.#paths = paths;
  }

  /** Runs `work` while no other build may write here, and then saves the manifest. */
  async withLock(onWait: (() => void) | undefined, work: (folder: LockedFolder) => Promise<void>): Promise<Manifest> {
    const { out } = this.#paths;
    // Any build makes a lock file here, which changes the folder's signature.
    const signature = signatureOf(statIfPresent(out));
    const known = this.#left?.signature === signature ? this.#left.manifest : undefined;
    this.#left = undefined;
    let release = (): void => {};
    let done: Manifest | undefined;
    try {
      if (!known) this.#prepare();
      release = await lockFolder(out, onWait);
      const existing = known ?? Manifest.read(out);
      const manifest = existing ?? Manifest.create(out);
      await work({ manifest, isNew: !existing, isAsLeft: known !== undefined });
      manifest.save();
      done = manifest;
      return manifest;
    } catch (thrown) {
      throw asWriteError(thrown, out);
    } finally {
      release();
      if (done) this.#left = { signature: signatureOf(statIfPresent(out)), manifest: done };
    }
  }

  #prepare(): void {
    const { out, wiki, attachments } = this.#paths;
    const refuse = (message: string): WikigenError => new WikigenError('output-not-ours', out, message);
    for (const source of [wiki, attachments]) {
      if (liesIn(source, out) || liesIn(out, source)) {
        throw refuse('The site cannot go in the wiki folder, above it or inside it. Choose another with --out.');
      }
    }
    if (statIfPresent(out)?.isDirectory() === false) throw refuse('This is a file. Choose a folder with --out.');
    mkdirSync(out, { recursive: true });
    const entries = readdirSync(out).sort();
    const foreign = entries.find((name) => !name.startsWith('.') && name !== 'CNAME');
    if (foreign !== undefined && !entries.includes(MANIFEST_FILE)) {
      throw refuse(
        `wikigen did not make this folder, and it holds "${foreign}". Empty it, or choose another with --out.`,
      );
    }
  }
}

/** Whether `path` is `folder` or inside it, with links followed. Neither needs to exist. */
export function liesIn(folder: string, path: string): boolean {
  return isWithin(realPath(folder), realPath(path));
}

/** Puts a failure of the file system in words. Any other passes through. */
export function asWriteError(thrown: unknown, file: string): unknown {
  if (!(thrown instanceof Error && 'syscall' in thrown)) return thrown;
  const isFull = codeOf(thrown) === 'ENOSPC' || codeOf(thrown) === 'EDQUOT';
  const remedy = isFull
    ? 'The disk is full. Free some space'
    : `It cannot be written (${messageOf(thrown)}). Mend that`;
  return new WikigenError('write-failed', file, `${remedy}, and the next build will finish the site.`);
}
