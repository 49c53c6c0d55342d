import { remember } from '../support/collections.ts';
import { unpack } from '../support/packed.ts';
import { SourceChanged } from '../support/problems.ts';
import type { Invalidation, Wiki } from '../wiki/wiki.ts';
import { DEPENDS_ON, type Exchange, fingerprintOf, fingerprintOfSource, type Kind } from './questions.ts';
import type { Transcript } from './transcript.ts';

const NONE: ReadonlySet<number> = new Set();

/** Compares the answers that the site was built on with those that the wiki gives now. */
export class Answers {
  /** A build that finds no page changed opens no transcript. */
  readonly #opened = new WeakMap<Transcript, readonly Exchange[]>();
  /** Of queries' results, which are large, and stay the same object while nothing that they show changes. */
  readonly #fingerprints = new WeakMap<object, string>();
  readonly #today = new Map<string, string>();
  readonly #outdated = new Map<Transcript, ReadonlySet<number>>();
  #changes: Invalidation = 'everything';

  startRound(changes: Invalidation): void {
    this.#changes = changes;
    this.#today.clear();
    this.#outdated.clear();
  }

  open(transcript: Transcript): readonly Exchange[] {
    const exchanges = this.#opened.get(transcript) ?? unpack(transcript.exchanges);
    this.#opened.set(transcript, exchanges);
    return exchanges;
  }

  /** The places of the questions that would get another answer. It asks only those that the changes can bear on. */
  outdatedIn(transcript: Transcript, wiki: Wiki): ReadonlySet<number> {
    const changes = this.#changes;
    if (changes !== 'everything' && changes.size === 0) return NONE;
    return remember(this.#outdated, transcript, () => {
      const places = new Set<number>();
      this.open(transcript).forEach((exchange, place) => {
        if (isSuspect(exchange, changes) && this.#differs(exchange, wiki)) places.add(place);
      });
      return places;
    });
  }

  #differs([kind, argument, fingerprint]: Exchange, wiki: Wiki): boolean {
    return fingerprint !== remember(this.#today, `${kind} ${argument}`, () => this.#ask(kind, argument, wiki));
  }

  #ask(kind: Kind, argument: string, wiki: Wiki): string {
    if (kind === 'source') return fingerprintOfSource(argument, wiki);
    try {
      const answer = wiki[kind](argument);
      if (kind !== 'query') return fingerprintOf(kind, argument, answer);
      const fingerprint = this.#fingerprints.get(answer as object) ?? fingerprintOf(kind, argument, answer);
      this.#fingerprints.set(answer as object, fingerprint);
      return fingerprint;
    } catch (thrown) {
      if (thrown instanceof SourceChanged) return 'unsettled';
      throw thrown;
    }
  }
}

function isSuspect(exchange: Exchange, changes: Invalidation): boolean {
  if (changes === 'everything') return true;
  const dependency = DEPENDS_ON[exchange[0]];
  return dependency === 'anything' || (dependency === 'page' && changes.has(exchange[1]));
}
