import { fold, pairsOf, partsOf, termOf, type Word, wordsIn } from '../words.ts';
import type { IndexFiles } from './files.ts';
import { type Found, findTerm, type Reach } from './lookup.ts';
import { corrections } from './typos.ts';

/** One thing that a page must have to be a result: any of the terms found. */
export interface Clause {
  /** As the reader typed it, folded. */
  readonly term: string;
  readonly found: Found;
}

const MOST_WORDS = 12;
const MOST_CLAUSES_OF_A_WORD = 16;

/** Which words may be typos: those that match nothing, also those that only begin other words, or all. */
export type Doubt = 'unknown' | 'unfinished' | 'all';

/** Looks up the words of a query. A word that the wiki lacks is tried as a WikiWord's parts, then as a typo. */
export async function clausesOf(files: IndexFiles, query: string, doubt: Doubt): Promise<Clause[]> {
  const words = wordsIn(query)
    .filter(({ text }) => termOf(text) !== '')
    .slice(0, MOST_WORDS);
  const clauses = words.map((word, at) => clausesOfWord(files, word, at === words.length - 1, doubt));
  return (await Promise.all(clauses)).flat();
}

async function clausesOfWord(files: IndexFiles, word: Word, isLast: boolean, doubt: Doubt): Promise<Clause[]> {
  const clause = async (term: string, reach: Reach): Promise<Clause> => ({
    term,
    found: await findTerm(files, term, reach),
  });
  const exactly = (terms: readonly string[]): Promise<Clause[]> =>
    Promise.all(terms.slice(0, MOST_CLAUSES_OF_A_WORD).map((term) => clause(term, 'nowhere')));

  if (word.isUnspaced) {
    const characters = [...fold(word.text)];
    return exactly(characters.length === 1 ? characters : pairsOf(characters));
  }

  const term = termOf(word.text);
  const whole = await clause(term, reachOf(term, isLast));
  const parts = partsOf(word.text).map(termOf);
  if (whole.found.size === 0 && parts.length > 1 && doubt !== 'all') {
    const ofParts = await exactly(parts);
    if (ofParts.every(({ found }) => found.size > 0)) return ofParts;
  }
  if (whole.found.size === 0 || doubt === 'all' || (doubt === 'unfinished' && !whole.found.has(term))) {
    for (const { found } of await exactly(await corrections(files, term))) {
      for (const [corrected, postings] of found) whole.found.set(corrected, postings);
    }
  }
  return [whole];
}

/** One or two letters begin too many words to be meant as a prefix, unless the reader is still typing them. */
function reachOf(term: string, isLast: boolean): Reach {
  if (term.length > 2) return 'everywhere';
  if (!isLast) return 'nowhere';
  return term.length === 2 ? 'everywhere' : 'in names';
}
