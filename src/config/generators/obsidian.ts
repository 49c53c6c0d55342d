import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Generator } from './generator.ts';
import { GITHUB } from './github.ts';

/** An Obsidian vault. */
export const obsidian: Generator = {
  defaults: GITHUB,
  read: ({ wiki }) => (existsSync(join(wiki, '.obsidian')) ? {} : undefined),
};
