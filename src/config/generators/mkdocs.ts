import { relative, resolve, sep } from 'node:path';
import { navItems } from '../navigation.ts';
import { readDataFile } from './files/data-file.ts';
import { mappingOf, textOf } from './files/values.ts';
import type { Generator } from './generator.ts';
import { GITHUB } from './github.ts';

const EXCLUDING_KEYS = ['exclude_docs', 'draft_docs'];

/** MkDocs, and Zensical, which has the same settings under `[project]` in a file of its own. */
export const mkdocs: Generator = {
  defaults: { ...GITHUB, features: [...GITHUB.features] },
  signs: ['zensical.toml', 'mkdocs.yml', 'mkdocs.yaml'],
  read({ wiki, folder, file, report }) {
    const written = readDataFile(file, EXCLUDING_KEYS, report);
    const config = mappingOf(written.project ?? written);
    const source = resolve(folder, textOf(config.docs_dir) ?? 'docs');
    if (source !== wiki) return { source };
    return {
      source,
      title: textOf(config.site_name),
      nav: Array.isArray(config.nav)
        ? { items: navItems(config.nav), file: relative(wiki, file).replaceAll(sep, '/') }
        : undefined,
      exclude: EXCLUDING_KEYS.flatMap((key) => String(config[key] ?? '').split('\n')).flatMap(excludePatterns),
    };
  },
};

/** MkDocs writes these as in `.gitignore`. Where `exclude` cannot say the same, the patterns match more, never less. */
function excludePatterns(line: string): string[] {
  const written = line.replace(/(?:^|\s)#.*/, '').trim();
  if (written === '' || written.startsWith('!')) return [];
  const path = written
    .replace(/\*\*\/?/g, '*')
    .replace(/\[[^\]]*\]/g, '?')
    .replace(/\/$/, '');
  const name = path.replace(/^\//, '').replace(/\.(?:md|markdown)$/i, '');
  return path.includes('/') ? [name] : [name, `*/${name}`];
}
