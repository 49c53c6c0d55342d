import type { Options } from '../config/load.ts';
import type { Settings } from '../config/settings.ts';
import type { EmitContext } from '../emit/emitter.ts';
import { once, remember } from '../support/collections.ts';
import type { Problem } from '../support/problems.ts';
import { didYouMean } from '../support/suggest.ts';
import type { Naming } from '../wiki/naming/naming.ts';
import { namingOf } from '../wiki/naming/namings.ts';
import type { Wiki } from '../wiki/wiki.ts';
import { findProblems } from './find-problems.ts';
import { type CheckResult, conclude } from './result.ts';
import { openReviewer } from './review/open.ts';
import type { Progress } from './scanner.ts';
import { BuildState } from './state.ts';

/** Looks for more problems, once it is known what a build would publish. */
type FurtherCheck = (wiki: Wiki, settings: Settings, context: EmitContext) => Promise<readonly Problem[]>;

/** Finds the problems that a build would, and writes nothing. */
export async function checkWiki(options: Options, onProgress?: Progress, further?: FurtherCheck): Promise<CheckResult> {
  const state = await BuildState.open(options, 'check');
  const reviewer = await openReviewer(options, state);
  try {
    const wiki = state.updateWiki(await state.scanner.scan(undefined, onProgress));
    await reviewer?.findBaseline(false);
    const found = await findProblems(state, onProgress);
    const comparison = reviewer?.compare();
    const listed = [
      ...(comparison ? await comparison.newAmong(found) : found),
      ...(further ? await further(wiki, state.settings, state.runner.context) : []),
    ];
    return {
      ...conclude(withSuggestions(listed, wiki, namingOf(state.settings)), state.settings, state.cwd),
      withheld: found.filter(({ code }) => code === 'withheld').length,
      pages: wiki.pageCount(),
      ...(comparison && { review: comparison.result }),
    };
  } finally {
    await reviewer?.close();
    await state.close();
  }
}

/** Comparing each dead link with every name is too slow for a build, and would tie each page to all the others. */
function withSuggestions(problems: readonly Problem[], wiki: Wiki, naming: Naming): Problem[] {
  const pages = wiki.pageNames();
  const names = once(() => [...new Set([...pages, ...pages.map(naming.shortName), ...wiki.index.aliases.keys()])]);
  const files = once(() => wiki.allAttachments().flatMap(({ page, name }) => [name, `${page}/${name}`]));
  const suggest = (code: string, subject: string): string => {
    if (code === 'dead-link' || code === 'alias-target-missing') return didYouMean(subject, names());
    if (code === 'dead-attachment')
      return didYouMean(
        subject,
        files().filter((file) => file !== subject),
      );
    const hash = subject.lastIndexOf('#');
    return code === 'dead-section'
      ? didYouMean(subject.slice(hash + 1), wiki.sectionNames(subject.slice(0, hash)))
      : '';
  };
  const hints = new Map<string, string>();
  return problems.map((problem) => {
    const { code, subject, message } = problem;
    if (subject === undefined) return problem;
    return { ...problem, message: message + remember(hints, `${code} ${subject}`, () => suggest(code, subject)) };
  });
}
