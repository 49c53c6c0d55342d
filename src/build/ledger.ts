import { unpack } from '../support/packed.ts';
import type { Invalidation, Wiki } from '../wiki/wiki.ts';
import { Answers } from './answers.ts';
import type { Exchange } from './questions.ts';
import type { Transcript } from './transcript.ts';
import type { UnitPast, UnitResult } from './unit.ts';

/** How a unit stood when it last ran. */
export interface UnitState extends Pick<UnitResult, 'asked' | 'trace' | 'stamp' | 'bytes' | 'problems'> {
  /** Stands for what the unit was made from, apart from its questions. */
  readonly source: string;
  readonly transcript: Transcript;
}

/** What every unit was made from, and so which units are stale. */
export class Ledger {
  /** By owner. */
  readonly units: Map<string, UnitState>;
  readonly #answers = new Answers();

  constructor(units = new Map<string, UnitState>()) {
    this.units = units;
  }

  startRound(changes: Invalidation): void {
    this.#answers.startRound(changes);
  }

  /** Does ahead of time what the next round with changes would have to. */
  prepare(): void {
    for (const { transcript } of this.units.values()) this.#answers.open(transcript);
  }

  isStale(owner: string, source: string, wiki: Wiki): boolean {
    const state = this.units.get(owner);
    if (state?.source !== source) return true;
    const outdated = this.#answers.outdatedIn(state.transcript, wiki);
    return outdated.size > 0 && unpack(state.asked).some((place) => outdated.has(place));
  }

  /** Hands over what is known of a unit that is about to run. Until its result is entered, it counts as never run. */
  withdraw(owner: string, isIntact: boolean, wiki: Wiki): UnitPast['last'] {
    const state = this.units.get(owner);
    if (!state) return null;
    this.units.delete(owner);
    const exchanges = this.#answers.open(state.transcript);
    const outdated = this.#answers.outdatedIn(state.transcript, wiki);
    const standing = unpack(state.asked).filter((place) => !outdated.has(place));
    return {
      trace: state.trace,
      standing: new Map(standing.map((place) => [place, exchanges[place] as Exchange])),
      isIntact,
    };
  }

  enter(owner: string, source: string, result: UnitResult, transcript: Transcript): void {
    const { asked, trace, stamp, bytes, problems } = result;
    this.units.set(owner, { source, transcript, asked, trace, stamp, bytes, problems });
  }
}
