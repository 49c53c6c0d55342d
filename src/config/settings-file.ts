import { readFileSync } from 'node:fs';
import { codeOf, WikigenError } from '../support/problems.ts';

/** Reads a file that may decide what is published, so failing to read it stops the command. */
export function readSettingsFile(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (thrown) {
    const cause = codeOf(thrown) === 'ENOENT' ? 'There is no such file' : `It cannot be read (${codeOf(thrown)})`;
    throw new WikigenError('bad-configuration', file, `${cause}. Check the path and its permissions.`);
  }
}
