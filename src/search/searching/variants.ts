// Which of the wiki's words a word of a query stands for.
import { INNER_LABEL_LENGTH, labelsOf, SHORTEST_CORRECTED, type VersionedUrl } from '../format.ts';
import type { Field } from '../keys.ts';
import { fold, type Stemming } from '../language.ts';
import { beginsWithSegments, isEmoji } from '../words.ts';
import type { QueryWord } from './query.ts';
import type { IndexReader, LoadedTerm, Loading } from './reader.ts';

/** How a word of the wiki is related to the word that was asked for, the closest first. */
export type Relation = 'exact' | 'contained' | 'inflected' | 'compound' | 'completed' | 'corrected';

export interface Variant extends LoadedTerm {
  readonly relation: Relation;
}

/** A word, or a part of one, to look up. */
export type Lookup = Pick<QueryWord, 'form' | 'field' | 'match' | 'isLast'>;

const USUAL_FIELDS: readonly Field[] = ['text', 'name', 'keywords', 'attachment'];
/** How many shards one word may load. On a large wiki, a very short prefix finds only the first of its words. */
const MOST_SHARDS = { ofStem: 3, ofWildcard: 16, ofOtherWords: 5 };
const SHORTEST_INNER_WORD = 4;
/** A word that begins fewer different words than this may be a typo rather than unfinished. */
const FEW_COMPLETIONS = 3;

/** Finds the variants of each word. The files for all of them are loaded together, in at most three rounds. */
export function* findVariants(lookups: readonly Lookup[], index: IndexReader): Loading<Variant[][]> {
  const stemming = yield* index.stemming();
  const searches = lookups.map((lookup) => new VariantSearch(lookup, index, stemming));
  yield* index.load(searches.flatMap((search) => search.ownShards()));
  for (const search of searches) search.readOwnShards();
  yield* index.load(searches.flatMap((search) => search.wordLists()));
  yield* index.load(searches.flatMap((search) => search.chooseOtherWords()));
  for (const search of searches) search.readOtherWords();
  return searches.map(({ variants }) => variants);
}

/**
 * The index holds words as they are written, so that a build stems nothing. A word's other forms begin as its stem does
 * and so lie beside it, and they are told from the rest by stemming them here. Corrections and compounds lie elsewhere,
 * and are found through the word lists.
 */
class VariantSearch {
  variants: Variant[] = [];
  readonly #lookup: Lookup;
  readonly #index: IndexReader;
  readonly #stemming: Stemming;
  readonly #folded: string;
  readonly #stem: string;
  /** What all of its forms begin with. */
  readonly #root: string;
  readonly #otherWords = new Map<string, Relation>();

  constructor(lookup: Lookup, index: IndexReader, stemming: Stemming) {
    this.#lookup = lookup;
    this.#index = index;
    this.#stemming = stemming;
    this.#folded = fold(lookup.form, index.language);
    this.#stem = this.#stemOf(lookup.form);
    this.#root = this.#isStemmed() ? rootOf(this.#folded, this.#stem) : this.#folded;
  }

  ownShards(): VersionedUrl[] {
    const ofWord = this.#index.shardsOfWord(this.#folded);
    const { form, match } = this.#lookup;
    if (match === 'prefix') return this.#index.shardsOf(this.#folded).slice(0, MOST_SHARDS.ofWildcard);
    // One or two letters begin too many words to load them all.
    if (form.length <= 2) return ofWord;
    const ofRoot = this.#index.shardsOf(this.#root);
    const first = Math.max(0, ofRoot.findIndex(({ url }) => url === ofWord[0]?.url) - 1);
    return [...ofWord, ...ofRoot.slice(first, first + MOST_SHARDS.ofStem)];
  }

  readOwnShards(): void {
    const entries = this.#entries(this.ownShards(), this.#root);
    // A word typed without its accents has another stem than the wiki's word.
    const stems = new Set([
      this.#stem,
      ...entries.filter(({ folded }) => folded === this.#folded).map(({ form }) => this.#stemOf(form)),
    ]);
    const variants = entries.flatMap((entry) => {
      const relation = this.#relationOf(entry, stems);
      return relation ? { ...entry, relation } : [];
    });
    const { match, isLast } = this.#lookup;
    const isKnown = variants.some(({ relation }) => relation !== 'completed');
    const completes = match === 'prefix' || (match === 'loose' && (isLast || (!isKnown && this.#folded.length > 2)));
    this.variants = variants.filter(({ relation }) => completes || relation !== 'completed');
  }

  wordLists(): VersionedUrl[] {
    const labels = this.#mayBeTypo() ? labelsOf(this.#folded, {}) : [];
    // Swapping the middle of four letters is the one typo that spoils both ends.
    if (labels.length > 0 && this.#folded.length === 4)
      labels.push(...labelsOf(this.#folded.replace(/^(.)(.)(.)/, '$1$3$2'), {}));
    if (this.#mayBeInner()) labels.push(this.#stem.slice(0, INNER_LABEL_LENGTH));
    return labels.map((label) => this.#index.wordListOf(label));
  }

  /** Returns their shards. */
  chooseOtherWords(): VersionedUrl[] {
    const listed = [...new Set(this.wordLists().flatMap((list) => this.#index.words(list)))].sort();
    const compounds = this.#mayBeInner() ? listed.filter((word) => this.#isCompound(word)) : [];
    const isTypo = compounds.length === 0 && this.#mayBeTypo();
    const words = isTypo
      ? listed
          .filter((word) => isOneTypoApart(this.#folded, word))
          .sort((a, b) => this.#sharedStart(b) - this.#sharedStart(a))
      : compounds.sort((a, b) => a.length - b.length);
    const shards = new Map<string, VersionedUrl>();
    for (const word of words) {
      const needed = this.#index.shardsOfWord(word);
      if (shards.size >= MOST_SHARDS.ofOtherWords && !needed.every(({ url }) => shards.has(url))) continue;
      for (const shard of needed) shards.set(shard.url, shard);
      this.#otherWords.set(word, isTypo ? 'corrected' : 'compound');
    }
    return [...shards.values()];
  }

  readOtherWords(): void {
    const known = new Set(this.variants.map(({ folded }) => folded));
    for (const [word, relation] of this.#otherWords) {
      if (known.has(word)) continue;
      const entries = this.#entries(this.#index.shardsOfWord(word), word).filter(({ folded }) => folded === word);
      this.variants.push(...entries.map((entry) => ({ ...entry, relation })));
    }
  }

  #entries(shards: readonly VersionedUrl[], prefix: string): LoadedTerm[] {
    const { field } = this.#lookup;
    return this.#index
      .entries(shards, prefix)
      .filter((entry) => (field ? entry.field === field : USUAL_FIELDS.includes(entry.field)));
  }

  #relationOf({ form, folded, field }: LoadedTerm, stems: ReadonlySet<string>): Relation | undefined {
    const isValue = field === 'title' || field === 'tag' || field === 'in';
    if (form === this.#lookup.form) return 'exact';
    if (!isValue && beginsWithSegments(folded, this.#folded)) return 'contained';
    if (folded === this.#folded || (this.#isStemmed() && stems.has(this.#stemOf(form)))) return 'inflected';
    if (this.#folded === '' || !folded.startsWith(this.#folded)) return undefined;
    // The tail `saturn.png` does not complete `saturn`, which is a term of its own in the same place.
    if (!isValue && /[._-]/.test(folded.charAt(this.#folded.length))) return undefined;
    if (this.#mayBeInner() && this.#folded.length >= SHORTEST_INNER_WORD) return 'compound';
    // One letter begins too many words of the text to be of any use.
    return this.#folded.length > 1 || field === 'name' || this.#lookup.match === 'prefix' ? 'completed' : undefined;
  }

  #isStemmed(): boolean {
    return this.#lookup.match === 'loose' || this.#lookup.match === 'inflected';
  }

  #stemOf(form: string): string {
    return fold(/\d/.test(form) ? form : this.#stemming.stem(form), this.#index.language);
  }

  #mayBeTypo(): boolean {
    if (this.#lookup.match !== 'loose' || this.#folded.length < SHORTEST_CORRECTED || /\d{2}/.test(this.#folded))
      return false;
    // Two flags may be one code unit apart.
    if (isEmoji(this.#folded)) return false;
    const completions = new Set(this.variants.map(({ folded }) => folded));
    return this.variants.every(({ relation }) => relation === 'completed') && completions.size < FEW_COMPLETIONS;
  }

  #mayBeInner(): boolean {
    const { shortestLead } = this.#index.language;
    return shortestLead !== undefined && this.#lookup.match === 'loose' && this.#stem.length >= INNER_LABEL_LENGTH;
  }

  /** Three letters are inside too many words, so they count only behind a prefix that the stemmer knows. */
  #isCompound(word: string): boolean {
    if (!word.includes(this.#stem, this.#index.language.shortestLead)) return false;
    return this.#stem.length >= SHORTEST_INNER_WORD || this.#stemOf(word) === this.#stem;
  }

  /** Typos are rarest at the start of a word. */
  #sharedStart(word: string): number {
    return sharedLength(word, this.#folded);
  }
}

/** A stem's last letter may not be the word's: "study" and "studies" both give "studi". */
function rootOf(word: string, stem: string): string {
  const length = Math.min(sharedLength(word, stem), stem.length > 3 ? stem.length - 1 : stem.length);
  return length > 1 ? word.slice(0, length) : word;
}

function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** Whether one letter was added, dropped or changed, or two neighbours were swapped. */
function isOneTypoApart(a: string, b: string): boolean {
  if (a === b || Math.abs(a.length - b.length) > 1) return false;
  const at = sharedLength(a, b);
  const agreeAfter = (inA: number, inB: number): boolean => a.slice(at + inA) === b.slice(at + inB);
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at] && agreeAfter(2, 2);
  return isSwap || agreeAfter(1, 1) || agreeAfter(1, 0) || agreeAfter(0, 1);
}
