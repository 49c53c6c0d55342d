// What a test may need beyond Node and git: an outside program, or a feature that not every system has.
import { existsSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findProgram, PROGRAMS } from '../../scripts/programs.mjs';
import { skipUnless } from './test.ts';

/** Whether `probe` succeeds in an empty folder on the disk that the tests write to. */
function diskAllows(probe: (folder: string) => void, entries = 1) {
  const folder = mkdtempSync(join(tmpdir(), 'wikigen-probe-'));
  try {
    probe(folder);
    return readdirSync(folder).length === entries;
  } catch {
    return false;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const keepsApart = (...names: string[]) =>
  diskAllows((folder) => {
    for (const name of names) writeFileSync(join(folder, name), '');
  }, names.length);

const FEATURES = {
  /** Signals that a process can catch, scripts that start with `#!`, and file names with `?` or a final dot. */
  posix: () => process.platform !== 'win32',
  symlinks: () => diskAllows((folder) => symlinkSync('target', join(folder, 'link'))),
  /** Two files whose names differ only in case, or only in Unicode's composition of a letter. */
  'case-sensitive-disk': () => keepsApart('a', 'A', '\u00e4', 'a\u0308'),
  'non-utf8-file-names': () =>
    process.platform !== 'win32' &&
    diskAllows((folder) => writeFileSync(Buffer.concat([Buffer.from(`${folder}/`), Buffer.of(0xe4)]), '')),
  '/dev/full': () => existsSync('/dev/full'),
};

/** `WITHOUT=chromium,symlinks npm test` shows what happens on a machine that lacks those. */
const hidden = process.env.WITHOUT?.split(',') ?? [];
const found = new Map<string, string | boolean | undefined>();

/** Skips the running test unless the machine has this feature or program. Returns a program's path. */
export function need(name: keyof typeof FEATURES | keyof typeof PROGRAMS) {
  if (!(name in FEATURES || name in PROGRAMS)) throw new Error(`Add ${name} to scripts/programs.mjs.`);
  if (!found.has(name)) found.set(name, name in FEATURES ? FEATURES[name]() : findProgram(name));
  skipUnless(Boolean(found.get(name)) && !hidden.includes(name), name);
  return found.get(name);
}

/** Makes a symbolic link, which on Windows takes a privilege. */
export function symlink(target: string, path: string) {
  need('symlinks');
  symlinkSync(target, path);
}
