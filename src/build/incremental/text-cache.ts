import { randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Settings } from '../../config/settings.ts';
import type { TextCache } from '../../repository/attachment-text/read.ts';
import { once } from '../../support/collections.ts';
import { digest } from '../../support/hash.ts';
import { packagePath } from '../../support/package.ts';
import { renameWithRetry } from '../../support/rename.ts';
import { liesIn } from '../output/folder.ts';

/** The texts of attachments, a file each, which any thread may read and write. Null if the build has no usable cache. */
export function openTextCache({ paths: { cache, out, wiki, attachments } }: Settings): TextCache | null {
  if (cache === null || [out, wiki, attachments].some((folder) => liesIn(folder, cache))) return null;
  const folder = join(cache, 'attachments');
  const codeFingerprint = once(() => readFileSync(packagePath('lib', 'fingerprint'), 'utf8'));
  return {
    get(key) {
      try {
        const saved = JSON.parse(readFileSync(join(folder, digest(key)), 'utf8'));
        return saved.code === codeFingerprint() && saved.key === key ? saved.extracted : undefined;
      } catch {
        return undefined;
      }
    },
    set(key, extracted) {
      const temporary = join(folder, randomUUID());
      try {
        if (mkdirSync(cache, { recursive: true })) writeFileSync(join(cache, '.gitignore'), '*\n');
        mkdirSync(folder, { recursive: true });
        writeFileSync(temporary, JSON.stringify({ code: codeFingerprint(), key, extracted }));
        renameWithRetry(temporary, join(folder, digest(key)));
      } catch {
        // That only costs time, and the build's own cache reports a folder that cannot be written.
      }
    },
  };
}
