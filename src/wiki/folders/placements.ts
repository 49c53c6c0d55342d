import { posix } from 'node:path';
import { linksIn } from '../../config/navigation.ts';
import type { Settings } from '../../config/settings.ts';
import { folderPageRank } from '../../repository/layouts/folder-pages.ts';
import { remember } from '../../support/collections.ts';
import type { Encoding } from '../../support/encoding.ts';
import { folderOf, inFolder, readablePath, withoutEnding } from '../../support/paths.ts';
import type { PageSummary } from '../summary.ts';
import type { Placement } from '../view.ts';

const MENU_FILE = /(?:^|\/)_(sidebar|header|footer)\.[^./]+$/i;
/** A date is matched so that its hyphens stay. */
const HYPHENS = /(\d{4}-\d\d-\d\d)|(?<=[^-])-(?=[^-])/g;

/** Gives the published pages their titles and their menus. */
export class Placements {
  readonly #encoding: Encoding;
  readonly #hyphensAreSpaces: boolean;
  /** The names of the menu pages, by paths such as `guide/sidebar`. */
  readonly #menus = new Map<string, string>();
  /** The titles that `nav` gives, by file. */
  readonly #navTitles: ReadonlyMap<string, string | undefined>;
  readonly #siteTitle: string;

  constructor(pages: readonly PageSummary[], { markup, site }: Settings) {
    this.#encoding = markup.encoding;
    this.#navTitles = new Map(linksIn(site.nav?.items ?? []).map(({ target, title }) => [target, title]));
    this.#siteTitle = site.title;
    this.#hyphensAreSpaces = hyphensPrevail(pages.map(({ file }) => posix.basename(file)));
    for (const { name, file } of pages) {
      const kind = MENU_FILE.exec(file)?.[1]?.toLowerCase();
      if (kind) remember(this.#menus, inFolder(this.#folderOf(file), kind), () => name);
    }
  }

  /** A name that is no page's, such as the empty one, is placed at the top. */
  of(name: string, page: PageSummary | undefined): Placement {
    const { file, inFolders } = page ?? {};
    const folder = this.#folderOf(file ?? '');
    return {
      title:
        inFolders?.title || (file === undefined ? name : this.#navTitles.get(file) || this.#titleFromName(name, file)),
      file: file ?? null,
      folder,
      order: inFolders?.order ?? null,
      isMenu: MENU_FILE.test(file ?? ''),
      redirects: inFolders?.redirects ?? [],
      sidebar: this.#nearestMenu('sidebar', folder),
      header: this.#nearestMenu('header', folder),
      footer: this.#nearestMenu('footer', folder),
    };
  }

  #folderOf(file: string): string {
    return readablePath(folderOf(file), this.#encoding);
  }

  #titleFromName(name: string, file: string): string {
    if (!file.includes('/') && folderPageRank(file) > 0) return this.#siteTitle;
    const stem = withoutEnding(posix.basename(file));
    const lastPart = file.includes('/') ? posix.basename(name) : name;
    // In a name at the top, JSPWiki's rules have turned the plus signs of `C++-Guide` into spaces.
    const title = stem.includes('++') ? stem : lastPart;
    return this.#hyphensAreSpaces && !stem.includes(' ') ? withSpaces(title) : title;
  }

  #nearestMenu(kind: string, folder: string): string | null {
    const own = this.#menus.get(inFolder(folder, kind));
    return own ?? (folder === '' ? null : this.#nearestMenu(kind, folderOf(folder)));
  }
}

function withSpaces(name: string): string {
  return name.replace(HYPHENS, (_, date?: string) => date ?? ' ');
}

/** Whether more names have hyphens between their words than spaces, as in a GitHub wiki. */
function hyphensPrevail(names: readonly string[]): boolean {
  const spaced = names.filter((name) => name.includes(' ')).length;
  return spaced === 0 || names.filter((name) => !name.includes(' ') && withSpaces(name) !== name).length > spaced;
}
