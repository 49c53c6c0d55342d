import { posix } from 'node:path';
import type { PathScheme } from '../../../config/addresses.ts';
import { folderOf, withoutEnding } from '../../../support/paths.ts';
import { type Address, addressAt, folderAddress, pageAddress, type SourcePage } from '../address.ts';

/** `:name` stands for one part of a path. With `*`, `+` or `(.*)` it stands for several, and with `?` for one or none. */
const PARAMETER = /:(\w+)(\(\.\*\)|[*+?])?/g;

export function addressByPath(page: SourcePage, scheme: PathScheme): Address {
  const path = withoutEnding(rewritten(page.path, scheme));
  if (path === '404' && scheme.hasNotFoundPage) return addressAt('404.html');
  const isIndex = new RegExp(`^(?:${scheme.indexPages})$`).test(posix.basename(path));
  return isIndex ? folderAddress(folderOf(path)) : pageAddress(path, scheme.ending);
}

/** The first rewrite that matches counts. */
function rewritten(path: string, { rewrites }: PathScheme): string {
  for (const [from, to] of rewrites) {
    const values = match(from, path);
    if (values)
      return posix.join(
        '.',
        to.replace(PARAMETER, (_, name: string) => values.get(name) ?? ''),
      );
  }
  return path;
}

function match(pattern: string, path: string): Map<string, string | undefined> | undefined {
  const names: string[] = [];
  const source = pattern.replace(
    new RegExp(`${PARAMETER.source}(/)?|[^\\w/]`, 'g'),
    (whole, name?: string, repeat = '', slash = '') => {
      if (name === undefined) return `\\${whole}`;
      names.push(name);
      const part = `(${repeat === '' || repeat === '?' ? '[^/]+' : '.+'})${slash}`;
      return repeat === '*' || repeat === '?' ? `(?:${part})?` : part;
    },
  );
  const found = new RegExp(`^${source}$`, 'i').exec(path);
  return found ? new Map(names.map((name, at) => [name, found[at + 1]])) : undefined;
}
