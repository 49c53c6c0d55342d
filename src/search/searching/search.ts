import { textsIn } from '../document.ts';
import type { Language, Stemming } from '../language.ts';
import { Answer, type Findings } from './answer.ts';
import type { Wanted } from './highlight.ts';
import { isOneTerm, Matcher } from './matching.ts';
import { findOccurrences, type Occurrences } from './occurrences.ts';
import { parseQuery } from './parser.ts';
import { type Finder, pathFinder, phraseFinder } from './phrases.ts';
import { type Group, leavesOf, type Query, type QueryWord, valueIn, wordsOf } from './query.ts';
import { type RankingInputs, rank } from './ranking.ts';
import type { IndexReader, Loading } from './reader.ts';

/** A query with more words than this, beside its stop words, is a question rather than keywords. */
const MOST_KEYWORDS = 4;
/** Of a longer query, the rarest words are kept. */
const MOST_WORDS = 64;
/** Each document that is checked for a path may cost a bundle. */
const MOST_CHECKED_FOR_PATHS = 40;

/** Answers a query: parses it, finds where its words occur, keeps the documents that match, and ranks them. */
export function* search(text: string, index: IndexReader): Loading<Answer> {
  const { query: informative, stopWords } = setStopWordsAside(parseQuery(text), yield* index.stemming());
  const title = valueIn('title', text);
  const occurrences = yield* findOccurrences([title, ...stopWords, ...wordsOf(informative, 'all')], index);
  const of = (word: QueryWord): Occurrences => occurrences.get(word) as Occurrences;
  const query = keepRarestWords(informative, of);
  const words = wordsOf(query, 'wanted').map(of);

  const matcher = new Matcher(occurrences, index.language);
  const named = of(title).whole;
  const candidates = new Set(named.keys());
  for (const { documents } of words) for (const id of documents) candidates.add(id);
  // A page whose very title is the query matches, even if that title reads like an operator.
  const verdictOf: Findings['verdictOf'] = (id, document) => named.has(id) || matcher.matches(query, id, document);
  const ids: number[] = [];
  const doubtful: number[] = [];
  for (const id of candidates) {
    const verdict = verdictOf(id);
    if (verdict !== false) ids.push(id);
    if (verdict === undefined) doubtful.push(id);
  }

  const inputs = { words, stopWords: stopWords.map(of), named };
  const paths = pathsOf(query);
  const withPaths = yield* havingPaths(paths, ids, inputs, index);
  return new Answer({
    index,
    ids,
    doubtful,
    tiers: rank(ids, { ...inputs, withPaths }, index),
    verdictOf,
    missingWords: (id, document) => (named.has(id) ? [] : [...new Set(matcher.missingWords(query, id, document))]),
    wanted: wantedBy(query, paths, of, index.language),
  });
}

/** The paths among a query's keywords. In a question, a slash is just punctuation. */
function pathsOf(query: Group): Finder[] {
  const words = wordsOf(query, 'wanted');
  const paths = new Set(words.flatMap(({ path }) => path ?? []));
  return words.filter(({ path }) => !path).length > MOST_KEYWORDS ? [] : Array.from(paths, pathFinder);
}

/** Those that have every path, among the best documents that have every word. */
function* havingPaths(
  paths: readonly Finder[],
  ids: readonly number[],
  inputs: RankingInputs,
  index: IndexReader,
): Loading<Set<number>> {
  if (paths.length === 0) return new Set();
  const withWords = ids.filter((id) => inputs.words.every(({ documents }) => documents.has(id)));
  const best = [...rank(withWords, inputs, index)]
    .flat()
    .slice(0, MOST_CHECKED_FOR_PATHS)
    .map(({ id }) => id);
  const texts = (yield* index.documents(best)).map((document) =>
    [...textsIn(document, 'name'), ...textsIn(document, 'text')].join('\n'),
  );
  return new Set(best.filter((_, at) => paths.every((find) => find(texts[at] as string).length > 0)));
}

/** What results mark. The words of a phrase are marked only where they stand together. */
function wantedBy(
  query: Group,
  paths: readonly Finder[],
  of: (word: QueryWord) => Occurrences,
  language: Language,
): Wanted {
  const leaves = leavesOf(query, 'wanted');
  const words = leaves.flatMap((leaf) => (leaf.kind === 'word' ? leaf : isOneTerm(leaf) ? leaf.words : []));
  const phrases = leaves.flatMap((leaf) => (leaf.kind === 'phrase' ? phraseFinder(leaf.text, language) : []));
  return {
    terms: new Map(words.flatMap((word, at) => Array.from(of(word).terms, (term) => [term, at] as const))),
    phrases: [...phrases, ...paths],
  };
}

function isPlainWord(query: Query): query is QueryWord {
  return query.kind === 'word' && query.match === 'loose';
}

/**
 * Beside other words, a stop word makes no document match. It adds a little to the score in a short query, and is left
 * out of a long one.
 */
function setStopWordsAside(query: Group, stemming: Stemming): { query: Group; stopWords: readonly QueryWord[] } {
  // The English list lacks this one.
  const stopWords = new Set([...stemming.stopWords, 'a']);
  const isStopWord = (part: Query): part is QueryWord => isPlainWord(part) && stopWords.has(part.form);
  const optional = query.optional.filter((part) => !isStopWord(part));
  if (optional.length + query.required.length === 0) return { query, stopWords: [] };
  return {
    query: { ...query, optional },
    stopWords: optional.length <= MOST_KEYWORDS ? query.optional.filter(isStopWord) : [],
  };
}

function keepRarestWords(query: Group, of: (word: QueryWord) => Occurrences): Group {
  const plain = query.optional.filter(isPlainWord);
  if (plain.length <= MOST_WORDS) return query;
  const known = plain.filter((word) => of(word).documents.size > 0);
  const rarest = new Set(known.sort((a, b) => of(a).documents.size - of(b).documents.size).slice(0, MOST_WORDS));
  return { ...query, optional: query.optional.filter((part) => !isPlainWord(part) || rarest.has(part)) };
}
