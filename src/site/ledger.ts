import type { Problem } from '../support/problems.ts';
import type { Changes, Wiki } from '../wiki/wiki.ts';
import { Answers, type SavedAnswers } from './answers.ts';
import type { UnitPast, UnitResult } from './unit.ts';

/** How a unit stood when it last ran. */
export interface UnitState {
  /** Stands for what the unit was made from, apart from its questions. */
  readonly source: string;
  readonly asked: readonly number[];
  readonly trace: UnitResult['trace'];
  readonly stamp: string;
  readonly bytes: number;
  readonly problems: readonly Problem[];
}

export interface SavedLedger {
  readonly units: readonly (readonly [owner: string, state: UnitState])[];
  readonly answers: SavedAnswers;
}

/** What every unit was made from, and so which units are stale. */
export class Ledger {
  readonly units: Map<string, UnitState>;
  readonly #answers: Answers;

  constructor(saved?: SavedLedger) {
    this.units = new Map(saved?.units);
    this.#answers = new Answers(saved?.answers);
  }

  startRound(changes: Changes): void {
    this.#answers.startRound(changes);
  }

  prepare(): void {
    this.#answers.prepare();
  }

  isStale(owner: string, source: string, wiki: Wiki): boolean {
    const state = this.units.get(owner);
    return state?.source !== source || state.asked.some((number) => this.#answers.hasChanged(number, wiki));
  }

  /** Hands over what is known of a unit that is about to run. Until its result is entered, it counts as never run. */
  withdraw(owner: string, isIntact: boolean, wiki: Wiki): UnitPast['last'] {
    const state = this.units.get(owner);
    if (!state) return null;
    this.units.delete(owner);
    return {
      trace: state.trace,
      asked: state.asked.map((number) => this.#answers.question(number)),
      changed: state.asked.flatMap((number, place) => (this.#answers.hasChanged(number, wiki) ? place : [])),
      isIntact,
    };
  }

  enter(owner: string, source: string, { asked, trace, stamp, bytes, problems }: UnitResult, wiki: Wiki): void {
    this.units.set(owner, {
      source,
      asked: asked.map((question) => this.#answers.numberOf(question, wiki)),
      trace,
      stamp,
      bytes,
      problems,
    });
  }

  save(): SavedLedger {
    const units = [...this.units];
    const { saved, lists } = this.#answers.save(units.map(([, { asked }]) => asked));
    return { units: units.map(([owner, state], at) => [owner, { ...state, asked: lists[at] ?? [] }]), answers: saved };
  }
}
