import type { QueryMistake } from './answer.ts';

/** A name or a value in a query, and where it stands. */
export interface Phrase {
  readonly text: string;
  readonly argument: string;
  readonly offset: number | null;
}

export function mistakeAt({ argument, offset }: Omit<Phrase, 'text'>, message: string): QueryMistake {
  return { argument, offset, message };
}

/** A mistake that leaves a query without a meaning. */
export class BadQuery extends Error {
  readonly mistake: QueryMistake;

  constructor(at: Omit<Phrase, 'text'>, message: string) {
    super(message);
    this.mistake = mistakeAt(at, message);
  }
}
