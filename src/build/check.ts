import type { Options } from '../config/load.ts';
import { Repository } from '../repository/repository.ts';
import { once, remember } from '../support/collections.ts';
import type { Problem } from '../support/problems.ts';
import { didYouMean } from '../support/suggest.ts';
import { loadSettings } from '../wiki/load-settings.ts';
import type { Wiki } from '../wiki/wiki.ts';
import { Crew } from './crew.ts';
import { type CheckResult, conclude } from './result.ts';
import { type Progress, Scanner } from './scanner.ts';
import { Workshop } from './workshop.ts';

/** Finds the problems that a build would, and writes nothing. */
export async function checkWiki(options: Options, progress: Progress = () => {}): Promise<CheckResult> {
  const { settings, problems: ofSettings } = loadSettings(options);
  const repository = new Repository(settings);
  let crew: Crew | undefined;
  try {
    crew = new Crew(await Workshop.open(settings, repository.store));
    const scanner = new Scanner(settings, repository, crew);
    const { wiki } = await scanner.update(undefined, progress);
    const found = [[...ofSettings, ...scanner.problems(wiki)]];
    const pages = [...wiki.index.pages.values()].flatMap(({ name, slug }) => scanner.factsOf(name, slug) ?? []);
    let done = 0;
    await crew.run('check', pages, (problems, batch) => {
      found.push(problems);
      done += batch.length;
      progress('Checking', done, pages.length);
    });
    return {
      ...conclude(withSuggestions(found.flat(), wiki), settings, options.cwd ?? process.cwd()),
      pages: pages.length,
    };
  } finally {
    await crew?.dismiss();
    repository.close();
  }
}

/** Comparing each dead link with every name is too slow for a build, and would tie each page to all the others. */
function withSuggestions(problems: readonly Problem[], wiki: Wiki): Problem[] {
  const names = once(() => [...wiki.pageNames(), ...wiki.index.aliases.keys()]);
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
