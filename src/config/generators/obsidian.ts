import type { Generator } from './generator.ts';
import { GITHUB } from './github.ts';

/** An Obsidian vault. */
export const obsidian: Generator = {
  name: 'obsidian',
  defaults: GITHUB,
  signs: ['.obsidian'],
  read: () => ({}),
};
