// Where pages and aliases go if `urls` is `directory` or `file`.
import { posix } from 'node:path';
import type { Settings } from '../../config/settings.ts';
import type { AddressKeys } from '../../markup/tree.ts';
import { folderPageRank } from '../../repository/layouts/folder-pages.ts';
import { suffixFor } from '../../support/hash.ts';
import { folderOf, withoutEnding } from '../../support/paths.ts';
import { note, type Problem, warning } from '../../support/problems.ts';
import { assignSlugs, folded, type Slug, urls } from '../urls.ts';
import { type Address, folderAddress, isWithinSite, pageAddress, stemOf, writtenAddress } from './address.ts';
import { fitForPage, slugsInTheWayOf } from './file-names.ts';
import { FileTable } from './file-table.ts';
import { formerAddressOf, rulesOf } from './former-addresses.ts';

/** A published page or alias, with what its address is made from. */
export interface Addressee {
  readonly name: string;
  /** What it would be called in `wiki/`. */
  readonly slug: Slug;
  /** The file that it has or had. Empty for an alias that never had one. */
  readonly file: string;
  readonly keys: AddressKeys;
  readonly isAlias: boolean;
}

interface Wish {
  readonly addressee: Addressee;
  readonly former: Address | undefined;
  /** The file that it gets unless another has it. */
  readonly url: string;
}

export class PageUrls {
  readonly problems: Problem[] = [];
  /** The files of all pages and aliases. */
  readonly files = new FileTable();
  /** By name. */
  readonly urls = new Map<string, string>();
  /** By name. A slug that would put a history or an attachment in the place of a page gets a suffix. */
  readonly slugs: ReadonlyMap<string, Slug>;
  /** By URL, how links from outside spell it. */
  readonly links = new Map<string, string>();
  /** The page at `index.html`, if one has that as its own address. */
  readonly atRoot: string | undefined;
  readonly #settings: Settings;
  readonly #holders = new Map<string, string>();

  constructor(addressees: readonly Addressee[], frontPage: string | undefined, settings: Settings) {
    this.#settings = settings;
    const wishes = addressees
      .map((addressee) => this.#wishOf(addressee))
      .sort((a, b) => rankOf(a.addressee) - rankOf(b.addressee));
    this.atRoot = this.#chooseRoot(wishes, frontPage);
    const mayHave = ({ addressee, url }: Wish): boolean =>
      folded(url) === folded(urls.front)
        ? addressee.name === this.atRoot
        : folded(url) !== folded(urls.notFound) || (url === urls.notFound && !addressee.isAlias);
    const losers: Wish[] = [];
    for (const wish of wishes) {
      if (mayHave(wish) && !this.files.inTheWayOf(wish.url)) this.#give(wish, wish.url);
      else losers.push(wish);
    }
    for (const wish of losers) this.#giveOther(wish);

    const inUse = new Set([...this.urls.values()].flatMap(slugsInTheWayOf));
    const slugs = new Map(addressees.map(({ name, slug }) => [name, slug]));
    this.slugs = assignSlugs(
      [...slugs.keys()],
      (name) => slugs.get(name) as Slug,
      (slug) => inUse.has(folded(slug)),
    );
  }

  #wishOf(addressee: Addressee): Wish {
    const { file, keys } = addressee;
    const former = formerAddressOf(file, keys, this.#settings);
    const usual = addressBySlug(addressee);
    const wanted = this.#byFrontMatter(keys, former ?? usual);
    if (isWithinSite(wanted)) return { addressee, former, url: this.#urlFor(wanted) };
    const url = this.#urlFor(usual);
    const message = `Its address leads out of the site or is too long, so the page is at ${url}. Correct its permalink or slug.`;
    this.problems.push(note('unusable-address', file, message));
    return { addressee, former, url };
  }

  /** A `permalink`, or a `slug` that starts with a slash, is the whole address. Another `slug` is its last part. */
  #byFrontMatter(keys: AddressKeys, usual: Address): Address {
    const { formerSite } = this.#settings.addresses;
    const [permalink, slug] = (['permalink', 'slug'] as const).map((key) =>
      formerSite && rulesOf(formerSite).ownKeys.includes(key) ? undefined : keys[key],
    );
    if (permalink !== undefined) return writtenAddress(permalink);
    if (slug === undefined) return usual;
    if (slug.startsWith('/')) return writtenAddress(slug);
    if (usual.file === urls.front) return usual;
    return writtenAddress(
      `${folderOf(stemOf(usual.file))}/${slug}${usual.link.endsWith('/') && usual.isFixed ? '/' : ''}`,
    );
  }

  #urlFor({ link, file, isFixed }: Address): string {
    const ending = this.#settings.addresses.urls === 'directory' ? '/index.html' : '.html';
    return fitForPage(isFixed ? file : link.replace(/\/$|\.html$/, '') + ending);
  }

  /** A `README` beside the front page does not displace it, unless a generator or its front matter puts it at the root. */
  #chooseRoot(wishes: readonly Wish[], frontPage: string | undefined): string | undefined {
    const wanting = wishes.filter(({ url, addressee }) => url === urls.front && !addressee.isAlias);
    const front = wanting.find(({ addressee }) => addressee.name === frontPage);
    if (front || this.#settings.addresses.isFrontPageSet) return front?.addressee.name;
    return wanting.find(({ former, addressee }) => former || movesItself(addressee))?.addressee.name;
  }

  #give({ addressee, former }: Wish, url: string): void {
    this.files.add(url);
    this.urls.set(addressee.name, url);
    this.#holders.set(url, addressee.name);
    this.links.set(url, former?.file === url ? former.link : url.replace(/(?<=^|\/)index\.html$/, ''));
  }

  #giveOther(wish: Wish): void {
    const { name, slug, file, isAlias } = wish.addressee;
    const isReserved = (url: string): boolean => [urls.front, urls.notFound].map(folded).includes(folded(url));
    let path: string = slug;
    const urlAt = (): string => this.#urlFor(pageAddress(path, ''));
    while (isReserved(urlAt()) || this.files.inTheWayOf(urlAt())) path += `~${suffixFor(name)}`;
    this.#give(wish, urlAt());
    const holder = this.#holders.get(this.files.inTheWayOf(wish.url) ?? '');
    if (isAlias || holder === undefined || wish.url === urls.front) return;
    const message = `"${name}" and "${holder}" both want the address ${wish.url}. "${holder}" has it, so "${name}" is at ${urlAt()}. Rename one, if links from outside lead there.`;
    this.problems.push(warning('address-clash', file, message));
  }
}

const movesItself = ({ keys }: Addressee): boolean => (keys.permalink ?? keys.slug) !== undefined;

/** Who chooses first: an `index`, a `README`, other pages, those that name their address, and last the aliases. */
export function rankOf(addressee: Addressee): number {
  if (addressee.isAlias) return 5;
  return movesItself(addressee) ? 4 : folderPageRank(addressee.file) || 3;
}

/** A folder's page is named after its folder, unless it is at the top or another page has that name. */
function addressBySlug({ name, slug, file }: Addressee): Address {
  if (folderPageRank(file) === 0) return pageAddress(slug, '');
  const hasOwnName = posix.basename(name) === posix.basename(withoutEnding(file));
  return folderAddress(hasOwnName ? folderOf(slug) : slug);
}
