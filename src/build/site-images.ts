import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { pathWithin } from '../config/generators/folders.ts';
import type { Settings } from '../config/settings.ts';
import { wrapSvg } from '../emit/pages/attachments.ts';
import type { Asset } from '../render/theme/theme.ts';
import { realPath } from '../support/disk.ts';
import { judgeByGenerators } from '../wiki/access/exclusions.ts';
import { excludingPattern } from '../wiki/access/rules.ts';

interface NamedAsset {
  readonly name: string;
  readonly asset: Asset;
}

/** The owner's image, or else the generator's. If that lies in the wiki, it is judged and guarded as an author's file. */
export function siteImage(kind: 'logo' | 'favicon', settings: Settings): NamedAsset | undefined {
  const { paths, privacy } = settings;
  const file = paths[kind] ?? paths.inherited[kind];
  if (file === null) return undefined;
  const name = `${kind}${extname(file).toLowerCase()}`;
  const inWiki = paths[kind] === null ? pathWithin(realPath(paths.wiki), realPath(file)) : undefined;
  if (inWiki === undefined) return { name, asset: { file } };
  if (excludingPattern(inWiki, privacy.exclude) || judgeByGenerators(inWiki, settings)) return undefined;
  const isGuarded = name.endsWith('.svg') && !privacy.trustAttachments;
  return { name, asset: isGuarded ? { text: wrapSvg(readFileSync(file)) } : { file } };
}
