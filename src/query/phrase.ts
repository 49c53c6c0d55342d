import type { QueryMistake } from './answer.ts';

/** A name or a value in a query, and where it was written. */
export interface Phrase {
  readonly text: string;
  readonly argument: string;
  readonly offset: number | null;
}

export function mistakeAt({ argument, offset }: Omit<Phrase, 'text'>, message: string): QueryMistake {
  return { argument, offset, message };
}

/** Thrown for a mistake that stops a query from being run. */
export class BadQuery extends Error {
  readonly mistake: QueryMistake;

  constructor(at: Omit<Phrase, 'text'>, message: string) {
    super(message);
    this.mistake = mistakeAt(at, message);
  }
}
