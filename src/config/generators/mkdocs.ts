import { dirname, join, resolve } from 'node:path';
import { navItems } from '../navigation.ts';
import type { Generator } from './generator.ts';
import { GITHUB } from './github.ts';
import { readYaml, textOf } from './yaml-file.ts';

const EXCLUDING_KEYS = ['exclude_docs', 'draft_docs'];

/** MkDocs, whose `mkdocs.yml` lies above the pages. */
export const mkdocs: Generator = {
  defaults: GITHUB,
  read({ wiki, consult, report }) {
    const above = dirname(wiki);
    for (const name of ['mkdocs.yml', 'mkdocs.yaml']) {
      const config = readYaml(consult(join(above, name)), EXCLUDING_KEYS, report);
      if (!config || resolve(above, textOf(config.docs_dir) ?? 'docs') !== wiki) continue;
      return {
        title: textOf(config.site_name),
        nav: Array.isArray(config.nav) ? { items: navItems(config.nav), file: `../${name}` } : undefined,
        exclude: EXCLUDING_KEYS.flatMap((key) => String(config[key] ?? '').split('\n')).flatMap(excludePatterns),
      };
    }
    return undefined;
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
