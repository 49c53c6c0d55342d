/**
 * fast-check's settings for a property whose every run builds sites. `npm test` makes the first quarter of the `runs`,
 * and `.ci/run` sets THOROUGH to make them all. RUNS gives any other number, and SEED other cases.
 */
export function slowProperty(runs: number) {
  const { SEED = 1, RUNS, THOROUGH } = process.env;
  return { seed: Number(SEED), numRuns: Number(RUNS ?? (THOROUGH ? runs : Math.ceil(runs / 4))), endOnFailure: true };
}
