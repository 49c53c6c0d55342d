import { isTrue, textEntriesOf } from '../files/values.ts';
import type { ProjectAddresses } from './former-site.ts';

/** Takes the values of the two settings. `rewrites` has no effect here if it is a function. */
export function vitepressAddresses(cleanUrls: unknown, rewrites: unknown): ProjectAddresses {
  return {
    urls: 'file',
    scheme: {
      name: 'paths',
      ending: isTrue(cleanUrls) ? '' : '.html',
      indexPages: 'index',
      hasNotFoundPage: true,
      rewrites: textEntriesOf(rewrites),
    },
  };
}
