import { isFalse, type Mapping, textEntriesOf } from '../files/values.ts';
import type { ProjectAddresses } from './former-site.ts';

/** `redirects` are the options of the plugin of that name. */
export function mkdocsAddresses(config: Mapping, redirects: Mapping = {}): ProjectAddresses {
  const hasFolders = !isFalse(config.use_directory_urls);
  return {
    urls: hasFolders ? 'directory' : 'file',
    scheme: {
      name: 'paths',
      ending: hasFolders ? '/' : '.html',
      indexPages: 'index|README',
      hasNotFoundPage: false,
      rewrites: [],
    },
    redirects: textEntriesOf(redirects.redirect_maps).map(([from, to]) => ({ from, to })),
    redirectsNameFiles: true,
  };
}
