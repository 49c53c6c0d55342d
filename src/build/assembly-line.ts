import { chunks } from '../support/collections.ts';
import { type Problem, SourceChanged, WikigenError } from '../support/problems.ts';
import { asWriteError } from './output/folder.ts';
import { Journal } from './output/manifest.ts';
import type { Recorder } from './recorder.ts';
import { type Transcript, TranscriptWriter } from './transcript.ts';
import { type Plan, type UnitPast, type UnitResult, UnitRun, type Workbench } from './unit.ts';

/** A unit that could not finish has to run again: at once if a page changed under it, else after the user acts. */
export type UnitOutcome = UnitResult | Failure;

interface Failure {
  readonly failure: Problem | 'source-changed';
}

/**
 * How many things go through one step before any goes on to the next. The code for a whole page does not fit in the
 * processor's cache, but the code for one step does.
 */
export const ABREAST = 8;

export interface BatchOutcome {
  readonly outcomes: readonly UnitOutcome[];
  readonly transcript: Transcript;
}

/** Runs units a few at a time: it plans them all, renders and writes like outputs together, and then finishes them. */
export function runUnits(units: readonly (readonly [Plan, UnitPast])[], out: string, recorder: Recorder): BatchOutcome {
  const bench: Workbench = { journal: new Journal(out), recorder, transcript: new TranscriptWriter() };
  try {
    const outcomes = chunks(units, ABREAST).flatMap((group) => runAbreast(group, bench));
    return { outcomes, transcript: bench.transcript.finish() };
  } finally {
    bench.journal.close();
    recorder.forgetPages();
  }
}

function runAbreast(units: readonly (readonly [Plan, UnitPast])[], bench: Workbench): UnitOutcome[] {
  const failures = new Map<number, Failure>();
  /** A unit that has failed takes no further step. */
  const step = <Result>(unit: number, action: () => Result): Result | undefined => {
    try {
      return failures.has(unit) ? undefined : action();
    } catch (thrown) {
      failures.set(unit, asFailure(asWriteError(thrown, bench.journal.out)));
      return undefined;
    }
  };
  const runs = units.map(([plan, past], unit) => step(unit, () => new UnitRun(plan, past, bench)));
  const stale = runs.flatMap((run, unit) => run?.stale.map((place) => ({ run, unit, place })) ?? []);
  for (const group of chunks(
    stale.sort((a, b) => a.place - b.place),
    ABREAST,
  )) {
    const drafts = group.map(({ run, unit, place }) => ({ run, unit, draft: step(unit, () => run.render(place)) }));
    for (const { run, unit, draft } of drafts) if (draft) step(unit, () => run.write(draft));
  }
  return runs.map((run, unit) => failures.get(unit) ?? (run as UnitRun).finish());
}

function asFailure(thrown: unknown): Failure {
  if (thrown instanceof WikigenError) return { failure: thrown.problem };
  if (thrown instanceof SourceChanged) return { failure: 'source-changed' };
  throw thrown;
}
