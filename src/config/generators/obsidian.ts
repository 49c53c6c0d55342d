import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { FeatureName } from '../markup-settings.ts';
import type { Generator, GeneratorSettings } from './generator.ts';
import { GITHUB } from './github.ts';

const FEATURES: readonly FeatureName[] = [
  ...GITHUB.features.filter((name) => name !== 'gollum'),
  'hashtags',
  'imageSizes',
  'inlineFootnotes',
  'propertyLinks',
];

/** A vault in which a line end is a space, as with the setting "Strict line breaks", or in Quartz. */
export const STRICT_VAULT: GeneratorSettings = { ...GITHUB, features: FEATURES };

/** An Obsidian vault. Its settings folder is often left out of git, but Obsidian Publish's style sheet is not. */
export const obsidian: Generator = {
  name: 'obsidian',
  defaults: { ...GITHUB, features: [...FEATURES, 'lineBreaks'] },
  signs: ['.obsidian', 'publish.css'],
  read({ folder, consult }) {
    const settings = consult(join(folder, '.obsidian', 'app.json'));
    const isStrict = existsSync(settings) && /"strictLineBreaks"\s*:\s*true/.test(readFileSync(settings, 'utf8'));
    return isStrict ? { features: FEATURES } : {};
  },
};
