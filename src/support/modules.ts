import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { digest } from './hash.ts';
import { messageOf, WikigenError } from './problems.ts';

/** The default export of one of the owner's modules as it is now, even if an earlier state was loaded before. */
export async function importFresh(file: string, problemCode: string): Promise<unknown> {
  try {
    const loaded = (await import(`${pathToFileURL(file).href}?${digest(readFileSync(file))}`)) as { default?: unknown };
    return loaded.default;
  } catch (thrown) {
    throw new WikigenError(problemCode, file, `It cannot be loaded: ${messageOf(thrown)}`);
  }
}
