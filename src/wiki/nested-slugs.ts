import { remember } from '../support/collections.ts';
import { slugOf } from './urls.ts';

/** The site's own files end in these, and a folder must not take the name of one. */
const SITE_ENDING = /\.(?=(?:html|json|js)$)/i;

/** Makes slugs that keep the folders of a path. */
export class NestedSlugs {
  readonly #folders = new Map<string, string>();

  /** `last` is the slug of the path's last part. Folders that differ only in case share the first one's spelling. */
  under(folders: readonly string[], last: string): string {
    let prefix = '';
    for (const folder of folders) {
      const own = `${prefix}${slugOf(folder).replace(SITE_ENDING, '_')}/`;
      prefix = remember(this.#folders, own.toLowerCase(), () => own);
    }
    return prefix + last;
  }

  /** A page's history is a folder named by its slug. A slash in the name of a file at the top makes no folder. */
  ofPage(name: string, file: string): string {
    const parts = file.includes('/') ? name.split('/') : [name];
    const last = slugOf(parts.pop() ?? '');
    return parts.length === 0 ? last : this.under(parts, last.replace(SITE_ENDING, '_'));
  }
}
