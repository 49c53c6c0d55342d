import type { Settings } from '../../config/settings.ts';
import type { PageSummary } from '../summary.ts';

/** The values that `frontPage` has when nobody sets it. */
const DEFAULTS = ['Home', 'Main'];
const USUAL_NAMES = ['Home', 'index', 'Main', 'README'];

/** Whether a page with one of the usual names will do for the front page, and none need be there. */
export function takesUsualFrontPage({ site, markup }: Settings): boolean {
  return markup.layout === 'folders' && DEFAULTS.includes(site.frontPage);
}

/** The best of the files at the top. A folder called `home` does not count. */
export function usualFrontPage(pages: readonly PageSummary[], { site }: Settings): string | undefined {
  const atTop = pages.flatMap(({ name, file }) => (file.includes('/') ? [] : name));
  return [site.frontPage, ...USUAL_NAMES]
    .map((usual) => atTop.find((name) => name.toLowerCase() === usual.toLowerCase()))
    .find(Boolean);
}
