import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Config } from '../../config/schema.ts';
import type { Settings, WikiLayout } from '../../config/settings.ts';
import type { DirectoryEntry } from '../../support/disk.ts';
import { inFolder } from '../../support/paths.ts';
import { ignore } from '../../support/problems.ts';
import { Folder } from '../folder.ts';
import { isTextPage } from './folders/file-names.ts';
import { roleOf } from './folders/roles.ts';
import { HISTORY_FOLDER } from './jspwiki-files.ts';
import type { Layout } from './layout.ts';
import { entriesOfPage, type Listing } from './layout.ts';
import { layoutOf } from './layouts.ts';
import { refuseOtherEngines } from './other-engines.ts';
import { hasJspwikiParts } from './signs.ts';

/**
 * The layout that the configuration names, or else the one that the folder shows. Any sign of JSPWiki decides, so that
 * the stray notes in a JSPWiki folder are never published by default. Throws if the folder is another engine's.
 */
export function chooseLayout(wiki: string, config: Pick<Config, 'layout' | 'syntax' | 'generator'>): Layout {
  const ofGenerator = config.generator && (config.generator === 'jspwiki' ? 'jspwiki' : 'folders');
  return layoutOf({ layout: nameOfLayout(wiki, { ...config, layout: config.layout ?? ofGenerator }) });
}

/** Whether a change to this file can make `chooseLayout` choose another layout. */
export function mayChangeLayout(file: string, { layout, paths }: Settings): boolean {
  // A JSPWiki folder stays one until something is removed from it.
  return layout === 'jspwiki' ? !existsSync(join(paths.wiki, file)) : !file.includes('/');
}

function nameOfLayout(wiki: string, { layout, syntax }: Pick<Config, 'layout' | 'syntax'>): WikiLayout {
  // This spares most large wikis a listing.
  if (existsSync(join(wiki, HISTORY_FOLDER)) && existsSync(join(wiki, 'Main.txt'))) return layout ?? 'jspwiki';
  const folder = new Folder(wiki, ignore);
  const top = folder.list('.');
  const names = top.map(({ name }) => name);
  // TWiki keeps an RCS folder too.
  if (syntax === undefined && !hasJspwikiParts(top.filter(({ name }) => name !== 'RCS')))
    refuseOtherEngines(wiki, names);
  if (layout) return layout;
  return names.some(isTextPage) || hasJspwikiParts(top) || pagesAmong(top, '', folder).next().done
    ? 'jspwiki'
    : 'folders';
}

/** The pages that the `folders` layout would find beyond those of a JSPWiki folder's listing. */
export function findOtherPages({ pages, roles }: Listing, { layout, paths }: Settings): string[] {
  if (layout !== 'jspwiki') return [];
  const used = new Set([...pages.values()].flatMap(entriesOfPage));
  const isSpare = (name: string): boolean =>
    !used.has(name) && ['page', 'unknown'].includes(roles.get(name)?.kind ?? '');
  if (![...roles.keys()].some(isSpare)) return [];
  const folder = new Folder(paths.wiki, ignore);
  return [
    ...pagesAmong(
      folder.list('.').filter(({ name }) => isSpare(name)),
      '',
      folder,
    ),
  ].sort();
}

function* pagesAmong(entries: readonly DirectoryEntry[], path: string, folder: Folder): Generator<string> {
  for (const entry of entries) {
    const [role, file] = [roleOf(entry, false), inFolder(path, entry.name)];
    if (role === 'folder') yield* pagesAmong(folder.list(file), file, folder);
    else if (role.kind === 'page') yield file;
  }
}
