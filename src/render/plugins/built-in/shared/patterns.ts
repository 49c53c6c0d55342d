import type { RE2JS } from 're2js';
import { matchesGlob } from '../../../../support/glob.ts';
import { lazyPackage } from '../../../../support/lazy.ts';
import { messageOf } from '../../../../support/problems.ts';
import type { Arguments } from './arguments.ts';

const re2js = lazyPackage<typeof import('re2js')>('re2js');

/** Matching takes time in proportion to the text times the pattern, so the pattern is bounded. */
const LONGEST_PATTERN = 2_000;
const MOST_INSTRUCTIONS = 5_000;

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
  return includeExclude(args, (source) => {
    const pattern = compilePattern(source);
    return (name) => pattern.testExact(name);
  });
}

/** `include` and `exclude` as comma-separated globs for the whole name. */
export function globFilter(args: Arguments): NameFilter {
  return includeExclude(args, (list) => {
    const globs = list.split(',').map((glob) => glob.trim());
    return (name) => globs.some((glob) => matchesGlob(glob, name));
  });
}

function includeExclude(args: Arguments, matcher: (written: string) => NameFilter): NameFilter {
  const [included, excluded] = [args.filled('include'), args.filled('exclude')].map((written) =>
    written === undefined ? undefined : matcher(written),
  );
  return (name) => (included?.(name) ?? true) && !excluded?.(name);
}
