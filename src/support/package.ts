import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';

const manifest = createRequire(import.meta.url).resolve('wikigen/package.json');

/** A path inside wikigen's own package, wherever that is installed. */
export function packagePath(...parts: string[]): string {
  return join(dirname(manifest), ...parts);
}

export const VERSION: string = (JSON.parse(readFileSync(manifest, 'utf8')) as { version: string }).version;

/** How to start a thread on a module of ours, given by its path under src/: compiled, or from source under a loader. */
export function threadEntry(source: string): { file: string; execArgv: string[] } {
  return import.meta.url.endsWith('.ts')
    ? { file: packagePath('src', source), execArgv: process.execArgv }
    : { file: packagePath('lib', `${basename(source, '.ts')}.js`), execArgv: [] };
}
