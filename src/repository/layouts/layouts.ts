import type { Settings } from '../../config/settings.ts';
import { jspwikiLayout } from './jspwiki/layout.ts';
import type { Layout } from './layout.ts';

export function layoutOf(_settings: Settings): Layout {
  return jspwikiLayout;
}
