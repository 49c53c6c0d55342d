// A query as the parser gives it.
import { type Field, type ValueField, type WordField, wholeValue } from '../keys.ts';
import type { Word } from '../words.ts';

export type Query = QueryWord | Phrase | Choice | Group;

export interface QueryWord {
  readonly kind: 'word';
  readonly word: Word;
  /** As the index would store it. */
  readonly form: string;
  /** Null for the fields that are searched unless one is named. */
  readonly field: Field | null;
  /**
   * `exact` finds the word as written, `inflected` its other forms too, and `prefix` all that it begins.
   * `loose` is for a word without an operator, which may be unfinished, mistyped or written in parts.
   */
  readonly match: 'exact' | 'inflected' | 'prefix' | 'loose';
  /** Nothing follows it, so the reader may still be typing it. */
  readonly isLast: boolean;
  /** The path that it was typed as a part of, such as `etc/hosts`. */
  readonly path?: string | undefined;
}

export interface Phrase {
  readonly kind: 'phrase';
  readonly text: string;
  readonly field: WordField | null;
  readonly words: readonly QueryWord[];
}

/** `a OR b`. */
export interface Choice {
  readonly kind: 'choice';
  readonly options: readonly Query[];
}

/** A whole query, or a part in brackets. A document needs one of `optional`, unless something is `required`. */
export interface Group {
  readonly kind: 'group';
  readonly optional: readonly Query[];
  readonly required: readonly Query[];
  /** Required too, but they only narrow down what the rest finds: `in:guides backup`. */
  readonly filters: readonly Query[];
  readonly excluded: readonly Query[];
}

/** Asks for a whole value, such as a tag. */
export function valueIn(field: ValueField, text: string, match: 'exact' | 'prefix' = 'exact'): QueryWord {
  return {
    kind: 'word',
    word: { text, start: 0, isUnspaced: false },
    form: wholeValue(text),
    field,
    match,
    isLast: false,
  };
}

/** The words and phrases of a query. The `wanted` ones are those that are not excluded. */
export function leavesOf(query: Query, which: 'all' | 'wanted'): readonly (QueryWord | Phrase)[] {
  switch (query.kind) {
    case 'word':
    case 'phrase':
      return [query];
    case 'choice':
      return query.options.flatMap((option) => leavesOf(option, which));
    case 'group': {
      const parts = [
        ...query.required,
        ...query.optional,
        ...query.filters,
        ...(which === 'all' ? query.excluded : []),
      ];
      return parts.flatMap((part) => leavesOf(part, which));
    }
  }
}

/** The words of a query, those of its phrases included. */
export function wordsOf(query: Query, which: 'all' | 'wanted'): readonly QueryWord[] {
  return leavesOf(query, which).flatMap((leaf) => (leaf.kind === 'word' ? leaf : leaf.words));
}
