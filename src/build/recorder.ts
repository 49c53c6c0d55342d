import { pack, unpack } from '../support/packed.ts';
import type { WikiView } from '../wiki/view.ts';
import type { Wiki } from '../wiki/wiki.ts';
import { DEPENDS_ON, type Exchange, fingerprintOf, fingerprintOfSource, KINDS, type Kind } from './questions.ts';

/** A question that this thread has met, with the wiki's answer. */
export interface Asked {
  readonly exchange: Exchange;
  readonly answer: unknown;
  /** The number of the last recording that it was noted in. */
  notedIn: number;
}

function ask(kind: Kind, argument: string, wiki: Wiki): Asked {
  const answer = wiki[kind](argument);
  const fingerprint = kind === 'source' ? fingerprintOfSource(argument, wiki) : fingerprintOf(kind, argument, answer);
  return { exchange: [kind, argument, fingerprint], answer, notedIn: 0 };
}

/** Stands between renders and one state of the wiki, and notes what each asks. */
export class Recorder {
  readonly view: WikiView;
  #recording: { readonly number: number; readonly asked: Asked[] } | undefined;
  #recordings = 0;
  readonly #aboutPages: Map<string, Asked>[] = [];
  readonly #memos = new Map<string, { key: string; value: unknown; asked: readonly Asked[] }>();

  constructor(wiki: Wiki) {
    const recorded = (kind: Kind): ((argument?: string) => unknown) => {
      const known = new Map<string, Asked>();
      if (DEPENDS_ON[kind] === 'page' || kind === 'aliases') this.#aboutPages.push(known);
      return (argument = '') => {
        let asked = known.get(argument);
        if (!asked) {
          // Copied, because a slice of a page's text would keep all of that text in memory.
          const own = unpack(pack(argument));
          asked = ask(kind, own, wiki);
          // Texts are too large to keep.
          if (kind !== 'source') known.set(own, asked);
        }
        this.#note(asked);
        return asked.answer;
      };
    };
    this.view = Object.fromEntries(KINDS.map((kind) => [kind, recorded(kind)])) as unknown as WikiView;
  }

  /** Mostly a page alone asks about itself, so those answers would only pile up. */
  forgetPages(): void {
    for (const known of this.#aboutPages) known.clear();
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
