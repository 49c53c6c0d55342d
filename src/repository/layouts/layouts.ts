import type { Settings, WikiLayout } from '../../config/settings.ts';
import { foldersLayout } from './folders/layout.ts';
import { jspwikiLayout } from './jspwiki/layout.ts';
import type { Layout } from './layout.ts';

const LAYOUTS: Readonly<Record<WikiLayout, Layout>> = { jspwiki: jspwikiLayout, folders: foldersLayout };

/** The endings of page files in any layout, each with its markup. */
export const ALL_PAGE_ENDINGS = Object.values(LAYOUTS).flatMap(({ endings }) => [...endings]);

export function layoutOf({ layout }: Pick<Settings, 'layout'>): Layout {
  return LAYOUTS[layout];
}
