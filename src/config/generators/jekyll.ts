import { join } from 'node:path';
import type { Generator } from './generator.ts';
import { GITHUB } from './github.ts';
import { readYaml, textOf } from './yaml-file.ts';

/** Jekyll, whose `_config.yml` lies among the pages. */
export const jekyll: Generator = {
  defaults: GITHUB,
  read({ wiki, consult, report }) {
    const config = readYaml(consult(join(wiki, '_config.yml')), [], report);
    return config && { title: textOf(config.title) };
  },
};
