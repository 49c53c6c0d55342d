import type { WikiView } from '../wiki/view.ts';

/** A method of `WikiView` and its argument, such as `backlinks Main`. */
export type Question = string;

export type Kind = keyof WikiView;

// A record, so that the compiler notices a method that is left out.
const KINDS = Object.keys({
  resolve: 0,
  named: 0,
  file: 0,
  page: 0,
  source: 0,
  anchors: 0,
  links: 0,
  backlinks: 0,
  aliases: 0,
  attachments: 0,
  pageCount: 0,
  pageNames: 0,
  allAliases: 0,
  allAttachments: 0,
  changes: 0,
  wanted: 0,
  orphans: 0,
  unusedAttachments: 0,
  tag: 0,
  hasTags: 0,
  tags: 0,
  tagged: 0,
  search: 0,
  query: 0,
  now: 0,
} satisfies Record<Kind, 0>) as Kind[];

export function parseQuestion(question: Question): { kind: Kind; argument: string } {
  const space = question.indexOf(' ');
  return { kind: question.slice(0, space) as Kind, argument: question.slice(space + 1) };
}

/** Stands between renders and the wiki, and notes what each asks. */
export class Recorder {
  readonly view: WikiView;
  #asked = new Set<Question>();
  readonly #memos = new Map<string, { key: string; value: unknown; asked: Set<Question> }>();

  constructor(wiki: WikiView) {
    const recorded =
      (kind: Kind) =>
      (argument = '') => {
        this.#asked.add(`${kind} ${argument}`);
        return wiki[kind](String(argument));
      };
    this.view = Object.fromEntries(KINDS.map((kind) => [kind, recorded(kind)])) as unknown as WikiView;
  }

  record<Value>(run: () => Value): { value: Value; asked: Set<Question> } {
    const outer = this.#asked;
    const asked = new Set<Question>();
    this.#asked = asked;
    try {
      return { value: run(), asked };
    } finally {
      this.#asked = outer;
    }
  }

  /** Keeps the last result of each slot. Whoever reuses it counts as having asked what its maker asked. */
  reuse<Value>(slot: string, key: string, make: () => Value): Value {
    let memo = this.#memos.get(slot);
    if (memo?.key !== key) {
      memo = { key, ...this.record(make) };
      this.#memos.set(slot, memo);
    }
    for (const question of memo.asked) this.#asked.add(question);
    return memo.value as Value;
  }
}
