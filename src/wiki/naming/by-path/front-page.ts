import type { Settings } from '../../../config/settings.ts';
import type { PageSummary } from '../../summary.ts';

/** The values that `frontPage` has when nobody sets it. */
const DEFAULTS = ['Home', 'Main'];
const USUAL_NAMES = ['Home', 'index', 'Main', 'README'];

/** Unless the owner names another, the best of the files at the top. A folder called `home` does not count. */
export function frontPageAmong(pages: readonly PageSummary[], { site }: Settings): string | undefined {
  if (!DEFAULTS.includes(site.frontPage)) return site.frontPage;
  const atTop = pages.flatMap(({ name, file }) => (file.includes('/') ? [] : name));
  return [site.frontPage, ...USUAL_NAMES]
    .map((usual) => atTop.find((name) => name.toLowerCase() === usual.toLowerCase()))
    .find(Boolean);
}
