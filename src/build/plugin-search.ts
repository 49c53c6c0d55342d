import type { EmitContext } from '../emit/emitter.ts';
import type { Registry } from '../render/plugins/registry.ts';
import { TermCounter } from '../search/indexing/counter.ts';
import { SearchIndex } from '../search/indexing/search-index.ts';
import { languageOf } from '../search/language.ts';
import { localSearch } from '../search/local-search.ts';
import { once, remember } from '../support/collections.ts';
import type { SearchHit } from '../wiki/view.ts';
import type { Wiki } from '../wiki/wiki.ts';
import { DEPENDS_ON, type Dependency } from './incremental/dependency.ts';
import { DependencyTracker } from './incremental/tracker.ts';
import { documentSource, searchSubjects } from './search.ts';

interface ThreadIndex {
  readonly index: SearchIndex;
  /** By URL, the summary or the file's signature that a document was made from, unless any edit may change it. */
  readonly madeFrom: Map<string, unknown>;
}

/** A Wiki lasts while pages are only edited, and so does its index. */
const indexes = new WeakMap<Wiki, ThreadIndex>();

/**
 * Answers `WikiQuestions.search` for one state of the wiki. The site's index is not ready while pages are rendered, so a
 * thread that is asked builds the same index for itself. A wiki that never asks pays nothing.
 */
export function pluginSearch(wiki: Wiki, context: EmitContext): (query: string) => SearchHit[] {
  const subjects = once(() => searchSubjects(wiki));
  const open = once(() => {
    const { language } = context.settings.site;
    const { index, madeFrom } = remember(indexes, wiki, () => ({
      index: new SearchIndex(language),
      madeFrom: new Map(),
    }));
    const tracker = new DependencyTracker(wiki, true);
    const documentAt = documentSource(subjects(), withoutSideEffects({ ...context, wiki: tracker.view }));
    const counter = new TermCounter(languageOf(language));
    for (const [url, subject] of subjects()) {
      const source = 'file' in subject ? JSON.stringify(subject) : wiki.summary(subject.name);
      if (madeFrom.get(url) === source) continue;
      const { value, dependencies } = tracker.record(() => documentAt(url));
      counter.add(value);
      madeFrom.set(
        url,
        dependencies.some((dependency) => isAboutOthers(dependency, subject.name)) ? undefined : source,
      );
    }
    index.add(counter.take());
    return localSearch(index.publish([...subjects().keys()], documentAt));
  });

  return (query) => {
    // An attachment stands for its page, which is listed once, with its best score.
    const scores = new Map<string, number>();
    for (const { url, score } of open()(query)) {
      const subject = subjects().get(url);
      const name = subject && 'file' in subject ? subject.page : subject?.name;
      if (name && !scores.has(name)) scores.set(name, score);
    }
    return Array.from(scores, ([name, score]) => ({ name, score }));
  };
}

function isAboutOthers({ method, args }: Dependency, page: string): boolean {
  return DEPENDS_ON[method] === 'anything' || (DEPENDS_ON[method] === 'page' && args[0] !== page);
}

/** Search leaves out what most plugins show, so they need not run, and Search itself must not. `check` writes no cache. */
function withoutSideEffects(context: EmitContext): EmitContext {
  const plugins: Registry = new Map(
    Array.from(context.plugins, ([key, plugin]) => [key, plugin.searchable ? plugin : { ...plugin, run: () => [] }]),
  );
  const { textCache } = context.search;
  return {
    ...context,
    plugins,
    search: { ...context.search, textCache: textCache && { get: textCache.get, set: () => undefined } },
  };
}
