import { join, posix, resolve } from 'node:path';
import { type Mapping, mappingOf, textOf, textsOf } from '../files/values.ts';
import { joinedAddress, listed, type WrittenSite } from './site.ts';

const BUILT_IN = ['html', 'links', 'index'];

/** `folder` holds the settings. */
export function mdbookSite(config: Mapping, folder: string): WrittenSite {
  const book = mappingOf(config.book);
  const html = mappingOf(mappingOf(config.output).html);
  const theme = resolve(folder, textOf(html.theme) ?? 'theme');
  // `site-url` is usually a path alone, and then only `cname` tells the host.
  const [host, path = ''] = [textOf(html.cname), textOf(html['site-url'])];
  const added = (table: unknown): string[] => Object.keys(mappingOf(table)).filter((name) => !BUILT_IN.includes(name));
  return {
    description: book.description,
    language: book.language,
    favicon: ['favicon.svg', 'favicon.png'].map((name) => join(theme, name)),
    baseUrl: host === undefined || URL.canParse(path) ? path : joinedAddress(`https://${host}`, path),
    editUrl: textOf(html['edit-url-template'])?.replace('{path}', () =>
      posix.join(textOf(book.src) ?? 'src', '{file}'),
    ),
    servesPlainFiles: true,
    leftBehind: [
      'the whole book on one page (print.html)',
      ...listed('preprocessors', added(config.preprocessor)),
      ...listed('other outputs', added(config.output)),
      ...listed('style sheets', textsOf(html['additional-css'])),
      ...listed('scripts', textsOf(html['additional-js'])),
      ...listed('the CNAME file', textsOf(host)),
    ],
  };
}
