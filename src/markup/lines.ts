/** Turns offsets into line numbers, in linear time overall as long as the offsets never go back. */
export class LineCounter {
  readonly #source: string;
  #line: number;
  #nextLineEnd: number;

  constructor(source: string, firstLine = 1) {
    this.#source = source;
    this.#line = firstLine;
    this.#nextLineEnd = source.indexOf('\n');
  }

  lineAt(offset: number): number {
    while (this.#nextLineEnd >= 0 && this.#nextLineEnd < offset) {
      this.#line++;
      this.#nextLineEnd = this.#source.indexOf('\n', this.#nextLineEnd + 1);
    }
    return this.#line;
  }
}
