import { posix } from 'node:path';
import type { Settings } from '../../../config/settings.ts';
import { isExternal, isPastedImage } from '../../../markup/urls.ts';
import { hasPageEnding } from '../../../repository/layouts/layout.ts';
import { layoutOf } from '../../../repository/layouts/layouts.ts';
import { folderOf, readablePath, withoutEnding } from '../../../support/paths.ts';
import { decodeTarget } from '../../../support/percent-escapes.ts';
import { type Destination, destinationOf, leadsSomewhere } from '../../destinations.ts';
import type { Reference } from '../../summary.ts';
import type { Located } from '../../view.ts';
import type { FollowedLink, Lookups, Origin } from '../naming.ts';

/** What a git host or a docs site puts before the path of a page. */
const HOST_PREFIX = /^(?:.*\/)?(?:wiki|wikis|docs?)\//;

/** Reads the links of one text as paths. */
export class ReferenceReader {
  readonly #origin: Origin;
  /** The folders that its paths start from, best first. */
  readonly #folders: readonly string[];
  /** Its links were written for JSPWiki, and may rely on all that JSPWiki forgives. */
  readonly #isForJspwiki: boolean;
  readonly #wiki: Lookups;
  readonly #settings: Settings;

  constructor(origin: Origin, wiki: Lookups, settings: Settings) {
    this.#origin = origin;
    const { encoding, syntax } = settings.markup;
    this.#folders = origin.files.map((file) => readablePath(folderOf(file), encoding));
    // A flat Markdown wiki is built with `syntax: markdown`, and its links keep the meaning that JSPWiki gives them.
    this.#isForJspwiki = syntax === 'markdown' || /\.txt$/i.test(origin.files.at(-1) ?? '');
    this.#wiki = wiki;
    this.#settings = settings;
  }

  /** In `[[a|b]]` the target is the side that leads somewhere. If both or neither do, the wiki's habit decides. */
  follow({ target, otherSide, wikiLink = false }: Reference): FollowedLink {
    const first = this.#destinationOf(target, wikiLink);
    if (otherSide === undefined) return { destination: first, isReversed: false };
    const second = this.#destinationOf(otherSide, wikiLink);
    const isClear = leadsSomewhere(first) !== leadsSomewhere(second);
    const isReversed = isClear ? leadsSomewhere(second) : this.#wiki.linkOrder() === 'label-first';
    return { destination: isReversed ? second : first, isReversed };
  }

  #destinationOf(target: string, isPlainName: boolean): Destination {
    const { page, isInserted } = this.#origin;
    const asJspwiki = (): Destination => destinationOf(target, page, this.#wiki, this.#settings);
    if (isPastedImage(target)) return { kind: 'external', url: target };
    if (isExternal(target)) return this.#onFormerSite(target) ?? asJspwiki();
    if (/^(?:[a-z][\w+.-]*:)?\/\//i.test(target)) return { kind: 'external', url: target };

    const whole = isPlainName && target.lastIndexOf('#') > 0 ? this.#locate(target) : undefined;
    if (whole) return toDestination(whole);
    const [written = '', ...fragment] = target.split('#');
    const decode = isPlainName ? (text: string): string => text : decodeTarget;
    const section = decode(fragment.join('#')).trim();
    const path = decode(isPlainName ? written : written.replace(/\?[^/]*=.*/, '')).trim();
    if (path === '') {
      // Only a part of an inserted page may be shown, so a jump within it goes to the page itself.
      const inserted = isInserted && this.#wiki.named(page);
      return inserted ? { kind: 'page', page: inserted, section } : { kind: 'jump', section };
    }
    const found = this.#locate(path) ?? (isPlainName ? this.#locateAsGitHubFile(path) : this.#locateOnHost(path));
    if (found) return toDestination(found, section);

    const other = asJspwiki();
    const isFound = other.kind === 'file' || other.kind === 'interwiki';
    const isUnknownScheme = other.kind === 'unknown-prefix' && !isPlainName && /^[a-z][\w+.-]*$/i.test(other.prefix);
    if (isFound || isUnknownScheme || (this.#isForJspwiki && leadsSomewhere(other))) return other;
    const isPage = hasPageEnding(layoutOf(this.#settings), path);
    const isFile = !isPage && /\.[a-z][a-z\d]{1,3}$/i.test(path);
    const fromTop = /^\.\.?\//.test(path) ? posix.join(this.#folders[0] ?? '', path) : path;
    if (!isPlainName && this.#leadsToOtherSite(fromTop)) {
      return { kind: 'site', url: encodeURI((section ? `${fromTop}#${section}` : fromTop).toWellFormed()) };
    }
    return { kind: 'missing', name: isPage ? withoutEnding(fromTop) : fromTop, isFile };
  }

  /** Where addresses mirror the files, a link to an address above the top leads to another site on the same host. */
  #leadsToOtherSite(fromTop: string): boolean {
    const { addresses, site } = this.#settings;
    if (addresses.urls !== 'file' || addresses.formerSite?.urls !== 'file') return false;
    return /^\.\.\/.*(?:\.html|\/)$/.test(fromTop) && (site.baseUrl === null || new URL(site.baseUrl).pathname !== '/');
  }

  #locate(path: string): Located | undefined {
    const { isOld } = this.#origin;
    for (const folder of this.#folders) {
      const found = this.#wiki.locate(folder, path) ?? (isOld ? this.#wiki.locateMoved(folder, path) : undefined);
      if (found) return found;
    }
    return undefined;
  }

  /** A link that spells out an address of the wiki's earlier site. One that finds nothing here still leads there. */
  #onFormerSite(url: string): Destination | undefined {
    const address = withoutScheme(url);
    const base = this.#settings.links.formerUrls.map(withoutScheme).find((base) => `${address}/`.startsWith(base));
    if (base === undefined) return undefined;
    const destination = this.#destinationOf(`/${address.slice(base.length).replace(/^\/+/, '')}`, false);
    return leadsSomewhere(destination) ? destination : undefined;
  }

  /** GitHub has saved the pages "C++ Guide" and "TCP/IP" as `C---Guide` and `TCP-IP`. */
  #locateAsGitHubFile(name: string): Located | undefined {
    if (!/[+/<>]/.test(name)) return undefined;
    const stem = name.replace(/[\s+/<>]/g, '-');
    const found = this.#locate(stem);
    // A looser match could be the page "C Guide".
    return found && 'page' in found && found.page.name.toLowerCase().endsWith(stem.toLowerCase()) ? found : undefined;
  }

  /** Some links are written for the addresses that GitHub, MkDocs or Jekyll give the pages, and not for the files. */
  #locateOnHost(path: string): Located | undefined {
    const bare = path.replace(/\.html$/, '');
    // Such a site serves `a/b.md` as `a/b/`, from where its neighbours are one step up.
    const fromOwnFolder = hasPageEnding(layoutOf(this.#settings), bare) ? bare : bare.replace(/^\.\.\//, './');
    // A folder's `README` is served as its `index.html`.
    const folder = path.replace(/(^|\/)index\.html$/, '$1') || './';
    for (const other of new Set([bare, folder, fromOwnFolder, bare.replace(HOST_PREFIX, '/')])) {
      const found = other === path ? undefined : this.#locate(other);
      if (found) return found;
    }
    return undefined;
  }
}

function toDestination(found: Located, section = ''): Destination {
  const rivals = found.rivals.length > 0 && { rivals: found.rivals };
  return 'page' in found
    ? { kind: 'page', page: found.page, ...rivals, ...(section && { section }) }
    : { kind: 'file', file: found.file, ...rivals, ...(section && { id: section }) };
}

function withoutScheme(url: string): string {
  return url.replace(/^https?:/i, '');
}
