import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const manifest = createRequire(import.meta.url).resolve('wikigen/package.json');

/** A path inside wikigen's own package, wherever that is installed. */
export function packagePath(...parts: string[]): string {
  return join(dirname(manifest), ...parts);
}

export const VERSION: string = (JSON.parse(readFileSync(manifest, 'utf8')) as { version: string }).version;
