import { setFlagsFromString } from 'node:v8';
import { once } from '../support/collections.ts';

const LARGE_WIKI = 1000;

// Each may change while a compilation is under way. Others, such as --max-inlined-bytecode-size, can crash it.
const LESS_INLINING = [
  '--max-inlined-bytecode-size-cumulative=100',
  '--no-turbo-inline-array-builtins',
  '--no-turbo-loop-peeling',
];
const limitInlining = once(() => setFlagsFromString(LESS_INLINING.join(' ')));

/**
 * In a build of a few seconds, Node 20's compiler spends more on inlining than the faster code saves, and does so again
 * for each thread. The limit holds for the whole process, so the command sets it and the library does not.
 */
export function tuneEngine(pages: number): void {
  if (pages >= LARGE_WIKI && process.versions.v8.startsWith('11.')) limitInlining();
}
