import type { AddressScheme, FormerSite } from '../../config/addresses.ts';
import type { Settings } from '../../config/settings.ts';
import type { AddressKeys } from '../../markup/tree.ts';
import { inFolder, readablePath } from '../../support/paths.ts';
import type { Address, SourcePage } from './address.ts';
import { addressByDocumentId } from './schemes/document-ids.ts';
import { addressWithHyphens } from './schemes/hyphens.ts';
import { addressByPath } from './schemes/paths.ts';
import { addressByPermalink } from './schemes/permalinks.ts';

interface SchemeRules<Scheme> {
  addressOf(page: SourcePage, scheme: Scheme): Address;
  /** The keys of front matter to which the generator gives a meaning of its own. wikigen's meaning then does not apply. */
  readonly ownKeys: readonly (keyof AddressKeys)[];
  /** Each of a page's `aliases` had an address, as a file of that name would. */
  readonly publishesAliases?: true;
}

const SCHEMES: { readonly [Scheme in AddressScheme as Scheme['name']]: SchemeRules<Scheme> } = {
  paths: { addressOf: addressByPath, ownKeys: [] },
  'document-ids': { addressOf: addressByDocumentId, ownKeys: ['slug'] },
  permalinks: { addressOf: addressByPermalink, ownKeys: ['permalink', 'slug'] },
  hyphens: { addressOf: addressWithHyphens, ownKeys: ['permalink'], publishesAliases: true },
};

const MARKDOWN_FILE = /\.(?:md|markdown|mdown|mkdn?|mdx)$/i;

export function rulesOf({ scheme }: FormerSite): SchemeRules<AddressScheme> {
  return SCHEMES[scheme.name];
}

/** The address that the wiki's generator gave a file of the wiki, if it made a page of it. */
export function formerAddressOf(file: string, keys: AddressKeys, settings: Settings): Address | undefined {
  const site = settings.addresses.formerSite;
  if (!site || !MARKDOWN_FILE.test(file)) return undefined;
  const path = readablePath(file, settings.markup.encoding);
  const source = site.sources.find(({ folder }) => path.startsWith(inFolder(folder, '')));
  if (!source) return undefined;
  const inSource = inFolder(source.prefix, path.slice(inFolder(source.folder, '').length));
  return rulesOf(site).addressOf({ ...keys, path: inSource, route: source.route }, site.scheme);
}

/** The address that a file at this path in the generator's own folder of pages would have had. */
export function addressOfPath(path: string, site: FormerSite): Address {
  return rulesOf(site).addressOf({ path, route: '' }, site.scheme);
}
