/** An archive does not follow rcsfile(5). The message says how. */
export class RcsDamage extends Error {}

const SPACE = /[\b\t\n\v\f\r ]*/y;
const WORD = /[;:]|[^\b\t\n\v\f\r ;:@]+/y;

/** Reads the words and the `@strings@` of an RCS archive, whose bytes are given one to a character. */
export class Tokens {
  readonly #source: string;
  #at = 0;

  constructor(source: string) {
    this.#source = source;
  }

  /** The next word, without taking it. It is `@` before a string, and empty at the end. */
  peek(): string {
    this.#at += this.#match(SPACE).length;
    return this.#match(WORD) || this.#source.charAt(this.#at);
  }

  word(): string {
    const word = this.peek();
    if (word === '' || word === '@') throw this.#expected('a word');
    this.#at += word.length;
    return word;
  }

  keyword(keyword: string): void {
    if (this.peek() !== keyword) throw this.#expected(`"${keyword}"`);
    this.#at += keyword.length;
  }

  string(): string {
    if (this.peek() !== '@') throw this.#expected('a text');
    let end = this.#source.indexOf('@', this.#at + 1);
    while (end >= 0 && this.#source[end + 1] === '@') end = this.#source.indexOf('@', end + 2);
    if (end < 0) throw new RcsDamage('it ends in the middle of a text');
    const text = this.#source.slice(this.#at + 1, end).replaceAll('@@', '@');
    this.#at = end + 1;
    return text;
  }

  /** Reads entries such as `date 2007.01.30.14.29.00;` while `isKey` holds, and gives the first value of each. */
  phrases(isKey: (word: string) => boolean): Map<string, string> {
    const phrases = new Map<string, string>();
    while (isKey(this.peek())) {
      const key = this.word();
      const values: string[] = [];
      while (this.peek() !== ';') values.push(this.peek() === '@' ? this.string() : this.word());
      this.keyword(';');
      phrases.set(key, values[0] ?? '');
    }
    return phrases;
  }

  #match(pattern: RegExp): string {
    pattern.lastIndex = this.#at;
    return pattern.exec(this.#source)?.[0] ?? '';
  }

  #expected(what: string): RcsDamage {
    if (this.#at === this.#source.length) return new RcsDamage('it ends too early');
    return new RcsDamage(`${what} is expected in line ${this.#source.slice(0, this.#at).split('\n').length}`);
  }
}
