import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { statIfPresent } from './file-stats.ts';
import { digest } from './hash.ts';
import { messageOf, WikigenError } from './problems.ts';

/** The default export of one of the owner's modules as it is now, even if an earlier state was loaded before. */
export async function importFresh(file: string, problemCode: string): Promise<unknown> {
  try {
    const loaded = (await import(`${pathToFileURL(file).href}?${digest(readFileSync(file))}`)) as {
      default?: unknown;
    };
    return loaded.default;
  } catch (thrown) {
    const isTakenForCommonJs = /token 'export'|import statement outside/.test(messageOf(thrown));
    const remedy = isTakenForCommonJs ? '. Node took it for CommonJS, so end its name in .mjs.' : '';
    throw new WikigenError(problemCode, file, `It cannot be loaded: ${messageOf(thrown)}${remedy}`);
  }
}

/** A module and the files that it imports by relative paths, however indirectly. */
export function filesOfModule(file: string, found = new Set<string>()): Set<string> {
  if (found.has(file) || !statIfPresent(file)?.isFile()) return found;
  found.add(file);
  for (const [, path = ''] of readFileSync(file, 'utf8').matchAll(/['"`](\.\.?\/[^'"`\n]+)['"`]/g)) {
    filesOfModule(resolve(dirname(file), path), found);
  }
  return found;
}
