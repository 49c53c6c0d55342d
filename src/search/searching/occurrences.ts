// Where the words of a query occur.
import type { Field } from '../keys.ts';
import { countOf, decodePostings, idOf } from '../postings.ts';
import { normalize, pairsOf, partsOf, segmentsOf } from '../words.ts';
import type { QueryWord } from './query.ts';
import type { IndexReader, Loading } from './reader.ts';
import { findVariants, type Lookup, type Relation, type Variant } from './variants.ts';

/** By document, how often it has a word. Occurrences are weighted by their field, as in BM25F, and by their relation. */
export type Frequencies = ReadonlyMap<number, number>;

export interface Occurrences {
  /** The documents that match the word. */
  readonly documents: ReadonlySet<number>;
  /** Those that have it as it was typed, or inflected in their name. */
  readonly closest: ReadonlySet<number>;
  /** Of the whole word, and of each of its parts if it has any. */
  readonly whole: Frequencies;
  readonly parts: readonly Frequencies[];
  /** The folded words that stand for it, which excerpts mark. */
  readonly terms: ReadonlySet<string>;
}

const FIELD_WEIGHTS: Readonly<Record<Field, number>> = {
  name: 3,
  keywords: 3,
  text: 1,
  attachment: 1,
  author: 1,
  tag: 1,
  in: 1,
  title: 1,
};
const RELATION_WEIGHTS: Readonly<Record<Relation, number>> = {
  exact: 1,
  contained: 0.8,
  inflected: 0.75,
  compound: 0.5,
  completed: 0.3,
  corrected: 0.5,
};
/** So that one word cannot load the whole index. */
const MOST_PARTS = 16;

export function* findOccurrences(
  words: readonly QueryWord[],
  index: IndexReader,
): Loading<Map<QueryWord, Occurrences>> {
  const lookups = words.map((word) => [word, ...partLookups(word)]);
  const variants = yield* findVariants(lookups.flat(), index);
  return new Map(words.map((word, at) => [word, occurrencesOf(word, variants.splice(0, lookups[at]?.length))]));
}

/** `shelf-list` and `ShelfList` are also sought as `shelf` and `list`. An unspaced run is indexed only by its pairs. */
function partLookups({ word, form, field, match }: QueryWord): Lookup[] {
  if (!word.isUnspaced && match !== 'loose') return [];
  const segments = segmentsOf(word);
  const parts = word.isUnspaced ? pairsOf(segments) : segments.length > 1 ? segments : segments.flatMap(partsOf);
  return parts
    .slice(0, MOST_PARTS)
    .map(
      ({ text }): Lookup => ({
        form: normalize(text),
        field,
        match: word.isUnspaced ? 'exact' : 'inflected',
        isLast: false,
      }),
    )
    .filter((part) => part.form !== form);
}

function occurrencesOf({ word, match }: QueryWord, [ofWhole = [], ...ofParts]: readonly Variant[][]): Occurrences {
  const closest = new Set<number>();
  const whole = frequenciesOf(ofWhole, closest);
  const parts = ofParts.map((variants) => frequenciesOf(variants, new Set()));
  const withAllParts = [...(parts[0]?.keys() ?? [])].filter((id) => parts.every((part) => part.has(id)));
  // A sentence in Chinese is one word here. If no document has all of it, those with some of it will do.
  const settlesForAnyPart = word.isUnspaced && match === 'loose' && withAllParts.length === 0;
  const withParts = settlesForAnyPart ? parts.flatMap((part) => [...part.keys()]) : withAllParts;
  const documents = new Set(whole.keys());
  for (const id of withParts) documents.add(id);
  return { documents, closest, whole, parts, terms: new Set([ofWhole, ...ofParts].flat().map(({ folded }) => folded)) };
}

function frequenciesOf(variants: readonly Variant[], closest: Set<number>): Frequencies {
  const frequencies = new Map<number, number>();
  for (const { field, relation, postings } of variants) {
    const weight = FIELD_WEIGHTS[field] * RELATION_WEIGHTS[relation];
    const isClosest =
      relation === 'exact' || relation === 'contained' || (relation === 'inflected' && field === 'name');
    for (const packed of decodePostings(postings)) {
      const id = idOf(packed);
      frequencies.set(id, (frequencies.get(id) ?? 0) + weight * countOf(packed));
      if (isClosest) closest.add(id);
    }
  }
  return frequencies;
}
