import type { Settings, WikiLayout } from '../../config/settings.ts';
import { foldersLayout } from './folders/layout.ts';
import { jspwikiLayout } from './jspwiki/layout.ts';
import type { Layout } from './layout.ts';

const LAYOUTS: Readonly<Record<WikiLayout, Layout>> = { jspwiki: jspwikiLayout, folders: foldersLayout };

export function layoutOf({ markup }: Pick<Settings, 'markup'>): Layout {
  return LAYOUTS[markup.layout];
}
