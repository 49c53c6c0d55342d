import type { WikiView } from '../wiki/view.ts';

/** A method of `WikiView` and its argument, such as `backlinks Main`. */
export type Question = string;

export type Kind = keyof WikiView;

/**
 * What each answer depends on: only what the names in the wiki mean, or those and the one page that is asked about
 * (with the links to it), or anything at all. When in doubt, anything.
 */
export const DEPENDS_ON: Readonly<Record<Kind, 'names' | 'page' | 'anything'>> = {
  resolve: 'names',
  named: 'names',
  file: 'names',
  aliases: 'names',
  allAliases: 'names',
  pageCount: 'names',
  pageNames: 'names',
  page: 'page',
  source: 'page',
  anchors: 'page',
  links: 'page',
  backlinks: 'page',
  neighbours: 'page',
  attachments: 'page',
  allAttachments: 'anything',
  changes: 'anything',
  wanted: 'anything',
  orphans: 'anything',
  unusedAttachments: 'anything',
  tag: 'anything',
  hasTags: 'anything',
  tags: 'anything',
  tagged: 'anything',
  search: 'anything',
  query: 'anything',
  now: 'anything',
};

export const KINDS = Object.keys(DEPENDS_ON) as readonly Kind[];

export function parseQuestion(question: Question): { kind: Kind; argument: string } {
  const space = question.indexOf(' ');
  // The constant, not an equal string, which would be slow to look a method up by.
  const kind = KINDS.find((kind) => kind.length === space && question.startsWith(kind)) as Kind;
  return { kind, argument: question.slice(space + 1) };
}

/** A question that this thread has met, with the wiki's answer. */
export interface Asked {
  readonly question: Question;
  readonly answer: unknown;
  /** The number of the last recording that it was noted in. */
  notedIn: number;
}

/** Stands between renders and one state of the wiki, and notes what each asks. */
export class Recorder {
  readonly view: WikiView;
  #recording: { readonly number: number; readonly asked: Asked[] } | undefined;
  #recordings = 0;
  readonly #memos = new Map<string, { key: string; value: unknown; asked: readonly Asked[] }>();

  constructor(wiki: WikiView) {
    const recorded = (kind: Kind): ((argument?: string) => unknown) => {
      const known = new Map<string, Asked>();
      return (argument = '') => {
        let asked = known.get(argument);
        if (!asked) {
          // Joined into a new string, because a slice of a page's text would keep all of that text in memory.
          const question = [kind, argument].join(' ');
          const own = question.slice(kind.length + 1);
          asked = { question, answer: wiki[kind](own), notedIn: 0 };
          // Texts are too large to keep.
          if (kind !== 'source') known.set(own, asked);
        }
        this.#note(asked);
        return asked.answer;
      };
    };
    this.view = Object.fromEntries(KINDS.map((kind) => [kind, recorded(kind)])) as unknown as WikiView;
  }

  /** A question may be listed more than once. */
  record<Value>(run: () => Value): { value: Value; asked: readonly Asked[] } {
    const outer = this.#recording;
    const asked: Asked[] = [];
    this.#recording = { number: ++this.#recordings, asked };
    try {
      return { value: run(), asked };
    } finally {
      this.#recording = outer;
    }
  }

  /** Keeps the last result of each slot. Whoever reuses it counts as having asked what its maker asked. */
  reuse<Value>(slot: string, key: string, make: () => Value): Value {
    let memo = this.#memos.get(slot);
    if (memo?.key !== key) {
      memo = { key, ...this.record(make) };
      this.#memos.set(slot, memo);
    }
    for (const asked of memo.asked) this.#note(asked);
    return memo.value as Value;
  }

  #note(asked: Asked): void {
    const recording = this.#recording;
    if (!recording || asked.notedIn === recording.number) return;
    asked.notedIn = recording.number;
    recording.asked.push(asked);
  }
}
