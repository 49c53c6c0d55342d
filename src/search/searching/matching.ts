// Whether a document matches a query. The order of those that do is ranking.ts's job.
import { remember } from '../../support/collections.ts';
import { type SearchDocument, textsIn } from '../document.ts';
import type { Language } from '../language.ts';
import type { Occurrences } from './occurrences.ts';
import { type Finder, phraseFinder } from './phrases.ts';
import type { Phrase, Query, QueryWord } from './query.ts';

/** Undefined if that depends on a phrase. The index has no positions, so only the document's text can tell. */
type Verdict = boolean | undefined;

export class Matcher {
  readonly #occurrences: ReadonlyMap<QueryWord, Occurrences>;
  readonly #language: Language;
  readonly #finders = new Map<Phrase, Finder>();

  constructor(occurrences: ReadonlyMap<QueryWord, Occurrences>, language: Language) {
    this.#occurrences = occurrences;
    this.#language = language;
  }

  /** With the `document`, the answer is always certain. */
  matches(query: Query, id: number, document?: SearchDocument): Verdict {
    switch (query.kind) {
      case 'word':
        return this.#occurrences.get(query)?.documents.has(id) === true;
      case 'phrase':
        return this.#all(query.words, id) && (isOneTerm(query) || (document && this.#hasPhrase(document, query)));
      case 'choice':
        return this.#any(query.options, id, document);
      case 'group': {
        const { required, filters, optional, excluded } = query;
        const hasOptional = required.length > 0 || optional.length === 0 || this.#any(optional, id, document);
        const hasRequired = and(this.#all(required, id, document), this.#all(filters, id, document));
        return and(and(hasOptional, hasRequired), not(this.#any(excluded, id, document)));
      }
    }
  }

  /** The words, as they were typed, that a matching document lacks. One side of an OR is as good as the other. */
  missingWords(query: Query, id: number, document: SearchDocument): string[] {
    const within = (parts: readonly Query[]): string[] =>
      parts.flatMap((part) => this.missingWords(part, id, document));
    if (query.kind === 'group') return within([...query.required, ...query.optional]);
    if (this.matches(query, id, document)) return [];
    if (query.kind === 'choice') return within(query.options);
    return [query.kind === 'word' ? query.word.text : query.text];
  }

  #all(parts: readonly Query[], id: number, document?: SearchDocument): Verdict {
    let verdict: Verdict = true;
    for (const part of parts) if (verdict !== false) verdict = and(verdict, this.matches(part, id, document));
    return verdict;
  }

  #any(parts: readonly Query[], id: number, document?: SearchDocument): Verdict {
    let verdict: Verdict = false;
    for (const part of parts) if (verdict !== true) verdict = or(verdict, this.matches(part, id, document));
    return verdict;
  }

  #hasPhrase(document: SearchDocument, phrase: Phrase): boolean {
    const find = remember(this.#finders, phrase, () => phraseFinder(phrase.text, this.#language));
    const fields = phrase.field ? [phrase.field] : (['name', 'text', 'keywords', 'attachment'] as const);
    const texts = fields.flatMap((field) => textsIn(document, field));
    return texts.some((text) => find(text).length > 0);
  }
}

export function isOneTerm({ words }: Phrase): boolean {
  return words.length === 1 && !words[0]?.word.isUnspaced;
}

const not = (verdict: Verdict): Verdict => (verdict === undefined ? undefined : !verdict);
const and = (a: Verdict, b: Verdict): Verdict => (b === false ? false : a && b);
const or = (a: Verdict, b: Verdict): Verdict => not(and(not(a), not(b)));
