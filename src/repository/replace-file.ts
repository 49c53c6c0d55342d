import { mkdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { codeOf, messageOf, WikigenError } from '../support/problems.ts';
import { renameWithRetry } from '../support/rename.ts';

/** Writes a file so that an interruption leaves either the old one or the new one. */
export function replaceFile(path: string, content: string | Uint8Array, modified?: Date): void {
  const draft = join(dirname(path), `.wikigen-draft.${process.pid}`);
  writing(path, () => {
    mkdirSync(dirname(path), { recursive: true });
    try {
      writeFileSync(draft, content);
      if (modified) utimesSync(draft, modified, modified);
      renameWithRetry(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

/** Runs an action that writes to `path`, and explains its failure. */
export function writing<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (thrown) {
    const cause = codeOf(thrown) ?? messageOf(thrown);
    const message = `It cannot be written (${cause}). Check the folder's permissions, and the space on the disk.`;
    throw new WikigenError('write-failed', path, message);
  }
}
