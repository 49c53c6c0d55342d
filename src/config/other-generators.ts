// What a folder's settings for MkDocs or Jekyll say that matters to wikigen too.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { decodeBytes } from '../support/decode.ts';
import { lazyPackage } from '../support/lazy.ts';
import { messageOf, note, type Report, WikigenError } from '../support/problems.ts';
import { navItems } from './navigation.ts';
import type { NavSettings } from './settings.ts';

const yaml = lazyPackage<typeof import('yaml')>('yaml');

const EXCLUDING_KEYS = ['exclude_docs', 'draft_docs'];

type Mapping = Readonly<Record<string, unknown>>;

export interface InheritedSettings {
  readonly title: string | undefined;
  readonly nav: NavSettings | null;
  /** Patterns of the pages and files that the other generator keeps back, written as for `exclude`. */
  readonly exclude: readonly string[];
}

export const NOTHING_INHERITED: InheritedSettings = { title: undefined, nav: null, exclude: [] };

/** `consult` notes each file that is looked for, so that watch mode follows it. */
export function inheritedSettings(wiki: string, consult: (file: string) => string, report: Report): InheritedSettings {
  const above = dirname(wiki);
  for (const name of ['mkdocs.yml', 'mkdocs.yaml']) {
    const mkdocs = readYaml(consult(join(above, name)), report);
    if (!mkdocs || resolve(above, textOf(mkdocs.docs_dir) ?? 'docs') !== wiki) continue;
    return {
      title: textOf(mkdocs.site_name),
      nav: Array.isArray(mkdocs.nav) ? { items: navItems(mkdocs.nav), file: `../${name}` } : null,
      exclude: EXCLUDING_KEYS.flatMap((key) => String(mkdocs[key] ?? '').split('\n')).flatMap(excludePatterns),
    };
  }
  return { ...NOTHING_INHERITED, title: textOf(readYaml(consult(join(wiki, '_config.yml')), report)?.title) };
}

function textOf(value: unknown): string | undefined {
  return typeof value === 'string' && value.trim() !== '' ? value.trim() : undefined;
}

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

function readYaml(file: string, report: Report): Mapping | undefined {
  if (!existsSync(file)) return undefined;
  const { text } = decodeBytes(readFileSync(file), 'UTF-8');
  try {
    // The failsafe schema keeps titles such as `1.10` as text, and passes over tags such as `!ENV`.
    const values: unknown = yaml().parse(text, {
      schema: 'failsafe',
      logLevel: 'error',
      uniqueKeys: false,
      prettyErrors: false,
    });
    return typeof values === 'object' && values !== null ? (values as Mapping) : undefined;
  } catch (thrown) {
    const cause = `It cannot be read as YAML: ${messageOf(thrown)}.`;
    if (EXCLUDING_KEYS.some((key) => text.includes(key)))
      throw new WikigenError('bad-configuration', file, `${cause} Mend it, since it names pages to keep back.`);
    report(note('unreadable-yaml', file, `${cause} The site's title and menu are not taken from it.`));
    return undefined;
  }
}
