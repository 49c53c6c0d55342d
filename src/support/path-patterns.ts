import { lazyPackage } from './lazy.ts';

const ignore = lazyPackage<typeof import('ignore')>('ignore');
const picomatch = lazyPackage<typeof import('picomatch')>('picomatch');

/** Patterns for paths, as other programs write them. One that matches a folder matches all that is in it. */
export interface PathPatterns {
  /** In a `glob`, `*` stops at a slash. In `fnmatch` it does not. */
  readonly style: 'gitignore' | 'glob' | 'fnmatch';
  readonly patterns: readonly string[];
  /** Globs of the files and folders that the patterns pass over. The `gitignore` style has `!` for that. */
  readonly exceptions?: readonly string[];
}

/** Gives the pattern that matches a path, if one does. */
export type PathMatcher = (path: string) => string | undefined;

export function pathMatcher({ style, patterns, exceptions = [] }: PathPatterns): PathMatcher {
  if (style === 'gitignore') return gitignoreMatcher(patterns);
  const compile = (pattern: string): ((path: string) => boolean) => globTest(pattern, style === 'fnmatch');
  const tests = patterns.map((pattern) => ({ pattern, matches: compile(pattern) }));
  const exceptionTests = exceptions.map(compile);
  return (path) =>
    withFolders(path)
      .filter((step) => !exceptionTests.some((matches) => matches(step)))
      .map((step) => tests.find(({ matches }) => matches(step))?.pattern)
      .find(Boolean);
}

/** `a/b/c` gives `a`, `a/b` and `a/b/c`. */
function withFolders(path: string): string[] {
  return path.split('/').map((_, at, parts) => parts.slice(0, at + 1).join('/'));
}

/** As in the `ignore` list of a glob library, a leading `!` changes nothing. */
function globTest(pattern: string, crossesSlashes: boolean): (path: string) => boolean {
  const glob = pattern.normalize('NFC').replace(/^!(?!\()|^\.?\/|\/$/g, '');
  if (glob === '') return () => false;
  return picomatch()(glob, { dot: true, windows: false, bash: crossesSlashes });
}

/**
 * The last pattern that matches decides. Unlike git, and like Python's pathspec, `!` can take a file out of a folder
 * that is matched, while a `!` for its folder does not undo a pattern for the file itself.
 */
function gitignoreMatcher(lines: readonly string[]): PathMatcher {
  const rules = lines.map((line) => {
    const isNegated = line.startsWith('!');
    const pattern = (isNegated ? line.slice(1) : line).normalize('NFC');
    return { line, isNegated, list: ignore()({ ignorecase: false, allowRelativePaths: true }).add(pattern) };
  });
  return (path) => {
    const folder = path.slice(0, path.lastIndexOf('/') + 1);
    let matched: string | undefined;
    let isAboutFile = false;
    for (const { line, isNegated, list } of rules) {
      if (!list.ignores(path)) continue;
      const namesFile = line.endsWith('/**') || (!line.includes('/') && list.ignores(path.slice(folder.length)));
      const isAboutFolder = folder !== '' && !namesFile && list.ignores(folder);
      if (isNegated && isAboutFolder && isAboutFile) continue;
      matched = isNegated ? undefined : line;
      isAboutFile ||= !isAboutFolder;
    }
    return matched;
  };
}
