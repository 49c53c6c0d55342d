import type { EmitContext } from '../emit/emitter.ts';
import type { Registry } from '../render/plugins/registry.ts';
import type { SearchDocument } from '../search/document.ts';
import { TermCounter } from '../search/indexing/counter.ts';
import { SearchIndex } from '../search/indexing/search-index.ts';
import { languageOf } from '../search/language.ts';
import { localSearch } from '../search/local-search.ts';
import { remember } from '../support/collections.ts';
import type { SearchHit } from '../wiki/view.ts';
import type { Wiki } from '../wiki/wiki.ts';
import type { EmitSetup } from './emit-context.ts';
import { emitContext } from './emit-context.ts';
import { DEPENDS_ON, type Dependency } from './incremental/dependency.ts';
import { DependencyTracker } from './incremental/tracker.ts';
import { documentSource, searchSubjects } from './search.ts';

interface ThreadIndex {
  readonly index: SearchIndex;
  /** By URL, the summary or file that a document was made from. Undefined if it also depends on other pages. */
  readonly madeFrom: Map<string, unknown>;
}

/** Watch mode keeps its `Wiki` through ordinary edits, so an edit costs only the documents that it changes. */
const indexes = new WeakMap<Wiki, ThreadIndex>();

/**
 * Answers `WikiQuestions.search` for one state of the wiki. The site's index is not ready while pages are rendered, so a
 * thread that is asked builds the same index for itself. A wiki that never asks pays nothing.
 */
export function pluginSearch(wiki: Wiki, setup: EmitSetup): (query: string) => SearchHit[] {
  const subjects = searchSubjects(wiki);
  const { language } = setup.settings.site;
  const { index, madeFrom } = remember(indexes, wiki, () => ({
    index: new SearchIndex(language),
    madeFrom: new Map(),
  }));
  const tracker = new DependencyTracker(wiki, true);
  const documentAt = documentSource(subjects, withoutSideEffects(emitContext(setup, wiki, tracker)));
  const documents: SearchDocument[] = [];
  const sources = new Map<string, unknown>();
  for (const [url, subject] of subjects) {
    const source = 'file' in subject ? JSON.stringify(subject) : wiki.summary(subject.name);
    if (madeFrom.get(url) === source) continue;
    const { value, dependencies } = tracker.record(() => documentAt(url));
    documents.push(value);
    sources.set(url, dependencies.some((dependency) => isAboutOthers(dependency, subject.name)) ? undefined : source);
  }
  index.add(new TermCounter(languageOf(language)).count(documents));
  // This waits until the documents are in the index, since making one throws if its file has just changed.
  for (const [url, source] of sources) madeFrom.set(url, source);
  const search = localSearch(index.publish([...subjects.keys()], documentAt));

  return (query) => {
    // An attachment stands for its page, which is listed once, with its best score.
    const scores = new Map<string, number>();
    for (const { url, score } of search(query)) {
      const subject = subjects.get(url);
      const name = subject && 'file' in subject ? subject.page : subject?.name;
      if (name && !scores.has(name)) scores.set(name, score);
    }
    return Array.from(scores, ([name, score]) => ({ name, score }));
  };
}

function isAboutOthers({ method, args }: Dependency, page: string): boolean {
  return DEPENDS_ON[method] === 'anything' || (DEPENDS_ON[method] === 'page' && args[0] !== page);
}

/**
 * A context that runs only the plugins whose output is searched, which also keeps the Search plugin from calling itself.
 * It writes nothing to the cache, because `check` must not.
 */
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
