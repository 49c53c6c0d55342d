import { posix } from 'node:path';
import { isFalse, type Mapping, mappingOf, textEntriesOf, textOf } from '../files/values.ts';
import type { ProjectAddresses } from './former-site.ts';

export function mdbookAddresses(config: Mapping): ProjectAddresses {
  const html = mappingOf(mappingOf(config.output).html);
  const renamesReadme =
    !isFalse(mappingOf(config.build)['use-default-preprocessors']) || 'index' in mappingOf(config.preprocessor);
  const root = (textOf(html['site-url']) ?? '').replace(/\/?$/, '/');
  return {
    urls: 'file',
    scheme: {
      name: 'paths',
      ending: '.html',
      indexPages: renamesReadme ? 'index|[Rr][Ee][Aa][Dd][Mm][Ee]' : 'index',
      hasNotFoundPage: true,
      rewrites: [],
    },
    redirects: textEntriesOf(html.redirect).map(([written, to]) => {
      const from = posix.join('.', written);
      return { from, to: fromRoot(to, from, root) };
    }),
  };
}

/** A redirect's target is a link on the page that it replaces. `root` is the book's path on its host. */
function fromRoot(target: string, from: string, root: string): string {
  if (URL.canParse(target)) return target;
  if (target.startsWith('/')) return target.slice(target.startsWith(root) ? root.length : 1);
  const [page = ''] = from.split('#');
  return target.startsWith('#') ? page + target : posix.join(posix.dirname(page), target);
}
