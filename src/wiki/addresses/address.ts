import type { AddressEnding } from '../../config/addresses.ts';
import type { AddressKeys } from '../../markup/tree.ts';
import { decodeIfValid } from '../../support/percent-escapes.ts';

/** Where a page is on a site. Both paths start from the site's root, and are not percent-encoded. */
export interface Address {
  /** As links spell it: `guide/setup/`, `guide/setup.html` or `guide/setup`. */
  readonly link: string;
  /** The file that answers it. */
  readonly file: string;
  /** It keeps its form whatever `urls` says, as that of a folder's index does. */
  readonly isFixed: boolean;
}

/** A page as its generator saw it. */
export interface SourcePage extends AddressKeys {
  /** Its file, from the generator's folder of pages. */
  readonly path: string;
  /** What stands before the addresses in that folder. */
  readonly route: string;
}

/** Longer paths pass the limits of file systems and hosts. */
const LONGEST_PATH_BYTES = 700;

/** An address as front matter or a setting writes it. One without an ending is that of a file which hosts drop it from. */
export function writtenAddress(written: string): Address {
  return addressAt(decodeIfValid(written));
}

/** The same for one that is not percent-encoded. */
export function addressAt(path: string): Address {
  const link = path.replace(/\/{2,}/g, '/').replace(/^\.?\//, '');
  if (link === '' || link.endsWith('/')) return { link, file: `${link}index.html`, isFixed: true };
  const isFixed = /\.html?$/.test(link);
  return { link, file: isFixed ? link : `${link}.html`, isFixed };
}

/** The address of a page whose path and ending are known. */
export function pageAddress(path: string, ending: AddressEnding): Address {
  const { link } = addressAt(path);
  return { link: link + ending, file: link + (ending === '/' ? '/index.html' : '.html'), isFixed: false };
}

/** The address of the page that stands for a folder. */
export const folderAddress = (folder: string): Address => addressAt(`${folder}/`);

/** What `guide/setup/index.html`, `guide/setup.html` and `guide/setup/` have in common. */
export const stemOf = (path: string): string => path.replace(/(?:^|\/)index\.html$|\.html$|\/$/, '');

/** Whether an address lies within the site, and is short enough for a file. */
export function isWithinSite({ file }: Address): boolean {
  return !/(?:^|\/)\.\.?\/|\\|^\w+:\//.test(file) && Buffer.byteLength(file) <= LONGEST_PATH_BYTES;
}

/** Whether a redirect's target is no file of the site. */
export const leadsOutside = (target: string): boolean => /^(?:https?:\/\/|\.\.\/)/i.test(target);

/** The fragment keeps its `#`. */
export function splitFragment(url: string): [path: string, fragment: string] {
  const at = url.indexOf('#');
  return at < 0 ? [url, ''] : [url.slice(0, at), url.slice(at)];
}
