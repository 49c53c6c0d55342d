import { posix } from 'node:path';
import type { DocumentIdScheme } from '../../../config/addresses.ts';
import { withoutEnding } from '../../../support/paths.ts';
import { type Address, addressAt, pageAddress, type SourcePage, stemOf } from '../address.ts';

/** As in `02-setup`, but not in a date or a version, such as `2021-11-notes`. */
const NUMBER_PREFIX = /^(?!\d+[-_.]\d)\d+\s*[-_.]+\s*(?=[^-_.\s])/;

export function addressByDocumentId(page: SourcePage, scheme: DocumentIdScheme): Address {
  const address = addressAt(posix.join('/', page.route, slugOf(page, scheme)));
  const { trailingSlash } = scheme;
  if (address.link === '' || /\.html?$/.test(address.link)) return address;
  const stem = stemOf(address.link);
  if (trailingSlash === false) return pageAddress(stem, '');
  const asFolder = { ...pageAddress(stem, '/'), isFixed: address.isFixed };
  return trailingSlash ? asFolder : { ...asFolder, link: address.link };
}

function slugOf({ path, slug, id, keepsNumbers }: SourcePage, { stripsNumbers }: DocumentIdScheme): string {
  if (slug?.startsWith('/')) return posix.join(slug);
  const plain = (name: string): string => (stripsNumbers && !keepsNumbers ? name.replace(NUMBER_PREFIX, '') : name);
  const folders = withoutEnding(path).split('/');
  const name = folders.pop() ?? '';
  const isIndex = ['index', 'readme', folders.at(-1)?.toLowerCase()].includes(name.toLowerCase());
  return posix.join('/', ...folders.map(plain), slug ?? (isIndex ? '/' : (id ?? plain(name))));
}
