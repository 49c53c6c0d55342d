import type { Stemming } from '../language.ts';
import { Answer, type Findings } from './answer.ts';
import { Matcher } from './matching.ts';
import { findOccurrences, type Occurrences } from './occurrences.ts';
import { parseQuery } from './parser.ts';
import { type Group, type Query, type QueryWord, valueIn, wordsOf } from './query.ts';
import { rank } from './ranking.ts';
import type { IndexReader, Loading } from './reader.ts';

/** A query with more words than this, beside its stop words, is a question rather than keywords. */
const MOST_KEYWORDS = 4;
/** Of a longer query, the rarest words are kept. */
const MOST_WORDS = 64;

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

  return new Answer({
    index,
    ids,
    doubtful,
    tiers: rank(ids, { words, stopWords: stopWords.map(of), named }, index),
    verdictOf,
    missingWords: (id, document) => (named.has(id) ? [] : [...new Set(matcher.missingWords(query, id, document))]),
    wanted: new Map(words.flatMap(({ terms }, word) => Array.from(terms, (term) => [term, word] as const))),
  });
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
