import { LIMITS } from '../support/limits.ts';
import { QUERY_LIMITS } from './limits.ts';
import { BadQuery, type Phrase } from './phrase.ts';

export type Comparison = '=' | '<' | '<=' | '>' | '>=' | 'contains' | 'matches';

export interface Literal extends Phrase {
  /** In quotes, `empty` and `today` are ordinary words. */
  readonly isQuoted: boolean;
}

export type Condition =
  | { readonly test: 'and' | 'or'; readonly parts: readonly Condition[] }
  | { readonly test: 'not'; readonly part: Condition }
  | { readonly test: 'empty'; readonly property: Phrase }
  | { readonly test: 'links to' | 'tagged'; readonly value: Literal }
  | { readonly test: Comparison; readonly property: Phrase; readonly value: Literal };

interface Token {
  readonly type: 'word' | 'quoted' | 'sign' | 'end';
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

// An apostrophe inside a word, as in O'Neil, opens nothing.
const TOKEN =
  /(?<quote>["'])(?<quoted>.*?)(?<closing>\k<quote>|$)|(?<sign>[()]|[<>=!]*[<>=])|(?:[^\s()<>=!]|!(?!=))+/gs;
const COMPARISONS = new Map<string, Comparison | '!='>([
  ...(['=', '!=', '<', '<=', '>', '>=', 'contains', 'matches'] as const).map((test) => [test, test] as const),
  ['is', '='],
  ['==', '='],
  ['<>', '!='],
]);

/** Reads `Status = open and (Hours > 2 or not tagged easy)`. Throws BadQuery. */
export function parseCondition(source: string): Condition {
  return new ConditionParser(source).whole();
}

function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  for (const { 0: written, index: start, groups = {} } of source.matchAll(TOKEN)) {
    const at = { argument: 'where', offset: start };
    if (groups.closing === '') throw new BadQuery(at, `Expected a closing ${groups.quote} for this one.`);
    if (tokens.length >= QUERY_LIMITS.conditionWords)
      throw new BadQuery(at, `Expected at most ${QUERY_LIMITS.conditionWords} words. Split the query.`);
    const type = groups.quote ? 'quoted' : groups.sign ? 'sign' : 'word';
    tokens.push({ type, text: groups.quoted ?? written, start, end: start + written.length });
  }
  return [...tokens, { type: 'end', text: '', start: source.length, end: source.length }];
}

class ConditionParser {
  readonly #source: string;
  readonly #tokens: readonly Token[];
  #at = 0;

  constructor(source: string) {
    this.#source = source;
    this.#tokens = tokenize(source);
  }

  whole(): Condition {
    const condition = this.#either(0);
    return this.#next.type === 'end' ? condition : this.#expected('"and", "or" or the end');
  }

  get #next(): Token {
    return this.#tokens[this.#at] as Token;
  }

  #either(depth: number): Condition {
    return this.#joined('or', () => this.#joined('and', () => this.#single(depth)));
  }

  #joined(test: 'and' | 'or', read: () => Condition): Condition {
    const parts = [read()];
    while (this.#take(test)) parts.push(read());
    return parts.length === 1 ? (parts[0] as Condition) : { test, parts };
  }

  #single(depth: number): Condition {
    if (depth > LIMITS.nesting) return this.#expected(`brackets at most ${LIMITS.nesting} deep`);
    if (this.#take('not')) return { test: 'not', part: this.#single(depth + 1) };
    if (this.#take('(')) {
      const inner = this.#either(depth + 1);
      return this.#take(')') ? inner : this.#expected('"and", "or" or ")"');
    }
    if (this.#take('links', 'to')) return { test: 'links to', value: this.#phrase('the name of a page') };
    if (this.#take('tagged')) return { test: 'tagged', value: this.#phrase('a tag') };
    return this.#comparison();
  }

  #comparison(): Condition {
    const first = this.#at;
    const isComparison = (): boolean => this.#next.type !== 'quoted' && COMPARISONS.has(this.#next.text.toLowerCase());
    const property = this.#phrase('a property, "links to" or "tagged"', () => this.#at > first && isComparison());
    if (!isComparison())
      return this.#expected(`=, !=, <, <=, >, >=, "is", "contains" or "matches" after "${property.text}"`);
    const sign = this.#next.text.toLowerCase();
    this.#at++;
    const comparison = sign === 'is' && this.#take('not') ? '!=' : (COMPARISONS.get(sign) as Comparison | '!=');
    const value = this.#phrase(`a value after "${sign}"`);
    const test = comparison === '!=' ? '=' : comparison;
    const isEmpty = test === '=' && (value.isQuoted ? value.text === '' : value.text.toLowerCase() === 'empty');
    const condition: Condition = isEmpty ? { test: 'empty', property } : { test, property, value };
    return comparison === '!=' ? { test: 'not', part: condition } : condition;
  }

  /** Something in quotes, or words up to the next sign, "and" or "or". */
  #phrase(expected: string, isOver = (): boolean => false): Literal {
    const { type, text, start } = this.#next;
    if (type === 'quoted') {
      this.#at++;
      return { text, argument: 'where', offset: start, isQuoted: true };
    }
    let end = start;
    for (; this.#next.type === 'word' && !/^(?:and|or)$/i.test(this.#next.text) && !isOver(); this.#at++) {
      end = this.#next.end;
    }
    if (end === start) return this.#expected(expected);
    return { text: this.#source.slice(start, end), argument: 'where', offset: start, isQuoted: false };
  }

  #take(...words: string[]): boolean {
    const isNext = words.every((word, ahead) => {
      const token = this.#tokens[this.#at + ahead];
      return token?.type !== 'quoted' && token?.text.toLowerCase() === word;
    });
    if (isNext) this.#at += words.length;
    return isNext;
  }

  #expected(what: string): never {
    const { type, text, start } = this.#next;
    const found = type === 'end' ? 'the condition ends' : `found "${text}"`;
    throw new BadQuery({ argument: 'where', offset: start }, `Expected ${what}, but ${found}.`);
  }
}
