import { wayTo } from '../../../support/disk.ts';
import type { FormerSite } from '../../addresses.ts';
import { pathWithin } from '../folders.ts';

/** What a project's files say about the addresses of its site. */
export interface ProjectAddresses
  extends Pick<FormerSite, 'urls' | 'scheme'>,
    Partial<Pick<FormerSite, 'redirects' | 'redirectsNameFiles'>> {
  /** Absolute folders of pages, with what stands before their addresses. By default only `source`, at the root. */
  readonly routes?: readonly { readonly folder: string; readonly route: string }[];
}

/** The same with paths that start from the wiki folder. All the given paths are absolute. */
export function formerSiteOf(
  addresses: ProjectAddresses,
  { wiki, source, file }: Readonly<Record<'wiki' | 'source' | 'file', string>>,
): FormerSite {
  const { routes = [{ folder: source, route: '' }], ...rest } = addresses;
  const sources = routes.flatMap(({ folder: start, route }) => {
    const [folder, prefix] = [pathWithin(wiki, start), pathWithin(start, wiki)];
    return folder === undefined && prefix === undefined ? [] : { folder: folder ?? '', prefix: prefix ?? '', route };
  });
  return { redirects: [], redirectsNameFiles: false, ...rest, sources, file: wayTo(wiki, file) };
}
