import { readDataFile } from './files/data-file.ts';
import { textOf } from './files/values.ts';
import type { Generator } from './generator.ts';
import { GITHUB } from './github.ts';

/** Jekyll, whose `_config.yml` lies among the pages. */
export const jekyll: Generator = {
  defaults: { ...GITHUB, features: [...GITHUB.features] },
  signs: ['_config.yml', '_config.yaml', '_config.toml'],
  read: ({ file, report }) => ({ title: textOf(readDataFile(file, [], report).title) }),
};
