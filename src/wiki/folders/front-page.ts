import type { Settings } from '../../config/settings.ts';

/** The values that `frontPage` has when nobody sets it. */
const DEFAULTS = ['Home', 'Main'];
const USUAL_NAMES = ['Home', 'index', 'Main', 'README'];

/** The names that the front page may have, best first. */
export function frontPageNames({ site, markup }: Settings): string[] {
  const isOpen = markup.layout === 'folders' && DEFAULTS.includes(site.frontPage);
  return isOpen ? [site.frontPage, ...USUAL_NAMES] : [site.frontPage];
}
