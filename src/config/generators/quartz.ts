import { join } from 'node:path';
import { Script } from './files/script.ts';
import { mappingOf, textOf } from './files/values.ts';
import type { Generator } from './generator.ts';
import { obsidian } from './obsidian.ts';

/** Quartz, which publishes an Obsidian vault. */
export const quartz: Generator = {
  defaults: obsidian.defaults,
  signs: ['quartz.config.ts'],
  read(project) {
    const { configuration } = mappingOf(new Script(project.file, project).exported());
    return { source: join(project.folder, 'content'), title: textOf(mappingOf(configuration).pageTitle) };
  },
};
