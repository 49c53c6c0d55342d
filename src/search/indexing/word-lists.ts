import { digest } from '../../support/hash.ts';
import { labelsOf, searchUrls } from '../format.ts';
import { hashText } from '../hash.ts';
import type { Language } from '../language.ts';
import { type IndexFile, indexFile } from './files.ts';

/** A list holds at most about twice as many, as each word is in two lists. */
const WORDS_PER_LIST = 1024;
/** The word in a key of the text or of names. Numbers and technical words are neither corrected nor taken apart. */
const LISTED_WORD = /^[^\d ._+#-]{3,}(?=$| text| name)/;

/** The wiki's words, filed so that a few small lists hold all that are one typo from a word, or have it inside. */
export function wordListFiles(sortedKeys: readonly string[], language: Language): IndexFile[] {
  const words: string[] = [];
  for (const key of sortedKeys) {
    const word = LISTED_WORD.exec(key)?.[0];
    if (word !== undefined && word !== words.at(-1)) words.push(word);
  }
  const wordsPerList = language.shortestLead === undefined ? WORDS_PER_LIST : WORDS_PER_LIST / 4;
  // A power of two, so that the words seldom have to be shared out anew.
  let count = 1;
  while (count * wordsPerList < words.length) count *= 2;

  const lists = Array.from({ length: count }, (): string[] => []);
  for (const word of words) {
    for (const label of labelsOf(word, language)) {
      const list = lists[hashText(label) % count] as string[];
      if (list.at(-1) !== word) list.push(word);
    }
  }
  return lists.map((list, number) => {
    const json = JSON.stringify(list);
    return indexFile(searchUrls.wordList(number), digest(json), () => [Buffer.from(json)]);
  });
}
