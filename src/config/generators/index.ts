import type { Generator, GeneratorSettings, Project } from './generator.ts';
import { GITHUB } from './github.ts';
import { jekyll } from './jekyll.ts';
import { mkdocs } from './mkdocs.ts';
import { obsidian } from './obsidian.ts';

/** The first that recognises a project is its generator. Any other folder is read as GitHub shows it. */
const GENERATORS: readonly Generator[] = [mkdocs, jekyll, obsidian];

/** `known` is the generator that the wiki's layout gives away, if it does. */
export function generatorSettings(project: Project, known: Generator | undefined): GeneratorSettings {
  for (const generator of known ? [known] : GENERATORS) {
    const own = generator.read(project);
    if (own) return { ...generator.defaults, ...own };
  }
  return GITHUB;
}
