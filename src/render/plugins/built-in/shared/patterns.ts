import type { RE2JS } from 're2js';
import { matchesGlob } from '../../../../support/glob.ts';
import { lazyPackage } from '../../../../support/lazy.ts';
import { messageOf } from '../../../../support/problems.ts';
import type { Arguments } from './arguments.ts';

const re2js = lazyPackage<typeof import('re2js')>('re2js');

/** Matching takes time in proportion to the text times the pattern, so the pattern is bounded. */
const LONGEST_PATTERN = 2_000;
const MOST_INSTRUCTIONS = 5_000;

const GLOB_PART = /\[([!^]?)(\]?[^\]]{0,200})(?<![[!^])\]|\\?./gsu;
const ONLY_IN_PATTERNS = /\.[*+?]|[\\|+{$]|\(\?|^\^/;
/** A repeat of nothing, and a class negated with `!`. */
const ONLY_IN_GLOBS = /^[*?]|[*?][*?]|\[!/;

/** Compiles an author's regular expression for an engine that never backtracks. A dot matches line ends too. */
export function compilePattern(source: string): RE2JS {
  const pattern = source.length > LONGEST_PATTERN ? undefined : compile(source);
  if (pattern && pattern.programSize() <= MOST_INSTRUCTIONS) return pattern;
  throw new Error('The regular expression is too large. Shorten it, or lower its {counts}.');
}

function compile(source: string): RE2JS {
  const engine = re2js().RE2JS;
  try {
    return engine.compile(source, engine.DOTALL);
  } catch (thrown) {
    throw new Error(
      `The regular expression "${source}" cannot be used (${messageOf(thrown)}). ` +
        'Write it in RE2 syntax, which has no back-references, look-around or possessive repeats.',
    );
  }
}

export type NameFilter = (name: string) => boolean;

/** `include` and `exclude` as regular expressions for the whole name. */
export function patternFilter(args: Arguments): NameFilter {
  return includeExclude(args, patternMatcher);
}

/** `include` and `exclude` as comma-separated globs for the whole name. */
export function globFilter(args: Arguments): NameFilter {
  return includeExclude(args, (list) => {
    const globs = list.split(',').map((glob) => globMatcher(glob.trim()));
    return (name) => globs.some((matches) => matches(name));
  });
}

/**
 * For IndexPlugin, which took a glob until JSPWiki 2.6 and a regular expression since. A pattern that can be either,
 * such as `Trip*`, matches both ways. Only `Trip[0-9]*` is likelier a regular expression, if that matches any of `names`.
 */
export function globOrPatternFilter(args: Arguments, names: readonly string[]): NameFilter {
  return includeExclude(args, (written) => {
    if (ONLY_IN_PATTERNS.test(written)) return patternMatcher(written);
    const asGlob = globMatcher(written);
    if (ONLY_IN_GLOBS.test(written)) return asGlob;
    const asPattern = patternMatcher(written);
    if (written.includes(']*') && names.some(asPattern)) return asPattern;
    return (name) => asGlob(name) || asPattern(name);
  });
}

function patternMatcher(source: string): NameFilter {
  const pattern = compilePattern(source);
  return (name) => pattern.testExact(name);
}

/** JSPWiki's globs have `*`, `?`, classes such as `[a-f]` and `[!0-9]`, and a backslash that escapes any of these. */
function globMatcher(glob: string): NameFilter {
  if (!/[[\\]/.test(glob)) return (name) => matchesGlob(glob, name);
  const quoted = (chars: string): string => chars.replace(/[^\p{L}\p{N}\P{ASCII}]/gu, '\\$&');
  const source = glob.replace(GLOB_PART, (part, negation?: string, members?: string) => {
    if (members !== undefined) return `[${negation ? '^' : ''}${members.split('-').map(quoted).join('-')}]`;
    if (part === '*') return '.*';
    return part === '?' ? '.' : quoted(part.replace(/^\\(?=.)/su, ''));
  });
  return patternMatcher(source);
}

function includeExclude(args: Arguments, matcher: (written: string) => NameFilter): NameFilter {
  const [included, excluded] = [args.filled('include'), args.filled('exclude')].map((written) =>
    written === undefined ? undefined : matcher(written),
  );
  return (name) => (included?.(name) ?? true) && !excluded?.(name);
}
