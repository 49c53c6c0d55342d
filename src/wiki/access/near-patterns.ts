import { nearMatches } from '../../support/suggest.ts';

/**
 * What the owner may have meant by a pattern that matches nothing, the likeliest first: the same with other slashes,
 * without the folders above the wiki, in any folder, or with one of its names spelt as in `paths`.
 */
export function nearPatterns(pattern: string, paths: readonly string[]): string[] {
  const parts = pattern.split(/[\\/]/).filter((part) => part !== '' && part !== '.');
  const names = new Set(paths.flatMap((path) => path.split('/')));
  const respelt = parts.flatMap((part, at) => nearMatches(part, names).map((name) => parts.with(at, name).join('/')));
  const tails = parts.map((_, at) => parts.slice(at).join('/'));
  // A tail such as `*.md` would match pages that the pattern has nothing to do with.
  const named = tails.filter((tail) => /^[^*?]/.test(tail));
  return [...named, ...respelt, ...[parts.join('/'), ...respelt].map((some) => `**/${some}`)];
}
