import { docusaurus } from './docusaurus.ts';
import type { Generator, GeneratorSettings } from './generator.ts';
import { GITHUB } from './github.ts';
import { jekyll } from './jekyll.ts';
import { mdbook } from './mdbook.ts';
import { mkdocs } from './mkdocs.ts';
import { obsidian } from './obsidian.ts';
import { findProjects, type Search } from './projects.ts';
import { quartz } from './quartz.ts';
import { vitepress } from './vitepress.ts';

/** Of two that take their pages from the same folder, the earlier one counts. */
const GENERATORS: readonly Generator[] = [mkdocs, mdbook, vitepress, docusaurus, quartz, jekyll, obsidian];

/** `known` is the generator that the wiki's layout gives away, if it does. */
export function generatorSettings(search: Search, known: Generator | undefined): GeneratorSettings {
  if (known) return known.defaults;
  const [nearest] = findProjects(GENERATORS, search);
  return nearest ? { ...nearest.generator.defaults, ...nearest.settings } : GITHUB;
}
