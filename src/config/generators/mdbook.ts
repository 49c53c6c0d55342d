import { resolve } from 'node:path';
import { readDataFile } from './files/data-file.ts';
import { mappingOf, textOf } from './files/values.ts';
import type { Generator } from './generator.ts';
import { GITHUB } from './github.ts';

/** mdBook, whose `SUMMARY.md` lists the pages. */
export const mdbook: Generator = {
  defaults: { ...GITHUB, features: [...GITHUB.features] },
  signs: ['book.toml'],
  read({ folder, file, report }) {
    const book = mappingOf(readDataFile(file, ['src'], report).book);
    return { source: resolve(folder, textOf(book.src) ?? 'src'), title: textOf(book.title) };
  },
};
